package search_test

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// drawTree draws a solver whose children nest up to depth, with leaf at the bottom.
func drawTree(t *rapid.T, leaf search.Solver, depth int) search.Solver {
	if depth == 0 {
		return leaf
	}
	task := search.Task{
		Solver:     drawTree(t, leaf, rapid.IntRange(0, depth-1).Draw(t, "depth")),
		Iterations: rapid.Int64Range(0, 40).Draw(t, "task's iterations"),
		Share:      rapid.SampledFrom([]float64{0, 0.01, 0.3, 1, math.Inf(1)}).Draw(t, "share"),
	}
	if rapid.Bool().Draw(t, "stream") {
		return stream(task)
	}
	return search.SolverFunc(func(run *search.Run) (err error) {
		for !run.Over() && err == nil {
			_, err = run.All(task, task, task)
		}
		return err
	})
}

func TestIterationsAreTheTotalOverAllChildren(t *testing.T) {
	shoptest.Check(t, func(rt *rapid.T) {
		var steps atomic.Int64
		leaf := do(func(run *search.Run) {
			for run.Step() {
				steps.Add(1)
			}
		})
		settings := search.Settings{
			Iterations: rapid.Int64Range(1, 500).Draw(rt, "iterations"),
			Workers:    rapid.IntRange(1, 5).Draw(rt, "workers"),
			TimeLimit:  rapid.SampledFrom([]time.Duration{0, forever}).Draw(rt, "time"),
		}
		result := shoptest.Must(search.Solve(t.Context(), shop, drawTree(rt, leaf, 3), settings))
		if result.Iterations != settings.Iterations || steps.Load() != settings.Iterations || result.Stop != search.StopIterations {
			rt.Fatalf("%d steps were taken, and the result is %+v", steps.Load(), result)
		}
	})
}

func TestAParentCannotTakeItsChildrensSteps(t *testing.T) {
	greedy := search.SolverFunc(func(run *search.Run) error {
		return run.Spread(func() (search.Task, bool) { return search.Task{Solver: idler, Iterations: 30}, run.Step() },
			func(int, search.Outcome) { _ = idler.Search(run) })
	})
	if result := solve(t, greedy, search.Settings{Iterations: 200, Workers: 3}); result.Iterations != 200 {
		t.Errorf("took %d iterations of 200", result.Iterations)
	}
}

func TestSameSettingsGiveTheSameResult(t *testing.T) {
	var pauses atomic.Int64
	erratic := do(func(run *search.Run) {
		time.Sleep(time.Duration(pauses.Add(1)%3) * time.Microsecond)
		_ = sampler.Search(run)
	})
	shoptest.Check(t, func(rt *rapid.T) {
		solver, settings := drawTree(rt, erratic, 2), search.Settings{
			Objective:  rapid.SampledFrom(schedule.Objectives()).Draw(rt, "objective"),
			Iterations: rapid.Int64Range(1, 60).Draw(rt, "iterations"),
			Workers:    rapid.IntRange(1, 4).Draw(rt, "workers"),
			Seed:       rapid.Uint64().Draw(rt, "seed"),
			Start:      poor,
		}
		if settings.Objective == schedule.Makespan {
			settings.Target = new(good.Makespan() + rapid.Int64Range(-20, 60).Draw(rt, "target"))
		}
		a, b := shoptest.Must(search.Solve(t.Context(), shop, solver, settings)), shoptest.Must(search.Solve(t.Context(), shop, solver, settings))
		if !sameResult(a, b) {
			rt.Fatalf("got %+v and then %+v", a, b)
		}
	})
}

func TestSeedsAndChildrenHaveStreamsOfTheirOwn(t *testing.T) {
	var draws []uint64
	drawer := do(func(run *search.Run) { draws = append(draws, run.Rand().Uint64()) })
	for seed := range uint64(2) {
		solve(t, drawer, search.Settings{Seed: seed})
		solve(t, round(drawer, drawer), search.Settings{Seed: seed, Workers: 1})
	}
	if slices.Sort(draws); len(slices.Compact(draws)) != 6 {
		t.Errorf("drew %v", draws)
	}
}

func TestAllReturnsEachTasksOutcome(t *testing.T) {
	keeper := do(func(run *search.Run) {
		run.Step()
		run.Keep(good)
		run.Keep(poor)
	})
	var got []search.Outcome
	result := solve(t, do(func(run *search.Run) {
		got = shoptest.Must(run.All(
			search.Task{Solver: keeper},
			search.Task{Solver: idler, Starts: []*schedule.Solution{poor}},
			search.Task{Solver: sleeper, Starts: []*schedule.Solution{poor, good}},
			search.Task{Solver: sleeper},
		))
	}), search.Settings{Iterations: 10, Workers: 1, Start: poor})
	want := []search.Outcome{{Best: good, Kept: []*schedule.Solution{good, poor}, Iterations: 1}, {Best: poor, Iterations: 9}, {Best: good}, {Best: good}}
	if result.Best != good || !slices.EqualFunc(got, want, func(a, b search.Outcome) bool {
		return a.Best == b.Best && a.Iterations == b.Iterations && slices.Equal(a.Kept, b.Kept)
	}) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestOrderOfOutcomes(t *testing.T) {
	for timeLimit, want := range map[time.Duration][]int{0: {0, 1}, forever: {1, 0}} {
		gate := make(chan struct{})
		open := sync.OnceFunc(func() { close(gate) })
		solvers := []search.Solver{do(func(*search.Run) { <-gate }), do(func(*search.Run) {
			if timeLimit == 0 {
				time.AfterFunc(10*time.Millisecond, open)
			}
		})}
		var got []int
		solve(t, search.SolverFunc(func(run *search.Run) error {
			return run.Spread(func() (task search.Task, ok bool) {
				if ok = len(solvers) > 0; ok {
					task.Solver, solvers = solvers[0], solvers[1:]
				}
				return task, ok
			}, func(task int, _ search.Outcome) { got = append(got, task); open() })
		}), search.Settings{Iterations: 10, TimeLimit: timeLimit, Workers: 2})
		if !slices.Equal(got, want) {
			t.Errorf("with the time limit %v: got %v, want %v", timeLimit, got, want)
		}
	}
}

func TestAShareIsAPartOfTheWholeBudget(t *testing.T) {
	var left time.Duration
	child := do(func(run *search.Run) {
		deadline, _ := run.Context().Deadline()
		left = time.Until(deadline)
		for run.Step() {
			if want := float64(run.Iterations()) / 101; math.Abs(run.Spent()-want) > 0.1 || run.Workers() != 1 {
				t.Errorf("at step %d the child has spent %v and has %d workers", run.Iterations(), run.Spent(), run.Workers())
			}
		}
	})
	result := solve(t, do(func(run *search.Run) { shoptest.Must(run.All(search.Task{Solver: child, Share: 0.1})) }),
		search.Settings{TimeLimit: 10 * time.Hour, Iterations: 1000, Workers: 2})
	if result.Iterations != 101 || left.Round(time.Hour) != 2*time.Hour {
		t.Errorf("the child had %d iterations and %v", result.Iterations, left)
	}
}
