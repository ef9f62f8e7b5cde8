package colony

import (
	"cmp"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/genetic"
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

// annealSequences proposes two children at every step, and judges each against its own parent.
func (p *pairing) annealSequences(run *search.Run, pair [2]*schedule.Solution) error {
	in, objective, rng := run.Instance(), run.Objective(), run.Rand()
	hot, cold := cmp.Or(p.hot, 0.1), cmp.Or(p.cold, 0.015)
	fitness, gauge := method.NewFitness(run, method.Affordable(in, schedule.GapFilling)), method.NewGauge(in, objective)
	mutations := method.Mutations(in, p.mutations, genetic.Swap, genetic.Insert)
	parents, children := [2]method.Genome{method.GenomeOf(pair[0], objective), method.GenomeOf(pair[1], objective)}, [2]method.Genome{}
	for step := 1; !fitness.Over(); step++ {
		if step%stepsPerTidying == 0 {
			tidy(fitness, &parents[0])
			tidy(fitness, &parents[1])
		}
		if p.crossover != nil {
			children[0].Sequence, children[1].Sequence = p.crossover(in, parents[0].Sequence, parents[1].Sequence, rng)
		} else {
			children[0].Set(parents[0])
			children[1].Set(parents[1])
		}
		temperature := anneal.Geometric(hot, cold, run.Spent())
		for i := range children {
			fitness.Mutate(mutations, children[i].Sequence)
			if fitness.Score(&children[i]) && rng.Float64() < anneal.Boltzmann(gauge.Worsening(parents[i].Score, children[i].Score), temperature) {
				parents[i], children[i] = children[i], parents[i]
			}
		}
	}
	fitness.Keep(parents[0].Sequence, parents[1].Sequence)
	return fitness.Err()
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
