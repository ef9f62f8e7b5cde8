package sweep

import (
	"math"
	"math/rand/v2"
)

// tolerances draw by how much a move may lengthen a path: an exponential amount, as in Metropolis's rule.
// A sweep needs a draw every few nanoseconds, so they come from a table.
type tolerances struct {
	state       uint64
	temperature float64
}

const quantileBits = 10

var exponentialQuantiles = func() (table [1 << quantileBits]float64) {
	for i := range table {
		table[i] = -math.Log((float64(i) + 0.5) / float64(len(table)))
	}
	return table
}()

func newTolerances(temperature float64, rng *rand.Rand) tolerances {
	return tolerances{rng.Uint64(), temperature}
}

// next returns the next state of Knuth's linear congruential generator, of which only the high bits are any good.
func (h *tolerances) next() uint64 {
	h.state = h.state*6364136223846793005 + 1442695040888963407
	return h.state
}

func (h *tolerances) draw() int64 {
	return int64(h.temperature * exponentialQuantiles[h.next()>>(64-quantileBits)])
}

// pick draws a number below n.
func (h *tolerances) pick(n int) int { return int(h.next() >> 32 * uint64(n) >> 32) }
