package main

import (
	"context"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/jssp/jssp/benchmarks"
	"github.com/jssp/jssp/cluster"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// spreadStudy makes each run of a study one task for a worker of the cluster.
func spreadStudy(cmd *cobra.Command, study *benchmarks.Study, client *cluster.Client) {
	if !cmd.Flags().Changed("parallel") {
		study.Parallel = max(1, client.Workers())
	}
	for i, e := range study.Entrants {
		study.Entrants[i].Solver = cluster.Named("default:"+e.Name, e.Solver)
	}
	cores := make(chan struct{}, runtime.GOMAXPROCS(0))
	study.Solve = func(ctx context.Context, in *instance.Instance, solver search.Solver, settings search.Settings) (*search.Result, error) {
		if settings.Workers = 1; settings.TimeLimit == 0 && settings.Iterations == 0 {
			settings.TimeLimit = search.DefaultTimeLimit
		}
		if result := solveRemotely(ctx, client, in, solver, settings); result != nil {
			return result, nil
		}
		cores <- struct{}{}
		defer func() { <-cores }()
		return search.Solve(ctx, in, solver, settings)
	}
}

// solveRemotely returns nil where the cluster cannot make the run, and has said why. Unlike a child of
// search.Solve, the run gets its whole time even if it has waited for a worker, so that its figure counts.
func solveRemotely(ctx context.Context, client *cluster.Client, in *instance.Instance, solver search.Solver, settings search.Settings) *search.Result {
	session, err := client.Open(in)
	if err != nil {
		return nil
	}
	defer session.Close()
	if session.Workers() == 0 || !session.Accepts(solver) {
		return nil
	}
	began, report := time.Now(), settings.Progress
	settings.Progress = nil // The trace of a run that is lost must not count.
	result, err := search.Solve(ctx, in, search.SolverFunc(func(*search.Run) error { return nil }), settings)
	if err != nil {
		return nil
	}
	bound, err := schedule.LowerBound(in, result.Objective)
	if err != nil {
		return nil
	}
	var trace []search.Progress
	note := func(s *schedule.Solution) {
		if score := s.Score(result.Objective); !result.Best.Score(result.Objective).Less(score) {
			result.Best, result.Value, result.Overrun = s, score.Value, score.Overrun
			trace = append(trace, search.Progress{
				Best: s, Value: score.Value, LowerBound: result.LowerBound, Overrun: score.Overrun, Elapsed: time.Since(began),
			})
		}
	}
	note(result.Best)
	outcome, err := session.Search(ctx, search.Assignment{
		Solver: solver, Starts: []*schedule.Solution{result.Best}, Objective: result.Objective, Seed: [2]uint64{settings.Seed},
		Iterations: settings.Iterations, TimeLimit: settings.TimeLimit, Target: settings.Target,
		Bound: bound, Repeatable: settings.TimeLimit == 0,
	}, note)
	if err != nil {
		return nil
	}
	note(outcome.Best)
	for _, p := range trace {
		report(p)
	}
	result.Iterations, result.Elapsed = outcome.Iterations, time.Since(began)
	result.Stop = stopOf(result, bound, settings)
	return result
}

func stopOf(result *search.Result, bound schedule.Score, settings search.Settings) search.Stop {
	objective, _ := cost.Parse(string(result.Objective), result.Best.Instance()) // The search has checked it.
	switch {
	case objective.Settled(cost.Score(result.Best.Score(result.Objective)), cost.Score(bound)):
		return search.StopOptimal
	case settings.Target != nil && result.Value <= *settings.Target && result.Overrun <= bound.Overrun:
		return search.StopTarget
	case settings.Iterations > 0 && result.Iterations >= settings.Iterations:
		return search.StopIterations
	case settings.TimeLimit > 0 && result.Elapsed >= settings.TimeLimit:
		return search.StopTime
	}
	return search.StopFinished
}
