package cluster

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/search"
)

func TestCoupledShopsAreSolvedOnACluster(t *testing.T) {
	b := newTestbed(t)
	b.serveMany(2)
	c := b.connect(2)
	shops := rapid.Custom(func(t *rapid.T) *instance.Instance { return shoptest.Coupled(t, shoptest.Small) })
	unseen := map[string]bool{"resources": true, "max_wait": true, "blocking": true, "batch": true, "actual": true}
	for seed := 0; seed < 16 || len(unseen) > 0 && seed < 64; seed++ {
		in, settings := shops.Example(seed), search.Settings{Iterations: 200, Workers: 2, Seed: uint64(seed)}
		var searched bool
		// As a whole, and then with the default's children spread.
		for _, solver := range []search.Solver{once(portfolio.New()), portfolio.New()} {
			l := &ledger{client: c, iterations: map[string]int64{}}
			onCluster := settings
			onCluster.Cluster = l
			got := shoptest.Must(search.Solve(t.Context(), in, solver, onCluster))
			shoptest.Feasible(t, got.Best)
			wantLocalResult(t, got, solver, settings)
			searched = searched || len(l.iterations) > 0
		}
		var file bytes.Buffer
		if err := instance.Write(&file, in, instance.FormatShop); err != nil || b.logged("runs locally") || b.logged("run locally") {
			t.Fatalf("shop %d does not travel: %v\n%s", seed, err, &file)
		}
		for field := range unseen {
			if searched && bytes.Contains(file.Bytes(), []byte(`"`+field)) {
				delete(unseen, field)
			}
		}
	}
	if len(unseen) > 0 {
		t.Errorf("no worker has searched a shop with %v", unseen)
	}
}

func TestOneWorkerMakesAWholeSearch(t *testing.T) {
	b := newTestbed(t)
	c, remote, local := b.connect(0), newProbe(sample), newProbe(sample)
	var traced int64
	settings := search.Settings{Iterations: 50, Workers: 1, Start: poor, Progress: func(p search.Progress) { traced = p.Value }}
	want := shoptest.Must(c.Solve(t.Context(), shop, local, settings))
	b.serve(remote)
	eventually(t, "the worker is known", func() bool { return c.Workers() == 1 })
	traced = 0
	got := shoptest.Must(c.Solve(t.Context(), shop, local, settings))
	if !sameSchedule(got.Best, want.Best) || got.Stop != search.StopIterations || traced != want.Value {
		t.Errorf("the worker gave %+v with a trace to %d, and a local search %+v", got, traced, want)
	}
	if !strings.Contains(want.Warning, "ran on this machine: no worker") || got.Warning != "" {
		t.Errorf("the local search warns %q, and the worker's %q", want.Warning, got.Warning)
	}
	timed := shoptest.Must(c.Solve(t.Context(), shop, local, search.Settings{TimeLimit: 20 * time.Millisecond}))
	if timed.Stop != search.StopTime || remote.ended.Load() != 2 || local.begun.Load() != 1 {
		t.Errorf("got %+v after %d runs on the worker and %d locally", timed, remote.ended.Load(), local.begun.Load())
	}
	own := shoptest.Must(shop.WithTerms(instance.Term{Name: "own", Rule: true, Schedule: func(instance.Times) int64 { return 0 }}))
	if got := shoptest.Must(c.Solve(t.Context(), own, local, search.Settings{Iterations: 5})); !strings.Contains(got.Warning, "own terms") {
		t.Errorf("a search with a rule of its own warns %q", got.Warning)
	}
}

func TestASearchThatLeavesItsTasksToADerivedShopIsNotCalledLocal(t *testing.T) {
	b := newTestbed(t)
	b.serve(newProbe(sample))
	c := b.connect(1)
	outer := shoptest.Must(c.Open(shop))
	b.search(c, shop, once(newProbe(sample)), search.Settings{Iterations: 5})(false)
	if outer.Close(); b.logged("ran locally") {
		t.Error("the search is said to have run locally")
	}
}
