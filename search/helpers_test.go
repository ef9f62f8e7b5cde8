package search_test

import (
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// forever is a limit that no test reaches.
const forever = time.Hour

// newShop returns a classic shop whose lower bound random schedules do not meet. Having no due
// dates, it has only optimal schedules under tardiness, with the makespan left to break the tie.
func newShop() *instance.Instance {
	const jobs, machines = 8, 6
	rng := rand.New(rand.NewPCG(3, 0))
	shop := instance.Shop{Machines: make([]instance.Machine, machines), Jobs: make([]instance.Job, jobs)}
	for j := range shop.Jobs {
		for _, m := range rng.Perm(machines) {
			options := []instance.Option{{Machine: m, Duration: 1 + rng.Int64N(50)}}
			shop.Jobs[j].Operations = append(shop.Jobs[j].Operations, instance.Operation{Options: options})
		}
	}
	return shoptest.Must(instance.New(shop))
}

var (
	shop = newShop()
	// poor runs one job after another, so that nearly any schedule improves on it.
	poor = func() *schedule.Solution {
		seq := schedule.RandomSequence(shop, rand.New(rand.NewPCG(1, 0)))
		for op := range seq.Jobs {
			seq.Jobs[op] = shop.JobOf(op)
		}
		return shoptest.Must(schedule.Decode(shop, schedule.SemiActive, seq))
	}()
	good = shoptest.Must(schedule.Dispatch(shop, schedule.MostWorkLeft))
)

func randomSchedule(run *search.Run) *schedule.Solution {
	return shoptest.Must(schedule.Decode(run.Instance(), schedule.GapFilling, schedule.RandomSequence(run.Instance(), run.Rand())))
}

// do makes a solver of a function that cannot fail.
func do(f func(run *search.Run)) search.Solver {
	return search.SolverFunc(func(run *search.Run) error { f(run); return nil })
}

var (
	idler = do(func(run *search.Run) {
		for run.Step() {
		}
	})
	sleeper = do(func(run *search.Run) { <-run.Context().Done() })
	sampler = do(func(run *search.Run) {
		for run.Step() {
			run.Offer(randomSchedule(run))
		}
	})
)

// stream returns a solver that spreads one task again and again.
func stream(task search.Task) search.Solver {
	return search.SolverFunc(func(run *search.Run) error {
		return run.Spread(func() (search.Task, bool) { return task, true }, func(int, search.Outcome) {})
	})
}

// round returns a solver that runs each solver once as a child.
func round(solvers ...search.Solver) search.Solver {
	return search.SolverFunc(func(run *search.Run) error {
		var tasks []search.Task
		for _, solver := range solvers {
			tasks = append(tasks, search.Task{Solver: solver})
		}
		_, err := run.All(tasks...)
		return err
	})
}

func solve(t *testing.T, solver search.Solver, settings search.Settings) *search.Result {
	t.Helper()
	result, err := search.Solve(t.Context(), shop, solver, settings)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || strings.Count(err.Error(), want) != 1 {
		t.Errorf("got the error %v, want one that says %q once", err, want)
	}
}

func sameResult(a, b *search.Result) bool {
	for op := range shop.NumOperations() {
		if a.Best.Start(op) != b.Best.Start(op) {
			return false
		}
	}
	return a.Iterations == b.Iterations && a.Stop == b.Stop && a.LowerBound == b.LowerBound
}

// forbidLeaks fails the test if it ends with more goroutines than it has now.
func forbidLeaks(t *testing.T) {
	before := runtime.NumGoroutine()
	t.Cleanup(func() {
		for began := time.Now(); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
			if time.Since(began) > 20*time.Second {
				t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-before)
			}
		}
	})
}
