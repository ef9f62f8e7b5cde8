// Package tolerance draws by how much a move may lengthen a path: an exponential amount, as in Metropolis's rule.
// A sweep needs a draw every few nanoseconds, so they come from a table.
package tolerance

import (
	"math"
	"math/rand/v2"
)

// A Source draws tolerances at one temperature.
type Source struct {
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

// New returns a source that is seeded by one draw from rng.
func New(temperature float64, rng *rand.Rand) Source { return Source{rng.Uint64(), temperature} }

// next returns the next state of Knuth's linear congruential generator, of which only the high bits are any good.
func (s *Source) next() uint64 {
	s.state = s.state*6364136223846793005 + 1442695040888963407
	return s.state
}

// Draw returns a tolerance in whole ticks.
func (s *Source) Draw() int64 { return int64(s.Exact()) }

// Exact returns a tolerance that is not rounded down.
func (s *Source) Exact() float64 {
	return s.temperature * exponentialQuantiles[s.next()>>(64-quantileBits)]
}

// Pick draws a number below n.
func (s *Source) Pick(n int) int { return int(s.next() >> 32 * uint64(n) >> 32) }
