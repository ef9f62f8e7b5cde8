package genetic

import (
	"math"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// The parameters of section 4.2 of Piroozfard, Wong and Hassan.
const (
	hgaCrossed, hgaMutated, hgaMutatedLater = 0.5, 0.8, 0.9
	hgaCooling                              = 0.9
	hgaKept, hgaMigrated                    = 0.05, 0.002
	hgaHot                                  = 30.0 / 50 // on shops whose mean duration is 50
)

// HGA returns the hybrid genetic algorithm of Piroozfard, Wong and Hassan (2016). Its 200 members breed by
// [Roulette] at a pressure of 7, [BottleneckPOX], [Swap] and [Insert]. The best is then annealed by those
// mutations and [Reverse], the best of what that accepts migrate back, and the next round begins.
//
// The paper's idle-time operator is the default decoder; WithDecoder(schedule.SemiActive) leaves it out.
// The paper gives no counts and no last temperature: see [WithRounds] and [WithTemperatures], whose defaults
// are 2 rounds of 20 generations, and 0.6 to 0.01. Each worker runs the whole method.
func HGA(options ...Option) search.Solver {
	return assemble(solver{
		name: "hga", size: 200, selection: Roulette(7), crossover: BottleneckPOX, rounds: 2, generations: 20, hot: hgaHot, cold: 0.01,
		search: func(s *solver, run *search.Run) error { return method.OnEveryWorker(run, s, s.hga) },
	}, options)
}

// breedingShare is the most of a round that its generations may take, and of the budget that the first population may.
const breedingShare = 0.1

func (s *solver) hga(run *search.Run) error {
	e, round, improver := newEvolution(s, run), 1/float64(s.rounds), method.Improver{Solver: search.SolverFunc(s.annealSequence)}
	if s.improver != nil {
		improver = *s.improver
	}
	e.fill(breedingShare, e.random)
	for mutated := hgaMutated; !e.fitness.Over(); mutated = hgaMutatedLater {
		if improver.Solver == nil {
			e.generation(hgaCrossed, hgaMutated)
			continue
		}
		e.breed(hgaCrossed, mutated, breedingShare*round)
		if err := e.improve(improver.Task(e.fitness.Solution(e.population.Members()[0]), round)); err != nil {
			return err
		}
	}
	return e.fitness.Err()
}

// improve runs tasks side by side, and admits what they find and keep.
func (e *evolution) improve(tasks ...search.Task) error {
	// A step for each round ends the run even if an improver never takes one.
	if e.fitness.Over() || !e.run.Step() {
		return nil
	}
	outcomes, err := e.run.All(tasks...)
	if err != nil {
		return err
	}
	for _, o := range outcomes {
		for _, s := range append(o.Kept, o.Best) {
			e.adopt(s)
		}
	}
	return nil
}

// annealSequence is the annealing phase. It keeps the migrants.
func (s *solver) annealSequence(run *search.Run) error {
	in, objective, e := run.Instance(), run.Objective(), newEvolution(s, run)
	mutations := method.Mutations(in, s.mutations, Swap, Insert, Reverse)
	criterion := annealing.Criterion{Probability: anneal.Boltzmann, Scale: method.NewScale(run), Unit: 1}
	chain := annealing.NewSequenceChain(run, e.fitness, criterion, method.GenomeOf(run.Best(), objective),
		func(seq schedule.Sequence) { e.fitness.Mutate(mutations, seq) })

	// The pool stands for all that the chain has accepted, of which it holds only the best.
	pool, pooled := e.population, 0.0
	chain.Observe = func(outcome annealing.Outcome) {
		if outcome == annealing.Refused {
			return
		}
		pooled++
		// Most accepted lists differ only in ways that change no time, so one of each score will do.
		if rank, known := pool.Rank(chain.Current.Score); !known && rank < pool.Size() {
			pool.Add(chain.Current.Clone(), chain.Current.Score)
		}
	}
	loop := annealing.Loop{
		Cooling:     s.hgaTemperature,
		StageLength: 16, // between looks at the budget
		OnCooling: func() {
			pooled = math.Ceil(hgaKept * pooled)
			pool.Truncate(max(1, int(pooled)))
		},
	}
	if err := loop.Run(run, chain); err != nil {
		return err
	}
	pool.Truncate(max(1, int(hgaMigrated*pooled)))
	e.fitness.Keep(pool.Members()...)
	return e.fitness.Err()
}

// hgaTemperature falls by the paper's factor, in steps that each last an equal part of the progress.
func (s *solver) hgaTemperature(progress float64) float64 {
	last := math.Floor(math.Log(s.cold/s.hot) / math.Log(hgaCooling))
	return s.hot * math.Pow(hgaCooling, min(last, math.Floor(progress*(last+1))))
}
