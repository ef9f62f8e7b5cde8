package replan

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
	"github.com/jssp/jssp/internal/plans/check"
)

// PinBegunWork replaces the instance by one with the new now, in which what has begun and can stay is pinned.
func (r *Replanning) PinBegunWork(now int64) error {
	in := r.Instance
	begun, err := r.begunWork(now)
	if err != nil {
		return err
	}
	p := newPinner(in, r.old, max(now, in.Now()))
	for p.pin(begun); p.makeRoomForShopPins(); {
		p.pin(begun)
	}
	r.Freed = p.freed
	for _, freed := range r.Freed {
		r.old[freed.Op].restarted = r.old[freed.Op].start < now
	}
	shop := in.Shop()
	shop.Now = p.now
	for machine, ops := range p.kept {
		for _, op := range ops {
			shop.Jobs[in.JobOf(op)].Operations[in.Step(op)].Pinned = &instance.Pin{Machine: machine, Start: r.old[op].start}
		}
	}
	if r.Instance, err = instance.New(shop); err != nil {
		return fmt.Errorf("replanning at %s: %w", in.Clock().Describe(now), err)
	}
	return nil
}

// begunWork returns, by start, the operations whose work or setup began before now.
func (r *Replanning) begunWork(now int64) ([]int, error) {
	in := r.Instance
	order := slices.DeleteFunc(operationsInOrder(in), func(op int) bool { return !r.old[op].known })
	// Of those that start together, any that takes no time today can precede the others.
	rank := make([]int64, len(r.old))
	for _, op := range order {
		if duration, _ := in.Duration(op, r.old[op].machine); duration > 0 {
			rank[op] = max(1, r.old[op].end)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(r.old[a].start, r.old[b].start), cmp.Compare(rank[a], rank[b]))
	})
	var begun []int
	latest := slices.Repeat([]int{none}, in.NumMachines())
	for _, op := range order {
		old, began := r.old[op], r.old[op].start
		if m := old.machine; m != none {
			if setup := in.SetupTime(m, latest[m], op); setup > 0 && began >= now && began <= instance.MaxTime {
				began = max(old.machineFree, in.Calendar(m).Rewind(began, setup))
			}
			latest[m] = op
		}
		switch {
		case began >= now:
			continue
		case old.start < 0:
			return nil, fmt.Errorf("%s began before the shop's tick 0; give the shop an earlier origin, or remove the work that is done", in.Describe(op))
		case !old.exact:
			return nil, fmt.Errorf("%s began between two of the shop's ticks; give the shop the old plan's tick and origin", in.Describe(op))
		}
		begun = append(begun, op)
	}
	return begun, nil
}

// A pinner decides which of the operations that have begun can stay.
type pinner struct {
	in       *instance.Instance
	old      []oldPlace
	now      int64
	shopPins [][]int                 // by machine and start: what the shop itself pins
	evicted  map[int]check.Violation // what leaves one of those no room for its setup

	start, end []int64 // by operation; end is Never unless it is pinned
	kept       [][]int // by machine and start
	freed      []check.Violation
}

func newPinner(in *instance.Instance, old []oldPlace, now int64) *pinner {
	p := &pinner{
		in: in, old: old, now: now, evicted: map[int]check.Violation{},
		start: make([]int64, len(old)), end: slices.Repeat([]int64{instance.Never}, len(old)),
		shopPins: make([][]int, in.NumMachines()), kept: make([][]int, in.NumMachines()),
	}
	for op := range old {
		if pin, ok := in.Pin(op); ok {
			p.start[op], p.end[op] = timing.Pinned(in, op)
			p.shopPins[pin.Machine] = append(p.shopPins[pin.Machine], op)
		}
	}
	for _, ops := range p.shopPins {
		slices.SortFunc(ops, p.compare)
	}
	return p
}

func (p *pinner) compare(a, b int) int {
	return cmp.Or(cmp.Compare(p.start[a], p.start[b]), cmp.Compare(p.end[a], p.end[b]))
}

// pin decides afresh on each operation in turn.
func (p *pinner) pin(begun []int) {
	for machine, ops := range p.kept {
		for _, op := range ops {
			p.end[op] = instance.Never
		}
		p.kept[machine] = ops[:0]
	}
	p.freed = nil
	for _, op := range begun {
		old := p.old[op]
		if pin, ok := p.in.Pin(op); ok {
			if pin != (instance.Pin{Machine: old.machine, Start: old.start}) {
				p.freed = append(p.freed, *p.cause(check.FaultPin, op, none, "the shop pins it to machine %q at %s", p.in.MachineName(pin.Machine), p.at(pin.Start)))
			}
		} else if cause := p.try(op); cause != nil {
			p.end[op], p.freed = instance.Never, append(p.freed, *cause)
		} else {
			p.kept[old.machine] = append(p.kept[old.machine], op)
		}
	}
}

