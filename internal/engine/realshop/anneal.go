package realshop

import (
	"math"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// anneal cools a schedule from the given temperature down, and keeps the best that it passes through.
// Temperatures are in the units of a gauge. To polish is to let no change raise the value.
func anneal(run *search.Run, start *schedule.Solution, heat float64, polish bool) error {
	const (
		cooling = 8   // the factor by which the temperature falls
		stride  = 256 // iterations at one temperature
	)
	objective, rng := run.Objective(), run.Rand()
	e, err := schedule.NewEvaluator(start, objective)
	if err != nil {
		return err
	}
	shape, p, r := shapeOf(run.Instance()), newProposer(e, rng), newRecord(run, e)
	if polish {
		p.criticalShare /= 2 // The paths that it draws are those of the value.
	}
	var g gauge
	var temperature float64
	for i := 0; run.Step(); i++ {
		score := e.Score()
		if i%stride == 0 {
			temperature, g = heat/math.Pow(cooling, run.Spent()), shape.gauge(objective)
			if polish || score.Value <= run.LowerBound() {
				g = shape.tieBreakGauge(objective)
			}
		}
		// Drawing the energy first lets the evaluator give up on a move early.
		moves, energy := p.propose(), temperature*rng.ExpFloat64()
		switch {
		case len(moves) == 0 || !e.Try(g.limit(score, energy), moves...):
		case g.rise(score, e.Score()) > energy:
			e.Undo()
		default:
			r.consider()
		}
	}
	r.close()
	return nil
}

// A record holds the best schedule that an evaluator has passed through. As a copy takes time, it
// skips some while they come thick and fast, which is when the next is about to beat them.
type record struct {
	run   *search.Run
	e     *schedule.Evaluator
	best  *schedule.Solution
	score schedule.Score
	paid  int64 // the iteration by which the copies so far are paid for
}

func newRecord(run *search.Run, e *schedule.Evaluator) *record {
	r := &record{run: run, e: e}
	r.take()
	return r
}

// consider copies the evaluator's schedule if it is the best so far and that is affordable.
func (r *record) consider() {
	const burst = 16 // copies that may be made on credit
	if !r.e.Score().Less(r.score) {
		return
	}
	now, price := r.run.Iterations(), int64(r.e.Instance().NumOperations()/4)
	if r.paid <= now+burst*price || r.e.Score().Value <= r.run.LowerBound() && r.score.Value > r.run.LowerBound() {
		r.paid = max(r.paid, now) + price
		r.take()
	}
}

func (r *record) take() {
	r.best, r.score = r.e.Solution(), r.e.Score()
	r.run.Offer(r.best)
}

// close hands the best schedule to the run, whether or not it beats the run's starts.
func (r *record) close() {
	if r.e.Score().Less(r.score) {
		r.take()
	}
	r.run.Keep(r.best)
}
