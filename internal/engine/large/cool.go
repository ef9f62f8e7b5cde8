package large

import (
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Cool anneals a schedule of a plain shop by so many sweeps, each a step of the run, from a temperature given in mean
// durations. It returns the best schedule of the cooler half, even one worse than the start, and offers nothing.
func Cool(run *search.Run, start *schedule.Solution, sweeps int, hot float64) (*schedule.Solution, error) {
	const sweepsPerPricing = 16
	s := newState(run, start)
	var prices []float64
	for i := 0; i < sweeps && s.best.makespan > run.LowerBound() && run.Step(); i++ {
		if i%sweepsPerPricing == 0 {
			prices = s.whole.priceMachines(prices)
		}
		temperature := hot + (coldest-hot)*float64(i)/float64(sweeps)
		s.whole.sweep(newHeat(s.meanDuration*temperature, run.Rand()), prices)
		if s.note(); i == sweeps/2 {
			s.best.take(s.whole)
		}
	}
	return s.build(&s.best), s.err
}
