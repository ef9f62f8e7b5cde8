package search

import (
	"context"
	"errors"
	"slices"
	"time"
)

// censusInterval is how often a parent that waits looks for workers that have joined its cluster.
const censusInterval = 100 * time.Millisecond

var errExited = errors.New("the solver ended its goroutine")

// children are the running child searches of one call of Spread.
type children struct {
	parent   *Run
	running  []*child // in the order started
	started  int
	finished chan *child
	census   <-chan time.Time // nil without a cluster
}

type child struct {
	Assignment
	number  int
	granted int64     // of the parent's iterations
	ends    time.Time // at the latest, if it has a limit on time
	cancel  context.CancelFunc
	over    bool

	// The child's goroutine owns these until it is over.
	run *Run
	err error
}

func newChildren(parent *Run) *children {
	cs := &children{parent: parent, finished: make(chan *child)}
	if parent.session != nil {
		cs.census = time.Tick(censusInterval)
	}
	return cs
}

// dismiss ends the children that are still running, and forgets what they found.
func (cs *children) dismiss() {
	for _, c := range cs.running {
		c.cancel()
	}
	for len(cs.running) > 0 {
		cs.wait()
	}
}

func (cs *children) hasRoom() bool {
	r := cs.parent
	width := r.workers
	if remote := r.remoteWorkers(); remote > 0 && !r.driver.repeatable {
		width = 2 * remote
	}
	return len(cs.running) < width && !r.Over() && r.unreserved() > 0
}

func (cs *children) start(task Task) {
	r, d := cs.parent, cs.parent.driver
	remote := r.session != nil && r.session.Workers() > 0
	r.refused = remote && !r.session.Accepts(task.Solver)
	remote = remote && !r.refused
	workers := r.Workers()
	if remote && !d.repeatable {
		r.mostRemote = max(r.mostRemote, workers)
	}
	c := &child{number: cs.started, ends: r.began.Add(r.timeLimit()), Assignment: Assignment{
		Solver: task.Solver, Starts: slices.Clone(task.Starts), Objective: r.Objective(), Seed: [2]uint64{r.rng.Uint64(), r.rng.Uint64()},
		Iterations: r.iterationsFor(task, max(1, workers-len(cs.running))), TimeLimit: r.timeFor(task, workers),
		Target: d.settings.Target, Bound: r.bound, Repeatable: d.repeatable,
	}}
	if r.limit != unlimited {
		c.granted = c.Iterations
	}
	r.reserved, r.nextCheck = r.reserved+c.granted, 0
	ctx, cancel := context.WithCancel(r.ctx)
	c.cancel, c.err = cancel, errExited
	cs.running, cs.started = append(cs.running, c), cs.started+1
	go func() {
		defer func() { cs.finished <- c }()
		switch {
		case remote:
			c.err = cs.searchRemotely(ctx, c)
		case r.session != nil:
			c.err = cs.awaitCore(ctx, c)
		default:
			c.err = cs.searchLocally(ctx, c)
		}
	}()
}

// searchRemotely falls back on this machine, where a fault of the solver's own will show again.
func (cs *children) searchRemotely(ctx context.Context, c *child) error {
	a := c.remaining()
	standIn := cs.parent.driver.newChild(a)
	standIn.duration = 0 // The worker keeps the time, from when it begins.
	if c.run = standIn; standIn.execute(ctx, standInFor(cs.parent.session, a)) == nil {
		return nil
	}
	if err := cs.awaitCore(ctx, c); err != nil {
		return err
	}
	c.run.Offer(standIn.best)
	return c.run.err
}

// awaitCore runs a child once this machine has room for it. A large cluster that goes
// away leaves many such children behind, so those that still wait on its return go there.
func (cs *children) awaitCore(ctx context.Context, c *child) error {
	session, cores := cs.parent.session, cs.parent.cores
	for away, census := false, time.Tick(censusInterval); ; {
		if session.Workers() == 0 {
			away = true
		} else if away && session.Accepts(c.Solver) {
			return cs.searchRemotely(ctx, c)
		}
		select {
		case cores <- struct{}{}:
			defer func() { <-cores }()
		case <-ctx.Done():
		case <-census:
			continue
		}
		return cs.searchLocally(ctx, c)
	}
}

func (cs *children) searchLocally(ctx context.Context, c *child) error {
	c.run = cs.parent.driver.newChild(c.remaining())
	return c.run.execute(ctx, c.Solver)
}

// remaining returns the assignment with no more time than the parent has left.
func (c *child) remaining() Assignment {
	a := c.Assignment
	if a.TimeLimit > 0 {
		a.TimeLimit = max(1, min(a.TimeLimit, time.Until(c.ends)))
	}
	return a
}

// wait returns the next child to merge, or nil when it is time to look for new workers.
func (cs *children) wait() *child {
	r := cs.parent
	inOrder := r.driver.repeatable
	// The search for the tie-break has no room for a long child that began before it.
	overdrawn := inOrder && r.graced && r.limit != unlimited && cs.running[0].limit() > r.limit-r.steps
	if overdrawn {
		cs.running[0].cancel()
	}
	for {
		if i := slices.IndexFunc(cs.running, func(c *child) bool { return c.over }); i == 0 || i > 0 && !inOrder {
			c := cs.running[i]
			cs.running, r.reserved = slices.Delete(cs.running, i, i+1), r.reserved-c.granted
			c.cancel()
			if overdrawn { // How far it came depends on the clock.
				c.run, c.err = &Run{best: bestOf(c.Starts, c.Objective), bound: c.Bound}, nil
			}
			return c
		}
		select {
		case c := <-cs.finished:
			c.over = true
		case <-cs.census:
			if !inOrder {
				return nil
			}
		}
	}
}
