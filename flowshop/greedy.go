package flowshop

import (
	"slices"

	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/search"
)

// A greedy is the iterated greedy algorithm of Ruiz and Stützle (2007) in one run, with their parameters. Unlike
// theirs it breaks ties between places by idle time.
type greedy struct {
	offerer
	model    *permutation
	machines []int // by operation
}

func iterateGreedily(run *search.Run) error {
	const removed, temperature = 4, 0.04 // jobs; mean durations
	in, rng := run.Instance(), run.Rand()
	g := greedy{offerer: offerer{run: run, stale: true}, machines: run.Best().Sequence().Machines}
	g.model = newPermutation(in, g.machines)
	unit := cost.ScaleOf(in).Duration

	current, length, ok := g.reinsert(nil, g.longestFirst())
	best, shortest := slices.Clone(current), length
	for next := []int(nil); ok; {
		if g.due() {
			if err := g.offerOrder(best, g.machines); err != nil {
				return err
			}
		}
		next = append(next[:0], current...)
		var out [removed]int
		taken := out[:min(removed, len(next))]
		for k := range taken {
			i := rng.IntN(len(next))
			taken[k] = next[i]
			next = slices.Delete(next, i, i+1)
		}
		var nextLength int64
		if next, nextLength, ok = g.reinsert(next, taken); ok {
			next, nextLength = g.descend(next, nextLength)
		}
		if ok && float64(nextLength-length) <= temperature*unit*rng.ExpFloat64() {
			if current, next, length = next, current, nextLength; length < shortest {
				best, shortest, g.stale = append(best[:0], current...), length, true
			}
		}
	}
	return g.offerOrder(best, g.machines)
}

// longestFirst returns the jobs in the order in which Nawaz, Enscore and Ham (1983) insert them, with a little noise.
func (g *greedy) longestFirst() []int {
	const noise = 0.05
	keys := make([]float64, len(g.model.routes))
	for job, route := range g.model.routes {
		for _, s := range route {
			keys[job] -= float64(s.duration)
		}
		keys[job] *= 1 + noise*g.run.Rand().NormFloat64()
	}
	return jobsBy(keys)
}

// reinsert inserts the jobs one by one. If the run ends first, it appends the rest and reports false.
func (g *greedy) reinsert(order, jobs []int) (_ []int, length int64, ok bool) {
	for i, job := range jobs {
		if !g.run.Step() {
			return append(order, jobs[i:]...), 0, false
		}
		order, length = g.model.insert(order, job)
	}
	return order, length, true
}

// descend moves each job in turn to its best place, until a whole round gains nothing.
func (g *greedy) descend(order []int, length int64) ([]int, int64) {
	jobs := g.run.Rand().Perm(len(order))
	for i, misses := 0, 0; misses < len(jobs) && g.run.Step(); i, misses = (i+1)%len(jobs), misses+1 {
		at, before := slices.Index(order, jobs[i]), length
		if order, length = g.model.insert(slices.Delete(order, at, at+1), jobs[i]); length < before {
			misses = 0
		}
	}
	return order, length
}
