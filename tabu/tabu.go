package tabu

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/engine/tabusearch"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/search"
)

// Search returns a tabu search from the run's best start, one on each worker. An iteration is one move.
//
// Its moves are those of the [github.com/jssp/jssp/neighborhood.Scanner]. Under the makespan it ranks them by
// estimates, in any shop; where there are calendars, a trial confirms the best. Under another objective it
// must try every move, and is then far slower than [github.com/jssp/jssp/anneal.Trials].
func Search(options ...Option) search.Solver {
	s := assemble(options)
	if s.err != nil {
		return s
	}
	one := tabusearch.Solver{Stall: s.Stall, WorkWeight: tabusearch.LightWork}
	if s.WorkWeight != nil {
		one.WorkWeight = *s.WorkWeight
	}
	if s.Population == 0 {
		return one
	}
	return search.SolverFunc(func(run *search.Run) error {
		run.Warn("tabu.WithPopulation has no effect on tabu.Search")
		return one.Search(run)
	})
}

// New returns the default solver, [portfolio.New]. With no options it fits itself to the shop and the budget.
func New(options ...Option) search.Solver { return assemble(options) }

// An Option tunes [Search] or [New]. A bad one makes the search fail with an
// error, and one that has no effect says so in [search.Result.Warning].
type Option func(*solver)

// WithPopulation has [New] keep so many schedules, at least 2, as [portfolio.WithPopulation] does. [Search] has no population.
func WithPopulation(size int) Option {
	return func(s *solver) {
		if s.Population = size; size < 2 {
			s.err = fmt.Errorf("tabu: a population of %d is too small; it needs at least 2", size)
		}
	}
}

// WithStall ends each tabu search after so many moves in a row without a better schedule.
// Without it [Search] uses its whole budget. For [New] it is [portfolio.WithStall].
func WithStall(moves int) Option {
	return func(s *solver) {
		if s.Stall = moves; moves < 1 {
			s.err = fmt.Errorf("tabu: a stall of %d moves is not positive", moves)
		}
	}
}

// WithWorkWeight has [Search] count so much against a change of machine for each tick of work that it adds:
// it is the WorkWeight of [github.com/jssp/jssp/neighborhood.Scanner].
// The default of 0.5 suits most flexible shops, and 3 those whose machines are nearly full.
func WithWorkWeight(weight float64) Option { return func(s *solver) { s.WorkWeight = &weight } }

// A solver is the default solver with the options of this package. Zero fields were not given.
type solver struct {
	Population int      `json:"population,omitempty"`
	Stall      int      `json:"stall,omitempty"`
	WorkWeight *float64 `json:"work_weight,omitempty"`
	err        error

	// These do nothing. The recorded API holds them, as an Option reaches them, and so they must stay.
	Role   role   `json:"-"`
	Tactic tactic `json:"-"`
}

type (
	role   string
	tactic struct {
		Sweeps           int
		Heat, WorkWeight float64
	}
)

func assemble(options []Option) (s solver) {
	for _, option := range options {
		if option == nil {
			return solver{err: errors.New("tabu: an option is nil")}
		}
		option(&s)
	}
	return s
}

func (s solver) Search(run *search.Run) error {
	if err := s.Check(); err != nil {
		return err
	}
	var options []portfolio.Option
	if s.Population > 0 {
		options = append(options, portfolio.WithPopulation(s.Population))
	}
	if s.Stall > 0 {
		options = append(options, portfolio.WithStall(s.Stall))
	}
	if s.WorkWeight != nil {
		run.Warn("tabu.WithWorkWeight has no effect on tabu.New")
	}
	return portfolio.New(options...).Search(run)
}

func (s solver) Encode() (string, []byte, error) { return method.Encode("tabu", s) }

func (solver) Decode(params []byte) (search.Solver, error) { return method.Decode[solver](params) }

func (s solver) Check() error {
	return cmp.Or(s.err, method.Need(s.Population >= 0 && s.Population != 1 && s.Stall >= 0, "tabu: the population %d or stall %d is not valid", s.Population, s.Stall))
}
