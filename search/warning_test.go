package search_test

import (
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/search"
)

func TestEachWarningOfAnyRunIsGivenOnce(t *testing.T) {
	warn := func(warning string) search.Solver { return do(func(run *search.Run) { run.Warn(warning) }) }
	solver := search.Chain(warn("first"), round(warn("second"), warn("second"), warn("first")))
	if got := solve(t, solver, search.Settings{Iterations: 100, Workers: 3}).Warning; got != "first\nsecond" {
		t.Errorf("the warning is %q", got)
	}
}

func TestAWarningComesOutOfTheSearchOfAnotherShop(t *testing.T) {
	twice := do(func(run *search.Run) { run.Warn("first"); run.Warn("second") })
	for name, c := range map[string]struct {
		in     *instance.Instance
		solver search.Solver
	}{
		"windows": {shop, search.Windows(1, 12, twice)},
		"relaxed": {staffed(14), search.Relaxed(twice, twice)},
	} {
		if got := shoptest.Must(search.Solve(t.Context(), c.in, c.solver, search.Settings{Iterations: 100, Workers: 1})).Warning; got != "first\nsecond" {
			t.Errorf("%s: the warning is %q", name, got)
		}
	}
}
