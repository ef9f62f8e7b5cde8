// Package large minimises the makespan of plain shops with thousands to millions of operations.
//
// A tabu search pays for each move with a pass over the shop, and a large shop has so many paths that are
// nearly critical that one move gains almost nothing. The methods here change the whole schedule in one pass:
//
//   - Dispatching, forwards and backwards in turn, with the tails of the last schedule as priorities.
//     A shop with many more jobs than machines often meets its bound after a pass or two.
//   - Narrowing each operation's window of time against the lower bound (package propagate), and taking the
//     operations in the order of their windows' midpoints. That solves shops in which both the jobs and the
//     machines have next to no slack, and raises the bound of others.
//   - Annealing by sweeps. A sweep is the pass that recomputes all ends, or all tails, and on its way
//     offers every operation a move, which it judges exactly and in constant time. Each move is judged by
//     the longest path through it, critical or not, so the whole schedule tightens at once. The workers
//     share one schedule, each sweeping its own windows of time. This does most of the work on most shops.
//   - Tabu search in windows of time, whose moves reach further than a sweep's. It frees the
//     schedules of shops with a few very long operations, in which annealing gets stuck.
//
// The first two run once, for as long as they make headway. The last two then take turns, in cycles
// that grow longer, and the one that has been paying gets most of the budget.
//
// One iteration is one pass over the shop or over a window, whatever the method. Child searches that have
// a schedule of their own can run on a cluster; those that sweep a window share memory, and run locally.
package large

import (
	"fmt"
	"slices"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// New returns the solver. It is [search.Portable], and decodes the child searches that it makes.
// On a shop that is not plain, or under another objective than the makespan, it only dispatches.
func New() search.Solver { return whole }

// A stage is the whole solver, or a part of it that runs as a child search.
type stage string

const (
	whole     stage = "whole"
	improving stage = "improve" // annealing and tabu search in turn
	walking   stage = "walk"    // tabu search alone
)

func (st stage) Search(run *search.Run) error {
	if !run.Instance().Plain() || run.Objective() != schedule.Makespan {
		return search.Dispatch().Search(run)
	}
	if st == walking {
		return walkWindows(run)
	}
	s := newState(run, run.Best())
	if st == whole {
		s.construct()
	}
	if s.publish(); s.over() {
		return s.err
	}
	if workers := run.Workers(); workers > 1 && !s.whole.worthDividing(workers) {
		return spread(run, search.Task{Solver: improving})
	}
	s.improve()
	return s.err
}

// spread gives every worker the same task, each with its own random numbers.
func spread(run *search.Run, task search.Task) error {
	_, err := run.All(slices.Repeat([]search.Task{task}, run.Workers())...)
	return err
}

func (st stage) Encode() (name string, params []byte, err error) {
	return "tabu/large", []byte(st), nil
}

func (stage) Decode(params []byte) (search.Solver, error) {
	switch st := stage(params); st {
	case whole, improving, walking:
		return st, nil
	}
	return nil, fmt.Errorf("the search of large shops has no stage %.40q", params)
}
