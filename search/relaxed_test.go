package search_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/solvertest"
	"github.com/jssp/jssp/tabu"
)

// staffed returns ta01 with so many operators for its 15 machines.
func staffed(operators int64) *instance.Instance {
	shop := shoptest.Must(instance.Taillard("ta01")).Shop()
	shop.Resources = []instance.Resource{{Name: "Operators", Capacity: &operators}}
	for m := range shop.Machines {
		shop.Machines[m].Needs = []instance.Need{{AnyOf: []int{0}}}
	}
	return shoptest.Must(instance.New(shop))
}

func TestRelaxedIsASolver(t *testing.T) {
	if err := solvertest.Check(search.Relaxed(search.Within(0.5, anneal.Trials(1)), anneal.Trials(0.1))); err != nil {
		t.Error(err)
	}
}

func TestTheRelaxedShopHoldsTheWorkToComeAndNoCoupling(t *testing.T) {
	searched := 0
	shoptest.Check(t, func(t *rapid.T) {
		in, toCome := shoptest.Coupled(t, shoptest.Small), 0
		for op := range in.NumOperations() {
			_, recorded := in.Actual(op)
			if pin, pinned := in.Pin(op); !recorded && (!pinned || pin.Start >= in.Now()) {
				toCome++
			}
		}
		spy := search.SolverFunc(func(run *search.Run) error {
			searched++
			if relaxed := run.Instance(); relaxed.Coupled() || relaxed.NumOperations() != toCome {
				return fmt.Errorf("the relaxed shop has the traits %b and %d operations, not %d", relaxed.Traits(), relaxed.NumOperations(), toCome)
			}
			return nil
		})
		result, err := search.Solve(t.Context(), in, search.Relaxed(spy), search.Settings{Iterations: 10})
		if err != nil {
			t.Fatal(err)
		}
		shoptest.Feasible(t, result.Best)
	})
	if searched < 10 {
		t.Errorf("only %d relaxed shops were searched", searched)
	}
}

func TestRelaxedReportsProgressBeforeItsSolverEnds(t *testing.T) {
	in, target := staffed(15), int64(1400)
	settings := search.Settings{Target: &target, TimeLimit: time.Hour, Workers: 2}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	result := shoptest.Must(search.Solve(ctx, in, search.Relaxed(tabu.Search()), settings))
	if result.Stop != search.StopTarget || ctx.Err() != nil {
		t.Errorf("it stops as %s at %d, and the context with %v", result.Stop, result.Value, ctx.Err())
	}
}
