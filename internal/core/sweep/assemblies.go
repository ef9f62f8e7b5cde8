package sweep

import "github.com/jssp/jssp/instance"

// assemblies are the arcs between jobs. A pass carries the path of one job's last node into the border
// before another's first, and that border counts as swept once all its arcs have been passed.
type assemblies struct {
	into    [2][][]int32 // by direction and node: the borders that wait for it
	waiting [2][]waitingBorder
	pending []int32 // by node: the arcs into a border that this pass has yet to take
}

type waitingBorder struct {
	node, arcs int32
	least      int64 // its path without those arcs
}

func newAssemblies(g *Graph) *assemblies {
	in := g.in
	if !in.Traits().Has(instance.Assemblies) {
		return nil
	}
	a := &assemblies{pending: make([]int32, len(g.nodes))}
	a.into = [2][][]int32{make([][]int32, len(g.nodes)), make([][]int32, len(g.nodes))}
	for job := range in.NumJobs() {
		first, _ := in.Route(job)
		y := g.nodeOf(first)
		for before := range in.After(job) {
			_, last := in.Route(before)
			if x := g.nodeOf(last); g.nodes[x].swept == border {
				g.nodes[y-1].path[forward] = max(g.nodes[y-1].path[forward], g.nodes[x].path[forward]+in.Delay(last))
			} else {
				a.into[forward][x], a.into[backward][y] = append(a.into[forward][x], y-1), append(a.into[backward][y], x+1)
			}
		}
	}
	for dir := range a.into {
		for _, borders := range a.into[dir] {
			for _, b := range borders {
				a.pending[b]++
			}
		}
		for b, arcs := range a.pending {
			if arcs > 0 {
				a.waiting[dir] = append(a.waiting[dir], waitingBorder{int32(b), arcs, g.nodes[b].path[dir]})
			}
		}
		clear(a.pending)
	}
	return a
}

func (a *assemblies) begin(g *Graph) {
	dir := g.next & 1
	for _, b := range a.waiting[dir.reverse()&1] {
		g.nodes[b.node].rank = 0 // The job on its other side reads it now.
	}
	for _, b := range a.waiting[dir] {
		v := &g.nodes[b.node]
		v.path[dir], v.rank, v.swept, a.pending[b.node] = b.least, 0, border&^(1<<dir), b.arcs
	}
}

// pass takes the arcs out of a node that has just been placed.
func (a *assemblies) pass(g *Graph, x int32) {
	dir := g.next & 1
	for _, b := range a.into[dir][x] {
		v, path := &g.nodes[b], g.nodes[x].path[dir]
		if dir == forward {
			path = g.arrival(x+1, forward)
		}
		v.path[dir], v.rank = max(v.path[dir], path), max(v.rank, g.nodes[x].rank)
		if a.pending[b]--; a.pending[b] == 0 {
			v.swept = border
		}
	}
}
