package report

import (
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
)

func (x *explainer) criticalPath() []int {
	job := 0
	for x.Completion(job) < x.makespan {
		if job++; job == x.Instance.NumJobs() {
			return nil // Records complete every job before tick 0.
		}
	}
	var path []int
	onPath := make([]bool, len(x.Start)) // Jobs that swap their machines wait for each other.
	for _, op := x.Instance.Route(job); op != none && !onPath[op] && !x.done(op); op = x.heldBy(op) {
		path, onPath[op] = append(path, op), true
	}
	slices.Reverse(path)
	return path
}

// earliest returns when an operation that has not begun could start if it needed no resource, and
// when its job and its machine are ready for it.
func (x *explainer) earliest(op int) (start, ready, free int64) {
	in, machine := x.Instance, int(x.Machine[op])
	work := timing.Work{Op: op, Machine: machine, Setup: x.operations[op].Setup.Duration}
	work.Duration = x.logs[machine].work.within(x.Start[op], x.End[op])
	ready, free = timing.Arrival(in, op, x.End), x.rules.MachineReady(work, x.machineFree(op))
	start, _, _ = x.rules.Earliest(work, ready, x.machineFree(op))
	return start, ready, free
}

// heldBy returns the operation that keeps op from starting sooner. It is None where a record,
// a pin, a release, a maximum wait or the shop's now does that, or nothing does.
func (x *explainer) heldBy(op int) int {
	in := x.Instance
	if _, pinned := in.Pin(op); pinned || x.begun(op) {
		return none
	}
	earliest, ready, free := x.earliest(op)
	if last := x.lastToArrive(op); last != op && timing.Arrival(in, last, x.End) > free {
		return last
	}
	if earliest < x.Start[op] {
		// Where a resource was only off duty, the path goes on as it does after a machine's closed time.
		if user, short := x.lastUser(op); user != none || !short {
			return user
		}
	}
	byMachine := x.machineFree(op) >= in.Now()
	switch {
	case free > ready && !byMachine:
		return none
	case free > ready || ready > x.Start[op] && free == x.Start[op] && byMachine && x.prev[op] != none:
		return x.freedBy(op)
	case in.Step(op) > 0:
		return op - 1
	}
	for before := range in.After(in.JobOf(op)) {
		if x.Completion(before) == ready {
			_, last := in.Route(before)
			return last
		}
	}
	if free == ready && byMachine {
		return x.freedBy(op)
	}
	return none
}

// freedBy returns the operation whose end frees op's machine or, after blocking, whose start does.
func (x *explainer) freedBy(op int) int {
	prev := int(x.prev[op])
	if prev != none && x.operations[prev].Leaves > x.End[prev] && prev+1 != op {
		return prev + 1
	}
	return prev
}

// lastUser reports whether an operation's work, or else its setup, was short of a resource, and returns who gave that up.
func (x *explainer) lastUser(op int) (user int, short bool) {
	free, setup := max(x.machineFree(op), x.Instance.Now()), x.operations[op].Setup
	resource, until := x.lastShortage(op, instance.DuringWork, free, x.Start[op])
	if x.hasTimedSetup(op) && until <= setup.End {
		resource, until = x.lastShortage(op, instance.DuringSetup, free, setup.Start)
	}
	if resource == none {
		return none, false
	}
	for _, u := range x.resources[resource].Uses {
		if u.To == until && u.Op != op {
			return u.Op, true
		}
	}
	return none, true
}