// try gives an operation its old start, and returns why it cannot keep it, if so.
func (p *pinner) try(op int) *check.Violation {
	in, machine, start := p.in, p.old[op].machine, p.old[op].start
	if machine == none {
		return p.cause(check.FaultMachine, op, none, "its machine is gone")
	}
	duration, usable := in.Duration(op, machine)
	if !usable {
		return p.cause(check.FaultMachine, op, none, "machine %q can no longer run it", in.MachineName(machine))
	}
	if p.start[op], p.end[op] = in.Calendar(machine).Fit(start, duration, in.Resumable(op)); p.start[op] != start {
		return p.cause(check.FaultPause, op, none, "machine %q does not work for it from %s", in.MachineName(machine), p.at(start))
	}
	if cause, ok := p.evicted[op]; ok {
		return &cause
	}
	if cause := p.tryInJob(op); cause != nil {
		return cause
	}
	return p.tryOnMachine(op, machine)
}

func (p *pinner) tryInJob(op int) *check.Violation {
	in := p.in
	if release := in.Release(in.JobOf(op)); in.Step(op) == 0 && p.start[op] < release {
		return p.cause(check.FaultRelease, op, none, "the job is not released until %s", p.at(release))
	}
	for _, before := range mustPrecede(in, op) {
		if p.end[before] == instance.Never {
			return p.cause(check.FaultOrder, op, before, "it must wait for %s, which is yet to run", in.Describe(before))
		}
		if ready := p.end[before] + in.Delay(before); p.start[op] < ready {
			return p.cause(check.FaultOrder, op, before, "it must wait for %s until %s", in.Describe(before), p.at(ready))
		}
	}
	return nil
}

func (p *pinner) tryOnMachine(op, machine int) *check.Violation {
	name := p.in.MachineName(machine)
	prev, next := p.around(p.shopPins[machine], op)
	if kept := p.kept[machine]; len(kept) > 0 && (prev == none || p.compare(prev, kept[len(kept)-1]) < 0) {
		prev = kept[len(kept)-1]
	}
	switch {
	case prev != none && p.start[op] < p.end[prev]:
		return p.cause(check.FaultOverlap, op, prev, "%s holds machine %q until %s", p.in.Describe(prev), name, p.at(p.end[prev]))
	case next != none && p.start[next] < p.end[op]:
		return p.cause(check.FaultOverlap, op, next, "%s is pinned to machine %q at %s", p.in.Describe(next), name, p.at(p.start[next]))
	case !p.roomForSetup(machine, prev, op):
		return p.cause(check.FaultSetup, op, prev, "machine %q cannot be set up for it by %s", name, p.at(p.start[op]))
	}
	return nil
}

// around returns the operations of a sorted list that lie right before and after op.
func (p *pinner) around(sorted []int, op int) (prev, next int) {
	i := sort.Search(len(sorted), func(i int) bool { return p.compare(sorted[i], op) > 0 })
	prev, next = none, none
	if i > 0 {
		prev = sorted[i-1]
	}
	if i < len(sorted) {
		next = sorted[i]
	}
	return prev, next
}

func (p *pinner) roomForSetup(machine, prev, op int) bool {
	var free int64
	if prev != none {
		free = p.end[prev]
	}
	return p.start[op] < p.now || p.in.Calendar(machine).Advance(free, p.in.SetupTime(machine, prev, op)) <= p.start[op]
}

// makeRoomForShopPins evicts each kept operation that leaves the shop's next pin no room for its setup, and
// reports whether there was one. Only once all are placed is it known which one comes right before such a pin.
func (p *pinner) makeRoomForShopPins() (evicted bool) {
	for machine, pins := range p.shopPins {
		for i, pin := range pins {
			prev, _ := p.around(p.kept[machine], pin)
			if prev != none && (i == 0 || p.compare(pins[i-1], prev) < 0) && !p.roomForSetup(machine, prev, pin) {
				p.evicted[prev] = *p.cause(check.FaultSetup, prev, pin, "it leaves no room for the setup of %s, which is pinned at %s", p.in.Describe(pin), p.at(p.start[pin]))
				evicted = true
			}
		}
	}
	return evicted
}

// at shows a time in a message.
func (p *pinner) at(t int64) string { return p.in.Clock().Describe(t) }

func (p *pinner) cause(fault check.Fault, op, other int, format string, args ...any) *check.Violation {
	return &check.Violation{Fault: fault, Op: op, Other: other, Message: p.in.Describe(op) + " cannot stay: " + fmt.Sprintf(format, args...)}
}
