package method

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// An Improver is a solver that works on each new schedule of another method.
type Improver struct {
	// Solver is nil for none.
	Solver search.Solver
	// Iterations is its budget for one schedule. Zero fits that to the shop and the run.
	Iterations int64
}

// Check refuses a negative budget, and one with no solver to spend it.
func (im Improver) Check() error {
	if im.Solver == nil {
		return Need(im.Iterations == 0, "the improver is nil, but has %d iterations", im.Iterations)
	}
	return Need(im.Iterations >= 0, "the improver's %d iterations are negative", im.Iterations)
}

// Task returns the child search that improves a schedule. Without a budget of its own, it gets the share of the run's.
func (im Improver) Task(start *schedule.Solution, share float64) search.Task {
	task := search.Task{Solver: im.Solver, Starts: []*schedule.Solution{start}, Iterations: im.Iterations}
	if im.Iterations == 0 {
		task.Share = share
	}
	return task
}

// Cycle keeps every worker improving what propose gives, and hands each result to learn,
// until the run is over or propose gives nil.
func (im Improver) Cycle(run *search.Run, propose func() *schedule.Solution, learn func(*schedule.Solution)) error {
	const fewestTurns = 4 // of each worker, or the method would have nothing to learn from
	return run.Spread(func() (search.Task, bool) {
		start := propose()
		task := im.Task(start, 1/float64(fewestTurns*run.Workers()))
		if task.Iterations == 0 {
			task.Iterations = Effort(run.Instance())
		}
		return task, start != nil
	}, func(_ int, o search.Outcome) { learn(o.Best) })
}

// Effort returns about the iterations after which one annealing of a shop gains less than a new start does.
func Effort(in *instance.Instance) int64 {
	const least, perSquare = 100_000, 10
	n := int64(min(in.NumOperations(), 1<<24))
	return max(least, perSquare*n*n)
}
