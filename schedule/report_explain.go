package schedule

import (
	"slices"

	"github.com/jssp/jssp/internal/core/timing"
)

type explainer struct {
	*Solution
	rules *timing.Rules
	prev  []int32 // by operation: the one before it on its machine
}

// machines also fills in prev.
func (x *explainer) machines() []MachineReport {
	in, begin := x.table.Instance, x.Makespan()
	reports := make([]MachineReport, in.NumMachines())
	for _, op := range x.Order() {
		r := &reports[x.table.Machine[op]]
		if x.prev[op] = None; len(r.Operations) > 0 {
			x.prev[op] = int32(r.Operations[len(r.Operations)-1])
		}
		r.Operations = append(r.Operations, op)
		r.Work += x.work(op)
		setup := x.setup(op)
		if begin = min(begin, setup.Start); setup.Duration > 0 {
			r.Setups, r.Setup = append(r.Setups, setup), r.Setup+setup.Duration
		}
	}
	for machine := range reports {
		r, open := &reports[machine], in.Calendar(machine).Working(begin, x.Makespan())
		r.Idle, r.Closed = open-r.Work-r.Setup, x.Makespan()-begin-open
	}
	return reports
}

func (x *explainer) work(op int) int64 {
	duration, _ := x.table.Instance.Duration(op, x.Machine(op))
	return duration
}

// machineFree returns when the operation before op on its machine ends.
func (x *explainer) machineFree(op int) int64 {
	if x.prev[op] == None {
		return 0
	}
	return x.table.End[x.prev[op]]
}

// setup returns an empty one at the operation's start where there is none.
func (x *explainer) setup(op int) SetupReport {
	machine, start := x.Machine(op), x.table.Start[op]
	calendar, duration := x.table.Instance.Calendar(machine), x.table.Instance.SetupTime(machine, int(x.prev[op]), op)
	if duration > 0 {
		duration = min(duration, calendar.Working(x.machineFree(op), start))
	}
	from := calendar.Rewind(start, duration)
	return SetupReport{Op: op, Start: from, End: calendar.Advance(from, duration), Duration: duration}
}

// job uses waits, a zero for each machine, as scratch space.
func (x *explainer) job(job int, waits []int64) JobReport {
	in := x.table.Instance
	first, last := in.Route(job)
	r := JobReport{Completion: x.Completion(job), Assembly: timing.Arrival(in, first, x.table.End) - in.Release(job), WaitedFor: None}
	if due, ok := in.Due(job); ok {
		r.Lateness = r.Completion - due
	}
	for op := first; op <= last; op++ {
		machine, ready, work := x.Machine(op), timing.Arrival(in, op, x.table.End), x.work(op)
		open := in.Calendar(machine).Working(ready, x.table.Start[op])
		setup := min(open, x.setup(op).Duration)
		r.Work += work
		r.Setup += setup
		r.Closed += x.table.End[op] - ready - open - work
		r.Delay += in.Delay(op)
		r.Waiting += open - setup
		if waits[machine] += open - setup; waits[machine] > r.LongestWait {
			r.WaitedFor, r.LongestWait = machine, waits[machine]
		}
	}
	for _, machine := range x.table.Machine[first : last+1] {
		waits[machine] = 0
	}
	return r
}

func (x *explainer) criticalPath() []int {
	job := 0
	for x.Completion(job) < x.Makespan() {
		job++
	}
	var path []int
	for _, op := x.table.Instance.Route(job); op != None; op = x.heldBy(op) {
		path = append(path, op)
	}
	slices.Reverse(path)
	return path
}

// heldBy returns the operation that keeps op from starting sooner. It is
// None where a pin, a release or the shop's now does that, or nothing does.
func (x *explainer) heldBy(op int) int {
	in, machine, prev := x.table.Instance, x.Machine(op), int(x.prev[op])
	ready, free := timing.Arrival(in, op, x.table.End), x.rules.MachineReady(x.rules.WorkAfter(prev, op, machine, 0), x.machineFree(op))
	earliest, _ := in.Calendar(machine).Fit(max(ready, free), x.work(op), in.Resumable(op))
	_, pinned := in.Pin(op)
	switch {
	case pinned || earliest < x.table.Start[op] || free > ready && x.machineFree(op) < in.Now():
		return None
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
	return None
}
