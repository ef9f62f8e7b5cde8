package colony

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// New returns an [AntColonySystem] in which annealing improves each ant's schedule before the trail learns from it.
// The run's starts are improved first, and lay the first trail. The workers share one trail; without an improver each has its own.
func New(options ...Option) search.Solver {
	return assemble(solver{
		system: AntColonySystem, heuristic: LeastIdle,
		improver: method.Improver{Solver: anneal.New()},
	}, options)
}

type solver struct {
	system    System
	ants      int // in a cycle; zero fits them to the improver
	heuristic Heuristic
	improver  method.Improver
	pairing   *pairing // nil but in AntGenSA
	err       error
}

func assemble(defaults solver, options []Option) *solver {
	s := &defaults
	s.err = method.Configure(s, options)
	return s
}

// antsInCycle is the default where schedules come cheap.
const antsInCycle = 10

func (s *solver) Search(run *search.Run) error {
	switch {
	case s.err != nil:
		return fmt.Errorf("colony: %w", s.err)
	case s.improver.Solver == nil:
		return method.OnEveryWorker(run, s, s.unimproved)
	}
	c, waiting, ants := newColony(s, run), run.Starts(), method.Room(run.Instance(), max(1, s.ants))
	slow := false
	err := s.improver.Cycle(run, func() (start *schedule.Solution) {
		if len(waiting) > 0 {
			start, waiting = waiting[0], waiting[1:]
			return start
		}
		if !slow {
			start = c.ant(run.Spent() + antShare)
		}
		// A shop that is too large for one ant is too large for the next, and is left to the improver.
		if slow = start == nil; slow && c.fault == nil {
			return run.Best()
		}
		return start
	}, func(improved *schedule.Solution) { c.learn(improved, ants) })
	return errors.Join(c.fault, err)
}

// antShare is the most of the budget that ants may take before an improver gets its turn.
const antShare = 0.05

func (s *solver) unimproved(run *search.Run) error {
	c, ants := newColony(s, run), method.Room(run.Instance(), cmp.Or(s.ants, antsInCycle))
	for built := c.ant(1); built != nil; built = c.ant(1) {
		c.learn(built, ants)
	}
	return c.fault
}
