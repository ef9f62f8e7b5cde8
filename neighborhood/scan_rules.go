package neighborhood

import (
	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/schedule"
)

// scanSetups lists the moves of a block on a machine with setups: of each operation to the ends of the block and
// to the places near it, which may lie just outside.
func scanSetups(dst []Candidate, e *schedule.Evaluator, block []member) []Candidate {
	const near = 3
	g, machine, last := (*graph.Graph)(e), block[0].machine, len(block)-1
	add := func(op, after int) {
		move := schedule.Move{Op: op, Machine: machine, After: after}
		if longest, ok := g.Estimate(graph.Move(move)); ok {
			dst = append(dst, Candidate{move, e.Score().Value + longest - e.Start(op) - e.Tail(op)})
		}
	}
	for i, m := range block {
		for k := range block {
			switch within := max(i-k, k-i) <= near || min(i, k) == 0 || max(i, k) == last; {
			case within && k > i:
				add(m.op, block[k].op)
			case within && k < i-1:
				add(m.op, e.MachinePrev(block[k].op))
			}
		}
	}
	return dst
}

// scanPin lists the moves into the gap before a pinned operation, of those that follow it on the path and on its machine.
func scanPin(dst []Candidate, e *schedule.Evaluator, path []int) []Candidate {
	g, pin, now := (*graph.Graph)(e), path[0], e.Instance().Now()
	before := e.MachinePrev(pin)
	for i := 1; i < len(path) && linked(e, path, i-1); i++ {
		if op := path[i]; max(now, e.End(before), g.Arrival(op))+e.Duration(op) <= e.Start(pin) {
			dst = append(dst, Candidate{schedule.Move{Op: op, Machine: e.Machine(op), After: before}, e.Score().Value - e.Duration(op)})
		}
	}
	return dst
}
