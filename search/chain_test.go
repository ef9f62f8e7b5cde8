package search_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

func TestLinksShareTheIterations(t *testing.T) {
	var got []int64
	counted := func(s search.Solver) search.Solver {
		return search.SolverFunc(func(run *search.Run) error {
			defer func() { got = append(got, run.Iterations()) }()
			return s.Search(run)
		})
	}
	all, ten := counted(idler), counted(do(func(run *search.Run) {
		for i := 0; i < 10 && run.Step(); i++ {
		}
	}))
	for name, c := range map[string]struct {
		solver search.Solver
		want   []int64
	}{
		"equal parts":           {search.Chain(all, all, all, all), []int64{250, 250, 250, 250}},
		"a share first":         {search.Chain(search.Within(0.2, all), all, all), []int64{200, 400, 400}},
		"a share last":          {search.Chain(all, search.Within(0.1, all)), []int64{900, 100}},
		"what one leaves":       {search.Chain(search.Within(0.5, ten), all, all), []int64{10, 495, 495}},
		"shares above one":      {search.Chain(search.Within(0.7, all), search.Within(0.7, all), all), []int64{700, 300}},
		"a share alone":         {search.Within(0.3, all), []int64{300}},
		"a share of a share":    {search.Within(0.5, search.Within(0.5, all)), []int64{250}},
		"a chain in a chain":    {search.Chain(search.Chain(search.Within(0.2, all), all), all), []int64{100, 400, 500}},
		"links with children":   {search.Chain(search.Within(0.3, counted(round(idler, idler, idler))), counted(stream(search.Task{Solver: idler, Iterations: 7}))), []int64{300, 700}},
		"a chain that is empty": {search.Chain(), nil},
	} {
		got = nil
		result := solve(t, c.solver, search.Settings{Iterations: 1000, Workers: 3})
		// A share is rounded up, at the cost of the links after it.
		if !slices.EqualFunc(got, c.want, func(a, b int64) bool { return max(a-b, b-a) <= 2 }) {
			t.Errorf("%s: the links took %v iterations, want about %v", name, got, c.want)
		}
		var sum int64
		for _, n := range got {
			sum += n
		}
		if result.Iterations != sum || sum > 1000 {
			t.Errorf("%s: the links took %d iterations of 1000, and the result counts %d", name, sum, result.Iterations)
		}
	}
}

func TestLinksShareTheTimeAndPaceThemselvesByIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var got []string
		began := time.Now()
		link := do(func(run *search.Run) {
			time.Sleep(time.Second)
			spent := run.Spent()
			<-run.Context().Done()
			got = append(got, fmt.Sprintf("%.2f a second until %v", spent, time.Since(began).Round(time.Millisecond)))
		})
		result := solve(t, search.Chain(search.Within(0.2, link), link, link), search.Settings{TimeLimit: 10 * time.Second})
		want := []string{"0.50 a second until 2s", "0.25 a second until 6s", "0.25 a second until 10s"}
		if !slices.Equal(got, want) || result.Stop != search.StopTime {
			t.Errorf("the links spent %q and stopped for %q, want %q", got, result.Stop, want)
		}
	})
}

func TestEachLinkHasAllWorkersAndTheBestSoFar(t *testing.T) {
	var workers []int
	var starts [][]*schedule.Solution
	offering := func(s *schedule.Solution) search.Solver {
		return do(func(run *search.Run) {
			workers, starts = append(workers, run.Workers()), append(starts, run.Starts())
			run.Offer(s)
		})
	}
	chain := search.Chain(offering(good), search.Within(0.5, search.Chain(offering(poor), offering(poor))))
	if result := solve(t, chain, search.Settings{Iterations: 100, Workers: 3, Start: poor}); result.Best != good {
		t.Errorf("the result has the makespan %d, want that of the first link, %d", result.Value, good.Makespan())
	}
	if want := [][]*schedule.Solution{{poor}, {good}, {good}}; !slices.EqualFunc(starts, want, slices.Equal) || !slices.Equal(workers, []int{3, 3, 3}) {
		t.Errorf("the links had %v workers and the starts %v, want 3 each and %v", workers, starts, want)
	}
}

func TestAChainAsAChildTakesItsStartsAndHandsBackWhatItsLinksKeep(t *testing.T) {
	keeper := do(func(run *search.Run) {
		for _, s := range run.Starts() {
			run.Keep(s)
		}
	})
	solve(t, do(func(run *search.Run) {
		outcomes := shoptest.Must(run.All(search.Task{Solver: search.Chain(keeper, keeper), Starts: []*schedule.Solution{poor, good}}))
		if want := []*schedule.Solution{poor, good, good}; !slices.Equal(outcomes[0].Kept, want) {
			t.Errorf("kept %v, want %v", outcomes[0].Kept, want)
		}
	}), search.Settings{Iterations: 100})
}

func TestAChainEndsAtTheTarget(t *testing.T) {
	chain := search.Chain(do(func(run *search.Run) { run.Offer(good) }), do(func(*search.Run) { t.Error("the second link runs") }))
	if result := solve(t, chain, search.Settings{Iterations: 100, Start: poor, Target: new(good.Makespan())}); result.Stop != search.StopTarget {
		t.Errorf("the search stopped for %q", result.Stop)
	}
}

func TestABadChainFailsBeforeItSpendsTheBudget(t *testing.T) {
	first := do(func(*search.Run) { t.Error("the first link runs") })
	for want, bad := range map[string]search.Solver{
		"share is 0,": search.Within(0, idler), "share is -1": search.Within(-1, idler), "share is 1.5": search.Within(1.5, idler),
		"share is NaN": search.Chain(idler, search.Within(math.NaN(), idler)), "is nil": nil, "chain is nil": search.Within(0.5, search.Chain(idler, nil)),
	} {
		_, err := search.Solve(t.Context(), shop, search.Chain(first, bad), search.Settings{Iterations: 100})
		wantError(t, err, want)
	}
}

func TestALinksFailureEndsTheChain(t *testing.T) {
	chain := search.Chain(do(func(*search.Run) { panic("out of order") }), do(func(*search.Run) { t.Error("the second link runs") }))
	_, err := search.Solve(t.Context(), shop, chain, search.Settings{Iterations: 100})
	wantError(t, err, "out of order")
}

func TestNestedChainsTravel(t *testing.T) {
	d := search.Dispatch()
	chain := search.Chain(search.Within(0.1, d), search.Within(0.3, search.Chain(d, search.Within(0.25, d)))).(search.Portable)
	_, params, err := chain.Encode()
	if err != nil {
		t.Fatal(err)
	}
	if twin, err := chain.Decode(params); err != nil || !reflect.DeepEqual(twin, chain) {
		t.Errorf("the chain %+v is decoded as %+v, with the error %v", chain, twin, err)
	}
	for want, params := range map[string]string{
		"parameters of a chain": `{`,
		`named "other"`:         `[{"Solver": {"Name": "other"}}]`,
		"share is 2":            `[{"Solver": {"Name": "dispatch"}, "Share": 2}]`,
		"takes no parameters":   `[{"Solver": {"Name": "dispatch", "Params": "e30="}}]`,
	} {
		_, err := chain.Decode([]byte(params))
		wantError(t, err, want)
	}
	for want, local := range map[string]search.Solver{"not portable": search.Chain(d, idler), "share is 0,": search.Within(0, d), "is nil": nil} {
		_, _, err := search.Chain(d, local).(search.Portable).Encode()
		wantError(t, err, want)
	}
}
