package search_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/search"
)

func TestADeadlinePacesTheSearch(t *testing.T) {
	for name, c := range map[string]struct {
		deadline time.Duration
		settings search.Settings
		spent    float64 // after a second
		elapsed  time.Duration
		stop     search.Stop
	}{
		"before the default limit": {4 * time.Second, search.Settings{}, 0.25, 4 * time.Second, search.StopCancelled},
		"before a given limit":     {2 * time.Second, search.Settings{TimeLimit: forever}, 0.5, 2 * time.Second, search.StopCancelled},
		"after the default limit":  {forever, search.Settings{}, 0.1, search.DefaultTimeLimit, search.StopTime},
		"after a given limit":      {8 * time.Second, search.Settings{TimeLimit: 2 * time.Second}, 0.5, 2 * time.Second, search.StopTime},
		"with iterations alone":    {4 * time.Second, search.Settings{Iterations: 100}, 0, 4 * time.Second, search.StopCancelled},
		"in the past":              {-time.Second, search.Settings{}, 0, 0, search.StopCancelled},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), c.deadline)
			defer cancel()
			var spent float64
			result := shoptest.Must(search.Solve(ctx, shop, do(func(run *search.Run) {
				time.Sleep(time.Second)
				spent = run.Spent()
				<-run.Context().Done()
			}), c.settings))
			if spent != c.spent || result.Elapsed != c.elapsed || result.Stop != c.stop {
				t.Errorf("%s: spent %v in a second and stopped after %v for %q, want %v, %v and %q", name, spent, result.Elapsed, result.Stop, c.spent, c.elapsed, c.stop)
			}
		})
	}
}

func TestADeadlineLeavesALimitOnIterationsRepeatable(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// Each child takes another time, so outcomes that came as they were ready would come in another order.
		dawdler := search.SolverFunc(func(run *search.Run) error {
			time.Sleep(time.Duration(run.Rand().IntN(1000)) * time.Millisecond)
			return sampler.Search(run)
		})
		merged := 0
		solver := search.SolverFunc(func(run *search.Run) error {
			merged = 0
			return run.Spread(func() (search.Task, bool) { return search.Task{Solver: dawdler, Iterations: 10}, true }, func(task int, _ search.Outcome) {
				if merged++; task != merged-1 {
					t.Errorf("outcome %d is that of task %d", merged-1, task)
				}
			})
		})
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		settings := search.Settings{Iterations: 200, Workers: 3, Start: poor}
		if got, want := shoptest.Must(search.Solve(ctx, shop, solver, settings)), solve(t, solver, settings); !sameResult(got, want) {
			t.Errorf("the result is %+v with a deadline, and %+v without", got, want)
		}
	})
}
