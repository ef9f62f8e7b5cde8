package tabu

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func mustStart(t rapid.TB, in *instance.Instance, rng *rand.Rand) *schedule.Solution {
	s, err := newStart(in, rng)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestPopulationKeepsItsBestAndItsDistances(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		const size = 4
		in, rng := shoptest.Plain(t, shoptest.Small), shoptest.Rand(t)
		var p population
		best := int64(math.MaxInt64)
		for added := 1; added <= 20; added++ {
			s := mustStart(t, in, rng)
			if added > size {
				parents := p.pair(rng)
				var err error
				if s, err = relink(parents[0], parents[1], rng); err != nil {
					t.Fatal(err)
				}
			}
			shoptest.Feasible(t, s)
			p.add(s, size, rng.Float64())
			if best = min(best, s.Makespan()); len(p.members) != min(added, size) || p.members[0].solution.Makespan() != best {
				t.Fatalf("%d members led by %d, after %d schedules of which the best has %d", len(p.members), p.members[0].solution.Makespan(), added, best)
			}
			for i, m := range p.members {
				kept := m.nearest
				if p.measure(i); m.nearest != kept {
					t.Fatalf("member %d is %d from a better one, but was recorded at %d", i, m.nearest, kept)
				}
			}
		}
	})
}

func TestTheBudgetGoesToTheTacticThatPays(t *testing.T) {
	const paying, rounds = 1, 2000
	r, rng := make(repertoire, 3), rand.New(rand.NewPCG(1, 0))
	uses := make([]int, len(r))
	for range rounds {
		chosen := r.pick(rng)
		uses[chosen]++
		r.learn(chosen, 1000, chosen == paying && rng.IntN(2) == 0)
	}
	if uses[paying] < rounds*3/4 || uses[0] < 5 || uses[2] < 5 {
		t.Errorf("uses = %v, want most for tactic %d and some for the others", uses, paying)
	}
}
