package flowshop_test

import (
	"testing"

	"github.com/jssp/jssp/flowshop"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/tabu"
)

func TestTakesEveryFlowShop(t *testing.T) {
	methodtest.FeasibleOn(t, shoptest.RichFlow, flowshop.New())
}

func TestBeatsMovesOfSingleOperations(t *testing.T) {
	for name, c := range map[string]struct {
		in  *instance.Instance
		gap float64 // to the lower bound, at most
	}{
		"flow shop":        {shoptest.FlowShop(50, 10, 1), 0.02},
		"hybrid flow shop": {shoptest.FlowShop(60, 6, 3), 0.05},
	} {
		settings := search.Settings{Iterations: 10_000, Workers: 1}
		jobs, operations := shoptest.Must(search.Solve(t.Context(), c.in, flowshop.New(), settings)), shoptest.Must(search.Solve(t.Context(), c.in, tabu.Search(), settings))
		if gap := float64(jobs.Value)/float64(jobs.LowerBound) - 1; gap > c.gap || jobs.Value >= operations.Value {
			t.Errorf("%s: the makespan is %d, with a gap of %.3f; want at most %v, and less than tabu search's %d", name, jobs.Value, gap, c.gap, operations.Value)
		}
	}
}
