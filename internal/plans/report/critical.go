package report

import (
	"slices"

	"github.com/jssp/jssp/internal/core/timing"
)

func (x *explainer) criticalPath() []int {
	job := 0
	for x.Completion(job) < x.makespan {
		job++
	}
	var path []int
	for _, op := x.Instance.Route(job); op != none; op = x.heldBy(op) {
		path = append(path, op)
	}
	slices.Reverse(path)
	return path
}

// heldBy returns the operation that keeps op from starting sooner. It is
// None where a pin, a release or the shop's now does that, or nothing does.
func (x *explainer) heldBy(op int) int {
	in, machine, prev := x.Instance, int(x.Machine[op]), int(x.prev[op])
	work := x.rules.WorkAfter(prev, op, machine, x.work(op))
	ready, free := timing.Arrival(in, op, x.End), x.rules.MachineReady(work, x.machineFree(op))
	earliest, _, _ := x.rules.Earliest(work, ready, x.machineFree(op))
	_, pinned := in.Pin(op)
	switch {
	case pinned || earliest < x.Start[op] || free > ready && x.machineFree(op) < in.Now():
		return none
	case free > ready:
		return prev
	case in.Step(op) > 0:
		return op - 1
	}
	for before := range in.After(in.JobOf(op)) {
		if x.Completion(before) == ready {
			_, last := in.Route(before)
			return last
		}
	}
	if free == ready && x.machineFree(op) >= in.Now() {
		return prev
	}
	return none
}
