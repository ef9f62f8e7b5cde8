package anneal

import (
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/graph"
)

// holdShare returns the share of the changes that should hold work back or let it go.
func holdShare(g *graph.Graph) float64 {
	switch {
	case !g.Holds():
		return 0
	case g.Objective().UsesOwn():
		return 0.4
	}
	return 0.1 // The graph finds most by itself.
}

// tryHold holds back an operation, mostly one of the path, and reports whether it could.
func tryHold(g *graph.Graph, path []int, rng *rand.Rand) bool {
	op := rng.IntN(g.Instance().NumOperations())
	if len(path) > 0 && rng.IntN(4) > 0 {
		op = path[rng.IntN(len(path))]
	}
	return g.Hold(op, g.DrawHold(op, rng))
}
