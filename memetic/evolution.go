package memetic

import (
	"cmp"
	"math"

	"github.com/jssp/jssp/internal/engine/population"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// An evolution is the state of the method during one run.
type evolution struct {
	*solver
	run        *search.Run
	population *population.Population[*member]
	selection  selection
	started    int         // child searches
	bred       bool        // whether the initial population is complete
	improving  map[int]int // by task: the improver of each offspring under way
	err        error
}

func newEvolution(s *solver, run *search.Run) *evolution {
	return &evolution{
		solver: s, run: run, population: population.NewSpaced(2, distance),
		selection: make(selection, len(s.improvers)), improving: map[int]int{},
	}
}

// next plans a child search, to suit the budget as it looks now.
func (e *evolution) next() (search.Task, bool) {
	// Making a start counts as an iteration, so that a run ends even if its improver takes none.
	if e.err != nil || !e.run.Step() {
		return search.Task{}, false
	}
	in, rng, starts, number := e.run.Instance(), e.run.Rand(), e.run.Starts(), e.started
	e.started++
	size, iterations, initialIterations := e.fit()
	e.population.Resize(size)
	task := search.Task{Solver: e.improvers[0], Iterations: iterations}
	var start *schedule.Solution
	switch {
	case number < len(starts):
		start = starts[number]
	case number < size && !e.bred || e.population.Len() < 2:
		if e.starts != nil {
			task = search.Task{Solver: e.starts[number%len(e.starts)], Iterations: initialIterations}
		}
		start, e.err = schedule.Decode(in, schedule.SemiActive, schedule.RandomSequence(in, rng))
	default:
		e.bred, e.improving[number] = true, e.selection.pick(rng)
		task.Solver = e.improvers[e.improving[number]]
		a, b := e.population.Parents(rng)
		start, e.err = e.crossover(a.Solution, b.Solution, rng)
	}
	task.Starts = []*schedule.Solution{start}
	return task, e.err == nil
}

// fit returns the size of the population, and the iterations for an offspring and for one of the initial
// population. The factors were tuned on job shops and flexible job shops of 200 to 1,000 operations.
func (e *evolution) fit() (size int, iterations, initialIterations int64) {
	const (
		sizeFactor          = 0.14
		lengthFactor        = 70.0
		initialFactor       = 7.0
		leastSize, mostSize = 3, 64
		// On a cluster a task lasts at least remoteWork / operations iterations, which take some 20 ms.
		remoteWork = 10_000_000
		// firstGuess stands for the budget until the first search has shown the pace.
		firstGuess = 300_000
	)
	budget, operations := float64(firstGuess), float64(e.run.Instance().NumOperations())
	if spent := e.run.Spent(); spent > 0 && e.population.Len() > 0 {
		budget = float64(e.run.Iterations()) / spent
	}
	length, stretch := lengthFactor*math.Cbrt(budget), 1.0
	if e.run.Remote() {
		stretch = max(1, remoteWork/operations/length)
	}
	// Longer searches are fewer, and can bring fewer members together.
	size = min(mostSize, max(leastSize, int(sizeFactor*math.Sqrt(budget/stretch/operations))))
	iterations = cmp.Or(e.iterations, int64(length*stretch))
	return cmp.Or(e.size, size), iterations, cmp.Or(e.iterations, max(iterations, int64(initialFactor*math.Sqrt(budget))))
}

// merge lets a child's result compete for a place.
func (e *evolution) merge(task int, o search.Outcome) {
	e.population.Narrow(1 - e.run.Spent())
	stays := e.population.Add(newMember(o.Best), o.Best.Score(e.run.Objective()))
	if improver, ok := e.improving[task]; ok {
		e.selection.learn(improver, o.Iterations, stays)
		delete(e.improving, task)
	}
}
