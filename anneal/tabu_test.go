package anneal

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

func TestTabuMoveAspiresAndATakenMoveEmptiesTheList(t *testing.T) {
	var only []schedule.Move
	always := WithAcceptance(func(_, _ float64) float64 { return 1 })
	oneMove := WithNeighborhood(func(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
		if only == nil {
			only = neighborhood.N5(nil, e, path, rng)
		}
		return append(dst, only...)
	})
	methodtest.Solve(t, search.SolverFunc(func(run *search.Run) error {
		c, err := newChain(run, FSA(always, oneMove).(*annealer), run.Best())
		if err != nil {
			return err
		}
		move := c.propose()[0]
		c.tabu.add(move)
		// With no other neighbour, only aspiration gets past the list without emptying it.
		c.best.Value = math.MaxInt64
		if c.propose(); !c.tabu.has(move) {
			t.Error("a tabu move that promises a new best was passed over")
		}
		if taken := c.try(only, 1); !taken || c.tabu.has(move) {
			t.Errorf("the move is taken: %v, and still tabu: %v", taken, c.tabu.has(move))
		}
		return nil
	}), 1)
}
