package neighborhood

import (
	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/schedule"
)

// scanSetups lists the moves of a block on a machine with setups: those that change one of its ends, and short ones within
// it that save setup. No other can shorten the path, and to list them would hold a search on a plateau.
func scanSetups(dst []Candidate, e *schedule.Evaluator, block []member) []Candidate {
	const near = 3
	g, last := (*graph.Graph)(e), len(block)-1
	for i, m := range block {
		for k, other := range block {
			within := min(i, k) > 0 && max(i, k) < last
			if k == i || k == i-1 || within && max(i-k, k-i) > near {
				continue
			}
			move := behind(e, m.op, other.op)
			if k < i {
				move = ahead(e, m.op, other.op)
			}
			if within && !savesSetup(e, move) {
				continue
			}
			if longest, ok := g.Estimate(graph.Move(move)); ok {
				dst = append(dst, Candidate{move, e.Score().Value + longest - e.Start(m.op) - e.Tail(m.op)})
			}
		}
	}
	return dst
}

// savesSetup reports whether a move within a block, which has neighbours at both places, lessens the setups.
func savesSetup(e *schedule.Evaluator, m schedule.Move) bool {
	in := e.Instance()
	between := func(prev, next int) int64 {
		return in.SetupTime(m.Machine, prev, m.Op) + in.SetupTime(m.Machine, m.Op, next) - in.SetupTime(m.Machine, prev, next)
	}
	return between(m.After, e.MachineNext(m.After)) < between(e.MachinePrev(m.Op), e.MachineNext(m.Op))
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
