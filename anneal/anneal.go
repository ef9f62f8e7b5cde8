package anneal

import (
	"fmt"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/search"
)

// New returns an annealer that cools once over the whole budget on each worker, and
// finds its own temperatures: see [WithUphill]. An iteration is one neighbour proposed.
func New(options ...Option) search.Solver { return assemble("anneal", options) }

// FSA returns fast simulated annealing as in Akram, Kamal and Zeb (2016): swaps of N5 under a tabu
// list, Cauchy acceptance, and inversely linear cooling from 0.5 over 2000 temperatures.
//
// On n operations those are spread over 50n² iterations, at least the paper's million, or over what is left of the budget
// if that is less. Then they repeat from the start. WithStages(2000, 500) runs the paper's exact counts, once.
// The paper gives the temperature no unit, and here that is 12 mean durations of an operation. The search
// begins at the run's start, not at a random schedule, and on a flexible shop it changes machines too.
func FSA(options ...Option) search.Solver { return assemble("fsa", append(fast(), options...)) }

// HFSAQ returns the same paper's hybrid of [FSA] with quenching: 5000 iterations at a fiftieth of the
// temperature. The paper does not say how long a stall brings on a quench. Here it is 50,000 iterations.
func HFSAQ(options ...Option) search.Solver {
	return assemble("hfsaq", slices.Concat(fast(), []Option{WithQuenching(50_000, 5000, 50)}, options))
}

func fast() []Option {
	return []Option{
		WithNeighborhood(neighborhood.N5, neighborhood.ChangeMachine), WithTabuList(),
		WithAcceptance(Cauchy), WithUnit(12), WithCooling(InverselyLinear), WithTemperatures(0.5, 0.5/2000), repeating,
	}
}

// repeating spends a long budget on several coolings. N5 cannot reach every
// schedule from every other, so a single chain may be shut in for good.
func repeating(a *annealer) error {
	a.Repeats = true
	return nil
}

type annealer struct {
	name string
	numbers
	neighborhoods []neighborhood.Neighborhood // nil fits them to the shop
	cooling       Cooling
	acceptance    Acceptance
	err           error
}

// numbers are the settings that are plain data. Zero means that an option was not given.
type numbers struct {
	Unit, Hot, Cold         float64
	FirstUphill, LastUphill float64
	Stages, StageLength     int64
	Stall, QuenchLength     int64
	QuenchDivisor           float64
	Tabu, Repeats           bool
}

func assemble(name string, options []Option) *annealer {
	a := &annealer{name: name, numbers: numbers{Unit: 1, FirstUphill: 0.06, LastUphill: 0.003}, cooling: Geometric, acceptance: Boltzmann}
	if err := method.Configure(a, options); err != nil {
		a.err = fmt.Errorf("%s: %w", name, err)
	}
	return a
}

func (a *annealer) Finite() bool { return a.Stages > 0 }

func (a *annealer) Search(run *search.Run) error {
	if a.err != nil {
		return a.err
	}
	return method.OnEveryWorker(run, a, a.work)
}

// work is one worker's search: a single cooling, or as many as the budget holds.
func (a *annealer) work(run *search.Run) error {
	start, loop := run.Best(), a.loop(run.Instance())
	for {
		c, err := newChain(run, a, start)
		if err != nil {
			return err
		}
		if err := loop.Run(run, c); err != nil || a.Finite() || run.Over() {
			return err
		}
	}
}

// loop returns one cooling, fitted to a shop.
func (a *annealer) loop(in *instance.Instance) annealing.Loop {
	const longestStage = 200 // before the temperature follows the budget again
	n := int64(min(in.NumOperations(), 1<<24))
	loop := annealing.Loop{
		Cooling:     func(progress float64) float64 { return a.cooling(a.Hot, a.Cold, progress) },
		StageLength: min(n, longestStage),
		Quench:      annealing.Quench{Stall: a.Stall, Length: a.QuenchLength, Divisor: a.QuenchDivisor},
	}
	if a.Hot == 0 {
		loop.Adaptive = true
		loop.Cooling = func(progress float64) float64 { return a.cooling(a.FirstUphill, a.LastUphill, progress) }
	}
	switch {
	case a.Finite():
		loop.Stages, loop.StageLength, loop.Unhurried = a.Stages, a.StageLength, true
	case a.Repeats:
		loop.Iterations = max(1e6, 50*n*n)
	}
	return loop
}
