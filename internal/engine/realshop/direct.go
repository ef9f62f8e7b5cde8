package realshop

import (
	"math"
	"slices"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Lengths and efforts here are in iterations for each operation of the shop.
const (
	longestTuning  = 700 // after which it gains little
	shortTuning    = 100
	shortAnnealing = 25
)

// polishFrom is the share of the budget after which the search turns to the tie-break.
const polishFrom = 0.98

// direct divides the run's budget among the stages.
func direct(run *search.Run) error {
	// Fewer children do worse than a race, and more do no better than longer annealing of each.
	const fewestChildren, mostChildren = 200, 20_000
	n := int64(run.Instance().NumOperations())
	// The larger the shop, the less of it annealing can reach.
	share := 1 - 0.5*min(1, math.Sqrt(10_000/float64(n)))
	if _, err := runEach(run, onEveryWorker(run), solver{Stage: tuning}, n*min(n, longestTuning), share); err != nil {
		return err
	}
	effort, err := probe(run)
	if err != nil {
		return err
	}
	// A cross of larger schedules takes longer to mend.
	length := max(shortAnnealing, math.Pow(float64(n)/40, 2), effort/mostChildren)
	if children := effort / length; children >= fewestChildren {
		err = evolve(run, int(0.3*math.Sqrt(children)), n*int64(length))
	} else {
		err = race(run, effort/float64(run.Workers()))
	}
	if err == nil {
		_, err = runEach(run, onEveryWorker(run), solver{Stage: polishing, Heat: annealer(0).Heat}, 0, 1)
	}
	return err
}

// race anneals as many schedules as each worker's effort is good for, and after each round goes on with the
// best third. Annealing seldom changes which jobs give way to which, so much depends on where it starts.
func race(run *search.Run, effort float64) error {
	const cut, shortestRound, tuningShare, roundShare = 3, 100, 0.1, 0.2
	entrants := 1 // for each worker
	for entrants < cut*cut && effort*roundShare >= float64(entrants*cut*shortestRound) {
		entrants *= cut
	}
	field := onEveryWorker(run)
	if entrants > 1 {
		starts := slices.Repeat(run.Starts()[:1], entrants*run.Workers())
		tuned, err := runEach(run, starts, solver{Stage: tuning}, shortTuning*int64(run.Instance().NumOperations()), tuningShare)
		if err != nil {
			return err
		}
		field = append(tuned[1:], run.Best())
	}
	for ; entrants > 1; entrants /= cut {
		annealed, err := runEach(run, field, annealer(effort*roundShare/float64(entrants)), 0, roundShare)
		if err != nil {
			return err
		}
		slices.SortStableFunc(annealed, byScore(run.Objective()))
		field = annealed[:len(annealed)/cut]
	}
	left := polishFrom - run.Spent()
	if left <= 0 {
		return nil
	}
	_, err := runEach(run, field, annealer(effort*left), 0, left)
	return err
}

func byScore(objective schedule.Objective) func(a, b *schedule.Solution) int {
	return func(a, b *schedule.Solution) int { return a.Score(objective).Compare(b.Score(objective)) }
}

// annealer returns the solver for an annealing of that length. A longer one can afford to start hotter.
func annealer(length float64) solver {
	return solver{Stage: annealing, Heat: min(1.5, 0.4*math.Pow(max(1, length/500), 0.25))}
}

// probe anneals briefly, and returns what effort of annealing the rest of the budget is worth at that pace.
func probe(run *search.Run) (effort float64, err error) {
	const share = 0.05
	n, spent, iterations := int64(run.Instance().NumOperations()), run.Spent(), run.Iterations()
	if _, err := runEach(run, onEveryWorker(run), annealer(shortAnnealing), n*shortAnnealing, share); err != nil {
		return 0, err
	}
	// A coarse clock may not have moved.
	pace := float64(run.Iterations()-iterations) / max(run.Spent()-spent, 1e-6)
	return pace * (1 - run.Spent()) / float64(n), nil
}

// onEveryWorker returns the run's best schedule once for each worker.
func onEveryWorker(run *search.Run) []*schedule.Solution {
	return slices.Repeat([]*schedule.Solution{run.Best()}, run.Workers())
}

// runEach runs a solver from each start and returns its best schedules. The limit
// on iterations, if not 0, is for each search, and the share is for all together.
func runEach(run *search.Run, starts []*schedule.Solution, s solver, iterations int64, share float64) ([]*schedule.Solution, error) {
	tasks := make([]search.Task, len(starts))
	for i := range tasks {
		tasks[i] = search.Task{Solver: s, Starts: starts[i : i+1], Iterations: iterations, Share: share / float64(len(tasks))}
	}
	outcomes, err := run.All(tasks...)
	if err != nil {
		return nil, err
	}
	best := make([]*schedule.Solution, len(outcomes))
	for i, o := range outcomes {
		best[i] = o.Best
	}
	return best, nil
}
