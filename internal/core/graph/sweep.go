package graph

import "github.com/jssp/jssp/instance"

// sweep recomputes the ends from place lo on and the tails from place hi back.
// The order is topological, so the other ends and tails cannot have changed.
func (g *Graph) sweep(lo, hi int32) {
	g.forward(lo)
	g.backward(hi)
	g.measure()
}

// sweepChange follows a change, or takes it back if it breaks a pin or the limit on the longest path.
func (g *Graph) sweepChange(limit int64) bool {
	if g.focus.narrow {
		g.sweep(g.reorder.lo, g.reorder.hi)
		within := g.score.Value <= limit
		if !within {
			g.undoable = true
			g.Undo()
		}
		return within
	}
	g.reseatTouched()
	score, pinsHold := g.score, g.forward(g.reorder.lo)
	if g.measure(); pinsHold && g.score.Value <= limit {
		g.backward(g.reorder.hi)
		return true
	}
	if g.refused = g.score.Value; !pinsHold {
		g.refused = instance.Never
	}
	g.takeBack()
	g.reseatTouched()
	g.forward(g.reorder.lo)
	g.score = score
	return false
}

// forward sweeps the ends from a place on, and reports whether every pin holds.
func (g *Graph) forward(lo int32) (pinsHold bool) {
	nodes, starts, ends, lags := g.nodes[lo:g.focus.hi], g.start, g.end, g.lags
	if g.plain {
		sweepEnds(nodes, ends)
		return true
	}
	pinsHold = true
	for i := range nodes {
		v := &nodes[i]
		start, end, ok := lags[v.id].sum(ends[v.jobPrev], ends[v.machinePrev], v.duration)
		if !ok {
			start, end, ok = g.earliest(v)
			pinsHold = pinsHold && ok
		}
		starts[v.id], ends[v.id] = start, end
	}
	return pinsHold
}

// backward sweeps the tails from a place back.
func (g *Graph) backward(hi int32) {
	nodes, tails, lags := g.nodes[g.focus.lo:hi+1], g.tail, g.lags
	if g.plain {
		sweepTails(nodes, tails)
		return
	}
	for i := len(nodes) - 1; i >= 0; i-- {
		v := &nodes[i]
		rest := lags[v.id].delay + tails[v.jobNext]
		if v.jobNext == noID {
			rest = g.rest(v)
		}
		tails[v.id] = v.duration + max(rest, lags[v.machineNext].setup+tails[v.machineNext])
	}
}

// measure sets the score to the longest path through the focus.
func (g *Graph) measure() {
	var longest int64
	switch end, tail := g.end, g.tail; {
	case !g.plain:
		for _, x := range g.lastOfJobs {
			longest = max(longest, end[x]+g.lags[x].delay)
		}
	case !g.focus.narrow:
		for _, x := range g.lastOfJobs {
			longest = max(longest, end[x])
		}
	default:
		for inFocus, i := g.nodes[g.focus.lo:g.focus.hi], 0; i < len(inFocus); i++ {
			v := &inFocus[i]
			longest = max(longest, end[v.id]+tail[v.id]-v.duration)
		}
	}
	g.score.Value = longest
}

func sweepEndsGo(nodes []node, end []int64) {
	for i := range nodes {
		v := &nodes[i]
		end[v.id] = max(end[v.jobPrev], end[v.machinePrev]) + v.duration
	}
}

func sweepTailsGo(nodes []node, tail []int64) {
	for i := len(nodes) - 1; i >= 0; i-- {
		v := &nodes[i]
		tail[v.id] = max(tail[v.jobNext], tail[v.machineNext]) + v.duration
	}
}
