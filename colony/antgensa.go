package colony

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/engine/population"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// AntGenSA returns the hybrid of Hernández-Ramírez and others. An [AntSystem] builds a population, whose members
// are paired at random, and the pairs are annealed in parallel, each as a [search.Portable] task.
//
// By default this is the paper's better variant, in which mutation alone proposes; [WithCrossover] gives the other.
// The paper names no operator and no parameter. Here the population is the best 10 of the starts and 10 cycles of ants, and
// the mutation is a move of anneal.New. Each pair gets the iterations that suit the shop's size, so a short budget may
// not reach every pair, and a long one pairs the annealed population anew.
func AntGenSA(options ...Option) search.Solver {
	return antGenSA{assemble(solver{system: AntSystem, heuristic: LeastIdle, pairing: &pairing{}}, options)}
}

type antGenSA struct{ *solver }

func (a antGenSA) Search(run *search.Run) error {
	if a.err != nil {
		return fmt.Errorf("%s: %w", a.pairing.name(), a.err)
	}
	first, err := a.initialPopulation(run)
	if err != nil {
		return err
	}
	var waiting, annealed []*schedule.Solution
	return run.Spread(func() (search.Task, bool) {
		for len(waiting) < 2 {
			// At the outset, and where workers outnumber the pairs, none is annealed yet.
			if len(annealed) == 0 {
				annealed = first
			}
			waiting, annealed = append(waiting, annealed...), nil
			run.Rand().Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
		}
		pair := slices.Clone(waiting[:2])
		waiting = waiting[2:]
		return search.Task{Solver: a.pairing, Starts: pair, Iterations: 2 * method.Effort(run.Instance()), Share: 1 / float64(run.Workers())}, true
	}, func(_ int, o search.Outcome) { annealed = append(annealed, o.Kept...) })
}

// initialPopulation returns the best of the starts and the ants' schedules.
func (a antGenSA) initialPopulation(run *search.Run) ([]*schedule.Solution, error) {
	const cycles = 10
	c, ants := newColony(a.solver, run), method.Room(run.Instance(), cmp.Or(a.ants, antsInCycle))
	// Ants that agree both count, since annealing soon parts their schedules.
	best := population.New(ants, func(_, _ *schedule.Solution) bool { return false })
	for _, start := range run.Starts() {
		best.Add(start, start.Score(run.Objective()))
	}
	for n := 0; n < cycles*ants && run.Spent() < antShare; n++ {
		built := c.ant(antShare)
		if built == nil {
			break
		}
		c.learn(built, ants)
		best.Add(built, built.Score(run.Objective()))
	}
	return best.Members(), c.fault
}
