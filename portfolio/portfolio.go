// Package portfolio is the default solver. It assembles the library's parts by a shop's size, flow and objective.
//
// Under the makespan, whatever rules the shop has:
//
//   - A population of tabu searches is bred ([memetic]). Its first members are annealed by sweeps, and so are some
//     offspring, as often as that has been paying.
//   - Where work flows one way, whole jobs are put in order first ([flowshop]).
//   - A shop of more than a few thousand operations, in which one move gains too little, is improved by whole passes:
//     of dispatching, of narrowing windows of time, and of annealing by sweeps.
//   - People and tools that are always there are searched together with the machines ([crew]).
//   - Where most steps block, or none may wait, whole jobs are moved ([github.com/jssp/jssp/bufferless]).
//
// Under any other objective a dispatching rule is fitted to the shop ([dispatching]), and its schedule annealed by
// [anneal.Trials]: in a population where the budget allows, and in windows of time where the shop is large.
//
// Where the shop is small enough, [github.com/jssp/jssp/exact] raises the bound early on, and takes turns with those
// parts while a proof is in reach.
//
// A coupled shop is first searched without the rules that couple it ([search.Relaxed]), for the longer the less those
// bind, and then annealed as it is. Where people or tools are short, the dispatching rule is fitted to the true shop instead.
//
// The choice of parts, and so the schedule that a seed gives, may change from one release to the next.
package portfolio

import (
	"math"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/crew"
	"github.com/jssp/jssp/dispatching"
	"github.com/jssp/jssp/flowshop"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/engine/shape"
	"github.com/jssp/jssp/internal/engine/sweeps"
	"github.com/jssp/jssp/internal/engine/tabusearch"
	"github.com/jssp/jssp/internal/plans/propagate"
	"github.com/jssp/jssp/memetic"
	"github.com/jssp/jssp/search"
)

// New returns the default solver. It needs no options. An iteration is one of the part at work.
func New(options ...Option) search.Solver {
	var s settings
	err := method.Configure(&s, options)
	return solver{Population: s.population, Stall: s.stall, err: err}
}

func (s solver) Search(run *search.Run) error {
	if err := s.Check(); err != nil {
		return err
	}
	return s.proving(run).Search(run)
}

// improve runs the heuristics.
func (s solver) improve(run *search.Run) error {
	if in := run.Instance(); in.Coupled() && method.ObjectiveOf(run).MakespanFirst() && crew.Suits(in) {
		return s.forCrews(run).Search(run)
	}
	if method.ObjectiveOf(run).MakespanFirst() && lacksBuffers(run.Instance()) {
		s.lacksPopulation(run)
		return forBufferless(run).Search(run)
	}
	if run.Instance().Coupled() {
		return s.forCoupled(run)
	}
	if method.Longest(run) {
		return s.forMakespan(run).Search(run)
	}
	// The larger the shop, the less of it annealing can reach.
	objective, share := method.ObjectiveOf(run), min(0.9, 0.4*math.Sqrt(max(1, float64(run.Instance().NumOperations())/15_000)))
	first := search.Within(share, dispatching.Tuned())
	if objective.MakespanFirst() {
		// The search of the makespan is blind to all else, but so much faster that it is worth half the budget.
		first = search.Chain(search.Within(share/4, dispatching.Tuned()), search.Within(0.5, s.forMakespan(run)))
	}
	if err := first.Search(run); err != nil {
		return err
	}
	// An operation is dispatched in about half the time of a trial.
	return withTieBreak(run, s.forCosts(run, float64(run.Iterations())/max(run.Spent(), 1e-6)/2)).Search(run)
}

// withTieBreak leaves some of a solver's budget for the later levels of the objective.
func withTieBreak(run *search.Run, main search.Solver) search.Solver {
	objective := method.ObjectiveOf(run)
	if len(objective.Levels) == 1 {
		return search.Chain(main)
	}
	// A level that the user has stated deserves more than a tie-break that a term brings along.
	return search.Chain(main, search.Within(min(0.3, 0.02+0.1*float64(objective.Stated-1)), anneal.TieBreak()))
}

// forCrews starts from a plan that is made without the resources, which is hard to beat where they hardly bind.
func (s solver) forCrews(run *search.Run) search.Solver {
	start := search.Within(0.04, search.Relaxed(search.SolverFunc(s.improve)))
	if method.ObjectiveOf(run).MakespanAlone(run.Instance()) {
		return search.Chain(start, crew.New())
	}
	return search.Chain(start, search.Within(0.5, crew.New()), anneal.Trials(0.2))
}

