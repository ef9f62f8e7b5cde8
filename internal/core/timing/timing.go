// Package timing says when an operation can run, given what precedes it. It is the one place where the shop's
// rules turn an order into times, for the builder, the graph, the sweeps, bounds and reports alike.
// The rules that couple a shop are the exception: those are in package floor.
package timing

import "github.com/jssp/jssp/instance"

// Rules times the operations of one shop. It is immutable and safe to share.
type Rules struct {
	in    *instance.Instance
	now   int64
	hours []*Hours // by machine; nil where no machine has a calendar
}

// New returns the rules of a shop.
func New(in *instance.Instance) *Rules {
	r := &Rules{in: in, now: in.Now()}
	if in.Traits().Has(instance.Calendars) {
		r.hours = machineHours(in)
	}
	return r
}

// Hours returns when a machine works.
func (r *Rules) Hours(machine int) *Hours {
	if r.hours == nil {
		return nil
	}
	return r.hours[machine]
}

// Work is an operation at a place on a machine.
type Work struct {
	Op, Machine int
	// Duration and Setup are the working times of the operation there, and of the setup that its predecessor leaves it.
	Duration, Setup int64
}

// WorkAfter returns an operation of that duration right after prev, which is [instance.None] at a machine's front.
func (r *Rules) WorkAfter(prev, op, machine int, duration int64) Work {
	return Work{op, machine, duration, r.in.SetupTime(machine, prev, op)}
}

// Earliest returns the earliest times of work whose job arrives, and whose machine is free, at the given times.
// For a pinned operation they are those of its pin, and ok says whether the machine leaves room for that.
func (r *Rules) Earliest(w Work, arrival, free int64) (start, end int64, ok bool) {
	ready, ok := int64(0), true
	if pin, pinned := r.in.Pin(w.Op); pinned {
		ready, ok = pin.Start, r.LeavesRoom(w, free, pin.Start)
	} else {
		ready = max(arrival, r.MachineReady(w, free))
	}
	start, end = r.Hours(w.Machine).Fit(ready, w.Duration, r.in.Resumable(w.Op))
	return start, end, ok
}

// Latest is the mirror image of [Rules.Earliest]. It returns the latest start of work that is not pinned, whose job must
// go on, and whose machine must start the next operation, at the given times. Its setup is the one before that operation.
func (r *Rules) Latest(w Work, departure, next int64) int64 {
	hours := r.Hours(w.Machine)
	return hours.LatestStart(min(departure, hours.LatestStart(next, w.Setup, true)), w.Duration, r.in.Resumable(w.Op))
}

// MachineReady returns when a machine that is free at a time is set up for work that is not pinned.
func (r *Rules) MachineReady(w Work, free int64) int64 {
	return r.Hours(w.Machine).Advance(max(free, r.now), w.Setup)
}

// LeavesRoom reports whether work can start at start on a machine that is free at a time.
// Only a pinned operation may have its setup before now, and one pinned before now has had it.
func (r *Rules) LeavesRoom(w Work, free, start int64) bool {
	if _, pinned := r.in.Pin(w.Op); !pinned {
		return r.MachineReady(w, free) <= start
	}
	if start < r.now {
		return free <= start
	}
	return r.Hours(w.Machine).Advance(free, w.Setup) <= start
}

// Arrival returns when an operation's job is ready for it, given the ends of the operations before it.
func Arrival(in *instance.Instance, op int, end []int64) int64 {
	job := in.JobOf(op)
	if first, _ := in.Route(job); op != first {
		return end[op-1] + in.Delay(op-1)
	}
	ready := in.Release(job)
	for before := range in.After(job) {
		_, last := in.Route(before)
		ready = max(ready, end[last]+in.Delay(last))
	}
	return ready
}
