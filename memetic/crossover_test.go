package memetic_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/memetic"
	"github.com/jssp/jssp/schedule"
)

var crossovers = map[string]memetic.Crossover{"ByJob": memetic.ByJob, "Blend": memetic.Blend}

func randomSchedule(in *instance.Instance, rng *rand.Rand) *schedule.Solution {
	return shoptest.Must(schedule.Decode(in, schedule.SemiActive, schedule.RandomSequence(in, rng)))
}

func TestOffspringAreFeasibleAndOnTheirParentsMachines(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Any(t, shoptest.Small), shoptest.Rand(t)
		a, b := randomSchedule(in, rng), randomSchedule(in, rng)
		for name, cross := range crossovers {
			for range 7 {
				child := shoptest.Must(cross(a, b, rng))
				shoptest.Feasible(t, child)
				for op := range in.NumOperations() {
					if m := child.Machine(op); m != a.Machine(op) && m != b.Machine(op) {
						t.Fatalf("%s puts operation %d on machine %d, where neither parent has it", name, op, m)
					}
				}
			}
		}
	})
}

func TestByJobOfTwinsGivesTheSameAgain(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	s := randomSchedule(shoptest.Random(8, 6, 5, 2), rng)
	if child := shoptest.Must(memetic.ByJob(s, s, rng)); !slices.Equal(child.Plan().Operations, s.Plan().Operations) {
		t.Error("the offspring differs from its parents")
	}
}

func TestOffspringTakeAfterBothParents(t *testing.T) {
	const offspring = 200
	in, rng := shoptest.Random(15, 10, 10, 1), rand.New(rand.NewPCG(1, 0))
	a, b := randomSchedule(in, rng), randomSchedule(in, rng)
	// Blend favours the first parent.
	for name, want := range map[string][2]float64{"ByJob": {0.45, 0.55}, "Blend": {0.2, 0.4}} {
		var disputed, likeB float64
		for range offspring {
			child := shoptest.Must(crossovers[name](a, b, rng))
			for x := range in.NumOperations() {
				for y := range x {
					before := func(s *schedule.Solution) bool { return s.Start(x) < s.Start(y) }
					if a.Machine(x) == a.Machine(y) && before(a) != before(b) {
						if disputed++; before(child) == before(b) {
							likeB++
						}
					}
				}
			}
		}
		if share := likeB / disputed; share < want[0] || share > want[1] {
			t.Errorf("%s follows the second parent in %.2f of the orders in which they differ, want %v to %v", name, share, want[0], want[1])
		}
	}
}
