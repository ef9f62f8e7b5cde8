package graph

import (
	"cmp"
	"slices"

	"github.com/jssp/jssp/internal/core/cost"
)

// mostSwept is the size up to which a plain shop is retimed in one sweep. A move there shifts so large a share
// of the operations that it costs more to track which than to add up all their durations again.
const mostSwept = 10_000

// resweep is retimeChange for a small plain shop.
func (g *Graph) resweep() {
	r := &g.retime
	from := int32(len(g.nodes))
	for _, x := range g.touched {
		from = min(from, g.pos[x])
	}
	copy(r.oldEnd, g.end)
	sweepEnds(g.nodes[from:], g.end)
	g.deriveStarts(from)
	g.total(&r.totals, g.end)
	g.score = g.objective.Score(&r.totals)
}

// unsweep takes back resweep, once the orders are as they were.
func (g *Graph) unsweep() {
	copy(g.end, g.retime.oldEnd)
	g.deriveStarts(0)
}

func (g *Graph) deriveStarts(from int32) {
	nodes, start, end := g.nodes[from:], g.start, g.end
	for i := range nodes {
		v := &nodes[i]
		start[v.id] = end[v.id] - v.duration
	}
}

// foresee reports whether the moves are possible in a small plain shop, and might raise the trial's energy by no more than so much.
// It spares the repair of the topological order, which costs more than all the rest, and leaves no trace.
func (g *Graph) foresee(energy float64) (ok bool) {
	r := &g.retime
	g.undo, g.undoable, g.touched, ok = g.undo[:0], false, g.touched[:0], true
	for _, m := range g.moves {
		var duration int64
		if duration, ok = g.admissible(m); !ok {
			break
		}
		v := g.node(idOf(m.Op))
		g.undo = append(g.undo, Move{Op: m.Op, Machine: int(v.machine), After: v.machinePrev.op()})
		oldNext := v.machineNext
		g.relink(m, duration)
		g.touched = append(g.touched, v.id, cmp.Or(oldNext, v.id), cmp.Or(v.machineNext, v.id))
	}
	if ok {
		end := r.oldEnd
		copy(end, g.end)
		ok = g.sweepOutOfOrder(end) && g.plainWithin(energy, end)
	}
	for _, m := range slices.Backward(g.undo) {
		duration, _ := g.admissible(m)
		g.relink(m, duration)
	}
	g.undo = g.undo[:0]
	return ok
}

// relink makes a move on the machines alone.
func (g *Graph) relink(m Move, duration int64) {
	v, prev := g.node(idOf(m.Op)), idOf(m.After)
	g.join(v.machine, v.machinePrev, v.machineNext)
	v.machine, v.duration = int32(m.Machine), duration
	next := g.following(v.machine, prev)
	g.join(v.machine, prev, v.id)
	g.join(v.machine, v.id, next)
}

// sweepOutOfOrder updates the ends where touched operations may lie before their machine predecessors.
// Each sweep carries times across one more such link, so if they still change after that they run in a cycle.
func (g *Graph) sweepOutOfOrder(end []int64) bool {
	from, to, backward := int32(len(g.nodes)), int32(0), g.touched[:0]
	for _, x := range g.touched {
		place := g.pos[x]
		from = min(from, place)
		if prev := g.pos[g.nodes[place].machinePrev]; prev > place && !slices.Contains(backward, x) {
			to, backward = max(to, prev+1), append(backward, x)
		}
	}
	for sweeps := 0; from < to; sweeps++ {
		if sweeps > len(backward) {
			return false
		}
		sweepEnds(g.nodes[from:to], end)
		from = to
		for _, x := range backward {
			if v := g.node(x); end[x] != max(end[v.jobPrev], end[v.machinePrev])+v.duration {
				from = min(from, g.pos[x])
			}
		}
	}
	sweepEnds(g.nodes[from:], end)
	return true
}

// plainWithin reports whether a plain shop's schedule with those ends takes no more than so much energy.
func (g *Graph) plainWithin(energy float64, end []int64) bool {
	r := &g.retime
	if p := &r.trial.prices; r.trial.mostlyTardiness {
		var tardiness int64
		for j, last := range g.lastOfJobs {
			tardiness += g.jobs[j].Tardiness(end[last])
		}
		if p.Of[cost.Tardiness]*float64(tardiness-r.totals[cost.Tardiness])-p.Of[cost.Makespan]*float64(r.totals[cost.Makespan]) > energy {
			return false
		}
	}
	totals := r.totals
	g.total(&totals, end)
	return r.trial.prices.Rise(&r.totals, &totals) <= energy
}
