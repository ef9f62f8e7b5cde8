package bufferless

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/solvertest"
)

func solve(in *instance.Instance, solver search.Solver, iterations int64, workers int) *schedule.Solution {
	return shoptest.Must(search.Solve(context.Background(), in, solver, search.Settings{Iterations: iterations, Workers: workers})).Best
}

func onBothKinds(t *testing.T, size shoptest.Size, property func(*rapid.T, *instance.Instance)) {
	for name, draw := range kinds {
		t.Run(name, func(t *testing.T) { shoptest.Check(t, func(t *rapid.T) { property(t, draw(t, size)) }) })
	}
}

func TestConforms(t *testing.T) {
	if err := solvertest.Check(New()); err != nil {
		t.Error(err)
	}
}

func TestTakesEveryShopThatSuits(t *testing.T) {
	for name, draw := range kinds {
		t.Run(name, func(t *testing.T) { methodtest.FeasibleOn(t, draw, New()) })
	}
}

func TestTheCheckerAgreesWithEveryStep(t *testing.T) {
	onBothKinds(t, shoptest.Size{Jobs: 9, Steps: 6, Machines: 4}, func(t *rapid.T, in *instance.Instance) {
		w, rng := newWalk(solve(in, search.Dispatch(), 1, 1)), shoptest.Rand(t)
		for range 40 {
			before, tolerance := w.Makespan(), rng.Int64N(6)
			w.model.Step(tolerance, rng)
			w.Save()
			s, err := w.Saved()
			if err != nil {
				t.Fatal(err)
			}
			if s.Makespan() != w.Makespan() || s.Makespan() > before+tolerance {
				t.Fatalf("the makespan is %d and said to be %d, after %d with a tolerance of %d", s.Makespan(), w.Makespan(), before, tolerance)
			}
		}
	})
}

func TestFindsTheOptimaOfTinyShops(t *testing.T) {
	onBothKinds(t, shoptest.Size{Jobs: 2, Steps: 2, Machines: 2}, func(t *rapid.T, in *instance.Instance) {
		if got, want := solve(in, New(), 300, 1).Makespan(), shoptest.Optimum(in, schedule.Makespan).Value; !Suits(in) || got != want {
			t.Fatalf("suits: %t; the makespan is %d, want %d", Suits(in), got, want)
		}
	})
}

func TestBeatsTheGeneralAnnealerRepeatably(t *testing.T) {
	for name, shop := range map[string]instance.Shop{"blocking": blockingJobShop(), "no-wait": noWaitFlowShop()} {
		in := shoptest.Must(instance.New(shop))
		a, b := solve(in, New(), 2000, 2), solve(in, New(), 2000, 2)
		if general := solve(in, anneal.Trials(1), 2000, 2).Makespan(); a.Makespan() >= general {
			t.Errorf("%s: the makespan is %d, want less than %d", name, a.Makespan(), general)
		}
		if !slices.Equal(timesOf(a).starts, timesOf(b).starts) {
			t.Errorf("%s: two runs differ", name)
		}
	}
}

func TestLeavesOtherShopsToTheGeneralAnnealer(t *testing.T) {
	first := func(s *instance.Shop) *instance.Operation { return &s.Jobs[1].Operations[0] }
	for name, c := range map[string]struct {
		shop   instance.Shop
		change func(*instance.Shop)
	}{
		"blocking and a maximum wait": {blockingJobShop(), func(s *instance.Shop) { first(s).MaxWait = new(int64(5)) }},
		"blocking and downtime":       {blockingJobShop(), func(s *instance.Shop) { s.Machines[0].Downtime = []instance.Stretch{{From: 5, To: 9}} }},
		"work that takes no time":     {blockingJobShop(), func(s *instance.Shop) { first(s).Options[0].Duration = 0 }},
		"a wait":                      {noWaitFlowShop(), func(s *instance.Shop) { first(s).MaxWait = new(int64(5)) }},
		"one job's delay":             {noWaitFlowShop(), func(s *instance.Shop) { first(s).Delay, first(s).MaxWait = 5, new(int64(5)) }},
		"one job's release":           {noWaitFlowShop(), func(s *instance.Shop) { s.Jobs[1].Release = 5 }},
		"another route":               {noWaitFlowShop(), func(s *instance.Shop) { first(s).Options[0].Machine = 2 }},
	} {
		c.change(&c.shop)
		in := shoptest.Must(instance.New(c.shop))
		if got, want := solve(in, New(), 50, 1).Makespan(), solve(in, anneal.Trials(1), 50, 1).Makespan(); Suits(in) || got != want {
			t.Errorf("%s: suits: %t; the makespan is %d, want %d", name, Suits(in), got, want)
		}
	}
}
