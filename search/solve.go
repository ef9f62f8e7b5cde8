package search

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/schedule"
)

// Solve runs a solver on a shop and returns the best schedule found.
//
// A deadline of the context that comes before the limit on time takes its place, so that the solver paces itself by it.
// A search with no limit on time, as under [Settings.Iterations] alone, is only cut short by the deadline.
//
// It first makes a schedule by a dispatching rule, so the end of the context is no error: it only
// ends the search. An error means bad settings, a panic of the progress callback or of a term of the shop's own, or a solver
// that failed, panicked or offered a schedule of another instance. No goroutine or callback outlives the call.
func Solve(ctx context.Context, in *instance.Instance, solver Solver, settings Settings) (*Result, error) {
	began := time.Now()
	if ctx == nil {
		return nil, errors.New("the context is nil")
	}
	if err := settings.complete(in, solver); err != nil {
		return nil, err
	}
	// Under a limit on iterations alone the result must not depend on the clock.
	deadline, hasDeadline := ctx.Deadline()
	if hasDeadline = hasDeadline && settings.TimeLimit > 0 && deadline.Sub(began) < settings.TimeLimit; hasDeadline {
		settings.TimeLimit = max(1, deadline.Sub(began))
	}
	start, bound, err := prepare(in, &settings)
	if err != nil {
		return nil, err
	}
	d := newDriver(ctx, in, settings, began, bound)
	defer d.close()
	run := d.newRoot(start)
	if settings.Cluster != nil && d.objective.UsesOwn() {
		run.Warn("the search runs on this machine alone, since the functions of the shop's own terms cannot travel to a cluster")
	} else if settings.Cluster != nil {
		if run.session, err = settings.Cluster.Open(in); err != nil {
			return nil, err
		}
		defer run.session.Close()
		run.cores = make(chan struct{}, settings.Workers)
	}
	if err := cmp.Or(run.execute(d.ctx, solver), d.failure()); err != nil {
		return nil, err
	}
	return run.result(ctx.Err() != nil || hasDeadline && run.outOfTime()), nil
}

// newRoot returns the outermost run.
func (d *driver) newRoot(start *schedule.Solution) *Run {
	return &Run{
		driver: d, rng: rand.New(rand.NewPCG(d.settings.Seed, 0)), workers: d.settings.Workers, bound: d.bound,
		starts: []*schedule.Solution{start}, began: d.began, duration: d.settings.TimeLimit, limit: cmp.Or(d.settings.Iterations, unlimited),
	}
}

// result sums up the outermost run.
func (r *Run) result(cancelled bool) *Result {
	d := r.driver
	return &Result{
		Best: r.best, Objective: d.settings.Objective, Value: r.score.Value, LowerBound: r.LowerBound(),
		Overrun: r.best.Overrun(), Breach: r.score.Overrun - r.best.Overrun(),
		Stop: r.reason(cancelled), Iterations: r.steps, Elapsed: time.Since(d.began),
		Seed: d.settings.Seed, Workers: cmp.Or(r.mostRemote, d.settings.Workers), Warning: d.warning(),
	}
}

// prepare returns a first schedule and a bound. They take about equally long, so it makes them side by side.
func prepare(in *instance.Instance, settings *Settings) (start *schedule.Solution, bound schedule.Score, err error) {
	var wg sync.WaitGroup
	var boundErr error
	wg.Go(func() { bound, boundErr = schedule.LowerBound(in, settings.Objective) })
	if start = settings.Start; start == nil {
		start, err = schedule.Dispatch(in, ruleFor(in, settings.Objective))
	}
	wg.Wait()
	return start, bound, cmp.Or(err, boundErr)
}

func ruleFor(in *instance.Instance, objective schedule.Objective) schedule.Rule {
	parsed, _ := cost.Parse(string(objective), in) // It has been checked.
	switch lead := parsed.Lead(); {
	case cost.CanOverrun(in):
	case lead == cost.Makespan:
		return schedule.MostWorkLeft
	case lead == cost.FlowTime:
		return schedule.ShortestFirst
	}
	return schedule.EarliestDue
}

// reason says why the outermost run ended.
func (r *Run) reason(cancelled bool) Stop {
	d := r.driver
	switch {
	case d.settled(r.score, r.bound):
		return StopOptimal
	case d.onTarget(r.score, r.bound):
		return StopTarget
	case r.steps >= r.limit:
		return StopIterations
	case errors.Is(context.Cause(d.ctx), errImpatient):
		return StopPatience
	case cancelled:
		return StopCancelled
	case r.outOfTime():
		return StopTime
	}
	return StopFinished
}
