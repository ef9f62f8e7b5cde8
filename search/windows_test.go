package search_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/solvertest"
)

func TestWindowsConform(t *testing.T) {
	if err := solvertest.Check(search.Windows(3, 12, anneal.Trials(1))); err != nil {
		t.Error(err)
	}
}

func TestWindowsTakeAnyShopAndRepeat(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, objective := shoptest.Goal(t, shoptest.Rich(t, shoptest.Small))
		solver := search.Windows(rapid.IntRange(1, 4).Draw(t, "rounds"), rapid.IntRange(1, 12).Draw(t, "operations"), anneal.Trials(1))
		settings := search.Settings{Objective: objective, Iterations: 600, Workers: rapid.IntRange(1, 3).Draw(t, "workers")}
		first, err := search.Solve(t.Context(), in, solver, settings)
		if err != nil {
			t.Fatalf("%s: %v", objective, err)
		}
		shoptest.Feasible(t, first.Best)
		second := shoptest.Must(search.Solve(t.Context(), in, solver, settings))
		if !slices.Equal(first.Best.Plan().Operations, second.Best.Plan().Operations) || first.Iterations != second.Iterations {
			t.Fatalf("%s: one search gives %+v, and the same again %+v", objective, first, second)
		}
	})
}

func TestWindowsImproveAFactoryAlikeOnACluster(t *testing.T) {
	in, solver, settings := shoptest.Factory(120), search.Windows(4, 150, anneal.Trials(0.4)), search.Settings{Iterations: 40_000, Workers: 2}
	start := shoptest.Must(search.Solve(t.Context(), in, search.Chain(), settings))
	local, cluster := shoptest.Must(search.Solve(t.Context(), in, solver, settings)), newCluster(2)
	if shoptest.Feasible(t, local.Best); local.Value > start.Value*9/10 {
		t.Errorf("the tardiness falls from %d only to %d", start.Value, local.Value)
	}
	settings.Cluster = cluster
	if remote := shoptest.Must(search.Solve(t.Context(), in, solver, settings)); remote.Value != local.Value || cluster.searches.Load() < 8 {
		t.Errorf("the cluster gives %d in %d searches, want %d", remote.Value, cluster.searches.Load(), local.Value)
	}
}
