package schedule

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/plans/bound"
)

// LowerBound returns an overrun and a value for each level, each of which no schedule can beat.
// A schedule that has the overrun and the value is optimal. Of a shop's own terms it knows only that they are not negative.
func LowerBound(in *instance.Instance, objective Objective) (Score, error) {
	if err := checkInstance(in); err != nil {
		return Score{}, err
	}
	parsed, err := cost.Parse(string(objective), in)
	if err != nil {
		return Score{}, err
	}
	return Score(bound.Lower(in, parsed)), nil
}
