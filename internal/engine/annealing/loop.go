// Package annealing is the loop that every simulated annealing shares.
//
// A [Loop] decides the temperatures and how long each lasts. A [Chain] makes the moves, a stage at a time, so that
// no move costs a call through an interface. [SequenceChain] is one, a [Shortening] makes one of a [Walk], and package anneal
// has others over an evaluator.
package annealing

import (
	"math"

	"github.com/jssp/jssp/search"
)

// A Chain is the current solution of an annealing, with the means to move it.
type Chain interface {
	// Stage makes so many iterations at one temperature, or fewer if the run ends.
	Stage(temperature float64, iterations int64) (Tally, error)
}

// A Tally is what a chain has done in one stage.
type Tally struct {
	// Uphill counts the moves to a worse solution.
	Uphill int64
	// LastBest is the run's count of iterations when the chain last beat its own best, or 0 if it has not in this stage.
	LastBest int64
}

// A Loop takes a chain through stages of falling temperature. Its progress runs from 0 to 1 over
// its stages, its iterations or the rest of the run's budget, whichever is furthest along.
type Loop struct {
	// Cooling returns the temperature at some progress.
	Cooling func(progress float64) float64
	// Adaptive has Cooling return the share of iterations that should go uphill instead, and the loop find the temperature.
	Adaptive bool

	// StageLength is the number of iterations at one temperature.
	StageLength int64
	// Stages ends the loop after so many, unless it is 0.
	Stages int64
	// Iterations ends the loop after the stage that reaches so many, unless it is 0.
	Iterations int64
	// Unhurried leaves the budget out of the progress, so that a short one cuts the cooling off.
	Unhurried bool

	// Quench is the zero value for none.
	Quench Quench

	// AfterStage, unless nil, is called at the end of each stage with its number, from 1.
	AfterStage func(stage int64)
	// OnCooling, unless nil, is called between two stages if the second is colder.
	OnCooling func()
}

// A Quench is an extra stage at a fraction of the temperature, after which the cooling goes on.
type Quench struct {
	// Stall is how many iterations without a new best bring it on.
	Stall int64
	// Length is its number of iterations.
	Length int64
	// Divisor divides the temperature.
	Divisor float64
}

// Run anneals a chain until the loop or the run ends, or the chain fails.
func (l Loop) Run(run *search.Run, chain Chain) error {
	began := mark{run.Iterations(), run.Spent()}
	adaptive, stalledSince, previous := newAdaptiveCooling(), began.iterations, 0.0
	for stage := int64(0); !run.Over() && !l.done(stage, run.Iterations()-began.iterations); stage++ {
		target := l.Cooling(l.progress(run, began, stage))
		temperature := target
		if l.Adaptive {
			temperature = adaptive.temperature
		}
		if temperature < previous && l.OnCooling != nil {
			l.OnCooling()
		}
		previous = temperature

		tally, err := chain.Stage(temperature, l.StageLength)
		if err != nil {
			return err
		}
		if l.Adaptive {
			share := target * uphillAllowance(run.Instance().NumOperations(), l.expectedIterations(run))
			adaptive.adjust(share*float64(l.StageLength), tally.Uphill)
		}
		stalledSince = max(stalledSince, tally.LastBest)
		if q := l.Quench; q.Stall > 0 && run.Iterations()-stalledSince >= q.Stall {
			if _, err := chain.Stage(temperature/q.Divisor, q.Length); err != nil {
				return err
			}
			stalledSince = run.Iterations()
		}
		if l.AfterStage != nil {
			l.AfterStage(stage + 1)
		}
	}
	return nil
}

// A mark is how much of its budget a run had used at some moment.
type mark struct {
	iterations int64
	spent      float64
}

func (l *Loop) done(stages, iterations int64) bool {
	return l.Stages > 0 && stages >= l.Stages || l.Iterations > 0 && iterations >= l.Iterations
}

// progress returns how far the loop has come after so many stages.
func (l *Loop) progress(run *search.Run, began mark, stages int64) (progress float64) {
	if l.Stages > 1 {
		progress = float64(stages) / float64(l.Stages-1)
	}
	if l.Iterations > 0 {
		progress = max(progress, float64(run.Iterations()-began.iterations)/float64(l.Iterations))
	}
	if !l.Unhurried {
		progress = max(progress, (run.Spent()-began.spent)/max(1-began.spent, math.SmallestNonzeroFloat64))
	}
	return progress
}

// expectedIterations returns how many iterations there are to anneal with: those of the stages, or else of the whole budget.
func (l *Loop) expectedIterations(run *search.Run) float64 {
	if l.Stages > 0 {
		return float64(l.Stages) * float64(l.StageLength)
	}
	return float64(run.Iterations()+1) / run.Spent()
}
