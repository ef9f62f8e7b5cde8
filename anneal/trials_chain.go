package anneal

import (
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A trialChain is the [annealing.Chain] of [Trials].
type trialChain struct {
	run   *search.Run
	e     *schedule.Evaluator
	g     *graph.Graph // the same
	scale cost.Scale
	level int // the first that it works on
	best  keeper

	batched  float64 // the share of changes to batches
	firmness float64 // of the overrun
	reviewed int64   // the iteration at which that was last set
	prices   cost.Prices

	path     []int // It may be a little out of date.
	pathUses int
	moves    []schedule.Move
}

// Stage implements [annealing.Chain]. It never fails.
func (c *trialChain) Stage(temperature float64, iterations int64) (annealing.Tally, error) {
	run, g, rng := c.run, c.g, c.run.Rand()
	c.review()
	holds, coupled := holdShare(g), run.Instance().Coupled()
	for ; iterations > 0 && run.Step(); iterations-- {
		if c.pathUses--; c.pathUses < 0 {
			c.path = g.CriticalPath(c.path[:0], rng)
			c.pathUses = len(c.path) / 3
		}
		var made bool
		if energy := temperature * rng.ExpFloat64(); holds > 0 && rng.Float64() < holds {
			made = tryHold(g, c.path, rng) && g.Within(energy)
		} else if coupled && c.stageCoupled(rng) {
			made = g.Trial(&c.prices, energy)
		} else if c.moves = neighborhood.Mixed(c.moves[:0], c.e, c.path, rng); len(c.moves) > 0 {
			made = graph.Stage(g, c.moves...).Trial(&c.prices, energy)
		}
		if made {
			c.best.consider()
		}
	}
	return annealing.Tally{}, nil
}

// stageCoupled stages, now and then, a change that no [schedule.Move] can say: to a batch, or to who gets a resource first.
func (c *trialChain) stageCoupled(rng *rand.Rand) bool {
	switch lot := rng.Float64(); {
	case lot < c.batched:
		return c.g.StageRebatching(c.path, rng)
	case lot > 0.6:
		return c.g.StageOvertaking(c.path, rng)
	}
	return false
}

// batchedShare returns the share of the changes that should be to batches.
func batchedShare(e *schedule.Evaluator) float64 {
	in, batched := e.Instance(), 0
	for op := 0; op < in.NumOperations() && in.Traits().Has(instance.Batches); op++ {
		if in.Batch(e.Machine(op)) > 0 {
			batched++
		}
	}
	return min(0.9, 2*float64(batched)/float64(in.NumOperations()))
}

// review sets the prices. They stress the first level that is not at its bound. The price of the overrun
// rises while that is above the best's, and falls back otherwise, so that the search may cross a deadline but returns.
func (c *trialChain) review() {
	const firmer, softer, firmest = 1.5, 0.9, 1e6
	o, score, bound := c.g.Objective(), c.g.Score(), cost.Score(c.run.Bound())
	if now := c.run.Iterations(); now-c.reviewed > int64(c.run.Instance().NumOperations()) {
		if c.reviewed = now; score.Overrun > c.best.score.Overrun || score.Overrun > bound.Overrun && c.run.Spent() > 0.5 {
			c.firmness = min(firmest, firmer*c.firmness)
		} else {
			c.firmness = max(1, softer*c.firmness)
		}
	}
	level := c.level
	for level < len(o.Levels)-1 && score.Overrun <= bound.Overrun && *score.Level(level) <= *bound.Level(level) {
		level++
	}
	if c.prices = o.Prices(c.scale, level, c.firmness); !c.g.Longest() {
		c.g.SetPrices(&c.prices)
	}
}

// A keeper offers the best schedules that an evaluator passes through. As a copy takes time, it
// skips some while they come thick and fast, which is when the next is about to beat them.
type keeper struct {
	run   *search.Run
	e     *schedule.Evaluator
	score schedule.Score // of the run's best
	paid  int64          // the iteration by which the copies so far are paid for
}

// consider offers the evaluator's schedule if it is the best so far and that is affordable, or it is the first to meet a bound.
func (k *keeper) consider() {
	const burst = 16 // copies that may be made on credit
	score := k.e.Score()
	if !score.Less(k.score) {
		return
	}
	now, price, bound := k.run.Iterations(), int64(k.e.Instance().NumOperations()/4), k.run.Bound()
	reaches := func(is, was, bound int64) bool { return is <= bound && was > bound }
	if k.paid <= now+burst*price || reaches(score.Value, k.score.Value, bound.Value) || reaches(score.Overrun, k.score.Overrun, bound.Overrun) {
		k.paid = max(k.paid, now) + price
		k.offer()
	}
}

func (k *keeper) offer() {
	if score := k.e.Score(); score.Less(k.score) {
		k.score = score
		k.run.Offer(k.e.Solution())
	}
}
