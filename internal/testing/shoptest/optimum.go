package shoptest

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// Optimum returns the best score of a [Tiny] shop, by trying every order and choice of machines.
//
// It does not use a [schedule.Builder], which keeps every partial schedule feasible and so misses
// those where an operation leaves a pin too little room until another shortens the pin's setup.
func Optimum(in *instance.Instance, objective schedule.Objective) schedule.Score {
	e := enumeration{
		in: in, objective: objective, best: schedule.Score{Value: instance.Never},
		placed: make([]bool, in.NumOperations()), end: make([]int64, in.NumOperations()), last: make([]int, in.NumMachines()),
	}
	for machine := range e.last {
		e.last[machine] = schedule.None
	}
	e.extend(in.NumOperations())
	return e.best
}

type enumeration struct {
	in        *instance.Instance
	objective schedule.Objective
	best      schedule.Score
	placed    []bool  // by operation
	end       []int64 // by operation
	last      []int   // by machine
}

// extend tries every way to append the operations that are left.
func (e *enumeration) extend(left int) {
	if left == 0 {
		if score := e.score(); score.Less(e.best) {
			e.best = score
		}
		return
	}
	for op := range e.placed {
		arrival, ready := e.arrival(op)
		for k := 0; ready && k < e.in.NumOptions(op); k++ {
			option := e.in.Option(op, k)
			if end, ok := e.earliestEnd(op, option, arrival); ok {
				prev := e.last[option.Machine]
				e.placed[op], e.end[op], e.last[option.Machine] = true, end, op
				e.extend(left - 1)
				e.placed[op], e.last[option.Machine] = false, prev
			}
		}
	}
}

// arrival returns when the job is ready for op, and whether op can be placed next.
func (e *enumeration) arrival(op int) (at int64, ready bool) {
	in, job := e.in, e.in.JobOf(op)
	if e.placed[op] {
		return 0, false
	}
	if in.Step(op) > 0 {
		return e.end[op-1] + in.Delay(op-1), e.placed[op-1]
	}
	at = in.Release(job)
	for before := range in.After(job) {
		_, last := in.Route(before)
		if !e.placed[last] {
			return 0, false
		}
		at = max(at, e.end[last]+in.Delay(last))
	}
	return at, true
}

// earliestEnd appends op to the option's machine, and reports whether that keeps its pin.
func (e *enumeration) earliestEnd(op int, option instance.Option, arrival int64) (end int64, ok bool) {
	in, prev, free := e.in, e.last[option.Machine], int64(0)
	if prev != schedule.None {
		free = e.end[prev]
	}
	calendar, setup := in.Calendar(option.Machine), in.SetupTime(option.Machine, prev, op)
	pin, pinned := in.Pin(op)
	if !pinned {
		free = max(free, in.Now())
	} else if pin.Start < in.Now() {
		setup = 0
	}
	start, end := calendar.Fit(max(arrival, calendar.Advance(free, setup), pin.Start), option.Duration, in.Resumable(op))
	return end, !pinned || start == pin.Start
}

func (e *enumeration) score() schedule.Score {
	var makespan, tardiness, tardyJobs, maxTardiness, flowTime int64
	for job := range e.in.NumJobs() {
		_, last := e.in.Route(job)
		completion, weight := e.end[last]+e.in.Delay(last), e.in.Weight(job)
		makespan, flowTime = max(makespan, completion), flowTime+weight*(completion-e.in.Release(job))
		if due, ok := e.in.Due(job); ok && completion > due {
			cost := weight * (completion - due)
			tardiness, tardyJobs, maxTardiness = tardiness+cost, tardyJobs+weight, max(maxTardiness, cost)
		}
	}
	switch e.objective {
	case schedule.Tardiness:
		return schedule.Score{Value: tardiness, TieBreak: makespan}
	case schedule.TardyJobs:
		return schedule.Score{Value: tardyJobs, TieBreak: tardiness}
	case schedule.MaxTardiness:
		return schedule.Score{Value: maxTardiness, TieBreak: tardiness}
	case schedule.FlowTime:
		return schedule.Score{Value: flowTime, TieBreak: makespan}
	}
	return schedule.Score{Value: makespan}
}
