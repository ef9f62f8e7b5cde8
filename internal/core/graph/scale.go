package graph

import (
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/cost"
)

// Scale returns the scale of the shop. The units of own terms that give none are 1 until [Graph.MeasureScale].
func (g *Graph) Scale() *cost.Scale {
	if g.scale == nil {
		g.scale = new(cost.ScaleOf(g.in))
	}
	return g.scale
}

// MeasureScale is Scale with the unit of each own term that gives none: the mean of what some
// small changes do to it, of those that do anything. It leaves the schedule as it was.
func (g *Graph) MeasureScale() *cost.Scale {
	const samples = 60
	o, scale := g.objective, g.Scale()
	if !o.UsesOwn() {
		return scale
	}
	var sums, counts cost.Totals
	rng, before := rand.New(rand.NewPCG(1, 1)), g.retime.totals
	for range samples {
		if !g.changeSlightly(rng) {
			continue
		}
		for t, was := range before {
			if change := g.retime.totals[t] - was; change != 0 {
				sums[t], counts[t] = sums[t]+min(max(change, -change), math.MaxInt64/samples), counts[t]+1
			}
		}
		g.Undo()
	}
	for i, own := range o.Own {
		if t := cost.FirstOwn + cost.Term(i); own.Scale == 0 && counts[t] > 0 {
			// A change of order moves many operations, and most of what it does is to others than those it is meant for.
			const meant = 0.25
			scale.Own[i] = max(meant, meant*float64(sums[t])/float64(counts[t]))
		}
	}
	return scale
}

func (g *Graph) changeSlightly(rng *rand.Rand) bool {
	op := rng.IntN(len(g.nodes))
	machine := g.in.Option(op, rng.IntN(g.in.NumOptions(op))).Machine
	switch {
	case machine != g.Machine(op):
		return Stage(g, Move{op, machine, g.PlaceAt(machine, g.Start(op))}).Apply()
	case g.MachineNext(op) != none && rng.IntN(2) == 0:
		return Stage(g, Move{op, machine, g.MachineNext(op)}).Apply()
	}
	return g.Hold(op, g.Start(op)+int64(g.scale.Duration))
}
