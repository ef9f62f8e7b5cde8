package anneal

import (
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Trials returns the annealer that suits real shops and objectives that add up the costs of all jobs. Each worker cools
// once over the budget, from a temperature to an eighth of it: about 0.4 for a short search, and 1.5 for a long one.
//
// It draws from [neighborhood.Mixed], and draws how much worse a move may be before it makes the move, so that
// [schedule.Evaluator.Try] can turn most down early. It blends the value and the tie-break into one energy, whose
// unit is what it costs to hold up a job of mean weight for a mean duration. An iteration is one neighbour tried.
func Trials(temperature float64) search.Solver { return trials{Hot: temperature} }

// TieBreak returns an annealer like [Trials] that lets no move raise the value, and so works on the tie-break.
func TieBreak() search.Solver { return trials{Hot: 0.4, TieBreak: true} }

type trials struct {
	Hot      float64 `json:"hot"`
	TieBreak bool    `json:"tie_break,omitempty"`
}

func (t trials) Search(run *search.Run) error {
	if err := t.Check(); err != nil {
		return err
	}
	return method.OnEveryWorker(run, t, t.cool)
}

func (t trials) cool(run *search.Run) error {
	const fall, stageLength = 8, 256
	e, err := schedule.NewEvaluator(run.Best(), run.Objective())
	if err != nil {
		return err
	}
	c := &trialChain{trials: t, run: run, e: e, scale: cost.ScaleOf(run.Instance()), best: keeper{run: run, e: e}}
	c.best.consider()
	loop := annealing.Loop{Cooling: func(progress float64) float64 { return Geometric(t.Hot, t.Hot/fall, progress) }, StageLength: stageLength}
	err = loop.Run(run, c)
	c.best.offer()
	return err
}

func (t trials) Encode() (string, []byte, error) { return method.Encode("trials", t) }

func (trials) Decode(params []byte) (search.Solver, error) { return method.Decode[trials](params) }

func (t trials) Check() error {
	return method.Need(t.Hot > 0 && t.Hot <= 1e9, "trials: the temperature is %v, but must lie above 0 and up to 1e9", t.Hot)
}

// A trialChain is the [annealing.Chain] of [Trials].
type trialChain struct {
	trials
	run   *search.Run
	e     *schedule.Evaluator
	scale cost.Scale
	best  keeper

	path     []int // It may be a little out of date.
	pathUses int
	moves    []schedule.Move
}

// Stage implements [annealing.Chain]. It never fails.
func (c *trialChain) Stage(temperature float64, iterations int64) (annealing.Tally, error) {
	run, e, rng := c.run, c.e, c.run.Rand()
	prices := pricesOf(c.scale, run.Objective())
	if c.TieBreak || e.Score().Value <= run.LowerBound() {
		prices = tieBreakPrices(c.scale, run.Objective())
	}
	for ; iterations > 0 && run.Step(); iterations-- {
		if c.pathUses--; c.pathUses < 0 {
			c.drawPath()
		}
		path := c.path
		if c.TieBreak && rng.IntN(2) == 0 {
			path = nil // It is one of the value.
		}
		c.moves = neighborhood.Mixed(c.moves[:0], e, path, rng)
		switch score, energy := e.Score(), temperature*rng.ExpFloat64(); {
		case len(c.moves) == 0 || !e.Try(prices.limit(score, energy), c.moves...):
		case prices.rise(score, e.Score()) > energy:
			e.Undo()
		default:
			c.best.consider()
		}
	}
	return annealing.Tally{}, nil
}

// drawPath keeps the part of a critical path that lies in the run's window, or failing that a few operations there.
func (c *trialChain) drawPath() {
	const draws = 4
	e, window, rng := c.e, c.run.Window(), c.run.Rand()
	outside := func(op int) bool { return e.Start(op) < window.From || e.Start(op) >= window.To }
	c.path = c.path[:0]
	for i := 0; i < draws && len(c.path) < 2; i++ {
		c.path = slices.DeleteFunc(e.CriticalPath(c.path[:0], rng), outside)
	}
	c.pathUses = len(c.path)/3 + 1
}

// A keeper offers the best schedules that an evaluator passes through. As a copy takes time, it
// skips some while they come thick and fast, which is when the next is about to beat them.
type keeper struct {
	run  *search.Run
	e    *schedule.Evaluator
	paid int64 // the iteration by which the copies so far are paid for
}

// consider offers the evaluator's schedule if it is the best so far and that is affordable.
func (k *keeper) consider() {
	const burst = 16 // copies that may be made on credit
	score := k.e.Score()
	if !k.run.Improves(score) {
		return
	}
	now, price, bound := k.run.Iterations(), int64(k.e.Instance().NumOperations()/4), k.run.LowerBound()
	if k.paid <= now+burst*price || score.Value <= bound && k.run.Improves(schedule.Score{Value: bound + 1, TieBreak: math.MinInt64}) {
		k.paid = max(k.paid, now) + price
		k.offer()
	}
}

func (k *keeper) offer() {
	if k.run.Improves(k.e.Score()) {
		k.run.Offer(k.e.Solution())
	}
}

// prices turn scores into energies. The factors make the same temperatures suit every objective.
type prices struct{ value, tieBreak float64 }

func pricesOf(s cost.Scale, objective schedule.Objective) prices {
	perTick, perWeightedTick := 1/s.Duration, 1/(s.Duration*s.Weight)
	switch objective {
	case schedule.Makespan:
		return prices{15 * perTick, 0}
	case schedule.TardyJobs:
		return prices{10 / s.Weight, 0.1 * perWeightedTick}
	case schedule.MaxTardiness:
		return prices{2 * perWeightedTick, 0.1 * perWeightedTick}
	}
	return prices{perWeightedTick, perTick / 10000}
}

// tieBreakPrices let the value only fall.
func tieBreakPrices(s cost.Scale, objective schedule.Objective) prices {
	const forbidding = 1e6
	switch objective {
	case schedule.Makespan:
		return prices{forbidding, 0}
	case schedule.TardyJobs, schedule.MaxTardiness:
		return prices{forbidding, pricesOf(s, schedule.Tardiness).value}
	}
	return prices{forbidding, pricesOf(s, schedule.Makespan).value}
}

// limit returns about the worst value and the worst tie-break that so much energy can pay for.
func (p prices) limit(from schedule.Score, energy float64) schedule.Score {
	// A gain in the value may pay for a loss in the tie-break.
	const likelyGain = 1
	return schedule.Score{
		Value:    from.Value + int64(min(energy/p.value, instance.Never)),
		TieBreak: from.TieBreak + int64(min((energy+likelyGain)/p.tieBreak, instance.Never)),
	}
}

// rise returns the energy that it takes to go from one score to another.
func (p prices) rise(from, to schedule.Score) float64 {
	return p.value*float64(to.Value-from.Value) + p.tieBreak*float64(to.TieBreak-from.TieBreak)
}
