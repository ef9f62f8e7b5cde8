package genetic

import (
	"math/rand/v2"
	"sort"

	"github.com/jssp/jssp/schedule"
)

// A Selection picks a parent, as an index into the population's scores.
// Those are sorted, best first, and there is at least one. It must not change them.
type Selection func(scores []schedule.Score, rng *rand.Rand) int

// Tournament picks the best of so many members drawn at random. With fewer than two it has no preference.
func Tournament(size int) Selection {
	return func(scores []schedule.Score, rng *rand.Rand) int {
		winner := rng.IntN(len(scores))
		for i := 1; i < size && winner > 0; i++ {
			winner = min(winner, rng.IntN(len(scores)))
		}
		return winner
	}
}

// Roulette picks a member with a probability in proportion to exp(−pressure × its value / the worst
// value), which is Boltzmann selection. With a pressure of 0 or less it has no preference.
// A member with more of an overrun than the best counts as worse than any other.
func Roulette(pressure float64) Selection {
	return func(scores []schedule.Score, rng *rand.Rand) int {
		peers := sort.Search(len(scores), func(i int) bool { return scores[i].Overrun > scores[0].Overrun })
		best, worst := scores[0].Value, max(1, scores[peers-1].Value)
		// To turn down each draw by its weight needs no table of weights.
		for {
			i := rng.IntN(len(scores))
			excess := scores[i].Value - best
			if i >= peers {
				excess = worst
			}
			if rng.ExpFloat64() < pressure*float64(excess)/float64(worst) {
				continue
			}
			return i
		}
	}
}
