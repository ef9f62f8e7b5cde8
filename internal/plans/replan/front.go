package replan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/jssp/jssp/instance"
)

// oldOrder returns, by old start, the operations that the old plan has and that are without a record.
func (k *keeper) oldOrder() []int {
	order := slices.DeleteFunc(operationsInOrder(k.in), func(op int) bool {
		_, recorded := k.in.Actual(op)
		return recorded || !k.old[op].known || k.old[op].start > instance.MaxTime
	})
	// Of those that start together, any that takes no time today can precede the others.
	rank := make([]int64, len(k.old))
	for _, op := range order {
		if duration, _ := k.in.Duration(op, k.old[op].machine); duration > 0 {
			rank[op] = max(1, k.old[op].end)
		}
	}
	for _, op := range order {
		if k.in.Step(op) > 0 && k.in.Lots(op-1) > 1 {
			rank[op] = max(rank[op], rank[op-1])
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(k.old[a].start, k.old[b].start), cmp.Compare(rank[a], rank[b]))
	})
	return order
}

// findDue notes what is frozen in the old plan, and what has begun there by its work or its setup.
func (k *keeper) findDue() error {
	k.due = make([]bool, len(k.old))
	latest := slices.Repeat([]int{none}, k.in.NumMachines())
	for _, op := range k.order {
		old, began := k.old[op], k.old[op].start
		if m := old.machine; m != none {
			if began >= k.Now {
				began = max(old.machineFree, k.beginning(op, latest[m], slot{machine: m, start: old.start, uses: old.uses}))
			}
			latest[m] = op
		}
		begun := !k.Recorded && began < k.Now
		switch k.due[op] = begun || k.Freeze > 0 && old.start < k.horizon; {
		case begun && old.start < 0:
			return fmt.Errorf("%s began before the shop's tick 0; give the shop an earlier origin, or remove the work that is done", k.in.Describe(op))
		case begun && !old.exact:
			return fmt.Errorf("%s began between two of the shop's ticks; give the shop the old plan's tick and origin", k.in.Describe(op))
		}
	}
	return nil
}

// beginning returns when an operation's setup after prev begins, or else its work.
func (k *keeper) beginning(op, prev int, s slot) int64 {
	switch setup := k.in.SetupTime(s.machine, prev, op); {
	case setup == 0 || s.start < 0:
		return s.start
	case s.uses.setupStart != nil:
		return min(*s.uses.setupStart, s.start)
	default:
		return k.in.Calendar(s.machine).Rewind(s.start, setup)
	}
}

// choose keeps what starts before the horizon, what is being set up, and all that must precede those.
func (k *keeper) choose() {
	k.kept = make([]bool, len(k.old))
	var wanted []int
	for _, queue := range k.queues {
		prev := none
		for i, op := range queue {
			s := k.slots[op]
			if i > 0 && !k.oneBatch(queue[i-1], op) {
				prev = queue[i-1]
			}
			if s.start < k.horizon || k.needed[op] || !k.Recorded && k.beginning(op, prev, s) < k.Now {
				wanted = append(wanted, op)
			}
		}
	}
	for seen := make([]bool, len(k.old)); len(wanted) > 0; {
		op := wanted[len(wanted)-1]
		if wanted = wanted[:len(wanted)-1]; op == none || seen[op] || fixed(k.in, op) && !k.inBatch(op) {
			continue
		}
		if seen[op], k.kept[op] = true, !fixed(k.in, op); k.slots[op].start >= k.horizon {
			// Else other work could come first, and leave the machine set up for something else.
			wanted = slices.AppendSeq(append(wanted, k.machinePrev(op)), k.in.Predecessors(op))
			if queue, i := k.placeOf(op); i+1 < len(queue) && k.oneBatch(op, queue[i+1]) {
				wanted = append(wanted, queue[i+1])
			}
		}
	}
}

func (k *keeper) inBatch(op int) bool {
	return k.slots[op].placed && k.in.Batch(k.slots[op].machine) > 0
}

// oneBatch reports whether two operations on one machine run together.
func (k *keeper) oneBatch(a, b int) bool { return k.inBatch(a) && k.slots[a].start == k.slots[b].start }

// fixed reports whether a shop has an operation pinned or begun.
func fixed(in *instance.Instance, op int) bool {
	_, pinned := in.Pin(op)
	_, recorded := in.Actual(op)
	return pinned || recorded
}

// placeOf returns the queue of an operation's machine and its place there, or nil and none if it has no slot.
func (k *keeper) placeOf(op int) (queue []int, i int) {
	queue = k.queues[k.slots[op].machine]
	from, _ := slices.BinarySearchFunc(queue, op, k.compare)
	if i = slices.Index(queue[from:], op); i < 0 {
		return nil, none
	}
	return queue, from + i
}

// machinePrev returns the operation before op on its machine, or none.
func (k *keeper) machinePrev(op int) int {
	if queue, i := k.placeOf(op); i > 0 {
		return queue[i-1]
	}
	return none
}

func (k *keeper) compare(a, b int) int {
	return cmp.Or(cmp.Compare(k.slots[a].start, k.slots[b].start), cmp.Compare(k.slots[a].end, k.slots[b].end))
}
