package schedule

import (
	"errors"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/plans/check"
	"github.com/jssp/jssp/internal/plans/plan"
)

// Check returns a plan as a Solution if it obeys every rule of the shop and claims nothing false.
// Otherwise the error is a [Violations] that lists each broken rule.
//
// Jobs and machines are matched by name, and operations by name or else by place in their job. The plan's own now
// and pins are ignored: for a plan that came of replanning, take the shop from [AsPlanned].
//
// Check shares no logic with the code that builds schedules. Its time grows with n log n,
// whatever the times in the plan.
func Check(in *instance.Instance, plan *Plan) (*Solution, error) {
	if checkInstance(in) != nil || plan == nil {
		return nil, errors.New("the instance or the plan is nil or empty")
	}
	p := plan.internal()
	table, found := check.Rules(in, p)
	if len(found) > 0 {
		return nil, violationsOf(found)
	}
	s := newSolution(table)
	if err := s.checkClaims(p.Header); err != nil {
		return nil, err
	}
	return s, nil
}

// checkClaims returns as [Violations] what a plan's header says wrongly of s.
func (s *Solution) checkClaims(h plan.Header) error {
	if untrue := check.Claims(s.Instance(), h, s.Makespan(), s.valueUnder); len(untrue) > 0 {
		return violationsOf(untrue)
	}
	return nil
}

func (s *Solution) valueUnder(name string) (int64, error) {
	objective, err := cost.Parse(name, s.Instance())
	if err != nil {
		return 0, err
	}
	return score(&s.table, s.totals, objective).Value, nil
}
