package realshop

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// evolve breeds a population of at least two. Each new member is annealed for so many iterations.
func evolve(run *search.Run, size int, iterations int64) error {
	const (
		coolest, hottest = 0.3, 1.6
		firstApart       = 0.4 // It falls to 0, so that the population closes in as the budget ends.
	)
	pop, rng := population{objective: run.Objective(), size: size}, run.Rand()
	pop.admit(run.Best(), 0)
	return run.Spread(func() (search.Task, bool) {
		s, starts := solver{Stage: founding, Heat: coolest + (hottest-coolest)*rng.Float64()}, []*schedule.Solution{run.Best()}
		if len(pop.members) == size {
			s.Stage, starts = breeding, pop.parents(rng)
		}
		return search.Task{Solver: s, Starts: starts, Iterations: iterations}, run.Spent() < polishFrom
	}, func(_ int, o search.Outcome) {
		for _, s := range o.Kept {
			pop.admit(s, firstApart*(1-run.Spent()))
		}
	})
}

// A population is a set of good schedules that are kept apart, so that it does not settle too early.
type population struct {
	objective schedule.Objective
	size      int
	members   []*schedule.Solution // the best first
	spread    float64              // the mean distance between the first members
}

// distance returns the sum of the differences between two schedules' starts.
func distance(a, b *schedule.Solution) (sum float64) {
	for op := range a.Instance().NumOperations() {
		sum += math.Abs(float64(a.Start(op) - b.Start(op)))
	}
	return sum
}

// admit offers a schedule a place. Once the population is full, a schedule that lies within
// a share of the spread of a member competes with that one, and any other with the worst.
func (p *population) admit(s *schedule.Solution, apart float64) {
	place, _ := slices.BinarySearchFunc(p.members, s, byScore(p.objective))
	if len(p.members) < p.size {
		for _, m := range p.members {
			p.spread += distance(s, m) / float64(p.size*(p.size-1)/2)
		}
		p.members = slices.Insert(p.members, place, s)
		return
	}
	rival := slices.IndexFunc(p.members, func(m *schedule.Solution) bool { return distance(s, m) <= apart*p.spread })
	if rival < 0 {
		rival = p.size - 1
	}
	if place <= rival {
		p.members = slices.Insert(slices.Delete(p.members, rival, rival+1), place, s)
	}
}

// parents draws two members.
func (p *population) parents(rng *rand.Rand) []*schedule.Solution {
	i := rng.IntN(p.size)
	return []*schedule.Solution{p.members[i], p.members[(i+1+rng.IntN(p.size-1))%p.size]}
}
