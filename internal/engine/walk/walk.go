// Package walk is one tabu search for the makespan of a plain shop: the inner loop of the default solver.
//
// Each step takes the best move along a critical path, even a move for the worse. To keep the
// search from stepping straight back, a move bans for a few steps the orders that it reverses.
package walk

import (
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A ban lasts for at least minTenure steps, and for up to extraTenure more.
// A change of machine bans another for the same operation, for up to machineTenure steps.
const (
	minTenure     = 3
	extraTenure   = 6
	machineTenure = 15
)

// A Walker holds the memory of a tabu search, and can be used for one after another. The zero value is ready.
type Walker struct {
	// WorkWeight is that of the [neighborhood.Scanner].
	WorkWeight float64

	e          *schedule.Evaluator
	rng        *rand.Rand
	scanner    neighborhood.Scanner
	candidates []neighborhood.Candidate
	bans       banList
	record     int64
}

// Improve searches within the evaluator's focus until so many steps in a row have found nothing better,
// the score meets the run's lower bound, or the run is over. It leaves the best schedule in the evaluator,
// and offers nothing. One step of the run is one move.
func (w *Walker) Improve(run *search.Run, e *schedule.Evaluator, patience int) {
	w.e, w.rng, w.record = e, run.Rand(), e.Score().Value
	w.scanner.WorkWeight = w.WorkWeight
	w.bans.clear()
	e.Save()
	for idle := 0; idle < patience && w.record > run.LowerBound() && run.Step() && w.step(); idle++ {
		if value := e.Score().Value; value < w.record {
			w.record, idle = value, 0
			e.Save()
		}
	}
	e.Restore()
}

// step makes one move, and reports false if there is none.
func (w *Walker) step() bool {
	w.candidates = w.scanner.Scan(w.candidates[:0], w.e, w.rng)
	for len(w.candidates) > 0 {
		i := w.choose()
		move := w.candidates[i].Move
		from := schedule.Move{Op: move.Op, Machine: w.e.Machine(move.Op), After: w.e.MachinePrev(move.Op)}
		if w.e.Apply(move) {
			w.ban(from)
			return true
		}
		last := len(w.candidates) - 1
		w.candidates[i], w.candidates = w.candidates[last], w.candidates[:last]
	}
	return false
}

// choose returns the best candidate that is not banned or promises a record, or failing that any.
func (w *Walker) choose() int {
	pick, ties, best := 0, 0, int64(math.MaxInt64)
	for i := range w.candidates {
		c := &w.candidates[i]
		if c.Estimate > best || c.Estimate >= w.record && w.banned(c.Move) {
			continue
		}
		if c.Estimate < best {
			pick, ties, best = i, 1, c.Estimate
		} else if ties++; w.rng.IntN(ties) == 0 {
			pick = i
		}
	}
	if ties == 0 {
		return w.rng.IntN(len(w.candidates))
	}
	return pick
}

// banned reports whether a move would bring back an order, or move an operation, too soon.
func (w *Walker) banned(m schedule.Move) bool {
	e := w.e
	switch {
	case m.Machine != e.Machine(m.Op):
		return w.bans.has(m.Op, m.Op)
	case m.After != schedule.None && e.Precedes(m.Op, m.After):
		for crossed := m.After; crossed != m.Op; crossed = e.MachinePrev(crossed) {
			if w.bans.has(crossed, m.Op) {
				return true
			}
		}
	default:
		for crossed := e.MachinePrev(m.Op); crossed != m.After; crossed = e.MachinePrev(crossed) {
			if w.bans.has(m.Op, crossed) {
				return true
			}
		}
	}
	return false
}

// ban forbids each order that the way back would restore.
func (w *Walker) ban(back schedule.Move) {
	e := w.e
	w.bans.tick()
	tenure := minTenure + w.rng.Uint32N(extraTenure)
	switch {
	case back.Machine != e.Machine(back.Op):
		w.bans.add(back.Op, back.Op, 2+w.rng.Uint32N(machineTenure))
	case back.After != schedule.None && e.Precedes(back.Op, back.After):
		for crossed := back.After; crossed != back.Op; crossed = e.MachinePrev(crossed) {
			w.bans.add(crossed, back.Op, tenure)
		}
	default:
		for crossed := e.MachinePrev(back.Op); crossed != back.After; crossed = e.MachinePrev(crossed) {
			w.bans.add(back.Op, crossed, tenure)
		}
	}
}
