package sweeps

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/tabusearch"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/solvertest"
)

var improving = Large{Constructed: true}

func TestConforms(t *testing.T) {
	for _, st := range []search.Solver{Large{}, improving, Cooling{Hot: 0.3}} {
		if err := solvertest.Check(st); err != nil {
			t.Errorf("%+v: %v", st, err)
		}
	}
}

func TestDecodeRefusesAnUnknownStage(t *testing.T) {
	if _, err := (Large{}).Decode([]byte(`{"melt": true}`)); err == nil {
		t.Error("the stage is accepted")
	}
}

func solve(t *testing.T, in *instance.Instance, solver search.Solver, iterations int64, workers int) *search.Result {
	t.Helper()
	result, err := search.Solve(context.Background(), in, solver, search.Settings{Iterations: iterations, Workers: workers})
	if err != nil {
		t.Fatal(err)
	}
	shoptest.Feasible(t, result.Best)
	return result
}

// tightShop fills every machine up to the makespan, and chains the operations into jobs that wait little and never stay on a machine.
func tightShop(t *testing.T, machines int, makespan int64) *instance.Instance {
	type slot struct {
		start  int64
		option instance.Option
	}
	var slots []slot
	rng := rand.New(rand.NewPCG(1, 0))
	for m := range machines {
		for start := int64(0); start < makespan; {
			duration := min(1+rng.Int64N(2000), makespan-start)
			slots, start = append(slots, slot{start, instance.Option{Machine: m, Duration: duration}}), start+duration
		}
	}
	slices.SortStableFunc(slots, func(a, b slot) int { return cmp.Compare(a.start, b.start) })
	var jobs []instance.Job
	var ends []int64
	for _, s := range slots {
		job := -1
		for j, end := range ends {
			route := jobs[j].Operations
			if end <= s.start && route[len(route)-1].Options[0].Machine != s.option.Machine && (job < 0 || end < ends[job]) {
				job = j
			}
		}
		if job < 0 {
			job, jobs, ends = len(jobs), append(jobs, instance.Job{}), append(ends, 0)
		}
		jobs[job].Operations = append(jobs[job].Operations, instance.Operation{Options: []instance.Option{s.option}})
		ends[job] = s.start + s.option.Duration
	}
	return shoptest.Must(instance.New(instance.Shop{Machines: make([]instance.Machine, machines), Jobs: jobs}))
}

func dispatched(t testing.TB, in *instance.Instance) *schedule.Solution {
	t.Helper()
	s, err := schedule.Dispatch(in, schedule.MostWorkLeft)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestConstructionMeetsTheBound(t *testing.T) {
	for name, c := range map[string]struct {
		in         *instance.Instance
		iterations int64
	}{
		"many jobs, by dispatching":  {shoptest.Random(300, 40, 40, 1), 5},
		"a tight shop, by narrowing": {tightShop(t, 30, 100_000), 200},
	} {
		if result := solve(t, c.in, Large{}, c.iterations, 1); result.Stop != search.StopOptimal || result.Iterations == 0 {
			t.Errorf("%s: %d after %d iterations, with a bound of %d", name, result.Value, result.Iterations, result.LowerBound)
		}
	}
}

func TestRefutationRaisesTheBound(t *testing.T) {
	in := shoptest.Random(15, 15, 15, 1)
	if got, plain := solve(t, in, Large{}, 500, 1).LowerBound, shoptest.Must(schedule.LowerBound(in, schedule.Makespan)).Value; got <= plain {
		t.Errorf("the bound is %d, and %d without a search", got, plain)
	}
}

func TestImprovesOnDispatchingAndRepeats(t *testing.T) {
	for _, c := range []struct {
		name       string
		in         *instance.Instance
		solver     search.Solver
		iterations int64
		workers    int
		leastGain  float64
	}{
		{"one worker", shoptest.Random(30, 120, 30, 1), improving, 400, 1, 0.08},
		{"workers that share a schedule", shoptest.Random(30, 120, 30, 1), improving, 800, 2, 0.08},
		{"workers with a schedule each", shoptest.Random(30, 30, 30, 1), improving, 900, 3, 0.08},
		{"a flexible shop in windows", shoptest.Random(200, 20, 10, 3), improving, 800, 2, 0.08},
		{"tabu search in windows", shoptest.Random(50, 400, 50, 1), tabusearch.Solver{}, 3000, 1, 0.005},
	} {
		first, second := solve(t, c.in, c.solver, c.iterations, c.workers), solve(t, c.in, c.solver, c.iterations, c.workers)
		if gain := 1 - float64(first.Value)/float64(dispatched(t, c.in).Makespan()); gain < c.leastGain {
			t.Errorf("%s: the gain is %.3f, want at least %.3f", c.name, gain, c.leastGain)
		}
		if !slices.Equal(first.Best.Order(), second.Best.Order()) {
			t.Errorf("%s: two runs differ", c.name)
		}
	}
}
