package check

import (
	"fmt"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/plan"
)

// Values are what a schedule truly achieves.
type Values struct {
	Makespan, Overrun int64
	// Levels returns the value of each level that an objective states, or an error if there is no such objective.
	Levels func(objective string) ([]int64, error)
}

// Claims returns what a plan that obeys the [Rules] says wrongly of itself.
// Claims in other ticks than the shop's are not judged.
func Claims(in *instance.Instance, h plan.Header, truth Values) []Violation {
	if plan.NewConversion(h.Clock, in.Clock()) != nil {
		return nil
	}
	var untrue violations
	if h.Makespan != nil && *h.Makespan != truth.Makespan {
		untrue.add(FaultClaim, none, none, "the makespan is stated as %d, but is %d", *h.Makespan, truth.Makespan)
	}
	if h.Overrun != nil && *h.Overrun != truth.Overrun {
		untrue.add(FaultClaim, none, none, "the overrun is stated as %d, but is %d", *h.Overrun, truth.Overrun)
	}
	if h.Search != nil {
		checkSearch(&untrue, h.Search, h.Levels, truth)
	}
	return untrue
}

func checkSearch(untrue *violations, r *plan.SearchRecord, stated []int64, truth Values) {
	levels, err := truth.Levels(r.Objective)
	if err != nil {
		untrue.add(FaultClaim, none, none, "%v", err)
		return
	}
	if stated != nil && !slices.Equal(stated, levels) {
		untrue.add(FaultClaim, none, none, "the levels of %s are stated as %.200s, but are %v", r.Objective, fmt.Sprint(stated), levels)
	}
	value := levels[0]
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
