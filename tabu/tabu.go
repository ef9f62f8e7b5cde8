package tabu

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/jssp/jssp/internal/engine/large"
	"github.com/jssp/jssp/internal/engine/realshop"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// largeShop is the number of operations above which passes over the whole shop beat single moves.
const largeShop = 2500

// New returns the default solver. With no options it fits itself to the shop and the budget.
// A bad option makes its search fail.
func New(options ...Option) search.Solver {
	var s solver
	for _, option := range options {
		if option == nil {
			return solver{err: errors.New("tabu: an option is nil")}
		}
		option(&s)
	}
	return s
}

// An Option tunes the population method. It has no effect on a shop that gets another search.
type Option func(*solver)

// WithPopulation keeps so many schedules, at least 2. By default their number grows with the budget.
func WithPopulation(size int) Option {
	return func(s *solver) {
		if s.Population = size; size < 2 {
			s.err = fmt.Errorf("tabu: a population of %d is too small; it needs at least 2", size)
		}
	}
}

// WithStall ends each tabu search after so many moves in a row
// without a better schedule. By default their number grows with the budget.
func WithStall(moves int) Option {
	return func(s *solver) {
		if s.Stall = moves; moves < 1 {
			s.err = fmt.Errorf("tabu: a stall of %d moves is not positive", moves)
		}
	}
}

// A solver is the whole method or, with a role, one of its child searches. Zero fields are fitted to the run.
type solver struct {
	Role       role   `json:"role,omitempty"`
	Population int    `json:"population,omitempty"`
	Stall      int    `json:"stall,omitempty"`
	Tactic     tactic `json:"tactic,omitzero"`
	err        error
}

// A role says where a child search starts.
type role string

const (
	fromGiven   role = "given"   // its start as it is
	fromScratch role = "scratch" // a new schedule
	fromBetween role = "between" // a schedule between its two starts
)

// Search implements [search.Solver].
func (s solver) Search(run *search.Run) error {
	switch in := run.Instance(); {
	case s.err != nil:
		return s.err
	case !in.Plain() || run.Objective() != schedule.Makespan:
		return realshop.New().Search(run)
	case s.Role != "":
		return s.descend(run)
	case in.NumOperations() > largeShop:
		return large.New().Search(run)
	}
	return s.evolve(run)
}

// Encode implements [search.Portable].
func (s solver) Encode() (name string, params []byte, err error) {
	if s.err != nil {
		return "", nil, s.err
	}
	params, err = json.Marshal(s)
	return "tabu", params, err
}

// Decode implements [search.Portable].
func (solver) Decode(params []byte) (search.Solver, error) {
	var s solver
	if err := json.Unmarshal(params, &s); err != nil {
		return nil, fmt.Errorf("tabu: %w", err)
	}
	knownRole := s.Role == "" || s.Role == fromGiven || s.Role == fromScratch || s.Role == fromBetween
	if !knownRole || s.Population < 0 || s.Population == 1 || s.Stall < 0 {
		return nil, fmt.Errorf("tabu: the role %q, population %d or stall %d is not valid", s.Role, s.Population, s.Stall)
	}
	if t := s.Tactic; t.Sweeps < 0 || t.Heat < 0 || t.WorkWeight < 0 {
		return nil, fmt.Errorf("tabu: the tactic %+v has a negative value", t)
	}
	return s, nil
}
