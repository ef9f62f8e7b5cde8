// Package shopmodel states a shop and one level of its objective as constraints for package lcg.
//
// Proofs rest on one invariant: the model is a relaxation. If some schedule meets the limits on the levels, the model has
// a solution with no greater value. The converse holds too, but for a shop's own terms, which the model takes for 0.
// Nothing rests on that, since each solution leaves through [schedule.Check].
package shopmodel

import (
	"errors"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/calendar"
	"github.com/jssp/jssp/internal/base/lcg"
	"github.com/jssp/jssp/internal/core/cost"
)

// The reasons why a shop may have no model.
var (
	errLarge = errors.New("the shop has too many operations that compete for a machine or resource, or too many ways to set them up")
	errTerms = errors.New("the objective has too many terms for a shop of this size")
	errLong  = errors.New("the shop's times or costs are too great, or its calendars too intricate")
	errOven  = errors.New("work could join a batch that is running")
)

// A Model is a solver that holds a shop.
type Model struct {
	*lcg.Solver
	// Value is that of the level to minimise.
	Value lcg.Int

	in      *instance.Instance
	goal    Goal
	horizon int64
	ops     []operation
	queues  []*queue // of machines, and of resources that serve one at a time
	pools   []*pool

	hours     map[string]*calendar.Calendar // of machines and resources together
	stretches int                           // of those
}

// A Goal is a level to minimise, while those before it are kept.
type Goal struct {
	Objective *cost.Objective
	// Level counts from 0, or is [Overrun].
	Level int
	// Limits holds the most that this level and each before it may be.
	Limits cost.Score
}

// Overrun is the level that comes before an objective's first.
const Overrun = -1

// Part returns the place of a level's value in a score.
func Part(score *cost.Score, level int) *int64 {
	if level == Overrun {
		return &score.Overrun
	}
	return score.Level(level)
}

type operation struct {
	start, end lcg.Int
	// leave is when it frees its machine.
	leave   lcg.Int
	options []option // none if it is done
	// A setup lies from setupStart to setupEnd, which are the start where there is none.
	// They are modelled only on a machine whose succession is.
	setupStart, setupEnd lcg.Int
	setups               []setup
	hasSetup             lcg.Lit
	begun, pinned        bool
}

// An option is a machine for an operation.
type option struct {
	machine  int
	chosen   lcg.Lit
	duration int64 // the least of its modes
	modes    []mode
}

// New returns the model of a shop, or says why it has none. The seed breaks the ties of its search.
func New(in *instance.Instance, goal Goal, seed uint64) (*Model, error) {
	switch {
	case Size(in) > maxSize:
		return nil, errLarge
	case !goal.fits(in):
		return nil, errTerms
	}
	m := &Model{Solver: lcg.New(seed), in: in, goal: goal, ops: make([]operation, in.NumOperations()), hours: map[string]*calendar.Calendar{}}
	for _, step := range []func() error{m.listModes, m.findHorizon, m.postOperations, m.postRoutes, m.postMachines, m.postResources, m.postGoal} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	m.Leeway(3 * int64(cost.ScaleOf(in).Duration))
	m.Assume()
	return m, nil
}
