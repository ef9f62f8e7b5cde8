package portfolio

import (
	"cmp"

	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/memetic"
	"github.com/jssp/jssp/search"
)

// An Option tunes a part of the default solver. A bad one makes the search fail with an
// error. If the shop gets no such part, the option says so in [search.Result.Warning].
type Option func(*settings) error

// settings stand between an Option and the solver, whose exported fields would otherwise count as API.
type settings struct{ population, stall int }

// WithPopulation keeps so many schedules in a population, at least 2. By default their number grows with the budget.
func WithPopulation(size int) Option {
	return func(s *settings) error {
		s.population = size
		return method.Need(size >= 2, "a population of %d is too small; it needs at least 2", size)
	}
}

// WithStall ends each tabu search in a population after so many moves in a row without a better schedule, or after
// ten times as many in all. By default the length of those searches grows with the budget.
func WithStall(moves int) Option {
	return func(s *settings) error {
		s.stall = moves
		return method.Need(moves > 0, "a stall of %d moves is not positive", moves)
	}
}

// A solver holds the options. Zero fields are fitted to the run.
type solver struct {
	Population int `json:"population,omitempty"`
	Stall      int `json:"stall,omitempty"`
	err        error
}

// lacksPopulation and lacksTabu warn of the options that tune a part which the shop does not get.
func (s solver) lacksPopulation(run *search.Run) {
	if s.Population > 0 {
		run.Warn("the size of the population has no effect, since the default solver breeds none for this shop and budget")
	}
	s.lacksTabu(run)
}

func (s solver) lacksTabu(run *search.Run) {
	if s.Stall > 0 {
		run.Warn("the stall has no effect, since the default solver breeds no tabu searches for this shop and objective")
	}
}

func (s solver) Encode() (string, []byte, error) { return method.Encode("auto", s) }

func (solver) Decode(params []byte) (search.Solver, error) { return method.Decode[solver](params) }

func (s solver) Check() error {
	return cmp.Or(s.err, method.Need(s.Population >= 0 && s.Population != 1 && s.Stall >= 0, "the population %d or stall %d is not valid", s.Population, s.Stall))
}

func (s solver) sized() []memetic.Option {
	if s.Population == 0 {
		return nil
	}
	return []memetic.Option{memetic.WithPopulation(s.Population)}
}
