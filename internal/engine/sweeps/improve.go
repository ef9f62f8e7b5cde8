package sweeps

import (
	"slices"

	"github.com/jssp/jssp/internal/engine/tabusearch"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Annealing does best with the whole budget in one cycle, but then has nothing to show until the end. So the cycles
// start short and, while annealing pays, grow so fast that the last one gets most of the budget.
const (
	firstSweeps = 32
	fastGrowth  = 8
	slowGrowth  = 2
)

// Tabu search gets a turn after each cycle of annealing.
const (
	trialTurn    = 0.005 // of the budget
	lastTurn     = 0.03  // of the budget, kept back from the last cycle if tabu search has been of any use
	shortestTurn = 20    // in sweeps; a shorter one would be spent on loading the schedule
)

// improve anneals and walks in turn until the run is over.
func (s *state) improve() {
	a := newAnnealer(s)
	for c := (cycle{sweeps: firstSweeps, until: 1}); !s.over(); {
		cooled := s.account(func() { a.anneal(c) })
		sweepCost := cooled.cost / float64(max(1, a.sweeps))
		turn := trialTurn
		if cooled.gain == 0 || c.mild || c.last {
			turn = max(turn, cooled.cost)
		}
		var walked yield
		if turn >= shortestTurn*sweepCost && !s.over() {
			task := search.Task{Solver: tabusearch.Solver{WorkWeight: tabusearch.LightWork, MakespanOnly: true}, Share: turn / float64(s.run.Workers())}
			if cooled.gain == 0 && !c.mild && !c.last {
				// What the cycle has left is worse than the best, but may lead elsewhere.
				task.Starts = []*schedule.Solution{s.present()}
			}
			// The next cycle will cost much more than this one, and gain less.
			walked = s.walkWhileItBeats(yield{cooled.gain / 2, cooled.cost * fastGrowth}, task)
		}
		if !s.over() {
			s.revert()
			c = c.next(cooled.gain, walked.gain, 1-s.run.Spent(), sweepCost)
		}
	}
}

// next plans the cycle after c from what c and the tabu search after it have gained, and the share of the budget that is left.
func (c cycle) next(cooled, walked, left, sweepCost float64) cycle {
	// A high temperature may undo what made a schedule good, so a cycle that fails is followed by a mild one.
	next := cycle{sweeps: slowGrowth * c.sweeps, until: 1, mild: cooled == 0 && !c.mild}
	affordable := left / sweepCost
	if cooled > walked && !c.mild {
		next.sweeps = fastGrowth * c.sweeps
		next.last = affordable < fastGrowth*next.sweeps
	}
	if next.last || affordable < next.sweeps {
		next.sweeps, next.last = affordable, true
		if walked > 0 && left > 2*lastTurn {
			next.until -= lastTurn
		}
	}
	return next
}

// A yield is by how much a method has shortened the best schedule, and for what share of the budget.
type yield struct{ gain, cost float64 }

func (y yield) beats(other yield) bool { return y.gain*other.cost > other.gain*y.cost }

func (s *state) account(method func()) yield {
	makespan, spent := s.run.Best().Makespan(), s.run.Spent()
	method()
	return yield{float64(makespan - s.run.Best().Makespan()), s.run.Spent() - spent}
}

// walkWhileItBeats repeats a turn of tabu search, from the best schedule after the first, until one yields no more than the rival.
func (s *state) walkWhileItBeats(rival yield, turn search.Task) yield {
	return s.account(func() {
		for paying := true; paying && !s.over(); turn.Starts = nil {
			paying = s.account(func() { _, s.err = s.run.All(slices.Repeat([]search.Task{turn}, s.run.Workers())...) }).beats(rival)
		}
	})
}
