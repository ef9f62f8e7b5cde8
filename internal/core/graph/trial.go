package graph

import (
	"math"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
)

// Try is like [Graph.Apply], but also refuses moves that would leave the value or the tie-break above that of limit.
func (g *Graph) Try(limit cost.Score) bool {
	switch {
	case g.longest:
		return limit.TieBreak >= 0 && g.apply(limit.Value)
	case g.retime.oldEnd != nil:
		return g.foresee(limit) && g.Apply()
	}
	g.updatePressures()
	t := &g.retime.trial
	t.running, t.limit, t.toCome, t.counted = true, limit, 0, 0
	ok := g.Apply()
	t.running = false
	return ok
}

// Confirm makes a move if the longest path then is at most limit. Otherwise
// it returns what that would have been, which is Never for an impossible move.
func (g *Graph) Confirm(m Move, limit int64) (longest int64, made bool) {
	g.refused = instance.Never
	if Stage(g, m).apply(limit) {
		return g.score.Value, true
	}
	return g.refused, false
}

func within(s, limit cost.Score) bool { return s.Value <= limit.Value && s.TieBreak <= limit.TieBreak }

// A trial foresees the tardiness or flow time of a change that is only partly retimed.
//
// Each operation waits for at most one cause, so the operations form a forest. An operation's pressure is
// the weight of the jobs that complete in its subtree and pay for every tick. If it ends d ticks later, so
// does its whole subtree at least; if d ticks earlier, the subtree gains at most that. So the
// sum so far, plus pressure × d for each subtree that is yet to be retimed, is a lower bound.
// Calendars blur this, as work jumps over their gaps.
type trial struct {
	running bool
	limit   cost.Score
	toCome  int64 // the least that the operations yet to be retimed add to the sum
	counted int   // how much of the journal toCome accounts for

	forest  []branch // by id
	current bool     // whether the forest is of the schedule before the journal's changes
}

type branch struct {
	cause         id
	end           int64
	own, pressure int64 // own is the operation's part of its pressure
	gain          int64 // of pressure, not yet passed on to the cause
}

// firstVerdict returns the place from which the order is as before the change, if a trial is running.
func (g *Graph) firstVerdict() int {
	if !g.retime.trial.running {
		return math.MaxInt
	}
	var place int32
	for _, x := range g.touched {
		place = max(place, g.pos[x])
	}
	for _, inverse := range g.undo {
		place = max(place, g.pos[idOf(inverse.After)])
	}
	return int(place) + 1
}

// hopeless reports whether the score will exceed the trial's limit.
func (g *Graph) hopeless() bool {
	r := &g.retime
	t := &r.trial
	sum, limit := r.totals[cost.Tardiness], t.limit.Value
	switch g.objective {
	case cost.TardyJobs:
		if r.totals[cost.TardyJobs] > limit {
			return true
		}
		limit = t.limit.TieBreak
	case cost.MaxTardiness:
		if r.totals[cost.MaxTardiness] > max(limit, r.oldTotals[cost.MaxTardiness]) {
			return true
		}
		limit = t.limit.TieBreak
	case cost.FlowTime:
		sum = r.totals[cost.FlowTime]
	}
	for ; t.counted < len(r.journal); t.counted++ {
		x := r.journal[t.counted].id
		b := &t.forest[x]
		t.toCome += (b.pressure-b.own)*(g.end[x]-b.end) - b.pressure*(g.end[b.cause]-t.forest[b.cause].end)
	}
	return sum+t.toCome > limit
}

// updatePressures brings the forest up to date with the last change, or else builds it anew.
func (g *Graph) updatePressures() {
	r := &g.retime
	t := &r.trial
	switch {
	case !t.current:
		if t.forest == nil {
			t.forest = make([]branch, len(g.end))
		}
		clear(t.forest)
		for i := range g.nodes {
			g.regraft(&g.nodes[i])
		}
	default:
		for _, changed := range r.journal {
			g.regraft(g.node(changed.id))
		}
	}
	for place := r.stale.takeLast(); place >= 0; place = r.stale.takeLast() {
		b := &t.forest[g.nodes[place].id]
		gain := b.gain
		b.pressure, b.gain = b.pressure+gain, 0
		g.press(b.cause, gain)
	}
	t.current, r.journal = true, r.journal[:0]
}

// regraft hangs v under its present cause.
func (g *Graph) regraft(v *node) {
	r := &g.retime
	b := &r.trial.forest[v.id]
	b.end = g.end[v.id]
	if cause := g.directCause(v); cause != b.cause {
		g.press(b.cause, -b.pressure)
		g.press(cause, b.pressure)
		b.cause = cause
	}
	if v.jobNext == noID {
		var own int64
		if job := g.jobOf(v.id); g.objective == cost.FlowTime || b.end+g.lags[v.id].delay > job.Due {
			own = job.Weight
		}
		g.press(v.id, own-b.own)
		b.own = own
	}
}

func (g *Graph) press(x id, gain int64) {
	if x != noID && gain != 0 {
		g.retime.trial.forest[x].gain += gain
		g.retime.stale.add(g.pos[x])
	}
}

// directCause returns the predecessor from whose end v's start follows with no gap, if there is one.
func (g *Graph) directCause(v *node) id {
	t, start := &g.lags[v.id], g.start[v.id]
	switch {
	case start == g.end[v.machinePrev]+t.setup:
		return v.machinePrev
	case start == g.end[v.jobPrev]+t.lag:
		return v.jobPrev
	case t.waits:
		return g.awaited(v, start)
	}
	return noID
}
