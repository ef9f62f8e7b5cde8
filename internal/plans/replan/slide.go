package replan

import (
	"slices"
	"sort"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
	"github.com/jssp/jssp/internal/plans/check"
)

// slide gives each operation of the old plan, in its old order, the first slot on its old machine from its old start on.
// What must start afresh gets none.
func (k *keeper) slide() {
	k.slots, k.queues = make([]slot, len(k.old)), make([][]int, k.in.NumMachines())
	for op := range k.old {
		if pin, ok := k.in.Pin(op); ok {
			start, end := timing.Pinned(k.in, op)
			k.take(op, slot{machine: pin.Machine, start: start, end: end})
		}
	}
	if k.Recorded && k.Freeze == 0 {
		return // Nothing is to be kept.
	}
	find := k.slotOnMachine
	if k.verbatim {
		find = k.oldSlot
	} else if k.in.Coupled() {
		find = k.replay()
	}
	for _, op := range k.order {
		old := k.old[op]
		if pin, ok := k.in.Pin(op); ok {
			if pin != (instance.Pin{Machine: old.machine, Start: old.start}) {
				k.slots[op].cause = k.cause(check.FaultPin, op, none, "the shop pins it to machine %q at %s", k.in.MachineName(pin.Machine), k.at(pin.Start))
			}
		} else if cause := k.whyAfresh(op); cause != nil {
			k.slots[op].cause = cause
		} else if cause := k.whyStranded(op); cause != nil {
			k.slots[op].cause = cause
		} else if s := find(op); s.end <= instance.MaxTime {
			k.take(op, s)
		} else {
			k.slots[op].cause = k.cause(check.FaultPause, op, none, "no time is left for it on machine %q", k.in.MachineName(old.machine))
		}
	}
}

func (k *keeper) take(op int, s slot) {
	s.placed = true
	k.slots[op] = s
	k.queues[s.machine] = slices.Insert(k.queues[s.machine], k.firstAfter(s.machine, s.start, s.end), op)
}

// firstAfter returns the place in a machine's queue of the first operation that comes after such times.
func (k *keeper) firstAfter(machine int, start, end int64) int {
	queue := k.queues[machine]
	return sort.Search(len(queue), func(i int) bool {
		s := &k.slots[queue[i]]
		return s.start > start || s.start == start && s.end > end
	})
}

// earliest returns the start before which an operation does not slide.
func (k *keeper) earliest(op int) int64 {
	if k.Recorded {
		return max(k.old[op].start, k.Now)
	}
	return max(k.old[op].start, 0)
}

// whyAfresh returns what is wrong with an operation's old place that no mere delay explains, if anything.
func (k *keeper) whyAfresh(op int) *check.Violation {
	in, old := k.in, k.old[op]
	if old.machine == none {
		return k.cause(check.FaultMachine, op, none, "its machine is gone")
	}
	duration, usable := in.Duration(op, old.machine)
	if !usable {
		return k.cause(check.FaultMachine, op, none, "machine %q can no longer run it", in.MachineName(old.machine))
	}
	// Work that only an overrun keeps from fitting into its shift slides.
	duration = min(duration, max(1, old.end-old.start))
	if start, _ := in.Calendar(old.machine).Fit(max(0, old.start), duration, in.Resumable(op)); start != old.start && old.start >= 0 {
		return k.closed(op)
	}
	if cause, ok := k.lost[op]; ok {
		return &cause
	}
	if release := in.Release(in.JobOf(op)); in.Step(op) == 0 && k.earliest(op) < release {
		return k.cause(check.FaultRelease, op, none, "the job is not released until %s", k.at(release))
	}
	return nil
}

func (k *keeper) closed(op int) *check.Violation {
	return k.cause(check.FaultPause, op, none, "machine %q does not work for it from %s", k.in.MachineName(k.old[op].machine), k.at(k.old[op].start))
}

// whyStranded finds an operation that must precede op, and has neither a slot nor a record.
func (k *keeper) whyStranded(op int) *check.Violation {
	for before := range k.in.Predecessors(op) {
		if !k.slots[before].placed && !fixed(k.in, before) {
			return k.cause(check.FaultOrder, op, before, "it must wait for %s, which is yet to run", k.in.Describe(before))
		}
	}
	return nil
}

func (k *keeper) oldSlot(op int) slot {
	old := k.old[op]
	return slot{machine: old.machine, start: old.start, end: min(old.end, instance.MaxTime), uses: old.uses}
}

// slotOnMachine is for a shop that is not coupled. The slot's cause is the first thing that has pushed it.
func (k *keeper) slotOnMachine(op int) slot {
	in, machine := k.in, k.old[op].machine
	duration, _ := in.Duration(op, machine)
	s := slot{machine: machine, start: k.old[op].start}
	push := func(to int64, cause func() *check.Violation) (pushed bool) {
		if pushed = to > s.start; pushed {
			if s.start = to; s.cause == nil && k.due[op] {
				s.cause = cause()
			}
		}
		return pushed
	}
	push(k.earliest(op), func() *check.Violation { return k.notBegun(op) })
	for before := range in.Predecessors(op) {
		ready := k.slots[before].end + in.Delay(before)
		push(ready, func() *check.Violation {
			return k.cause(check.FaultOrder, op, before, "it must wait for %s until %s", in.Describe(before), k.at(ready))
		})
	}
	for s.start <= instance.MaxTime {
		var start int64
		start, s.end = in.Calendar(machine).Fit(s.start, duration, in.Resumable(op))
		if !push(start, func() *check.Violation { return k.closed(op) }) && !push(k.hindrance(op, s)) {
			return s
		}
	}
	return slot{end: instance.Never}
}

func (k *keeper) notBegun(op int) *check.Violation {
	return k.cause(check.FaultPast, op, none, "it had not begun by %s", k.at(k.Now))
}

// hindrance returns until when the neighbours on its machine keep an operation from a slot, and why.
func (k *keeper) hindrance(op int, s slot) (until int64, cause func() *check.Violation) {
	in, name, queue, i := k.in, k.in.MachineName(s.machine), k.queues[s.machine], k.firstAfter(s.machine, s.start, s.end)
	holds := func(other int) (int64, func() *check.Violation) {
		end := k.slots[other].end
		return end, func() *check.Violation {
			return k.cause(check.FaultOverlap, op, other, "%s holds machine %q until %s", in.Describe(other), name, k.at(end))
		}
	}
	prev, free := none, int64(0)
	if i > 0 {
		prev, free = queue[i-1], k.slots[queue[i-1]].end
	}
	if s.start < free {
		return holds(prev)
	}
	if i < len(queue) {
		// What comes right before a pin of the shop's own is only known once all is placed.
		next, leaves := queue[i], s.end
		if !fixed(k.in, next) && k.slots[next].start >= k.Now {
			leaves = in.Calendar(s.machine).Advance(leaves, in.SetupTime(s.machine, op, next))
		}
		if k.slots[next].start < leaves {
			return holds(next)
		}
	}
	if k.Recorded {
		free = max(free, k.Now)
	} else if s.start < max(k.Now, in.Now()) && free <= max(0, k.old[op].machineFree) {
		return s.start, nil // It has had its setup, as nothing has held up its machine.
	}
	return in.Calendar(s.machine).Advance(free, in.SetupTime(s.machine, prev, op)), func() *check.Violation {
		return k.cause(check.FaultSetup, op, prev, "machine %q cannot be set up for it by %s", name, k.at(k.old[op].start))
	}
}
