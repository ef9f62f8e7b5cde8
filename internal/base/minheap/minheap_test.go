package minheap_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/internal/base/minheap"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

func TestHeapYieldsTheLeastKeyWithItsItem(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		var h minheap.Heap[int]
		var keyOf, held []int
		for _, key := range rapid.SliceOfN(rapid.IntRange(-8, 20), 0, 200).Draw(t, "pushes, or pops if negative") {
			if key >= 0 {
				h.Push(key, len(keyOf))
				keyOf, held = append(keyOf, key), append(held, key)
			} else if len(held) > 0 {
				slices.Sort(held)
				got, item := h.Pop()
				if got != held[0] || keyOf[item] != got {
					t.Fatalf("popped item %d with key %d, but its key is %d and the least %d", item, got, keyOf[item], held[0])
				}
				keyOf[item], held = -1, held[1:]
			}
			if h.Len() != len(held) {
				t.Fatalf("the length is %d, want %d", h.Len(), len(held))
			}
		}
	})
}
