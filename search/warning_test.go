package search_test

import (
	"testing"

	"github.com/jssp/jssp/search"
)

func TestEachWarningOfAnyRunIsGivenOnce(t *testing.T) {
	warn := func(warning string) search.Solver { return do(func(run *search.Run) { run.Warn(warning) }) }
	solver := search.Chain(warn("first"), round(warn("second"), warn("second"), warn("first")))
	if got := solve(t, solver, search.Settings{Iterations: 100, Workers: 3}).Warning; got != "first\nsecond" {
		t.Errorf("the warning is %q", got)
	}
}
