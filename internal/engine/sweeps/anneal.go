package sweeps

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/sweep"
	"github.com/jssp/jssp/search"
)

// Temperatures, in mean durations. A cycle cools at a steady rate.
const (
	hottest = 0.3
	mildest = 0.04 // where a mild cycle starts
	coldest = 0.02
)

// A cycle is one cooling.
type cycle struct {
	sweeps float64 // how many it makes, or about how many if it is the last; 0 if that is not known
	until  float64 // the share of the run's budget at which it ends at the latest
	last   bool    // whether it goes on until then
	mild   bool
	hot    float64 // its first temperature; 0 fits that to the sweeps
}

// temperature falls as the cycle's progress goes from 0 to 1. A short cycle starts cooler, since it
// has no time to mend what a higher temperature would break.
func (c cycle) temperature(progress float64) float64 {
	if c.mild {
		return mildest * (1 - progress)
	}
	const fewest, enough = 16, 512 // sweeps
	start := max(mildest, hottest*min(1, math.Log(c.sweeps/fewest)/math.Log(enough/fewest)))
	start = cmp.Or(c.hot, start)
	return start + (min(coldest, start)-start)*progress
}

// An annealer cools one schedule with all workers.
type annealer struct {
	*state
	sweeps  int // of the whole, in the present cycle
	prices  []float64
	windows int            // into how many the schedule is cut; 1 if it is not
	lanes   []*sweep.Graph // one for each worker, which takes its share of the windows in turn

	division *sweep.Division
}

func newAnnealer(s *state) *annealer {
	const cachedOperations = 1 << 17
	g := s.whole
	a := &annealer{state: s, lanes: make([]*sweep.Graph, min(s.run.Workers(), g.MostWindows()))}
	// Windows that fit in the cache are quicker to sweep, even for one worker.
	each := min(g.Len()/len(a.lanes)/cachedOperations+1, g.MostWindows()/len(a.lanes))
	if a.windows = each * len(a.lanes); a.windows > 1 {
		a.division = sweep.NewDivision(g)
		for i := range a.lanes {
			a.lanes[i] = a.division.NewWindow()
		}
	}
	return a
}

// anneal runs a cycle as a row of rounds, each at one temperature, and offers the best schedule.
func (a *annealer) anneal(c cycle) {
	const (
		// The borders of a window go out of date as its neighbours change, so a round must be short.
		shortestRound, longestRound = 4, 24
		leastRounds                 = 32
		sweepsPerOffer              = 200
		// From this progress on the sweeps go over the whole, to close the seams between windows.
		seamless = 0.95
	)
	round := int(min(max(c.sweeps/leastRounds, shortestRound), longestRound))
	began, offered := a.run.Spent(), 0
	for a.sweeps = 0; !a.over(); a.sweeps += round {
		progress := (a.run.Spent() - began) / (c.until - began)
		if !c.last {
			progress = max(progress, float64(a.sweeps)/c.sweeps)
		}
		if !(progress < 1) {
			break
		}
		a.prices = a.whole.PriceMachines(a.prices)
		temperature := a.meanDuration * c.temperature(progress)
		if a.windows > 1 && progress < seamless {
			a.sweepWindows(round, temperature)
		} else {
			a.sweepWhole(round, temperature)
		}
		if c.sweeps == 0 && progress > 0 {
			round = int(min(max(float64(a.sweeps)/progress/leastRounds, shortestRound), longestRound))
		}
		if a.sweeps-offered >= sweepsPerOffer {
			a.publish()
			offered = a.sweeps
		}
	}
	a.publish()
}

func (a *annealer) sweepWhole(sweeps int, temperature float64) {
	for i := 0; i < sweeps && a.run.Step(); i++ {
		a.whole.Sweep(temperature, a.run.Rand(), a.prices)
		a.note()
	}
}

func (a *annealer) sweepWindows(sweeps int, temperature float64) {
	d := a.division
	d.Prepare(randomCuts(a.whole.Len(), a.windows, a.run.Rand()))
	tasks := make([]search.Task, len(a.lanes))
	for lane, w := range a.lanes {
		tasks[lane].Solver = search.SolverFunc(func(run *search.Run) error {
			for k := lane; k <= a.windows && !run.Over(); k += len(a.lanes) {
				d.Cut(w, k)
				for i := 0; i < sweeps && run.Step(); i++ {
					w.Sweep(temperature, run.Rand(), a.prices)
				}
				d.Paste(w, k)
			}
			return nil
		})
	}
	if _, a.err = a.run.All(tasks...); a.err == nil {
		d.Join()
		a.note()
	}
}

// randomCuts cuts n places into equal windows, shifted at random so that no seam stays where it is. That splits
// one window into a piece at the start and one at the end, which fall to the same lane.
func randomCuts(n, windows int, rng *rand.Rand) []int {
	cuts, shift := []int{0}, 1+rng.IntN(n/windows-1)
	for k := range windows {
		cuts = append(cuts, shift+k*(n/windows))
	}
	return append(cuts, n)
}
