package dispatching

import (
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// onOverloadedShop runs a test within a search of a shop with short shifts that has more work than time.
// It has no setups, of which the plan knows only the mean.
func onOverloadedShop(t *testing.T, test func(*search.Run, *dispatcher, *planner)) {
	shop := shoptest.Factory(100).Shop()
	for m := range shop.Machines {
		shop.Machines[m].Setups, shop.Machines[m].Shifts.Open[0].To = nil, 1020
	}
	solver := search.SolverFunc(func(run *search.Run) error {
		d := newDispatcher(run.Best(), method.ObjectiveOf(run))
		test(run, d, newPlanner(d.assessor, run.Best(), run))
		return nil
	})
	if _, err := search.Solve(t.Context(), shoptest.Must(instance.New(shop)), solver, search.Settings{Objective: schedule.Tardiness, Iterations: 1 << 40}); err != nil {
		t.Fatal(err)
	}
}

func TestThePlanKeepsToRoutesAndNearlyToCapacity(t *testing.T) {
	onOverloadedShop(t, func(run *search.Run, _ *dispatcher, p *planner) {
		starts := p.plan(1)
		var work, excess float64
		for op, start := range starts {
			if work += p.work[op]; run.Instance().Step(op) > 0 && start < starts[op-1]+p.work[op-1] {
				t.Errorf("operation %d is planned before the end of the one before it", op)
			}
		}
		for c, loads := range p.load {
			for k, load := range loads {
				excess += max(0, load-p.capacity[c][k])
			}
		}
		if excess > 0.12*work {
			t.Errorf("%.3f of the work lies beyond its period's capacity", excess/work)
		}
	})
}

func TestThePlanLowersTheTardiness(t *testing.T) {
	onOverloadedShop(t, func(run *search.Run, d *dispatcher, p *planner) {
		best := func(policies []policy) float64 {
			return float64(shoptest.Must(d.rank(trialsOf(policies), run))[0].score.Value)
		}
		first := firstPolicies(run.Instance())
		without := min(best(first), best(followingPlan(first)))
		d.assessor.planned = p.plan(1)
		if with := best(followingPlan(first)); with > 0.93*without {
			t.Errorf("the tardiness is %v with the plan and %v without", with, without)
		}
	})
}
