package tabu_test

import (
	"context"
	"strings"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/solvertest"
	"github.com/jssp/jssp/tabu"
)

func TestConforms(t *testing.T) {
	for _, solver := range []search.Solver{tabu.New(), tabu.New(tabu.WithPopulation(2), tabu.WithStall(5))} {
		if err := solvertest.Check(solver); err != nil {
			t.Error(err)
		}
	}
}

func TestFindsTheOptimumOfTinyShops(t *testing.T) {
	ctx := t.Context()
	shoptest.Check(t, func(t *rapid.T) {
		in := shoptest.Plain(t, shoptest.Tiny)
		optimum := shoptest.Optimum(in, schedule.Makespan).Value
		result, err := search.Solve(ctx, in, tabu.New(), search.Settings{Iterations: 50_000, Target: &optimum, Workers: 2})
		if err != nil {
			t.Fatal(err)
		}
		shoptest.Feasible(t, result.Best)
		if result.Value != optimum || result.LowerBound > optimum {
			t.Fatalf("makespan %d and bound %d, but the optimum is %d", result.Value, result.LowerBound, optimum)
		}
	})
}

func TestSchedulesOfAnyShopAreFeasible(t *testing.T) {
	ctx := t.Context()
	shoptest.Check(t, func(t *rapid.T) {
		settings := search.Settings{Iterations: 500, Objective: rapid.SampledFrom(schedule.Objectives()).Draw(t, "objective")}
		result, err := search.Solve(ctx, shoptest.Any(t, shoptest.Small), tabu.New(tabu.WithStall(10)), settings)
		if err != nil {
			t.Fatal(err)
		}
		shoptest.Feasible(t, result.Best)
	})
}

func TestQuality(t *testing.T) {
	for _, c := range []struct {
		name   string
		atMost int64
		stop   search.Stop
	}{
		{"ta01", 1231 * 102 / 100, search.StopIterations},
		{"ta71", 5464, search.StopOptimal},
	} {
		in, err := instance.Taillard(c.name)
		if err != nil {
			t.Fatal(err)
		}
		result, err := search.Solve(t.Context(), in, tabu.New(), search.Settings{Iterations: 200_000, Workers: 2})
		if err != nil {
			t.Fatal(err)
		}
		if result.Value > c.atMost || result.Stop != c.stop {
			t.Errorf("%s: makespan %d and stop %q, want at most %d and %q", c.name, result.Value, result.Stop, c.atMost, c.stop)
		}
	}
}

// oneTask is a cluster that ends the search after its first task.
type oneTask struct {
	once       sync.Once
	cancel     context.CancelFunc
	iterations int64
}

func (c *oneTask) Open(*instance.Instance) (search.Session, error) { return c, nil }
func (c *oneTask) Close()                                          {}
func (c *oneTask) Workers() int                                    { return 1 }
func (c *oneTask) Accepts(search.Solver) bool                      { return true }

func (c *oneTask) Search(ctx context.Context, a search.Assignment, improved func(*schedule.Solution)) (search.Outcome, error) {
	o, err := a.Run(ctx, improved)
	c.once.Do(func() { c.iterations = o.Iterations; c.cancel() })
	return o, err
}

func TestTasksOnAClusterAreLong(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cluster := &oneTask{cancel: cancel}
	result, err := search.Solve(ctx, shoptest.Must(instance.Taillard("ta01")), tabu.New(), search.Settings{TimeLimit: time.Hour, Cluster: cluster})
	if result == nil || cluster.iterations < 20_000 {
		t.Errorf("the first task made %d moves, want at least 20,000; the error is %v", cluster.iterations, err)
	}
}

func TestBadOptionsFail(t *testing.T) {
	in, err := instance.Taillard("ta01")
	if err != nil {
		t.Fatal(err)
	}
	for want, option := range map[string]tabu.Option{"population of 1": tabu.WithPopulation(1), "stall of 0": tabu.WithStall(0), "nil": nil} {
		_, err := search.Solve(t.Context(), in, tabu.New(option), search.Settings{Iterations: 10})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want one with %q", err, want)
		}
	}
}
