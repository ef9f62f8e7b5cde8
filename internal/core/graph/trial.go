package graph

import (
	"math"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
)

// Try is like [Graph.Apply], but also refuses moves that would leave the score worse than limit.
func (g *Graph) Try(limit cost.Score) bool {
	var ok bool
	if g.longest && limit.Overrun == 0 {
		ok = g.apply(limit.Value)
	} else if prices, bounded := g.objective.FirstLevel(); bounded && limit.Overrun == 0 && !g.in.Traits().Has(instance.Calendars) && g.coupled == nil {
		// The margin is for rounding. The scores decide.
		ok = g.Trial(&prices, float64(limit.Value)-float64(g.score.Value)+0.5+1e-9*float64(g.score.Value))
	} else {
		ok = g.Apply()
	}
	if ok && g.score.Compare(&limit) > 0 {
		g.Undo()
		return false
	}
	return ok
}

// Trial is like [Graph.Apply], but also refuses moves that would take more than so much energy, and gives up
// as soon as that seems clear. It may wrongly refuse a move that fits luckily into a calendar, or that costs one
// job a step of a term such as the tardy jobs before it saves another.
func (g *Graph) Trial(prices *cost.Prices, energy float64) (ok bool) {
	r, t := &g.retime, &g.retime.trial
	if g.longest {
		return g.apply(g.score.Value + int64(min(energy/prices.Of[cost.Makespan], instance.Never)))
	}
	g.SetPrices(prices)
	switch {
	case g.afresh != nil:
		ok = g.Apply()
	case r.oldEnd != nil:
		ok = g.foresee(energy) && g.Apply()
	default:
		g.updatePressures()
		t.running, t.limit, t.counted = true, energy+t.likelyGain, 0
		ok = g.Apply()
		t.running = false
	}
	return ok && g.Within(energy)
}

// Within takes back the last change, and reports false, if it has taken more than so much energy at the prices that were last set.
func (g *Graph) Within(energy float64) bool {
	r := &g.retime
	if r.trial.prices.Rise(&r.oldTotals, &r.totals) > energy {
		g.Undo()
		return false
	}
	return true
}

// SetPrices sets the prices of trials, and with them the level for which critical paths are drawn.
func (g *Graph) SetPrices(prices *cost.Prices) {
	t := &g.retime.trial
	if t.prices == *prices {
		return
	}
	t.prices, t.current, t.likelyGain, t.mostlyTardiness = *prices, false, 0, true
	_, exponent := math.Frexp(max(prices.Of[cost.Tardiness], prices.Of[cost.FlowTime], prices.Of[cost.Overrun]/1024))
	t.grain = math.Ldexp(1, max(0, 20-exponent))
	for term := range cost.FirstOwn {
		if prices.Of[term] == 0 || term == cost.Tardiness || term == cost.Overrun && !cost.CanOverrun(g.in) {
			continue
		}
		t.mostlyTardiness = t.mostlyTardiness && term == cost.Makespan
		if term.Peak() || term == cost.TardyJobs {
			t.likelyGain = max(t.likelyGain, min(1, prices.Of[term]*g.Scale().Unit(term)))
		}
	}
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

// A trial foresees the energy of a change that is only partly retimed.
//
// Each operation waits for at most one cause, so the operations form a forest. An operation's pressure is
// what a tick costs the jobs that complete in its subtree. If it ends d ticks later, so
// does its whole subtree at least; if d ticks earlier, the subtree gains at most that. So the
// sum so far, plus pressure × d for each subtree that is yet to be retimed, is a lower bound.
// Calendars blur this, as work jumps over their gaps.
type trial struct {
	prices cost.Prices
	// likelyGain allows for the gains in terms that pressures do not foresee.
	likelyGain      float64
	mostlyTardiness bool // whether no other term has a price but the makespan

	grain float64 // a power of two; pressures are whole multiples of its inverse

	running bool
	limit   float64
	sum     float64 // the energy so far, and the least that the operations yet to be retimed add to it
	counted int     // how much of the journal the sum accounts for

	forest  []branch // by id
	current bool     // whether the forest is of the schedule before the journal's changes
}

type branch struct {
	cause         id
	end           int64
	own, pressure float64 // own is the operation's part of its pressure
	gain          float64 // of pressure, not yet passed on to the cause
	// In a coupled shop: by how much its end, and its cause's, had shifted when the sum last counted it.
	seen, passed int64
}

// count adds a change in a job's completion to the sum, before the totals have it.
func (t *trial) count(totals *cost.Totals, j *cost.Job, was, is int64) {
	p := &t.prices
	t.sum += p.OfJob(j, is) - p.OfJob(j, was) + p.Of[cost.Makespan]*float64(max(0, is-totals[cost.Makespan])) +
		p.Of[cost.MaxTardiness]*float64(max(0, j.Tardiness(is)-totals[cost.MaxTardiness]))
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

// hopeless reports whether the energy will exceed the trial's limit.
func (g *Graph) hopeless() bool {
	r := &g.retime
	t := &r.trial
	for ; t.counted < len(r.journal); t.counted++ {
		x := r.journal[t.counted].id
		b := &t.forest[x]
		t.sum += (b.pressure-b.own)*float64(g.end[x]-b.end) - b.pressure*float64(g.end[b.cause]-t.forest[b.cause].end)
	}
	return t.sum > t.limit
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
		// A resource may have changed hands unnoticed, and an arc that leads forwards could close a cycle.
		if g.coupled == nil || g.pos[b.cause] < int32(place) {
			g.press(b.cause, gain)
		}
	}
	if g.coupled != nil {
		g.forgetVisits()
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
		own := r.trial.prices.Slope(&g.jobOf(v.id).Job, b.end+g.lags[v.id].delay)
		// Sums of these are exact, so that pressures that cancel leave nothing to pass on.
		own = math.Round(own*r.trial.grain) / r.trial.grain
		g.press(v.id, own-b.own)
		b.own = own
	}
}

func (g *Graph) press(x id, gain float64) {
	if x != noID && gain != 0 {
		g.retime.trial.forest[x].gain += gain
		g.retime.stale.add(g.pos[x])
	}
}

// directCause returns the predecessor from whose end v's start follows with no gap, if there is one.
func (g *Graph) directCause(v *node) id {
	l, start := &g.lags[v.id], g.start[v.id]
	if c := g.coupled; c != nil {
		if awaited := idOf(int(c.Slots[v.id.op()].Awaited)); awaited != noID && g.end[awaited] == start {
			return awaited
		}
		if g.joined(v.id) {
			return v.machinePrev
		}
	}
	switch {
	case start == g.end[v.machinePrev]+l.setup:
		return v.machinePrev
	case start == g.end[v.jobPrev]+l.lag:
		return v.jobPrev
	case l.waits:
		return g.awaited(v, start)
	}
	return noID
}
