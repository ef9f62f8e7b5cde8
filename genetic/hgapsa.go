package genetic

import (
	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// The paper has five workstations, and gives no rates for its genetic algorithm.
const (
	hgapsaAnnealers              = 5
	hgapsaCrossed, hgapsaMutated = 0.8, 0.1
)

// HGAPSA returns the hybrid of a genetic algorithm with parallel annealing of Rakkiannan and Palanisamy (2012).
// A population of Giffler–Thompson schedules breeds by [USXX]. In each round its five best go to five annealers on the
// critical-block neighbourhood, each with its own range of temperatures, and what they find joins the population.
//
// There are five whatever the number of workers, and each is a [search.Portable] task. The paper gives no sizes or
// temperatures. The defaults are 20 members, [Tournament] selection, 8 rounds of 5 generations, and 0.7 to 0.08.
func HGAPSA(options ...Option) search.Solver {
	return assemble(solver{
		name: "hgapsa", search: (*solver).hgapsa, size: 20, selection: Tournament(2), crossover: USXX,
		rounds: 8, generations: 5, hot: 0.7, cold: 0.08,
	}, options)
}

func (s *solver) hgapsa(run *search.Run) error {
	e, in, round := newEvolution(s, run), run.Instance(), 1/float64(s.rounds)
	active := method.NewFitness(run, method.Affordable(in, schedule.GifflerThompson))
	e.fill(breedingShare, func() schedule.Sequence { return active.Solution(e.random()).Sequence() })
	for !e.fitness.Over() {
		if s.improver != nil && s.improver.Solver == nil {
			e.generation(hgapsaCrossed, hgapsaMutated)
			continue
		}
		e.breed(hgapsaCrossed, hgapsaMutated, breedingShare*round)
		if err := e.improve(e.clientTasks(round)...); err != nil {
			return err
		}
	}
	return e.fitness.Err()
}

// clientTasks returns the annealings of the five best members, which together take a share of the budget.
func (e *evolution) clientTasks(share float64) []search.Task {
	tasks := make([]search.Task, hgapsaAnnealers)
	for i := range tasks {
		start := e.fitness.Solution(e.population.Members()[i%e.population.Len()])
		tasks[i] = e.client(i, e.run.Spent()).Task(start, share/float64(max(hgapsaAnnealers, e.run.Workers())))
	}
	return tasks
}

// client returns the annealer for the i-th best member. The five ranges are adjacent, with the best
// member's the coldest. Together they cover a part of the whole range, which slides down as the budget is spent.
func (s *solver) client(i int, spent float64) method.Improver {
	if s.improver != nil {
		return *s.improver
	}
	const part = 0.4
	border := func(k int) float64 {
		return anneal.Geometric(s.hot, s.cold, (1-part)*spent+part*(1-float64(k)/hgapsaAnnealers))
	}
	return method.Improver{Solver: anneal.New(
		anneal.WithNeighborhood(neighborhood.CriticalBlock, neighborhood.ChangeMachine),
		anneal.WithTemperatures(border(i+1), min(border(i), border(i+1))),
	)}
}
