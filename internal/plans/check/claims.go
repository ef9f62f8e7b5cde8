package check

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/plan"
)

// A Valuation returns a schedule's value under the objective of that name, or an error if there is no such objective.
type Valuation func(objective string) (int64, error)

// Claims returns what a plan that obeys the [Rules] says wrongly of itself, given its true makespan and values.
// Claims in other ticks than the shop's are not judged.
func Claims(in *instance.Instance, h plan.Header, makespan int64, valueUnder Valuation) []Violation {
	if plan.NewConversion(h.Clock, in.Clock()) != nil {
		return nil
	}
	var untrue violations
	if h.Makespan != nil && *h.Makespan != makespan {
		untrue.add(FaultClaim, none, none, "the makespan is stated as %d, but is %d", *h.Makespan, makespan)
	}
	if h.Search != nil {
		checkSearch(&untrue, h.Search, valueUnder)
	}
	return untrue
}

func checkSearch(untrue *violations, r *plan.SearchRecord, valueUnder Valuation) {
	value, err := valueUnder(r.Objective)
	if err != nil {
		untrue.add(FaultClaim, none, none, "%v", err)
		return
	}
	if r.Value != value {
		untrue.add(FaultClaim, none, none, "the %s is stated as %d, but is %d", r.Objective, r.Value, value)
	}
	if r.LowerBound > value {
		untrue.add(FaultClaim, none, none, "the lower bound %d is above the %s of %d", r.LowerBound, r.Objective, value)
	}
	if r.LowerBound < value && r.Stop == "optimal" {
		untrue.add(FaultClaim, none, none, "the %s of %d is called optimal, but the lower bound is %d", r.Objective, value, r.LowerBound)
	}
}
