package search

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// Delegate has one worker of [Settings.Cluster] make a whole search, as [Solve] would with one worker. Unlike a child
// search it gets all its time even if it has waited for that worker, so that its result counts in a study.
// It is for those who implement a [Cluster]: the Client.Solve of package cluster calls it, and falls back on this machine.
//
// It fails where the cluster cannot make the search, or loses it. So that such a search leaves no trace,
// [Settings.Progress] is called only at the end, for each better schedule with the time of its arrival.
func Delegate(ctx context.Context, in *instance.Instance, solver Solver, settings Settings) (*Result, error) {
	began := time.Now()
	if ctx == nil || settings.Cluster == nil {
		return nil, errors.New("the context or the cluster is nil")
	}
	settings.Workers = 1
	if err := settings.complete(in, solver); err != nil {
		return nil, err
	}
	session, err := settings.Cluster.Open(in)
	if err != nil {
		return nil, err
	}
	defer session.Close()
	if session.Workers() == 0 || !session.Accepts(solver) {
		return nil, errors.New("no worker of the cluster can make the search")
	}
	start, bound, err := prepare(in, &settings)
	if err != nil {
		return nil, err
	}
	var trace []Progress
	report := settings.Progress
	settings.Progress = func(p Progress) { trace = append(trace, p) }
	d := newDriver(ctx, in, settings, began, bound)
	defer d.close()
	if d.objective.UsesOwn() {
		return nil, errors.New("the functions of the shop's own terms cannot travel to a cluster")
	}
	run := d.newRoot(start)
	run.duration = 0 // The worker keeps the time.
	err = run.execute(d.ctx, standInFor(session, Assignment{
		Solver: solver, Starts: []*schedule.Solution{start}, Objective: settings.Objective, Seed: [2]uint64{settings.Seed},
		Iterations: settings.Iterations, TimeLimit: settings.TimeLimit, Target: settings.Target, Bound: bound, Repeatable: d.repeatable,
	}))
	if err := cmp.Or(err, d.failure()); err != nil {
		return nil, err
	}
	run.duration = settings.TimeLimit
	result := run.result(ctx.Err() != nil)
	if report != nil {
		for _, p := range trace {
			report(p)
		}
	}
	return result, nil
}
