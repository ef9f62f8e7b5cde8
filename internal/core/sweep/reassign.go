package sweep

import (
	"slices"

	"github.com/jssp/jssp/internal/base/tolerance"
)

// PriceMachines returns, by machine, how much a tick of extra work counts beside a tick on the longest
// path, in the memory of prices. A shop with no choice of machines needs none.
//
// The longest path through a move does not show that work added to a busy machine holds up every later
// operation there. Without a price, operations drift to slow machines until all machines are full.
func (g *Graph) PriceMachines(prices []float64) []float64 {
	const (
		scale     = 0.08
		leastIdle = 0.01
	)
	if !g.in.Flexible() {
		return nil
	}
	prices = slices.Grow(prices[:0], g.in.NumMachines())[:g.in.NumMachines()]
	clear(prices)
	for _, x := range g.order {
		prices[g.machine[x]] += float64(g.nodes[x].duration)
	}
	for m, load := range prices {
		prices[m] = scale / max(leastIdle, 1-load/float64(g.length+1))
	}
	return prices
}

// reassign offers the node at the front of a sweep one of its other machines, at the front there.
func (g *Graph) reassign(x int32, tolerances *tolerance.Source, prices []float64) {
	op := int(g.op[x])
	option := g.in.Option(op, tolerances.Pick(g.in.NumOptions(op)))
	if int32(option.Machine) == g.machine[x] {
		return
	}
	dir, rev, nodes := g.next&1, g.next.reverse()&1, g.nodes
	v, tip, from, to := &nodes[x], g.tips[option.Machine], g.machine[x], int32(option.Machine)
	oldPrev, oldNext := &nodes[v.prev[dir]], &nodes[v.prev[rev]]
	newPrev, newNext := &nodes[tip], &nodes[nodes[tip].prev[rev]]
	arrival, tail := g.arrival(x, dir), g.arrival(x, rev)
	through := func(prev, next *node, duration int64) int64 {
		return max(arrival, prev.path[dir]) + duration + max(tail, next.path[rev])
	}
	kept := max(through(oldPrev, oldNext, v.duration), newPrev.path[dir]+newNext.path[rev])
	moved := max(through(newPrev, newNext, option.Duration), oldPrev.path[dir]+oldNext.path[rev])
	added := option.Duration - v.duration
	if g.rules != nil {
		with, without, setup := g.throughGap(x, from, v.prev[dir], v.prev[rev], v.duration)
		newWith, newWithout, newSetup := g.throughGap(x, to, tip, newPrev.prev[rev], option.Duration)
		kept, moved, added = max(with, newWithout), max(without, newWith), added+newSetup-setup
	}
	// The lower price lets a bottleneck hand work to a slow machine that has time for it.
	toll := min(prices[from], prices[to]) * float64(added)
	if float64(moved-kept)+toll > float64(tolerances.Draw()) {
		return
	}
	oldPrev.prev[rev], oldNext.prev[dir] = v.prev[rev], v.prev[dir]
	v.prev[dir], v.prev[rev] = tip, newPrev.prev[rev]
	newPrev.prev[rev], newNext.prev[dir] = x, x
	g.machine[x], v.duration = to, option.Duration
}

// resetTips puts each machine's tip at its border.
func (g *Graph) resetTips() {
	g.tips = g.tips[:0]
	for m := range int32(g.in.NumMachines()) {
		g.tips = append(g.tips, m)
	}
}
