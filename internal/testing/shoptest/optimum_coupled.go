package shoptest

import (
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
	"github.com/jssp/jssp/internal/plans/check"
	"github.com/jssp/jssp/internal/plans/plan"
	"github.com/jssp/jssp/schedule"
)

// BestCoupled returns the best plan of a [Tiny] shop from [Coupled], and its score. It tries every machine, resource,
// start and start of a setup, and asks only the checker.
//
// It looks 12 ticks further than any plan must last, and gives up after 50,000 trials, which few shops need. So
// a better plan is rare but possible, and so is a nil one with an overrun and a value of [instance.Never].
func BestCoupled(in *instance.Instance, objective schedule.Objective) (*schedule.Plan, schedule.Score) {
	const farthest, further = 100, 12
	e := newTrials(in, objective)
	for e.horizon = 0; e.plan == nil && e.horizon <= farthest; e.horizon += 2 {
		e.extend(0, 0)
	}
	if e.plan != nil {
		e.horizon += further
		e.extend(0, 0)
	}
	return e.plan, e.best
}

// trials places what has begun, and then the rest by start. So whatever a partial plan breaks or costs, it always will.
type trials struct {
	timetable.Timetable
	in           *instance.Instance
	order        []int // what has begun and then the rest, each operation after those that it waits for
	placed       []bool
	stack        []schedule.Placement
	horizon      int64
	score, bound func(instance.Times) schedule.Score
	best         schedule.Score
	plan         *schedule.Plan
	left         int // trials
}

func newTrials(in *instance.Instance, objective schedule.Objective) *trials {
	e := &trials{Timetable: timetable.New(in), in: in, placed: make([]bool, in.NumOperations()), best: schedule.Score{Overrun: instance.Never, Value: instance.Never}, left: 50_000}
	e.score, e.bound = Scorer(in, objective), scorer(in, objective, nil, e.isPlaced)
	for _, first := range []bool{true, false} {
		for _, job := range in.JobsInOrder() {
			for op, last := in.Route(job); op <= last; op++ {
				if begun(in, op) == first {
					e.order = append(e.order, op)
				}
			}
		}
	}
	return e
}

func (e *trials) isPlaced(op int) bool { return e.placed[op] }

// extend tries all that can start at from or later. At from itself it tries only those from some place in the order on.
func (e *trials) extend(from int64, place int) {
	in := e.in
	if len(e.stack) == len(e.order) {
		if score := e.score(e.View()); score.Less(e.best) {
			e.best, e.plan = score, &schedule.Plan{Operations: slices.Clone(e.stack)}
		}
		return
	}
	if op := e.order[len(e.stack)]; begun(in, op) {
		actual, _ := in.Actual(op)
		e.try(op, actual.Machine, actual.Start, func() { e.extend(0, 0) })
		return
	}
	for start := from; e.left > 0 && start <= e.latestStart() && e.promises(start); start, place = start+1, 0 {
		for i := place; i < len(e.order); i++ {
			op := e.order[i]
			for k := 0; k < in.NumOptions(op) && e.mayStart(op, start); k++ {
				e.try(op, in.Option(op, k).Machine, start, func() { e.extend(start, i+1) })
			}
		}
	}
}

// latestStart returns when the next operation must start, for the horizon, a pin or a maximum wait.
func (e *trials) latestStart() int64 {
	latest := e.horizon
	for op, placed := range e.placed {
		if pin, ok := e.in.Pin(op); ok && !placed {
			latest = min(latest, pin.Start)
		}
		if wait, ok := e.in.MaxWait(op); ok && placed && !e.placed[op+1] && !begun(e.in, op) {
			latest = min(latest, e.End[op]+wait)
		}
	}
	return latest
}

func (e *trials) mayStart(op int, start int64) bool {
	pin, pinned := e.in.Pin(op)
	return !e.placed[op] && (pinned && start == pin.Start || !pinned && start >= e.in.Now()) &&
		(e.in.Step(op) == 0 || e.placed[op-1]) && start >= e.arrival(op)
}

// arrival returns a time before which an operation's job is not ready for it.
func (e *trials) arrival(op int) int64 {
	in, job := e.in, e.in.JobOf(op)
	switch {
	case in.Step(op) > 0 && in.Lots(op-1) > 1:
		return e.Start[op-1] + in.Delay(op-1)
	case in.Step(op) > 0:
		return e.End[op-1] + in.Delay(op-1)
	}
	ready := in.Release(job)
	for before := range in.After(job) {
		ready = max(ready, e.Completion(before))
	}
	return ready
}

// promises gives what is not placed its earliest times from a start on, and reports whether those beat the best plan.
func (e *trials) promises(start int64) bool {
	for _, op := range e.order {
		if e.placed[op] {
			continue
		}
		e.Start[op] = max(start, e.arrival(op))
		if _, pinned := e.in.Pin(op); !pinned {
			e.Start[op] = max(e.Start[op], e.in.Now())
		}
		e.End[op] = instance.Never
		for k := range e.in.NumOptions(op) {
			o := e.in.Option(op, k)
			_, end := e.in.Calendar(o.Machine).Fit(e.Start[op], o.Duration, e.in.Resumable(op))
			e.End[op] = min(e.End[op], end)
		}
		if e.End[op] > e.horizon {
			return false
		}
	}
	return e.bound(e.View()).Less(e.best)
}

// try goes on from each way to start an operation there and then that the checker does not fault.
func (e *trials) try(op, machine int, start int64, goOn func()) {
	in := e.in
	e.placed[op], e.Machine[op], e.Start[op] = true, int32(machine), start
	e.stack = append(e.stack, schedule.Placement{Job: in.JobOf(op), Operation: in.Step(op), Machine: machine, Start: start})
	p := len(e.stack) - 1
	for end, uses := range e.ways(op) {
		if e.End[op], e.stack[p].End, e.stack[p].Uses = end, end, uses; (begun(in, op) || e.promises(start)) && e.faultless(start) {
			goOn()
		}
	}
	e.placed[op], e.stack = false, e.stack[:p]
	if !begun(in, op) {
		e.promises(start) // The caller goes on by those times.
	}
}

func (e *trials) faultless(latestStart int64) bool {
	e.left--
	_, found := check.Rules(e.in, plan.Plan{Operations: func(yield func(plan.Placement) bool) {
		for _, p := range e.stack {
			yield(plan.Placement{Job: p.Job, Operation: p.Operation, Machine: p.Machine, Start: p.Start, End: p.End, Uses: (*plan.Uses)(p.Uses)})
		}
	}})
	return !slices.ContainsFunc(found, func(v check.Violation) bool {
		// A batch may yet get its longest member.
		open := len(e.stack) < len(e.order) && v.Fault == check.FaultDuration && e.in.Batch(int(e.Machine[v.Op])) > 0 &&
			(e.Start[v.Op] >= latestStart || begun(e.in, v.Op))
		return e.placed[v.Op] && !open
	})
}
