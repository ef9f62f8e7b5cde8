package graph

// focus is the part of the topological order that moves may touch.
// Ends are exact before hi, and tails from lo on.
type focus struct {
	lo, hi int32
	narrow bool
}

func (f *focus) widen(n int) { *f = focus{hi: int32(n)} }

// Focus limits moves to the places [from, to) of the order, and reports whether it could: only in a plain graph.
func (g *Graph) Focus(from, to int) bool {
	from, to = max(from, 0), min(to, len(g.nodes))
	if !g.plain || from >= to {
		return false
	}
	f, lo, hi := &g.focus, int32(from), int32(to)
	sweepEnds(g.nodes[min(f.hi, hi):hi], g.end)
	sweepTails(g.nodes[lo:max(f.lo, lo)], g.tail)
	f.lo, f.hi, f.narrow = lo, hi, to-from < len(g.nodes)
	g.undoable, g.saved = false, g.saved[:0]
	g.measure()
	return true
}

// inFocus reports whether a move stays within the focus.
func (g *Graph) inFocus(m Move) bool {
	f, prev, place := &g.focus, idOf(m.After), g.pos[idOf(m.Op)]
	next := g.following(int32(m.Machine), prev)
	return f.lo <= place && place < f.hi &&
		(prev == noID || g.pos[prev] < f.hi) && (next == noID || g.pos[next] >= f.lo)
}
