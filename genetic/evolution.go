package genetic

import (
	"fmt"
	"slices"

	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/engine/population"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// An evolution is a population in one run, with the means to breed from it.
type evolution struct {
	*solver
	population *population.Population[schedule.Sequence]
	run        *search.Run
	fitness    *method.Fitness
	mutations  []schedule.Mutation
}

// newEvolution returns a population of the run's starts.
func newEvolution(s *solver, run *search.Run) *evolution {
	in, decode := run.Instance(), s.decoder
	if decode == nil {
		decode = method.Affordable(in, schedule.GapFilling)
	}
	e := &evolution{
		solver: s, population: population.New(method.Room(in, s.size), sameSequence), run: run,
		fitness: method.NewFitness(run, decode), mutations: method.Mutations(in, s.mutations, Swap, Insert),
	}
	for _, start := range run.Starts() {
		e.adopt(start)
	}
	return e
}

func sameSequence(a, b schedule.Sequence) bool {
	return slices.Equal(a.Jobs, b.Jobs) && slices.Equal(a.Machines, b.Machines)
}

func (e *evolution) adopt(s *schedule.Solution) {
	e.population.Add(s.Sequence(), s.Score(e.run.Objective()))
}

// try scores a sequence, and admits it if it is good enough.
func (e *evolution) try(seq schedule.Sequence) {
	if g := (method.Genome{Sequence: seq}); e.fitness.Score(&g) {
		e.population.Add(seq, g.Score)
	}
}

// mate returns the children of two parents that the selection picks by their scores.
func (e *evolution) mate(parents []schedule.Sequence, scores []schedule.Score) (first, second schedule.Sequence) {
	return e.crossover(e.run.Instance(), parents[e.pick(scores)], parents[e.pick(scores)], e.run.Rand())
}

func (e *evolution) pick(scores []schedule.Score) int {
	i := e.selection(scores, e.run.Rand())
	if i < 0 || i >= len(scores) {
		e.fitness.Fail(fmt.Errorf("the selection picked member %d of %d", i, len(scores)))
		return 0
	}
	return i
}

// mutate changes a sequence by a random one of the mutations, and returns it.
func (e *evolution) mutate(seq schedule.Sequence) schedule.Sequence {
	e.fitness.Mutate(e.mutations, seq)
	return seq
}

// generation breeds so many children and mutants for each place in the population. The best of them and their parents survive.
func (e *evolution) generation(crossed, mutated float64) {
	parents, scores := slices.Clone(e.population.Members()), slices.Clone(e.population.Scores())
	places := float64(e.population.Size())
	for n := 0.0; n < crossed*places && !e.fitness.Over(); n += 2 {
		first, second := e.mate(parents, scores)
		e.try(first)
		e.try(second)
	}
	for n := 0.0; n < mutated*places && !e.fitness.Over(); n++ {
		e.try(e.mutate(parents[e.run.Rand().IntN(len(parents))].Clone()))
	}
}

// breed runs the generations of one round, but ends early once they have taken a share of the budget.
func (e *evolution) breed(crossed, mutated, share float64) {
	until := e.run.Spent() + share
	for n := 0; n < e.generations && !e.fitness.Over() && e.run.Spent() < until; n++ {
		e.generation(crossed, mutated)
	}
}

// fill tries a new sequence for each place in the population, unless that takes more than a share of the budget.
func (e *evolution) fill(share float64, draw func() schedule.Sequence) {
	for n := e.population.Len(); n < e.population.Size() && !e.fitness.Over() && e.run.Spent() < share; n++ {
		e.try(draw())
	}
}

func (e *evolution) random() schedule.Sequence {
	return schedule.RandomSequence(e.run.Instance(), e.run.Rand())
}
