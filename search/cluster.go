package search

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/schedule"
)

// A Cluster runs child searches on other machines. Package cluster has one.
type Cluster interface {
	// Open begins one search's use of the cluster.
	Open(in *instance.Instance) (Session, error)
}

// A Session is one search's use of a [Cluster]. Its methods are called from many goroutines.
type Session interface {
	// Workers returns how many assignments can run at once just now. At 0, children run locally.
	Workers() int
	// Accepts reports whether a worker has the solver. If none has, it is the session that tells the user.
	Accepts(solver Solver) bool
	// Search has a worker call [Assignment.Run], and returns the outcome, which is the one so far
	// if the context ends first. It may call improved with better schedules until it returns,
	// on the calling goroutine. After an error the child runs locally.
	Search(ctx context.Context, a Assignment, improved func(*schedule.Solution)) (Outcome, error)
	// Close is called once, after every Search has returned.
	Close()
}

// An Assignment is a [Task] with all that its parent adds to it, so that it can run anywhere.
type Assignment struct {
	Solver Solver
	// Starts holds at least one schedule.
	Starts    []*schedule.Solution
	Objective schedule.Objective
	Seed      [2]uint64
	// Iterations and TimeLimit are the budget. Zero means no limit.
	Iterations int64
	TimeLimit  time.Duration
	// Target is as in [Settings].
	Target *int64
	// Bound is a score that no schedule can beat.
	Bound schedule.Score
	// Repeatable says that the parent's result must not depend on the clock.
	Repeatable bool
}

// Run carries out the assignment on the calling goroutine, just as its parent would have. It passes the
// first schedule and each better one to improved, which may be nil. The end of the context is no error.
// A bound that the solver proves is not handed back, since the parent could not check it.
func (a Assignment) Run(ctx context.Context, improved func(*schedule.Solution)) (Outcome, error) {
	run, err := a.execute(ctx, improved)
	if err != nil {
		return Outcome{}, err
	}
	return run.outcome(), nil
}

// execute returns the finished run of the assignment, under a driver of its own.
func (a Assignment) execute(ctx context.Context, improved func(*schedule.Solution)) (*Run, error) {
	if err := a.check(ctx); err != nil {
		return nil, err
	}
	settings := Settings{Objective: a.Objective, Target: a.Target}
	if improved != nil {
		settings.Progress = func(p Progress) { improved(p.Best) }
	}
	d := newDriver(ctx, a.Starts[0].Instance(), settings, time.Now(), a.Bound)
	defer d.close()
	d.repeatable, d.grace = a.Repeatable, 0 // The parent times the search for the tie-break.
	run := d.newChild(a)
	return run, run.execute(d.ctx, a.Solver)
}

func (a Assignment) check(ctx context.Context) error {
	switch {
	case ctx == nil || a.Solver == nil:
		return errors.New("the context or the solver is nil")
	case len(a.Starts) == 0 || slices.Contains(a.Starts, nil):
		return errors.New("the assignment has no start, or one that is nil")
	case a.Iterations < 0 || a.TimeLimit < 0:
		return fmt.Errorf("the assignment has a budget of %d iterations and %v; neither may be negative", a.Iterations, a.TimeLimit)
	}
	_, err := cost.Parse(string(a.Objective), a.Starts[0].Instance())
	return err
}

// limit returns the most iterations that the child may take.
func (a Assignment) limit() int64 {
	if a.Iterations == 0 {
		return unlimited
	}
	return a.Iterations
}

// newChild returns the run of an assignment, whose time begins now.
func (d *driver) newChild(a Assignment) *Run {
	return &Run{
		driver: d, child: true, rng: rand.New(rand.NewPCG(a.Seed[0], a.Seed[1])), workers: 1,
		starts: a.Starts, bound: a.Bound, began: time.Now(), duration: a.TimeLimit, limit: a.limit(),
	}
}

// standInFor returns a solver that stands in for the one at work in the cluster.
func standInFor(session Session, a Assignment) Solver {
	return SolverFunc(func(run *Run) error {
		o, err := session.Search(run.ctx, a, func(s *schedule.Solution) { run.Offer(s) })
		if err != nil {
			return err
		}
		// No step takes less than a nanosecond. The second allows for a coarse clock.
		if possible := min(a.limit(), int64(time.Since(run.began)+time.Second)); o.Iterations < 0 || o.Iterations > possible {
			return fmt.Errorf("a worker claims %d iterations", o.Iterations)
		}
		run.Offer(o.Best)
		for _, s := range o.Kept {
			run.Keep(s)
		}
		run.steps = o.Iterations
		return nil
	})
}
