package search

import (
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/finite"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/schedule"
)

// DefaultTimeLimit applies to a search that has no limit on time or iterations, unless its solver is [Finite].
const DefaultTimeLimit = 10 * time.Second

// maxWorkers keeps a mistaken number from exhausting memory.
const maxWorkers = 4096

// Settings say what to search for and for how long. They mean the same for every solver.
// The first limit that is reached ends the search.
type Settings struct {
	// Objective is what to minimise. Empty means [schedule.DefaultObjective].
	Objective schedule.Objective
	// TimeLimit ends the search after so long. Zero means none where
	// Iterations is set or the solver is [Finite], and otherwise [DefaultTimeLimit].
	TimeLimit time.Duration
	// Iterations ends the search after so many steps of all workers together. Zero means no limit.
	// With no TimeLimit or Patience, the same Iterations, Seed and Workers give the same schedule.
	Iterations int64
	// Target ends the search once the objective's value is at most this, with no overrun that could be avoided.
	// Nil means none.
	Target *int64
	// Patience ends the search after so long without a better schedule. Zero means no limit.
	Patience time.Duration
	// Seed selects the random numbers. Zero is a seed like any other.
	Seed uint64
	// Workers is how many child searches run at once. Zero means one for each core.
	Workers int
	// Start is a schedule to improve. Nil means one from a dispatching rule.
	Start *schedule.Solution
	// Progress, if not nil, is told of the first schedule and of each better schedule or bound.
	// Calls come one at a time, and hold up the worker that makes them.
	Progress func(Progress)
	// Cluster, if not nil, runs the child searches for as long as it has workers for them, and Workers
	// only counts the local ones that stand in. A repeatable search uses no more than Workers of either.
	Cluster Cluster
}

// complete checks the settings and fills in their defaults.
func (s *Settings) complete(in *instance.Instance, solver Solver) error {
	switch {
	case in == nil || in.NumJobs() == 0:
		return errors.New("the instance is nil or empty")
	case solver == nil:
		return errors.New("the solver is nil")
	case s.TimeLimit < 0:
		return fmt.Errorf("the time limit %v is negative", s.TimeLimit)
	case s.Iterations < 0:
		return fmt.Errorf("the limit of %d iterations is negative", s.Iterations)
	case s.Patience < 0:
		return fmt.Errorf("the patience %v is negative", s.Patience)
	case s.Workers < 0 || s.Workers > maxWorkers:
		return fmt.Errorf("the number of workers is %d, but must lie between 1 and %d", s.Workers, maxWorkers)
	case s.Start != nil && s.Start.Instance() != in:
		return errors.New("the start is a schedule of another instance")
	}
	if s.Objective == "" {
		s.Objective = schedule.DefaultObjective(in)
	}
	if s.Workers == 0 {
		s.Workers = runtime.GOMAXPROCS(0)
	}
	if s.TimeLimit == 0 && s.Iterations == 0 && !finite.EndsByItself(solver) {
		s.TimeLimit = DefaultTimeLimit
	}
	_, err := cost.Parse(string(s.Objective), in)
	return err
}
