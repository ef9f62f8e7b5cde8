package jssp

import (
	"context"
	"errors"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/steady"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

type (
	// An Instance is a valid, immutable shop. [ReadFile] and [instance.New] make one.
	Instance = instance.Instance
	// A Solution is a feasible, immutable schedule: a machine, a start and an end for each operation.
	Solution = schedule.Solution
	// An Objective says what makes one schedule better than another.
	Objective = schedule.Objective
	// A Solver is a method of search.
	Solver = search.Solver
	// A Result is the best schedule of a search, with a lower bound and the reason why the search ended.
	Result = search.Result
	// Progress is the state of a search that has just found a better schedule or bound.
	Progress = search.Progress
)

// Solve searches for a good schedule. With no options it runs the default solver
// on every core for 10 seconds, or until the schedule is proved optimal.
//
// The first limit that is reached ends the search, and so does the end of the context, which is
// no error: the result then holds the best schedule so far. The search paces itself by the context's
// deadline if that comes before the limit on time. No goroutine or callback outlives the call.
func Solve(ctx context.Context, in *Instance, options ...Option) (*Result, error) {
	c := config{solver: portfolio.New(), Settings: search.Settings{Seed: 1}}
	for _, option := range options {
		if option == nil {
			return nil, errors.New("an option is nil")
		}
		option(&c)
	}
	if c.err != nil {
		return nil, c.err
	}
	return steady.Solve(ctx, in, c.solver, c.Settings, c.steady)
}

// An Option changes how [Solve] searches. Each means the same for every solver.
type Option func(*config)

type config struct {
	search.Settings
	solver Solver
	steady float64
	err    error
}

// needPositive refuses a limit of zero, which Settings would take for none.
func (c *config) needPositive(what string, value int64) {
	if value <= 0 {
		c.err = errors.Join(c.err, errors.New(what+" must be positive"))
	}
}

// WithSolver searches by another method than the default, [portfolio.New].
func WithSolver(solver Solver) Option { return func(c *config) { c.solver = solver } }

// WithObjective says what to minimise: one term, or levels of weighted terms, which may be the shop's own.
//
//	jssp.WithObjective(schedule.Tardiness.Plus(schedule.SetupTime.Times(2)).Then(schedule.Makespan))
//
// The default is the shop's objective. Failing that it is [schedule.Tardiness] where any job has
// a due date, and [schedule.Makespan] otherwise. Deadlines and the shop's own rules come before any objective.
func WithObjective(objective Objective) Option { return func(c *config) { c.Objective = objective } }

// WithTimeLimit ends the search after so long. The default is 10 seconds, or none under [WithIterations]
// and for a solver that ends by its own counts (see [search.Finite]).
func WithTimeLimit(limit time.Duration) Option {
	return func(c *config) {
		c.needPositive("the time limit", int64(limit))
		c.TimeLimit = limit
	}
}

// WithIterations ends the search after so many steps of all workers together. With no
// limit on time or patience, the same iterations, seed and workers give the same schedule.
func WithIterations(limit int64) Option {
	return func(c *config) {
		c.needPositive("the limit on iterations", limit)
		c.Iterations = limit
	}
}

// WithTarget ends the search once the value of the objective's first level is at most target,
// and the schedule has no more of an overrun than the lower bound shows that it must.
func WithTarget(target int64) Option { return func(c *config) { c.Target = &target } }

// WithPatience ends the search after so long without a better schedule.
func WithPatience(patience time.Duration) Option {
	return func(c *config) {
		c.needPositive("the patience", int64(patience))
		c.Patience = patience
	}
}

// WithSeed selects the random numbers. The default is 1.
func WithSeed(seed uint64) Option { return func(c *config) { c.Seed = seed } }

// WithWorkers says how many goroutines search at once. The default is one for each core.
func WithWorkers(workers int) Option {
	return func(c *config) {
		c.needPositive("the number of workers", int64(workers))
		c.Workers = workers
	}
}

// WithStart improves a schedule of the same instance. The result is never worse than it, except as [WithSteady] allows.
func WithStart(start *Solution) Option {
	return func(c *config) {
		if c.Start = start; start == nil {
			c.err = errors.Join(c.err, errors.New("the start is nil"))
		}
	}
}

// WithSteady lets the search give up at most that percentage of the best value that it finds, in each stated level, to keep
// to the machines, order and times that the shop has as planned, the next hours above all. [schedule.ReplanAt] fills those in.
// It gives up nothing of the overrun or of a target. The default is 0, which turns it off, as does a shop with nothing planned.
//
// The solver has 60% of the budget, and progress is reported for that part. The rest goes to finding the steadiest
// such schedule, on this machine. The result's Forgone says what was given up.
func WithSteady(percent float64) Option { return func(c *config) { c.steady = percent } }

// WithProgress reports the first schedule and each better schedule or bound.
// Calls come one at a time, and hold up the worker that makes them.
func WithProgress(report func(Progress)) Option { return func(c *config) { c.Progress = report } }

// WithCluster runs the search on the workers of a cluster, and locally only while it has none.
// Package cluster connects to one.
func WithCluster(cluster search.Cluster) Option {
	return func(c *config) {
		if c.Cluster = cluster; cluster == nil {
			c.err = errors.Join(c.err, errors.New("the cluster is nil"))
		}
	}
}