// The sizes, shares and temperatures here were tuned on the public benchmarks and on made-up factories.
func (s solver) forMakespan(run *search.Run) search.Solver {
	const large, mediumFlow, largestFlow, flowing = 2500, 600, 50_000, 0.6
	in := run.Instance()
	n := in.NumOperations()
	flows := n <= largestFlow && shape.Flow(in) > flowing
	switch staged := flows && shape.Stages(in) != nil; {
	case staged && n <= mediumFlow:
		return search.Chain(search.Within(0.35, flowshop.New()), s.breed(run, flows))
	case staged:
		s.lacksPopulation(run)
		return search.Chain(search.Within(0.85, flowshop.New()), anneal.Sweeps(0.03), tabusearch.Solver{WorkWeight: tabusearch.LightWork, MakespanOnly: true})
	case n > large:
		s.lacksPopulation(run)
		return sweeps.Large{}
	}
	return s.breed(run, flows)
}

func (s solver) breed(run *search.Run, flows bool) search.Solver {
	tabu := s.tabu(tabusearch.LightWork)
	annealed := func(share, temperature float64) search.Solver {
		return search.Chain(search.Within(share, anneal.Sweeps(temperature)), tabu)
	}
	start, deep := annealed(0.5, 0.33), annealed(0.15, 0.1)
	if flows {
		start, deep = search.Chain(search.Within(0.2, flowshop.New()), search.Within(0.5, anneal.Sweeps(0.25)), tabu), annealed(0.3, 0.17)
	}
	third := annealed(0.012, 0.04)
	if run.Instance().Flexible() {
		third = s.tabu(tabusearch.HeavyWork)
	}
	options := append(s.sized(), memetic.WithStarts(start), memetic.WithImprover(tabu, deep, third))
	if s.Stall > 0 {
		options = append(options, memetic.WithIterations(10*int64(min(s.Stall, math.MaxInt32))))
	}
	return search.Chain(search.Within(0.02, search.SolverFunc(raiseBound)), memetic.New(options...))
}

// tabu is tabu.Search, whose package imports this one for its New.
func (s solver) tabu(workWeight float64) search.Solver {
	return tabusearch.Solver{Stall: s.Stall, WorkWeight: workWeight, MakespanOnly: true}
}

// raiseBound spends a few milliseconds on refuting makespans.
func raiseBound(run *search.Run) error {
	const effort = 50_000
	run.RaiseBound(propagate.RaiseBound(run.Instance(), run.LowerBound(), run.Best().Makespan(), effort, run.Over))
	return nil
}

// forCosts chooses by the number of trials that the whole budget holds.
func (s solver) forCosts(run *search.Run, trials float64) search.Solver {
	// Fewer offspring do worse than one long annealing, and more no better than longer annealing of each.
	const fewestOffspring, mostOffspring = 200, 20_000
	n := float64(run.Instance().NumOperations())
	// A cross of larger schedules takes longer to mend.
	if length := max(25*n, n*n*n/1600, trials/mostOffspring); trials/length >= fewestOffspring {
		s.lacksTabu(run)
		// Where the terms differ in size, only a colder annealing keeps what the parents have achieved in the small ones.
		span := min(100, method.ObjectiveOf(run).Range(method.ScaleOf(run), 0))
		return memetic.New(append(s.sized(), memetic.WithIterations(int64(length)), memetic.WithCrossover(memetic.Blend),
			memetic.WithStarts(search.Chain(dispatching.Random(), anneal.Trials(1))),
			memetic.WithImprover(anneal.Trials(0.5/span), anneal.Trials(0.9/math.Sqrt(span)), anneal.Trials(1.4)))...)
	}
	s.lacksPopulation(run)
	// A longer annealing can afford to start hotter. Closed time calls for that too, as work that jumps over it costs much at once.
	workers := float64(run.Workers())
	whole := anneal.Trials(min(1.5, (0.32+0.55*shape.Closed(run.Instance(), run.Best().Makespan()))*math.Pow(max(1, trials*(1-run.Spent())/workers/n/500), 0.25)))
	const large, huge, rounds, window = 2500, 20_000, 3, 2000
	switch windows := search.Windows(rounds, window, anneal.Trials(1)); {
	case n <= large || method.ObjectiveOf(run).Lead().Peak():
		return whole
	case n > huge:
		return windows
	case workers > 1:
		// A window misses what it would gain for those after it, which one worker's share of the time makes up for.
		return search.Chain(search.Within(1-1/workers, windows), whole)
	}
	return whole
}
