package annealing

import (
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
)

// A Criterion decides which moves a chain accepts.
type Criterion struct {
	// Probability returns that of accepting a move that is worse by so many units, or by 0 for an equal one.
	Probability func(worsening, temperature float64) float64
	// Scale measures a worsening.
	Scale method.Scale
	// Unit is that of worsenings and temperatures, as a multiple of the scale's.
	Unit float64
}

// Accepts reports whether to move from one score to another. The draw is uniform in [0, 1),
// and is the caller's so that a move's estimate and its exact score can face the same one.
func (c *Criterion) Accepts(from, to schedule.Score, temperature, draw float64) bool {
	return to.Less(from) || draw < c.Probability(c.Scale.Worsening(from, to)/c.Unit, temperature)
}
