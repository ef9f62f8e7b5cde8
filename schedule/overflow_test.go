package schedule_test

import (
	"slices"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

// manySmallJobs weigh nothing, so that only the sums of their other terms can overflow.
func manySmallJobs(t *testing.T, deadline *int64, planned *instance.Pin) *schedule.Solution {
	job := instance.Job{Weight: new(int64(0)), Deadline: deadline, Operations: []instance.Operation{{Planned: planned, Options: []instance.Option{{Duration: 1}}}}}
	in := validShop(t, instance.Shop{Machines: make([]instance.Machine, 1), Jobs: slices.Repeat([]instance.Job{job}, 3000)})
	return shoptest.Must(schedule.Dispatch(in, schedule.ShortestFirst))
}

func TestNoIdleTimeOverflowsTheOverrunOrTheDeviation(t *testing.T) {
	const farOff = instance.MaxTime / 2
	planned := manySmallJobs(t, nil, &instance.Pin{})
	for _, s := range []*schedule.Solution{manySmallJobs(t, new(int64(0)), nil), planned} {
		plan := s.Plan()
		for i := range plan.Operations {
			plan.Operations[i].Start += farOff
			plan.Operations[i].End += farOff
		}
		wantErrors(t, "overflow", errorOf(schedule.Check(s.Instance(), plan)))
	}
	if e := shoptest.Must(schedule.NewEvaluator(planned, schedule.Deviation)); e.Hold(e.First(0), farOff) {
		t.Errorf("all work is held back, for a deviation of %d", e.Score().Value)
	}
}
