package sweep

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/internal/base/tolerance"
)

// A placement is a node that a pass has dealt with, and its rank for the next pass.
type placement struct{ node, rank int32 }

// Sweep is a pass that offers every operation a move: to let the next one on its machine go first, or to change machine.
//
// It places the operations one after another. Those behind it have their new ends, and those ahead
// still have the tails of the last pass, which nothing behind can change. So at the front between
// them, the longest path through a move is known exactly, before and after, from a few additions.
// An operation that overtakes must have its job behind the front, which rules out a cycle.
func (g *Graph) Sweep(temperature float64, rng *rand.Rand, prices []float64) {
	tolerances := tolerance.New(temperature, rng)
	dir := g.next & 1 // The mask spares a check of bounds at each use as an index.
	rev, step, bit := dir.reverse()&1, dir.step(), uint8(1)<<dir
	nodes, machines, flexible := g.nodes, int32(g.in.NumMachines()), g.in.Flexible()
	delays, rules, assemblies := g.delay, g.rules, g.assemblies
	top, shift := g.farthest, g.rankShift()
	nearest, farthest := int64(math.MaxInt64), int64(0)
	placed := slices.Grow(g.placed[:0], len(g.order))
	if g.beginPass(); flexible {
		g.resetTips()
	}
	for _, x := range g.order {
		a := &nodes[x]
		if flexible && a.swept&bit == 0 {
			g.reassign(x, &tolerances, prices)
		}
		// a may have overtaken and be placed already, or be overtaken several times.
		for a.swept&bit == 0 {
			p, y := &nodes[a.prev[dir]], a.prev[rev]
			free, arrivalA := p.path[dir], nodes[x-step].path[dir]
			if delays != nil {
				arrivalA = g.arrival(x, dir)
			}
			first, end := x, max(free, arrivalA)+a.duration
			if y >= machines && nodes[y-step].swept&bit != 0 {
				b := &nodes[y]
				arrivalB, following := nodes[y-step].path[dir], &nodes[b.prev[rev]]
				tailA, tailB, tail := nodes[x+step].path[rev], nodes[y+step].path[rev], following.path[rev]
				if delays != nil {
					arrivalB, tailA, tailB = g.arrival(y, dir), g.arrival(x, rev), g.arrival(y, rev)
				}
				endB := max(free, arrivalB) + b.duration
				endAB, endBA := max(end, arrivalB)+b.duration, max(endB, arrivalA)+a.duration
				kept, swapped := max(end+tailA, endAB+max(tailB, tail)), max(endB+tailB, endBA+max(tailA, tail))
				if rules != nil && !rules.sums(g.machine[x], max(free, min(arrivalA, arrivalB)), max(endAB, endBA)) {
					kept, swapped = g.throughPair(a.prev[dir], x, y, b.prev[rev]), g.throughPair(a.prev[dir], y, x, b.prev[rev])
				}
				if swapped <= kept+tolerances.Draw() {
					p.prev[rev], following.prev[dir] = y, x
					b.prev[dir], b.prev[rev], a.prev[dir], a.prev[rev] = a.prev[dir], x, y, b.prev[rev]
					first, end = y, endB
				}
			}
			if rules != nil {
				end = g.settle(first, end)
			}
			v := &nodes[first]
			rank := max(int32((top-v.path[rev])>>shift), p.rank, nodes[first-step].rank)
			v.path[dir], v.swept, v.rank = end, bit, rank
			if assemblies != nil {
				assemblies.pass(g, first)
			}
			placed = append(placed, placement{first, rank})
			nearest, farthest = min(nearest, end), max(farthest, end)
			if flexible {
				g.tips[g.machine[x]] = first
			}
		}
	}
	g.placed = placed
	g.sortByRank(int((top-g.nearest)>>shift) + 1)
	g.endPass(nearest, farthest)
}

// rankShift scales the last pass's paths to ranks, of which there are a few times fewer than operations.
func (g *Graph) rankShift() uint {
	return uint(bits.Len64(uint64(g.farthest-g.nearest)/uint64(len(g.order)/2+1))) & 63
}

// sortByRank orders the nodes for the next pass by the ends that they will have in it, as far as their last tails foretell
// those. An operation then comes up when just those others can overtake it that would otherwise wait for it.
// No rank is below a predecessor's and the sort is stable, so the order agrees with every job and machine.
func (g *Graph) sortByRank(ranks int) {
	buckets := slices.Grow(g.buckets[:0], ranks)[:ranks]
	clear(buckets)
	for _, p := range g.placed {
		buckets[p.rank]++
	}
	place := int32(len(g.order))
	for rank, size := range buckets {
		buckets[rank], place = place, place-size
	}
	for _, p := range g.placed {
		buckets[p.rank]--
		g.order[buckets[p.rank]] = p.node
	}
	g.buckets = buckets
}
