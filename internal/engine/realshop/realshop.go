// Package realshop searches shops that have due dates, setups, calendars or other rules of a real factory,
// under any objective. It is the default solver's method for all but plain shops under the makespan.
//
// First it tunes a dispatching rule to the shop. The rule is of the apparent-tardiness-cost family: a free machine
// prefers a heavy job with little work left and little slack, and shuns setups, waiting and work that another
// machine does faster. How much each of these counts is a [policy], and an evolution strategy looks for the best.
// This settles the broad order of the jobs, and on a very large shop it is most of what there is time for.
//
// Then it anneals. Most changes are made for an operation that waits for its machine on the critical path of a
// job that costs something. They reorder it or its rival and take the rest of the job along, change its machine,
// or move a batch of one family or a whole job. [schedule.Evaluator.Try] turns most of them down early.
//
// Annealing seldom changes which jobs give way to which, so the budget that one annealing does not need goes into
// several. With some to spare, schedules of different policies race, and the best go on. With plenty,
// as on shops of a few hundred operations, a population is bred, and each child annealed briefly.
// The last fiftieth of the budget is for the tie-break.
package realshop

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

const name = "tabu/realshop"

// New returns the solver. It is [search.Portable], and can decode the solvers of its child searches.
//
// An iteration is one change tried, or one operation dispatched.
func New() search.Solver { return solver{Stage: whole} }

// A stage is the part of the method that one search runs.
type stage string

const (
	whole     stage = "whole"
	tuning    stage = "tune"
	annealing stage = "anneal" // of the start
	founding  stage = "found"  // anneals the schedule of a random policy
	polishing stage = "polish" // anneals the start's tie-break
	breeding  stage = "breed"  // anneals a cross of the first and last starts
)

var stages = []stage{whole, tuning, annealing, polishing, founding, breeding}

type solver struct {
	Stage stage `json:"stage"`
	// Heat is the temperature at which annealing begins.
	Heat float64 `json:"heat,omitempty"`
}

func (s solver) Search(run *search.Run) (err error) {
	var start *schedule.Solution
	switch starts := run.Starts(); s.Stage {
	case whole:
		return direct(run)
	case tuning:
		return tune(run)
	case annealing, polishing:
		start = starts[0]
	case founding:
		start, err = dispatchAtRandom(run)
	case breeding:
		start, err = breed(starts[0], starts[len(starts)-1], run.Rand())
	}
	if err != nil {
		return err
	}
	return anneal(run, start, s.Heat, s.Stage == polishing)
}

func (s solver) Encode() (string, []byte, error) {
	params, err := json.Marshal(s)
	return name, params, err
}

func (solver) Decode(params []byte) (search.Solver, error) {
	var s solver
	if err := json.Unmarshal(params, &s); err != nil {
		return nil, fmt.Errorf("the parameters of %s: %w", name, err)
	}
	switch {
	case !slices.Contains(stages, s.Stage):
		return nil, fmt.Errorf("%s has no stage %q", name, s.Stage)
	case s.Heat < 0:
		return nil, fmt.Errorf("%s cannot anneal at the temperature %v", name, s.Heat)
	}
	return s, nil
}
