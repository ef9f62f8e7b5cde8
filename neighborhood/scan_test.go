package neighborhood_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
)

func randomEvaluator(t rapid.TB, in *instance.Instance, rng *rand.Rand) *schedule.Evaluator {
	s, err := schedule.Decode(in, schedule.SemiActive, schedule.RandomSequence(in, rng))
	if err != nil {
		t.Fatal(err)
	}
	return shoptest.Must(schedule.NewEvaluator(s, schedule.Makespan))
}

func TestScanEstimatesBlockMovesAsTheEvaluatorDoes(t *testing.T) {
	in, err := instance.Generate(12, 8, 1, 2)
	if err != nil {
		t.Fatal(err)
	}
	var scanner neighborhood.Scanner
	rng, compared := rand.New(rand.NewPCG(1, 0)), 0
	e := randomEvaluator(t, in, rng)
	for range 500 {
		candidates := scanner.Scan(nil, e, rng)
		for _, c := range candidates {
			if want, ok := e.Estimate(c.Move); ok {
				if compared++; c.Estimate != want.Value {
					t.Fatalf("%+v, but the evaluator estimates %d", c, want.Value)
				}
			}
		}
		e.Apply(candidates[rng.IntN(len(candidates))].Move)
	}
	if compared < 5000 {
		t.Errorf("only %d moves were compared", compared)
	}
}

func TestScanFindsTheBestPlaceOnAnotherMachine(t *testing.T) {
	var scanner neighborhood.Scanner // shared, since what it remembers of another shop must do no harm
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Plain(t, shoptest.Small), shoptest.Rand(t)
		e := randomEvaluator(t, in, rng)
		for range 10 {
			candidates := scanner.Scan(nil, e, rng)
			for _, c := range candidates {
				if c.Machine == e.Machine(c.Op) {
					continue
				}
				chosen, ok := e.Estimate(c.Move)
				for after := e.First(c.Machine); ok && after != schedule.None; after = e.MachineNext(after) {
					if other, ok := e.Estimate(schedule.Move{Op: c.Op, Machine: c.Machine, After: after}); ok && other.Less(chosen) {
						t.Fatalf("%+v gives %d, but the place after %d gives %d", c.Move, chosen.Value, after, other.Value)
					}
				}
			}
			if len(candidates) > 0 {
				e.Apply(candidates[rng.IntN(len(candidates))].Move)
			}
		}
		shoptest.Feasible(t, e.Solution())
	})
}
