package anneal

import (
	"github.com/jssp/jssp/internal/engine/sweeps"
	"github.com/jssp/jssp/search"
)

// Sweeps returns an annealer for the makespan that cools once over its budget, from a temperature in mean durations:
// about 0.3 to find a new schedule, and 0.05 to tighten a good one. Under another objective it still shortens the makespan.
//
// An iteration is a sweep: the pass that recomputes all times, forwards and backwards in turn, and on its way offers each
// operation a swap with the next on its machine, or another machine. Each move is evaluated in constant time by the longest
// path through it, critical or not, so the whole schedule tightens at once. On a large shop the workers share one
// schedule, each sweeping its own windows of time.
func Sweeps(temperature float64) search.Solver { return sweeps.Cooling{Hot: temperature} }
