package sweep

import (
	"cmp"
	"iter"
	"slices"
)

// A Snapshot is the least from which a schedule can be made again. It is far cheaper than a timetable.
type Snapshot struct {
	order, machine []int32 // as in a graph that goes forward next
	// Makespan is what [Graph.Makespan] gave.
	Makespan int64
}

// Save makes s a snapshot of a whole schedule, in the memory that it has.
func (g *Graph) Save(s *Snapshot) {
	s.order, s.machine, s.Makespan = append(s.order[:0], g.order...), append(s.machine[:0], g.machine...), g.Makespan()
	if g.next == backward {
		slices.Reverse(s.order)
	}
}

// Restore goes back to a snapshot.
func (g *Graph) Restore(s *Snapshot) {
	for x, machine := range s.machine {
		if machine != g.machine[x] {
			g.assign(int32(x), machine)
		}
	}
	g.order, g.next = append(g.order[:0], s.order...), forward
	g.follow()
}

// Placements yields a snapshot's free operations with their machines, each after those that precede it.
func (g *Graph) Placements(s *Snapshot) iter.Seq2[int, int] {
	return func(yield func(op, machine int) bool) {
		for _, x := range s.order {
			if !yield(int(g.op[x]), int(s.machine[x])) {
				return
			}
		}
	}
}

// Follow makes each machine of a plain shop take its operations in the order of their keys, which never fall along a job.
func (g *Graph) Follow(key func(op int) int64) {
	for op := range g.in.NumOperations() {
		g.nodes[g.nodeOf(op)].path[forward] = key(op) // until follow measures it
	}
	slices.SortFunc(g.order, func(x, y int32) int {
		return cmp.Or(cmp.Compare(g.nodes[x].path[forward], g.nodes[y].path[forward]), cmp.Compare(x, y))
	})
	g.next = forward
	g.follow()
}
