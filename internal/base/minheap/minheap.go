// Package minheap is a priority queue of numbers for hot loops, where
// container/heap would allocate on every push.
package minheap

import "cmp"

// A Heap yields items by least key. The zero value is empty.
type Heap[K cmp.Ordered] struct{ entries []entry[K] }

type entry[K cmp.Ordered] struct {
	key  K
	item int
}

// Len returns the number of items.
func (h *Heap[K]) Len() int { return len(h.entries) }

// Clear removes every item and keeps the memory.
func (h *Heap[K]) Clear() { h.entries = h.entries[:0] }

// Peek returns the least key and its item. The heap must not be empty.
func (h *Heap[K]) Peek() (key K, item int) { return h.entries[0].key, h.entries[0].item }

// Push adds an item.
func (h *Heap[K]) Push(key K, item int) {
	h.entries = append(h.entries, entry[K]{})
	i := len(h.entries) - 1
	for ; i > 0 && key < h.entries[(i-1)/2].key; i = (i - 1) / 2 {
		h.entries[i] = h.entries[(i-1)/2]
	}
	h.entries[i] = entry[K]{key, item}
}

// Pop removes and returns what [Heap.Peek] returns.
func (h *Heap[K]) Pop() (key K, item int) {
	entries, n := h.entries, len(h.entries)-1
	top, last, i := entries[0], entries[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		child += oneIf(entries[child+1].key < entries[child].key)
		if entries[child].key >= last.key {
			break
		}
		entries[i], i = entries[child], child
	}
	entries[i], h.entries = last, entries[:n]
	return top.key, top.item
}

// oneIf compiles to no branch. Which child is the lesser is a toss-up, which a processor cannot predict.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
