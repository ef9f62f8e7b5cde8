package portfolio_test

import (
	"testing"

	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/search"
)

// The budget is long enough for each improver to have had a part in the result.
func TestTheExampleRebuildsTheDefault(t *testing.T) {
	in := methodtest.Shop(t)
	for workers := 1; workers <= 2; workers++ {
		settings := search.Settings{Iterations: 100_000, Workers: workers, Seed: uint64(workers)}
		got, want := shoptest.Must(search.Solve(t.Context(), in, rebuilt(), settings)), shoptest.Must(search.Solve(t.Context(), in, portfolio.New(), settings))
		if !sameResult(got, want) {
			t.Errorf("with %d workers the example gives %+v, and the default %+v", workers, got, want)
		}
	}
}
