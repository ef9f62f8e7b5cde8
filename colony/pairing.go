package colony

import (
	"cmp"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/genetic"
	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A pairing is the child search of AntGenSA. It anneals its first and its last start, and keeps what becomes of each.
type pairing struct {
	hot, cold float64 // zero fits them
	crossover genetic.Crossover
	mutations []schedule.Mutation
}

func (p *pairing) name() string {
	if p.crossover != nil {
		return "antgensa-crossover"
	}
	return "antgensa"
}

func (p *pairing) Search(run *search.Run) error {
	starts := run.Starts()
	pair := [2]*schedule.Solution{starts[0], starts[len(starts)-1]}
	if p.crossover != nil || p.mutations != nil {
		return p.annealSequences(run, pair)
	}
	return p.annealApart(run, pair)
}

// annealApart anneals one and then the other, since without crossover the two chains never meet.
func (p *pairing) annealApart(run *search.Run, pair [2]*schedule.Solution) error {
	annealer := anneal.New()
	if p.hot > 0 {
		annealer = anneal.New(anneal.WithTemperatures(p.hot, p.cold))
	}
	outcomes, err := run.All(search.Task{Solver: annealer, Starts: pair[:1], Share: 0.5}, search.Task{Solver: annealer, Starts: pair[1:]})
	if err != nil {
		return err
	}
	for _, o := range outcomes {
		run.Keep(o.Best)
	}
	return nil
}

// annealSequences anneals the two side by side, a step of each to a stage.
func (p *pairing) annealSequences(run *search.Run, pair [2]*schedule.Solution) error {
	in, objective := run.Instance(), run.Objective()
	hot, cold := cmp.Or(p.hot, 0.1), cmp.Or(p.cold, 0.015)
	fitness := method.NewFitness(run, method.Affordable(in, schedule.GapFilling))
	criterion := annealing.Criterion{Probability: anneal.Boltzmann, Scale: method.NewScale(run), Unit: 1}
	mutations := method.Mutations(in, p.mutations, genetic.Swap, genetic.Insert)
	mutate := func(seq schedule.Sequence) { fitness.Mutate(mutations, seq) }
	first := annealing.NewSequenceChain(run, fitness, criterion, method.GenomeOf(pair[0], objective), mutate)
	second := annealing.NewSequenceChain(run, fitness, criterion, method.GenomeOf(pair[1], objective), mutate)
	loop := annealing.Loop{
		Cooling:     func(progress float64) float64 { return anneal.Geometric(hot, cold, progress) },
		StageLength: 2,
		AfterStage: func(step int64) {
			if step%stepsPerTidying == 0 {
				tidy(fitness, &first.Current)
				tidy(fitness, &second.Current)
			}
		},
	}
	if err := loop.Run(run, &pairedChains{run, fitness, p.crossover, first, second}); err != nil {
		return err
	}
	fitness.Keep(first.Current.Sequence, second.Current.Sequence)
	return fitness.Err()
}

// pairedChains are two chains as one. At each step they have two children, and each competes with its own parent.
type pairedChains struct {
	run           *search.Run
	fitness       *method.Fitness
	crossover     genetic.Crossover // nil has each child copy its parent
	first, second *annealing.SequenceChain
}

// Stage implements [annealing.Chain]. It keeps no tally, since its loop neither adapts nor quenches.
func (c *pairedChains) Stage(temperature float64, iterations int64) (annealing.Tally, error) {
	for ok := true; ok && iterations > 0; iterations -= 2 {
		if c.crossover == nil {
			ok = c.first.Step(temperature) && c.second.Step(temperature)
			continue
		}
		a, b := c.crossover(c.run.Instance(), c.first.Current.Sequence, c.second.Current.Sequence, c.run.Rand())
		ok = c.first.Try(a, temperature) && c.second.Try(b, temperature)
	}
	return annealing.Tally{}, c.fitness.Err()
}

// stepsPerTidying keeps the cost of tidy to a few per cent.
const stepsPerTidying = 50

// tidy rewrites a sequence in the order of its schedule's starts. Gap filling lets the two drift
// apart, until a small change to the sequence is a large one to the schedule and is hardly ever taken.
func tidy(fitness *method.Fitness, g *method.Genome) {
	if s := fitness.Solution(g.Sequence); s != nil {
		if tidied := (method.Genome{Sequence: s.Sequence()}); fitness.Score(&tidied) {
			*g = tidied
		}
	}
}
