package tabusearch

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// An order stays tabu for at least minTenure steps, and for up to extraTenure more.
// A change of machine forbids another for the same operation, for up to machineTenure steps.
const (
	minTenure     = 3
	extraTenure   = 6
	machineTenure = 15
)

// A walker holds the memory of a tabu search, and can be used for one after another.
type walker struct {
	e          *schedule.Evaluator
	rng        *rand.Rand
	scanner    neighborhood.Scanner
	candidates []neighborhood.Candidate
	tabu       tabuList
	best       schedule.Score
	bound      schedule.Score
	scored     []scoredMove
	doubts     int // how many estimates in one step may prove wrong before the next is taken on trust
}

// improve searches within the evaluator's focus until so many steps in a row have found nothing better, the
// score meets the bound, or the run is over. It leaves the best schedule in the evaluator.
// If offer is not nil, it is called now and then while the evaluator holds a new best schedule.
func (w *walker) improve(run *search.Run, stall int, offer func()) {
	const stepsPerOffer = 20_000
	e := w.e
	w.best = e.Score()
	w.tabu.clear()
	e.Save()
	for idle, unoffered := 0, 0; idle < stall && w.bound.Less(w.best) && run.Step() && w.step(); idle, unoffered = idle+1, unoffered+1 {
		if score := e.Score(); score.Less(w.best) {
			w.best, idle = score, 0
			if e.Save(); offer != nil && unoffered >= stepsPerOffer {
				offer()
				unoffered = 0
			}
		}
	}
	e.Restore()
}

// step makes one move, and reports false if there is none.
func (w *walker) step() bool {
	e, g := w.e, (*graph.Graph)(w.e)
	w.candidates = w.scanner.Scan(w.candidates[:0], e, w.rng)
	if !g.Longest() {
		w.evaluate()
	}
	for doubts := w.doubts; len(w.candidates) > 0; doubts-- {
		c := &w.candidates[w.choose()]
		back, limit := schedule.Move{Op: c.Op, Machine: e.Machine(c.Op), After: e.MachinePrev(c.Op)}, int64(instance.Never)
		if doubts > 0 {
			limit = max(c.Estimate, e.Score().Value)
		}
		longest, made := g.Confirm(graph.Move(c.Move), limit)
		if made {
			w.forbid(back)
			return true
		}
		if c.Estimate = longest; longest == instance.Never {
			last := len(w.candidates) - 1
			*c, w.candidates = w.candidates[last], w.candidates[:last]
		}
	}
	return false
}

type scoredMove struct {
	schedule.Move
	score schedule.Score
}

// evaluate tries each candidate, under an objective that the scanner cannot estimate.
// Their estimates become ranks, which lie below the best value for just those that beat the best score.
func (w *walker) evaluate() {
	w.scored = w.scored[:0]
	rank := w.best.Value
	for _, c := range w.candidates {
		if score, ok := w.e.Estimate(c.Move); ok {
			if w.scored = append(w.scored, scoredMove{c.Move, score}); score.Less(w.best) {
				rank--
			}
		}
	}
	w.rng.Shuffle(len(w.scored), func(i, k int) { w.scored[i], w.scored[k] = w.scored[k], w.scored[i] })
	slices.SortFunc(w.scored, func(a, b scoredMove) int { return a.score.Compare(b.score) })
	w.candidates = w.candidates[:0]
	for i, m := range w.scored {
		w.candidates = append(w.candidates, neighborhood.Candidate{Move: m.Move, Estimate: rank + int64(i)})
	}
}

// choose returns the best candidate that is not tabu or promises a new best, or failing that any.
func (w *walker) choose() int {
	pick, ties, best := 0, 0, int64(math.MaxInt64)
	for i := range w.candidates {
		c := &w.candidates[i]
		if c.Estimate > best || c.Estimate >= w.best.Value && w.isTabu(c.Move) {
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

// isTabu reports whether a move would bring back an order, or move an operation, too soon.
func (w *walker) isTabu(m schedule.Move) bool {
	e := w.e
	switch {
	case m.Machine != e.Machine(m.Op):
		return w.tabu.has(m.Op, m.Op)
	case m.After != schedule.None && e.Precedes(m.Op, m.After):
		for crossed := m.After; crossed != m.Op; crossed = e.MachinePrev(crossed) {
			if w.tabu.has(crossed, m.Op) {
				return true
			}
		}
	default:
		for crossed := e.MachinePrev(m.Op); crossed != m.After; crossed = e.MachinePrev(crossed) {
			if w.tabu.has(m.Op, crossed) {
				return true
			}
		}
	}
	return false
}

// forbid makes tabu each order that the way back would restore.
func (w *walker) forbid(back schedule.Move) {
	e := w.e
	w.tabu.tick()
	tenure := minTenure + w.rng.Uint32N(extraTenure)
	switch {
	case back.Machine != e.Machine(back.Op):
		w.tabu.add(back.Op, back.Op, 2+w.rng.Uint32N(machineTenure))
	case back.After != schedule.None && e.Precedes(back.Op, back.After):
		for crossed := back.After; crossed != back.Op; crossed = e.MachinePrev(crossed) {
			w.tabu.add(crossed, back.Op, tenure)
		}
	default:
		for crossed := e.MachinePrev(back.Op); crossed != back.After; crossed = e.MachinePrev(crossed) {
			w.tabu.add(back.Op, crossed, tenure)
		}
	}
}
