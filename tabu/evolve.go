package tabu

import (
	"cmp"
	"math"

	"github.com/jssp/jssp/internal/engine/large"
	"github.com/jssp/jssp/internal/engine/walk"
	"github.com/jssp/jssp/internal/plans/propagate"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

const (
	// The population has sizeFactor × √(moves in the budget / operations) members, within these limits.
	sizeFactor         = 0.14
	leastSize, topSize = 3, 64

	// A search stalls after stallFactor × ∛(moves in the budget) moves.
	stallFactor = 28.0

	// On a cluster it stalls after at least remoteWork / operations moves, which take some 20 ms.
	remoteWork = 5_000_000

	// A founder is annealed by founderFactor × √(moves in the budget) sweeps, from founderHeat.
	founderFactor = 3.0
	founderHeat   = 0.33

	// firstGuess stands for the moves in the budget until the first search has shown the pace.
	firstGuess = 300_000

	// boundEffort gives the lower bound a few milliseconds.
	boundEffort = 50_000
)

// An evolution is the state of the population method during one run.
type evolution struct {
	solver
	run        *search.Run
	population population
	size       int
	repertoire repertoire
	started    int         // child searches
	tactics    map[int]int // of the running children of two parents, by task
}

// evolve founds a population by searches from the run's starts and from scratch, and then breeds it.
func (s solver) evolve(run *search.Run) error {
	e := evolution{solver: s, run: run, repertoire: newRepertoire(run.Instance()), tactics: map[int]int{}}
	return run.Spread(e.next, e.merge)
}

// next plans a child search, to suit the budget as it looks now.
func (e *evolution) next() (search.Task, bool) {
	moves, task := e.movesInBudget(), e.started
	e.started++
	size, stall := e.fit(moves)
	e.size = cmp.Or(e.Population, size)
	child := solver{Stall: cmp.Or(e.Stall, stall), Tactic: tactic{WorkWeight: lightWork}}
	var parents []*schedule.Solution
	switch starts := e.run.Starts(); {
	case task < len(starts):
		child.Role, parents = fromGiven, starts[task:task+1]
	case task < e.size && !e.population.bred || len(e.population.members) < 2:
		child.Role, child.Tactic.Sweeps, child.Tactic.Heat = fromScratch, int(founderFactor*math.Sqrt(moves)), founderHeat
	default:
		e.tactics[task] = e.repertoire.pick(e.run.Rand())
		child.Role, child.Tactic, parents = fromBetween, e.repertoire[e.tactics[task]].tactic, e.population.pair(e.run.Rand())
	}
	return search.Task{Solver: child, Starts: parents}, true
}

// fit returns the size of the population and the stall that suit a budget of so many moves.
func (e *evolution) fit(moves float64) (size, stall int) {
	operations := float64(e.run.Instance().NumOperations())
	usual, stretch := stallFactor*math.Cbrt(moves), 1.0
	if e.run.Remote() {
		stretch = max(1, remoteWork/operations/usual)
	}
	// Longer searches are fewer, and can bring fewer members together.
	return min(topSize, max(leastSize, int(sizeFactor*math.Sqrt(moves/stretch/operations)))), int(usual * stretch)
}

// merge lets a child's result compete for a place.
func (e *evolution) merge(task int, o search.Outcome) {
	run := e.run
	success := len(o.Kept) > 0 && e.population.add(o.Kept[0], e.size, 1-run.Spent())
	if chosen, ok := e.tactics[task]; ok {
		e.repertoire.learn(chosen, o.Iterations, success)
		delete(e.tactics, task)
	}
	if task == 0 {
		run.RaiseBound(propagate.RaiseBound(run.Instance(), run.LowerBound(), run.Best().Makespan(), boundEffort, run.Over))
	}
}

// movesInBudget estimates how many moves the whole run will make.
func (e *evolution) movesInBudget() float64 {
	if moves, spent := float64(e.run.Iterations()), e.run.Spent(); moves > 0 && spent > 0 {
		return moves / spent
	}
	return firstGuess
}

// descend is one child search.
func (s solver) descend(run *search.Run) error {
	// Making a start counts as a move, so that a run ends even where no schedule has any.
	if !run.Step() {
		return nil
	}
	starts := run.Starts()
	start, err := starts[0], error(nil)
	switch s.Role {
	case fromScratch:
		start, err = newStart(run.Instance(), run.Rand())
	case fromBetween:
		start, err = relink(starts[0], starts[len(starts)-1], run.Rand())
	}
	if err == nil && s.Tactic.Sweeps > 0 {
		start, err = large.Cool(run, start, s.Tactic.Sweeps, s.Tactic.Heat)
	}
	if err != nil {
		return err
	}
	walker := walk.Walker{WorkWeight: s.Tactic.WorkWeight}
	e, err := schedule.NewEvaluator(start, schedule.Makespan)
	if err != nil {
		return err
	}
	walker.Improve(run, e, s.Stall)
	run.Keep(e.Solution())
	return nil
}
