package graph

import (
	"math/bits"
	"slices"
)

// A locator finds the place on a machine that belongs to a time. A machine's operations are a
// linked list, so it remembers where it has ended before, for each machine and slice of time.
type locator struct {
	slices int   // of time, on each machine
	shift  uint8 // a slice lasts 2^shift ticks
	hints  []id  // one that has left the machine is of no use
}

func (g *Graph) addLocator() {
	l := &g.locator
	l.slices = 1 + 2*len(g.nodes)/len(g.first)
	l.shift, l.hints = uint8(bits.Len64(uint64(slices.Max(g.end))/uint64(l.slices))), make([]id, l.slices*len(g.first))
	for i := range g.nodes {
		v := &g.nodes[i]
		*l.hint(int(v.machine), g.end[v.id]) = v.id
	}
}

func (l *locator) hint(machine int, time int64) *id {
	return &l.hints[machine*l.slices+int(min(max(0, time)>>(l.shift&63), int64(l.slices-1)))]
}

// PlaceAt returns the last operation on a machine that is half done at a time, or none.
func (g *Graph) PlaceAt(machine int, time int64) int {
	if g.locator.hints == nil {
		g.addLocator()
	}
	halfDone := func(x id) bool { return g.Start(x.op())+g.end[x] <= 2*time }
	hint := g.locator.hint(machine, time)
	at := *hint
	if at == noID || int(g.node(at).machine) != machine {
		at = g.first[machine]
	}
	for at != noID && !halfDone(at) {
		at = g.node(at).machinePrev
	}
	if at == noID {
		return none
	}
	for next := g.node(at).machineNext; next != noID && halfDone(next); next = g.node(at).machineNext {
		at = next
	}
	*hint = at
	return at.op()
}
