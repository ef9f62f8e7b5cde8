package search

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// A Run is one search as its solver sees it: the shop, the budget, and the place to offer schedules.
// It belongs to one goroutine; work in parallel goes through [Run.Spread] or [Run.All].
type Run struct {
	driver  *driver
	ctx     context.Context
	child   bool
	rng     *rand.Rand
	workers int
	starts  []*schedule.Solution

	began    time.Time
	duration time.Duration // 0 means no limit
	limit    int64
	steps    int64 // with those of finished children
	reserved int64 // granted to running children
	over     atomic.Bool

	nextCheck, stride, reported int64
	lastCheck                   time.Time

	best   *schedule.Solution
	score  schedule.Score
	bound  schedule.Score
	graced bool // whether the limit allows for the value's being optimal
	kept   []*schedule.Solution
	err    error

	// Only the outermost run of a search on a cluster has these.
	session    Session
	cores      chan struct{} // holds a token for each child that runs locally
	refused    bool          // whether the cluster lacks the solver of the latest task
	mostRemote int           // the most workers of the cluster that were used at once
}

// execute runs a solver, and turns its panic into an error. Scoring may call a user's
// term, which may panic too, so a new goroutine scores nothing before this.
func (r *Run) execute(ctx context.Context, solver Solver) (err error) {
	var cancel context.CancelFunc
	if r.duration > 0 {
		r.ctx, cancel = context.WithDeadline(ctx, r.began.Add(r.duration))
	} else {
		r.ctx, cancel = context.WithCancel(ctx)
	}
	defer cancel()
	defer context.AfterFunc(r.ctx, func() { r.over.Store(true) })()
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("the solver panicked: %v\n%s", p, debug.Stack())
		}
	}()
	if r.child && r.driver.repeatable && !r.graced {
		// A parent that hands out an optimal start has cut the budget already.
		r.graced = r.driver.settled(bestOf(r.starts, r.Objective()).Score(r.Objective()), r.bound)
	}
	for _, s := range r.starts {
		r.Offer(s)
	}
	if r.Over() {
		return r.err
	}
	err = solver.Search(r)
	r.report()
	if r.err != nil || r.ctx.Err() != nil && errors.Is(err, r.ctx.Err()) {
		return r.err // What the solver returned only follows from that.
	}
	return err
}

// Instance returns the shop to schedule.
func (r *Run) Instance() *instance.Instance { return r.driver.in }

// Objective returns what to minimise.
func (r *Run) Objective() schedule.Objective { return r.driver.settings.Objective }

// Rand returns the run's own generator. A solver that draws only from it is repeatable.
func (r *Run) Rand() *rand.Rand { return r.rng }

// Workers returns how many child searches run at once. It is 1 within a child search.
// On a cluster it changes as workers come and go, unless the search is to be repeatable.
func (r *Run) Workers() int {
	if remote := r.remoteWorkers(); remote > 0 && !r.driver.repeatable {
		return remote
	}
	return r.workers
}

// Remote reports whether child searches now go to a cluster, where each costs a few milliseconds on top of its work
// and so should last much longer than that. It is false in a search that is to be repeatable.
func (r *Run) Remote() bool { return r.remoteWorkers() > 0 && !r.driver.repeatable }

func (r *Run) remoteWorkers() int {
	if r.session == nil || r.refused {
		return 0
	}
	return min(r.session.Workers(), maxWorkers)
}

// Context ends when the run's time is up or the search is cancelled. Only work that blocks needs it.
func (r *Run) Context() context.Context { return r.ctx }

// Starts returns the schedules to start from: at least one. They count as offered.
func (r *Run) Starts() []*schedule.Solution { return slices.Clone(r.starts) }

// Best returns the best schedule of this run so far: one of its starts, its offers or its children's. It is never nil.
func (r *Run) Best() *schedule.Solution { return r.best }

// Improves reports whether a schedule with that score would be the run's best, and so worth making and offering.
func (r *Run) Improves(score schedule.Score) bool { return score.Less(r.score) }

// Offer hands in a schedule, and reports whether it is the run's best so far.
// Where earlier is not always better, the run holds its work back as far as that plainly pays.
// One of another instance ends the search with an error.
func (r *Run) Offer(s *schedule.Solution) bool {
	if !r.owns(s) {
		return false
	}
	s, score := r.driver.holdBack(s)
	if r.best != nil && !r.Improves(score) {
		return false
	}
	r.best, r.score = s, score
	r.review()
	return true
}

// Keep adds a schedule to what a child search hands back in [Outcome.Kept], good or not. It also offers it.
func (r *Run) Keep(s *schedule.Solution) {
	if r.Offer(s); r.child && r.err == nil {
		r.kept = append(r.kept, s)
	}
}

func (r *Run) owns(s *schedule.Solution) bool {
	if s == nil || s.Instance() != r.Instance() {
		r.fail(errors.New("the solver gave a schedule that is nil or of another instance"))
		return false
	}
	return true
}

func (r *Run) fail(err error) {
	if r.err == nil {
		r.err = err
	}
	r.over.Store(true)
}

// Warn tells the user, through [Result.Warning], of something that does not stop the search, such as an option with no effect.
func (r *Run) Warn(warning string) { r.driver.warn(warning) }

// review draws the consequences of a new best schedule or bound.
func (r *Run) review() {
	d := r.driver
	switch {
	case r.bound.Value > r.score.Value && r.bound.Overrun >= r.score.Overrun:
		r.fail(fmt.Errorf("the solver claimed a lower bound of %d, but a schedule has the value %d", r.bound.Value, r.score.Value))
		return
	case r.score.Less(r.bound):
		r.fail(fmt.Errorf("the solver claimed the lower bounds %+v, but a schedule has the score %+v", r.bound, r.score))
		return
	}
	done := d.done(r.score, r.bound)
	if done {
		r.over.Store(true)
	}
	if d.repeatable && d.settled(r.score, r.bound) && !r.graced {
		r.graced, r.nextCheck = true, 0
		r.limit = r.steps + min(r.limit-r.steps, max(1, r.limit/graceShare), graceIterations)
	}
	if d.repeatable && r.child && (done || r.graced) {
		return // An earlier child may end the search too, and this one's schedule is then dropped.
	}
	if err := d.observe(r.best, r.score, r.bound); err != nil {
		r.fail(err)
	}
}
