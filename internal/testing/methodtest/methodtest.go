// Package methodtest holds the checks that the tests of the solvers share.
package methodtest

import (
	"context"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Shop returns Taillard's first shop, on which no bound ends a search early. Its optimum is 1231.
func Shop(t testing.TB) *instance.Instance {
	t.Helper()
	in, err := instance.Taillard("ta01")
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Solve runs a solver on [Shop] with one worker. Zero iterations is for a solver that ends by itself.
func Solve(t testing.TB, solver search.Solver, iterations int64) *search.Result {
	t.Helper()
	res, err := search.Solve(t.Context(), Shop(t), solver, search.Settings{Iterations: iterations, Seed: 1, Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	return res
}

// Reaches checks that a solver finds a makespan of at most so much on [Shop].
func Reaches(t *testing.T, name string, solver search.Solver, iterations, makespan int64) {
	t.Helper()
	if res := Solve(t, solver, iterations); res.Value > makespan {
		t.Errorf("%s reaches %d in %d iterations, want at most %d", name, res.Value, iterations, makespan)
	}
}

// Refuses checks that each solver fails with an error that holds its key.
func Refuses(t *testing.T, solvers map[string]search.Solver) {
	t.Helper()
	for want, solver := range solvers {
		_, err := search.Solve(t.Context(), Shop(t), solver, search.Settings{Iterations: 5000, Workers: 2})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "panic") {
			t.Errorf("the error is %v, want one with %q", err, want)
		}
	}
}

// Decoded checks that a sequence is valid, and returns its schedule.
func Decoded(t *rapid.T, in *instance.Instance, seq schedule.Sequence) *schedule.Solution {
	s, err := schedule.Decode(in, schedule.SemiActive, seq)
	if err == nil {
		_, err = schedule.Check(in, s.Plan())
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// KeepsFeasible checks that mutations keep a sequence of any shop valid.
func KeepsFeasible(t *testing.T, mutations ...schedule.Mutation) {
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Any(t, shoptest.Small), shoptest.Rand(t)
		seq := schedule.RandomSequence(in, rng)
		for _, mutate := range mutations {
			mutate(in, seq, rng)
			Decoded(t, in, seq)
		}
	})
}

// Feasible checks that solvers give a feasible schedule of any shop under any objective.
func Feasible(t *testing.T, solvers ...search.Solver) { FeasibleOn(t, shoptest.Any, solvers...) }

// FeasibleOn is [Feasible] for shops of one kind.
func FeasibleOn(t *testing.T, draw func(*rapid.T, shoptest.Size) *instance.Instance, solvers ...search.Solver) {
	shoptest.Check(t, func(t *rapid.T) {
		in := draw(t, shoptest.Small)
		settings := search.Settings{
			Objective:  rapid.SampledFrom(schedule.Objectives()).Draw(t, "objective"),
			Iterations: rapid.Int64Range(1, 1500).Draw(t, "iterations"),
			Workers:    rapid.IntRange(1, 7).Draw(t, "workers"),
		}
		for i, solver := range solvers {
			res, err := search.Solve(context.Background(), in, solver, settings)
			if err == nil {
				_, err = schedule.Check(in, res.Best.Plan())
			}
			if err != nil {
				t.Fatalf("solver %d: %v", i, err)
			}
		}
	})
}

// SurvivesDecoding checks that whatever a portable solver makes of some parameters can search, and can make the trip again.
func SurvivesDecoding(t *testing.T, prototype search.Solver, params []byte) {
	decoded, err := prototype.(search.Portable).Decode(params)
	if err != nil {
		return
	}
	_, params, err = decoded.(search.Portable).Encode()
	if err != nil {
		t.Fatal(err)
	}
	again, err := prototype.(search.Portable).Decode(params)
	if err != nil {
		t.Fatal(err)
	}
	if first, second := Solve(t, decoded, 300), Solve(t, again, 300); first.Value != second.Value || first.Iterations != second.Iterations {
		t.Errorf("the solver reaches %d in %d iterations, but %d in %d after another trip", first.Value, first.Iterations, second.Value, second.Iterations)
	}
}
