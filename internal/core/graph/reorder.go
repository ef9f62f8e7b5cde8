package graph

import "github.com/jssp/jssp/instance"

// reordering is the state with which the topological order is repaired after a move.
type reordering struct {
	marks  marks
	held   []node
	lo, hi int32 // the places that the current change has touched
}

// marks is a set of ids that is emptied in constant time.
type marks struct {
	stamps []uint32
	stamp  uint32
}

func newMarks(operations int) marks { return marks{stamps: make([]uint32, operations+1), stamp: 1} }

func (m *marks) add(x id)      { m.stamps[x] = m.stamp }
func (m *marks) has(x id) bool { return m.stamps[x] == m.stamp }

func (m *marks) reset() {
	if m.stamp++; m.stamp == 0 {
		clear(m.stamps)
		m.stamp = 1
	}
}

// orderBetween reorders the nodes so that x, which is on no machine, lies after prev and before next.
// It reports false if a path leads from x to prev or from next to x. The order stays valid either way.
func (g *Graph) orderBetween(prev, x, next id) bool {
	lo, hi, ok := g.pos[x], g.pos[x], true
	if prev != noID && g.pos[prev] > hi {
		hi = g.pos[prev]
		ok = g.shiftLater(lo, hi)
	} else if next != noID && g.pos[next] < lo {
		lo = g.pos[next]
		ok = g.shiftEarlier(lo, hi)
	}
	g.reorder.lo, g.reorder.hi = min(g.reorder.lo, lo), max(g.reorder.hi, hi)
	return ok
}

// shiftLater moves the node at lo, and what depends on it, behind the others up to hi.
// It reports whether the node at hi is one of those others.
func (g *Graph) shiftLater(lo, hi int32) bool {
	marks, held, nodes, pos := &g.reorder.marks, g.reorder.held[:0], g.nodes, g.pos
	marks.reset()
	marks.add(nodes[lo].id)
	target, free := nodes[hi].id, lo
	for i := lo; i <= hi; i++ {
		v := &nodes[i]
		if !marks.has(v.id) {
			nodes[free], pos[v.id] = *v, free
			free++
			continue
		}
		held = append(held, *v)
		marks.add(v.jobNext)
		marks.add(v.machineNext)
		if v.jobNext == noID && g.in.Traits().Has(instance.Assemblies) {
			for follower := range g.in.Followers(g.in.JobOf(v.id.op())) {
				first, _ := g.in.Route(follower)
				marks.add(idOf(first))
			}
		}
	}
	for i := range held {
		nodes[free], pos[held[i].id] = held[i], free
		free++
	}
	g.reorder.held = held
	return !marks.has(target)
}

// shiftEarlier moves the node at hi, and what it depends on, ahead of the others back to lo.
// It reports whether the node at lo is one of those others.
func (g *Graph) shiftEarlier(lo, hi int32) bool {
	marks, held, nodes, pos := &g.reorder.marks, g.reorder.held[:0], g.nodes, g.pos
	marks.reset()
	marks.add(nodes[hi].id)
	target, free := nodes[lo].id, hi
	for i := hi; i >= lo; i-- {
		v := &nodes[i]
		if !marks.has(v.id) {
			nodes[free], pos[v.id] = *v, free
			free--
			continue
		}
		held = append(held, *v)
		marks.add(v.jobPrev)
		marks.add(v.machinePrev)
		if v.jobPrev == noID && g.in.Traits().Has(instance.Assemblies) {
			for before := range g.in.After(g.in.JobOf(v.id.op())) {
				marks.add(g.lastOfJobs[before])
			}
		}
	}
	for i := range held {
		nodes[free], pos[held[i].id] = held[i], free
		free--
	}
	g.reorder.held = held
	return !marks.has(target)
}
