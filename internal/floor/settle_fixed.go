package floor

import (
	"cmp"
	"slices"
)

// settle places the work that is not free, and the runs that go on from it.
func (b *Builder) settle() *Fault {
	queues := map[int32][]int32{}
	for _, op := range b.fixed {
		if o := &b.Operations[op]; o.State != Done {
			queues[o.Options[0].Machine] = append(queues[o.Options[0].Machine], op)
		}
	}
	prev, batches := b.queue(queues)
	// All work has its resources before any setup, which has a choice of times.
	for _, op := range b.fixed {
		if fault := b.placeFixed(op, batches[op]); fault != nil {
			return fault
		}
	}
	checked := int64(-1) // the latest start so far
	for _, op := range b.fixed {
		start := b.Operations[op].Start
		if fault := cmp.Or(b.checkJob(op), b.setUpFixed(op, prev[op], batches[op], start <= checked)); fault != nil {
			return fault
		}
		checked = max(checked, start)
	}
	for machine := range int32(len(b.Machines)) {
		for _, op := range queues[machine] {
			if !b.Operations[op].Begun() {
				b.link(op, b.last[machine])
			}
		}
	}
	fault := b.placeAnchored()
	b.outset, b.latestAtOutset = b.mark(), b.latest
	return fault
}

// queue sorts each machine's operations, and returns what precedes each and its batch, which mostly is itself alone.
func (b *Builder) queue(queues map[int32][]int32) (prev map[int32]int32, batches map[int32][]int32) {
	prev, batches = map[int32]int32{}, map[int32][]int32{}
	for machine, queue := range queues {
		slices.Sort(queue)
		slices.SortStableFunc(queue, func(x, y int32) int {
			if xy, yx := b.precedes(x, y), b.precedes(y, x); xy == yx {
				return 0
			} else if xy {
				return -1
			}
			return 1
		})
		for from, before := 0, int32(None); from < len(queue); {
			to := from + 1
			for b.Machines[machine].Batch > 0 && to < len(queue) && b.Operations[queue[to]].Start == b.Operations[queue[from]].Start {
				to++
			}
			for _, op := range queue[from:to] {
				prev[op], batches[op] = before, queue[from:to]
			}
			from, before = to, queue[to-1]
		}
	}
	return prev, batches
}

// placeFixed places the work of operations that are not free, with no thought of what precedes them.
func (b *Builder) placeFixed(op int32, members []int32) *Fault {
	o := &b.Operations[op]
	if o.State == Done {
		b.fitDone(op)
		b.Commit(op)
		return nil
	}
	if leader := members[0]; op != leader {
		room := b.Machines[o.Options[0].Machine].Batch
		for _, member := range members {
			room -= b.Operations[member].Size
		}
		if first := &b.Operations[leader]; room < 0 || o.Family != first.Family || (o.State == Running) != (first.State == Running) {
			return &Fault{Collision, op, leader, never}
		}
		return nil
	}
	r := &b.request
	b.Ask(r, o.Options[0].Machine, None, members...)
	if r.Arrival, r.lots, r.Free, r.Setup = 0, 0, 0, 0; b.Fit(r) {
		b.Commit(members...)
		return nil
	}
	// Where it could start on an empty floor tells closed time from a resource that is taken.
	empty, fault := New(&b.Model), &Fault{Closed, op, None, never}
	if empty.Fit(r) {
		fault.Cause, empty = Taken, b.Floor
	}
	if r.Fixed, r.Arrival = false, max(0, o.Start); o.State != Running && empty.Fit(r) {
		fault.Time, fault.Other = empty.best.Start, empty.best.Awaited
	}
	return fault
}

// checkJob holds an operation that is pinned against the step before it.
func (b *Builder) checkJob(op int32) *Fault {
	o := &b.Operations[op]
	if o.State >= Running {
		return nil
	}
	before := int32(None)
	if !o.First {
		before = op - 1
		if prev := &b.Operations[before]; prev.Limited() && o.Start > b.Slots[before].End+prev.MaxWait {
			return &Fault{TooLate, op, before, b.Slots[before].End + prev.MaxWait}
		}
	}
	if arrival := b.Arrival(op); o.Start < arrival {
		return &Fault{TooEarly, op, before, arrival}
	}
	return nil
}

// setUpFixed finds room for the setup of work that is not free, and holds it against its machine's previous work and its lots.
// The work keeps its end if what follows may have been held against that.
func (b *Builder) setUpFixed(op, prev int32, members []int32, keepEnd bool) *Fault {
	o := &b.Operations[op]
	if o.State == Done || op != members[0] {
		return nil
	}
	if prev != None && (o.Start < b.Leaves(prev) || b.Operations[prev].Blocks() && !b.Placed(prev+1) && o.Begun()) {
		return &Fault{Collision, op, prev, b.Leaves(prev)}
	}
	r := &b.request
	if b.Ask(r, o.Options[0].Machine, prev, members...); o.State == Running {
		return nil
	}
	// Its resources were chosen with no thought of the setup, so others may do where they do not.
	for _, r.keep = range [...]bool{true, false} {
		if b.Fit(r) && (r.keep || !keepEnd || b.best.End == b.Slots[op].End) {
			b.Commit(members...)
			return nil
		}
	}
	fault := &Fault{NoSetup, op, prev, never}
	if r.Setup == 0 {
		fault.Cause, fault.Other = TooEarly, op-1
	}
	if r.Fixed = false; b.Fit(r) {
		fault.Time = b.best.Start
	}
	return fault
}

// placeAnchored places the runs that go on from work that is not free. Such work may block the machine that another run
// needs, and be blocked by that in turn. So each is taken to leave as it ends, and all start anew while one does not.
func (b *Builder) placeAnchored() *Fault {
	if len(b.anchored) == 0 {
		return nil
	}
	b.leaves = make([]int64, len(b.Operations))
	before := b.mark()
	for tries := 0; ; tries++ {
		i := slices.IndexFunc(b.anchored, func(op int32) bool {
			b.lingers = never
			return !b.placeRun(op, None, nil, true)
		})
		if i < 0 {
			return nil
		}
		op := b.anchored[i]
		if b.lingers == never || b.lingers <= b.leaves[op-1] || tries > 8*len(b.anchored) {
			return &Fault{Stranded, op, op - 1, never}
		}
		b.leaves[op-1] = b.lingers
		b.back(before)
	}
}

// releases reports whether blocking work that is not free leaves its machine in time, now that its job goes on.
func (b *Builder) releases(op int32) bool {
	next := b.first[b.Slots[op].Machine]
	if !b.Operations[op].Begun() {
		next = b.next[op]
	}
	if b.keepsPlace(next, op) {
		return true
	}
	b.lingers = min(b.lingers, b.Leaves(op))
	return false
}
