package genetic

import (
	"fmt"
	"slices"

	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A population holds the best distinct sequences that it has been given, best first. It never changes a member.
type population struct {
	room    int
	members []schedule.Sequence
	scores  []schedule.Score
}

// admit adds a genome, unless it is too bad or is there already.
// It goes ahead of its equals, so that a population can drift across a plateau.
func (p *population) admit(g method.Genome) {
	at, _ := p.find(g.Score)
	for i := at; i < len(p.scores) && p.scores[i] == g.Score; i++ {
		if slices.Equal(p.members[i].Jobs, g.Jobs) && slices.Equal(p.members[i].Machines, g.Machines) {
			return
		}
	}
	if at < p.room {
		p.truncate(p.room - 1)
		p.members, p.scores = slices.Insert(p.members, at, g.Sequence), slices.Insert(p.scores, at, g.Score)
	}
}

// find returns how many members are better than a score, and whether any has it.
func (p *population) find(score schedule.Score) (better int, found bool) {
	return slices.BinarySearchFunc(p.scores, score, schedule.Score.Compare)
}

// truncate keeps the best n at most.
func (p *population) truncate(n int) {
	if n < len(p.members) {
		p.members, p.scores = slices.Delete(p.members, n, len(p.members)), p.scores[:n]
	}
}

// An evolution is a population in one run, with the means to breed from it.
type evolution struct {
	*solver
	population
	run       *search.Run
	judge     *method.Judge
	mutations []schedule.Mutation
}

// newEvolution returns a population of the run's starts.
func newEvolution(s *solver, run *search.Run) *evolution {
	in, decode := run.Instance(), s.decoder
	if decode == nil {
		decode = method.Affordable(in, schedule.GapFilling)
	}
	e := &evolution{
		solver: s, population: population{room: method.Room(in, s.size)}, run: run,
		judge: method.NewJudge(run, decode), mutations: method.Mutations(in, s.mutations, Swap, Insert),
	}
	for _, start := range run.Starts() {
		e.adopt(start)
	}
	return e
}

func (e *evolution) adopt(s *schedule.Solution) { e.admit(method.GenomeOf(s, e.run.Objective())) }

// try scores a sequence, and admits it if it is good enough.
func (e *evolution) try(seq schedule.Sequence) {
	if g := (method.Genome{Sequence: seq}); e.judge.Score(&g) {
		e.admit(g)
	}
}

// mate returns the children of two members that the selection picks.
func (e *evolution) mate(from *population) (first, second schedule.Sequence) {
	return e.crossover(e.run.Instance(), e.pick(from), e.pick(from), e.run.Rand())
}

func (e *evolution) pick(from *population) schedule.Sequence {
	i := e.selection(from.scores, e.run.Rand())
	if i < 0 || i >= len(from.members) {
		e.judge.Fail(fmt.Errorf("the selection picked member %d of %d", i, len(from.members)))
		i = 0
	}
	return from.members[i]
}

// mutate changes a sequence by a random one of the mutations, and returns it.
func (e *evolution) mutate(seq schedule.Sequence) schedule.Sequence {
	e.judge.Mutate(e.mutations, seq)
	return seq
}

// generation breeds so many children and mutants for each place in the population. The best of them and their parents survive.
func (e *evolution) generation(crossed, mutated float64) {
	parents := &population{members: slices.Clone(e.members), scores: slices.Clone(e.scores)}
	for n := 0.0; n < crossed*float64(e.room) && !e.judge.Over(); n += 2 {
		first, second := e.mate(parents)
		e.try(first)
		e.try(second)
	}
	for n := 0.0; n < mutated*float64(e.room) && !e.judge.Over(); n++ {
		e.try(e.mutate(parents.members[e.run.Rand().IntN(len(parents.members))].Clone()))
	}
}

// breed runs the generations of one round, but ends early once they have taken a share of the budget.
func (e *evolution) breed(crossed, mutated, share float64) {
	until := e.run.Spent() + share
	for n := 0; n < e.generations && !e.judge.Over() && e.run.Spent() < until; n++ {
		e.generation(crossed, mutated)
	}
}

// fill tries a new sequence for each place in the population, unless that takes more than a share of the budget.
func (e *evolution) fill(share float64, draw func() schedule.Sequence) {
	for n := len(e.members); n < e.room && !e.judge.Over() && e.run.Spent() < share; n++ {
		e.try(draw())
	}
}

func (e *evolution) random() schedule.Sequence {
	return schedule.RandomSequence(e.run.Instance(), e.run.Rand())
}
