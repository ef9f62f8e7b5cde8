package solvers_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/solvers"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

var factory = shoptest.Factory(6)

// onOddMachines counts the operations there, which no built-in term would clear.
var onOddMachines = instance.Term{Name: "odd", Regular: true, Operation: func(_, machine int, _, _ int64) int64 { return int64(machine % 2) }}

func TestEverySolverTakesEveryGoal(t *testing.T) {
	all := solvers.Parts()
	for _, s := range solvers.All() {
		all = append(all, s.Solver)
	}
	shoptest.Check(t, func(t *rapid.T) {
		in, objective := shoptest.Goal(t, shoptest.Rich(t, shoptest.Small))
		settings := search.Settings{Objective: objective, Iterations: rapid.Int64Range(1, 400).Draw(t, "iterations"), Workers: rapid.IntRange(1, 3).Draw(t, "workers")}
		for i, solver := range all {
			result, err := search.Solve(t.Context(), in, solver, settings)
			if err != nil {
				t.Fatalf("solver %d under %s: %v", i, objective, err)
			}
			shoptest.Feasible(t, result.Best)
			if want := shoptest.Scorer(in, objective)(result.Best); result.Value != want.Value || result.Overrun+result.Breach != want.Overrun {
				t.Fatalf("solver %d under %s: the result is %+v, want the score %v", i, objective, result, want)
			}
		}
	})
}

func TestEverySolverMinimisesAnOwnTerm(t *testing.T) {
	// Jobs should end in the reverse of their order, and the last ones matter most.
	reversed := instance.Term{Name: "reversed", Schedule: func(s instance.Times) (sum int64) {
		for job := range factory.NumJobs() {
			sum += (s.Completion(job) - 360) << (2 * job)
		}
		return sum
	}}
	in := shoptest.Must(factory.WithTerms(reversed))
	start := shoptest.Must(schedule.Dispatch(in, schedule.MostWorkLeft))
	for _, s := range solvers.All() {
		var values []int64
		settings := search.Settings{Objective: "reversed", Iterations: 2000, Workers: 2, Start: start, Progress: func(p search.Progress) {
			if n := len(values); p.Value != reversed.Schedule(p.Best) || n > 0 && p.Value > values[n-1] {
				t.Errorf("%s reports %d after %v, for a schedule of %d", s.Name, p.Value, values, reversed.Schedule(p.Best))
			}
			values = append(values, p.Value)
		}}
		result := shoptest.Must(search.Solve(t.Context(), in, s.Solver, settings))
		if result.Value != reversed.Schedule(result.Best) || result.Value != values[len(values)-1] || result.Value >= values[0] {
			t.Errorf("%s gives %d after reporting %v", s.Name, result.Value, values)
		}
		settings.Progress, settings.Target = nil, new(values[0]-1)
		if result := shoptest.Must(search.Solve(t.Context(), in, s.Solver, settings)); result.Stop != search.StopTarget || result.Value > *settings.Target {
			t.Errorf("%s stops as %q at %d, with the target %d", s.Name, result.Stop, result.Value, *settings.Target)
		}
	}
}

func TestARuleComesFirstAndIsReported(t *testing.T) {
	rule, broken := onOddMachines, instance.Term{Name: "broken", Rule: true, Schedule: func(instance.Times) int64 { return 3 }}
	rule.Rule = true
	auto, settings := shoptest.Must(solvers.Find(solvers.Default)), search.Settings{Objective: schedule.Makespan, Iterations: 5000, Workers: 1}
	for want, terms := range map[int64][]instance.Term{0: {rule}, 3: {rule, broken}} {
		result := shoptest.Must(search.Solve(t.Context(), shoptest.Must(factory.WithTerms(terms...)), auto, settings))
		if result.Breach != want || result.Overrun != 0 || result.Best.Score("odd").Value != 0 {
			t.Errorf("the result is %+v, want the breach %d", result, want)
		}
	}
}

// A panic that no search recovers ends the test's process.
func TestAPanicInAnOwnTermFailsOnlyThatSearch(t *testing.T) {
	for _, s := range solvers.All() {
		for _, onlyChildren := range []bool{false, true} {
			for calls := int64(0); calls < 200; calls += 1 + calls/4 {
				var left atomic.Int64
				left.Store(calls)
				in := shoptest.Must(factory.WithTerms(instance.Term{Name: "brittle", Schedule: func(s instance.Times) int64 {
					if left.Add(-1) < 0 {
						panic("oops")
					}
					return s.Completion(0)
				}}))
				solver := s.Solver
				if onlyChildren {
					solver = search.SolverFunc(func(run *search.Run) error {
						_, err := run.All(search.Task{Solver: s.Solver}, search.Task{Solver: s.Solver})
						return err
					})
				}
				_, err := search.Solve(t.Context(), in, solver, search.Settings{Objective: "brittle", Iterations: 300, Workers: 1})
				if panicked := left.Load() < 0; panicked != (err != nil) || panicked && !strings.Contains(err.Error(), "oops") {
					t.Fatalf("%s, after %d calls: the error is %v", s.Name, calls, err)
				}
			}
		}
	}
}
