package search

import (
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/window"
	"github.com/jssp/jssp/schedule"
)

// searchWindow runs the solver on the places [from, to) of the best schedule's order, and offers the whole with what it finds there.
func searchWindow(run *Run, solver Solver, from, to int) error {
	base, whole := run.Best(), arrangementOf(run.Best())
	part, err := window.Cut(timetableOf(base), whole.order, from, to)
	if err != nil {
		return nil // Its pins are such that this window cannot stand alone. Another cut may do.
	}
	start := arrangement{in: part.Instance, machines: make([]int, len(part.Whole))}
	for op, original := range part.Whole {
		if start.machines[op] = part.Instance.Option(op, 0).Machine; original == instance.None {
			start.order = append(start.order, op)
		} else {
			start.machines[op] = base.Machine(original)
		}
	}
	start.order = append(start.order, part.Order...)
	first, err := start.schedule(schedule.SemiActive)
	if err != nil {
		return err
	}
	best, err := run.searchOther(first, func(iterations int64, timeLimit time.Duration) (*Result, error) {
		// As a child search it needs no bound, and leaves the timing of the tie-break to the whole.
		inner, err := Assignment{
			Solver: solver, Starts: []*schedule.Solution{first}, Objective: run.Objective(), Seed: [2]uint64{run.rng.Uint64(), run.rng.Uint64()},
			Iterations: iterations, TimeLimit: timeLimit, Repeatable: run.driver.repeatable,
		}.execute(run.ctx, nil)
		if err != nil {
			return nil, err
		}
		return inner.result(false), nil
	})
	if err != nil {
		return err
	}
	place := from
	for _, op := range best.Order() {
		if original := part.Whole[op]; original != instance.None {
			whole.order[place], whole.machines[original], place = original, best.Machine(op), place+1
		}
	}
	s, err := whole.schedule(schedule.SemiActive)
	if err == nil {
		run.Offer(s)
	}
	return err
}
