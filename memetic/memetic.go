// Package memetic breeds a population of schedules, each of which a local search has improved.
//
// A new member is a [Crossover] of two others, improved by a child search. Members must keep a distance from each
// other that shrinks to nothing as the budget runs out (after Constantino and Segura, 2022), so the population
// explores first and converges at the end, however long the run is. The child searches are independent, and
// run on every worker or, if their solvers are [search.Portable], on a cluster. The population itself stays where it is.
//
// Every part is a solver or a function that an option replaces. Package portfolio shows the parts that the default uses.
package memetic

import (
	"fmt"
	"slices"

	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/engine/tabusearch"
	"github.com/jssp/jssp/search"
)

// New returns a memetic algorithm. With no options it crosses [ByJob] and improves by tabu
// search, and fits its size to the shop and the budget. An iteration is one of a child search.
func New(options ...Option) search.Solver {
	s := &solver{crossover: ByJob, improvers: []search.Solver{tabusearch.Solver{WorkWeight: tabusearch.LightWork}}}
	if err := method.Configure(s, options); err != nil {
		s.err = fmt.Errorf("memetic: %w", err)
	}
	return s
}

type solver struct {
	starts, improvers []search.Solver
	crossover         Crossover
	size              int   // 0 fits it to the run
	iterations        int64 // of a child search; 0 fits them to the run
	err               error
}

// An Option changes one part of a memetic algorithm. A bad one makes the search fail with an error.
type Option func(*solver) error

// WithStarts has these solvers, in turn, make the initial population. Each gets a
// random schedule to start from. By default the first improver does it.
// The run's own starts join the population too, once the first improver has had them.
func WithStarts(solvers ...search.Solver) Option {
	solvers = slices.Clone(solvers)
	return func(s *solver) error {
		s.starts = solvers
		return method.Need(len(solvers) > 0 && !slices.Contains(solvers, nil), "there is no solver for the starts, or one is nil")
	}
}

// WithImprover has one of these solvers improve each offspring. Of several,
// each is chosen as often as its offspring have lately been good enough to stay.
func WithImprover(solvers ...search.Solver) Option {
	solvers = slices.Clone(solvers)
	return func(s *solver) error {
		s.improvers = solvers
		return method.Need(len(solvers) > 0 && !slices.Contains(solvers, nil), "there is no improver, or one is nil")
	}
}

// WithCrossover says how two members make an offspring.
func WithCrossover(crossover Crossover) Option {
	return func(s *solver) error {
		s.crossover = crossover
		return method.Need(crossover != nil, "the crossover is nil")
	}
}

// WithPopulation keeps so many schedules, at least 2. By default their number grows with the budget.
func WithPopulation(size int) Option {
	return func(s *solver) error {
		s.size = size
		return method.Need(size >= 2, "a population of %d is too small; it needs at least 2", size)
	}
}

// WithIterations limits each child search to so many iterations. By default
// their number grows with the budget, in a way that suits tabu search.
func WithIterations(iterations int64) Option {
	return func(s *solver) error {
		s.iterations = iterations
		return method.Need(iterations > 0, "a child search's %d iterations are not positive", iterations)
	}
}

func (s *solver) Search(run *search.Run) error {
	if s.err != nil {
		return s.err
	}
	e := newEvolution(s, run)
	if err := run.Spread(e.next, e.merge); err != nil {
		return err
	}
	return e.err
}
