package schedule_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/plans/propagate"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestNoBoundExceedsTheOptimumOfACoupledShop(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := shoptest.Coupled(t, rapid.SampledFrom([]shoptest.Size{shoptest.Tiny, {Jobs: 4, Steps: 1, Machines: 2}, {Jobs: 2, Steps: 3, Machines: 2}}).Draw(t, "size"))
		for _, objective := range []schedule.Objective{schedule.Makespan, schedule.Objective(goal.Terms[shoptest.Rand(t).IntN(len(goal.Terms))])} {
			bound := shoptest.Must(schedule.LowerBound(in, objective))
			if bound == (schedule.Score{}) && objective != schedule.Makespan && objective != schedule.FlowTime {
				continue // No other term is negative, so a bound of 0 needs no brute force.
			}
			plan, best := shoptest.BestCoupled(in, objective)
			if plan == nil {
				t.Skip("brute force gave up")
			}
			if objective == schedule.Makespan {
				bound.Value = propagate.RaiseBound(in, bound.Value, best.Value+1, 1e6, func() bool { return false })
			}
			if bound.Overrun > best.Overrun || bound.Value > best.Value || bound.TieBreak > best.TieBreak {
				t.Fatalf("%s: the bound is %v, but the optimum %v", objective, bound, best)
			}
		}
	})
}

func TestBoundsSeeResourcesOvensAndLots(t *testing.T) {
	// Each job has one operation, on a machine of its own.
	apart := func(resources []instance.Resource, need instance.Need, setup int64, durations ...int64) (shop instance.Shop) {
		for m, d := range durations {
			op := instance.Operation{Options: []instance.Option{{Machine: m, Duration: d, Setup: setup}}, Needs: []instance.Need{need}}
			shop.Machines, shop.Jobs = append(shop.Machines, instance.Machine{}), append(shop.Jobs, instance.Job{Operations: []instance.Operation{op}})
		}
		shop.Resources = resources
		return shop
	}
	fired := func(family string, duration int64) instance.Job {
		return instance.Job{Operations: []instance.Operation{{Family: family, Options: []instance.Option{{Duration: duration}}}}}
	}
	mornings := &instance.Roster{Period: 10, Open: []instance.Allowance{{From: 0, To: 4}}}
	for name, c := range map[string]struct {
		shop    instance.Shop
		optimum int64
	}{
		"a crew of two":     {apart([]instance.Resource{{Capacity: new(int64(2))}}, instance.Need{AnyOf: []int{0}}, 0, 4, 4, 4, 4), 8},
		"two of three":      {apart(make([]instance.Resource, 3), instance.Need{AnyOf: []int{2, 0}}, 0, 3, 3, 2, 2, 2), 6},
		"a morning's shift": {apart([]instance.Resource{{Shifts: mornings}}, instance.Need{AnyOf: []int{0}}, 0, 2, 2, 2), 12},
		"a fixture":         {apart(make([]instance.Resource, 1), instance.Need{AnyOf: []int{0}, During: instance.DuringBoth}, 1, 2, 2), 6},
		"an oven": {instance.Shop{
			Machines: []instance.Machine{{Batch: 2}}, Jobs: []instance.Job{fired("a", 5), fired("a", 4), fired("a", 3), fired("b", 1)},
		}, 9},
		"lots": {instance.Shop{Machines: make([]instance.Machine, 2), Jobs: []instance.Job{{Operations: []instance.Operation{
			{Lots: 4, Options: []instance.Option{{Duration: 8}}}, {Options: []instance.Option{{Machine: 1, Duration: 4}}},
		}}}}, 9},
	} {
		if got := shoptest.Must(schedule.LowerBound(shoptest.Must(instance.New(c.shop)), schedule.Makespan)).Value; got != c.optimum {
			t.Errorf("%s: the bound is %d, want the optimum, %d", name, got, c.optimum)
		}
	}
}
