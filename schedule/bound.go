package schedule

import (
	"cmp"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/bound"
)

// LowerBound returns a value and a tie-break, each of which no schedule can beat.
// A schedule that has the value is optimal.
func LowerBound(in *instance.Instance, objective Objective) (Score, error) {
	if err := cmp.Or(checkInstance(in), objective.check()); err != nil {
		return Score{}, err
	}
	return Score(bound.Lower(in, objective.term())), nil
}
