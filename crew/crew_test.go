package crew_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/crew"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

func TestTakesEveryStaffedShop(t *testing.T) {
	methodtest.FeasibleOn(t, shoptest.Staffed, crew.New(), crew.Sweeps(0.3))
}

// Passes in a fixed order can circle on a shop of four operations, so a miss is rare but possible.
func TestFindsTheOptimaOfTinyShops(t *testing.T) {
	shops, missed := 0, 0
	shoptest.Check(t, func(t *rapid.T) {
		in := shoptest.Staffed(t, shoptest.Size{Jobs: 2, Steps: 2, Machines: 2})
		res := shoptest.Must(search.Solve(context.Background(), in, crew.Sweeps(3), search.Settings{Iterations: 2000, Workers: 1}))
		want := shoptest.Optimum(in, schedule.Makespan).Value
		if !crew.Suits(in) || res.Value < want {
			t.Fatalf("suits: %t; the makespan is %d, and the optimum %d", crew.Suits(in), res.Value, want)
		}
		if shops++; res.Value > want {
			missed++
		}
	})
	if missed > shops/100 {
		t.Errorf("the optimum is missed on %d of %d shops", missed, shops)
	}
}

// pooled returns a job shop whose six machines share four operators.
func pooled() instance.Shop {
	shop := shoptest.Random(10, 6, 6, 1).Shop()
	shop.Resources = []instance.Resource{{Capacity: new(int64(4))}}
	for m := range shop.Machines {
		shop.Machines[m].Needs = []instance.Need{{AnyOf: []int{0}}}
	}
	return shop
}

// named returns a flexible shop in which each option has a choice of three in six workers, who differ in speed.
func named() instance.Shop {
	shop, rng := shoptest.Random(10, 6, 6, 2).Shop(), rand.New(rand.NewPCG(1, 0))
	shop.Resources = make([]instance.Resource, 6)
	for _, job := range shop.Jobs {
		for k, op := range job.Operations {
			job.Operations[k].NeedsOn = map[int][]instance.Need{}
			for _, option := range op.Options {
				need := instance.Need{AnyOf: rng.Perm(6)[:3], Durations: map[int]int64{}}
				for _, worker := range need.AnyOf {
					need.Durations[worker] = option.Duration + rng.Int64N(1+option.Duration/4)
				}
				job.Operations[k].NeedsOn[option.Machine] = []instance.Need{need}
			}
		}
	}
	return shop
}

func TestBeatsTheGeneralAnnealer(t *testing.T) {
	for name, shop := range map[string]instance.Shop{"pool": pooled(), "workers": named()} {
		in, settings := shoptest.Must(instance.New(shop)), search.Settings{Iterations: 3000, Workers: 1}
		general := shoptest.Must(search.Solve(t.Context(), in, anneal.Trials(1), settings)).Value
		for _, solver := range []search.Solver{crew.New(), portfolio.New()} {
			if got := shoptest.Must(search.Solve(t.Context(), in, solver, settings)).Value; got >= general {
				t.Errorf("%s: %T reaches %d, want less than %d", name, solver, got, general)
			}
		}
	}
}

func TestBreedsRepeatably(t *testing.T) {
	in, settings := shoptest.Must(instance.New(named())), search.Settings{Iterations: 8000, Workers: 2}
	a, b := shoptest.Must(search.Solve(t.Context(), in, crew.New(), settings)).Best, shoptest.Must(search.Solve(t.Context(), in, crew.New(), settings)).Best
	for op := range in.NumOperations() {
		if a.Start(op) != b.Start(op) || a.Machine(op) != b.Machine(op) || !slices.Equal(a.Resources(op), b.Resources(op)) {
			t.Fatalf("two runs differ in %s", in.Describe(op))
		}
	}
}

func TestLeavesOtherRulesToTheGeneralAnnealer(t *testing.T) {
	for name, change := range map[string]func(*instance.Shop){
		"an amount":        func(s *instance.Shop) { s.Machines[0].Needs[0].Amount = 2 },
		"one pool twice":   func(s *instance.Shop) { s.Jobs[0].Operations[0].Needs = s.Machines[0].Needs },
		"a setter":         func(s *instance.Shop) { s.Machines[0].Needs[0].During = instance.DuringSetup },
		"a setup":          func(s *instance.Shop) { s.Jobs[0].Operations[0].Options[0].Setup = 5 },
		"a crew's holiday": func(s *instance.Shop) { s.Resources[0].Downtime = []instance.Allowance{{From: 50, To: 90}} },
		"blocking":         func(s *instance.Shop) { s.Jobs[0].Operations[0].Blocking = true },
	} {
		shop := pooled()
		change(&shop)
		in, settings := shoptest.Must(instance.New(shop)), search.Settings{Iterations: 100, Workers: 1}
		got, want := shoptest.Must(search.Solve(t.Context(), in, crew.New(), settings)), shoptest.Must(search.Solve(t.Context(), in, anneal.Trials(1), settings))
		if crew.Suits(in) || got.Value != want.Value {
			t.Errorf("%s: suits: %t; the makespan is %d, want %d", name, crew.Suits(in), got.Value, want.Value)
		}
	}
}

func TestSuitsNoPoolThatMakesAPassSlow(t *testing.T) {
	for capacity, want := range map[int64]bool{100: true, 101: false} {
		shop := shoptest.Random(100, 100, 200, 1).Shop()
		shop.Resources, shop.Machines[0].Needs = []instance.Resource{{Capacity: &capacity}}, []instance.Need{{AnyOf: []int{0}}}
		if got := crew.Suits(shoptest.Must(instance.New(shop))); got != want {
			t.Errorf("a pool of %d suits: %t", capacity, got)
		}
	}
}

func TestRefusesBadTemperatures(t *testing.T) {
	methodtest.Refuses(t, map[string]search.Solver{"temperature is 0": crew.Sweeps(0), "temperature is NaN": crew.Sweeps(math.NaN())})
}
