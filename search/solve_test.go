package search_test

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

func TestStopReasons(t *testing.T) {
	forbidLeaks(t)
	const moment = 10 * time.Millisecond
	prover := do(func(run *search.Run) {
		for run.RaiseBound(run.Best().Makespan()); run.Step(); {
		}
	})
	for name, c := range map[string]struct {
		solver   search.Solver
		settings search.Settings
		want     search.Stop
	}{
		"time":             {idler, search.Settings{TimeLimit: moment}, search.StopTime},
		"time, blocked":    {sleeper, search.Settings{TimeLimit: moment}, search.StopTime},
		"time first":       {idler, search.Settings{TimeLimit: moment, Iterations: 1 << 60}, search.StopTime},
		"iterations":       {idler, search.Settings{Iterations: 5000}, search.StopIterations},
		"iterations first": {idler, search.Settings{TimeLimit: forever, Iterations: 5000}, search.StopIterations},
		"patience":         {idler, search.Settings{TimeLimit: forever, Patience: moment}, search.StopPatience},
		"target":           {sampler, search.Settings{TimeLimit: forever, Start: poor, Target: new(poor.Makespan() - 1)}, search.StopTarget},
		"target, counted":  {sampler, search.Settings{Iterations: 1 << 60, Start: poor, Target: new(poor.Makespan() - 1)}, search.StopTarget},
		"target at once":   {sleeper, search.Settings{TimeLimit: forever, Target: new(poor.Makespan())}, search.StopTarget},
		"target 0":         {idler, search.Settings{Iterations: 10, Target: new(int64(0))}, search.StopIterations},
		"optimal":          {prover, search.Settings{TimeLimit: forever}, search.StopOptimal},
		"optimal, counted": {prover, search.Settings{Iterations: 1 << 60}, search.StopOptimal},
		"finished":         {search.Dispatch(), search.Settings{TimeLimit: forever}, search.StopFinished},
	} {
		c.settings.Workers = 2
		for depth, solver := range []search.Solver{c.solver, round(c.solver, c.solver), round(round(c.solver), c.solver)} {
			result := solve(t, solver, c.settings)
			if result.Stop != c.want || result.Value != result.Best.Makespan() || (result.Value == result.LowerBound) != (c.want == search.StopOptimal) {
				t.Errorf("%s at depth %d: got %+v, want the stop %q", name, depth, result, c.want)
			}
			if c.want == search.StopTime && result.Elapsed < moment {
				t.Errorf("%s at depth %d: ended after only %v", name, depth, result.Elapsed)
			}
		}
	}
}

func TestCancellingIsNoError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	quitter := search.SolverFunc(func(run *search.Run) error {
		run.Offer(good)
		cancel()
		return run.Context().Err()
	})
	for _, want := range []*schedule.Solution{good, poor} { // The second search is cancelled before it begins.
		result, err := search.Solve(ctx, shop, round(quitter, idler), search.Settings{TimeLimit: forever, Start: poor, Workers: 2})
		if err != nil || result.Stop != search.StopCancelled || result.Best != want {
			t.Errorf("got %+v, %v, want the makespan %d", result, err, want.Makespan())
		}
	}
}

type finite struct {
	search.Solver
	ends bool
}

func (f *finite) Finite() bool { return f.ends }

func TestDefaults(t *testing.T) {
	for _, ends := range []bool{false, true} {
		var limited bool
		result := solve(t, &finite{do(func(run *search.Run) { _, limited = run.Context().Deadline() }), ends}, search.Settings{})
		if limited == ends || result.Workers != runtime.GOMAXPROCS(0) || result.Objective != schedule.Makespan {
			t.Errorf("finite: %v; limited: %v; result: %+v", ends, limited, result)
		}
	}
}

func TestAChainEndsByItselfIfAllItsSolversDo(t *testing.T) {
	var limited bool
	probe := do(func(run *search.Run) { _, limited = run.Context().Deadline() })
	ending := &finite{probe, true}
	for name, c := range map[string]struct {
		chain   search.Solver
		limited bool
	}{
		"all end":      {search.Chain(ending, search.Chain(ending, ending)), false},
		"one goes on":  {search.Chain(ending, probe), true},
		"with a share": {search.Chain(search.Within(0.5, ending), ending), true},
	} {
		if solve(t, c.chain, search.Settings{}); limited != c.limited {
			t.Errorf("%s: limited in time: %v, want %v", name, limited, c.limited)
		}
	}
}

func TestBadSettings(t *testing.T) {
	for want, settings := range map[string]search.Settings{
		"time limit":        {TimeLimit: -1},
		"iterations":        {Iterations: -1},
		"patience":          {Patience: -1},
		"workers is -1":     {Workers: -1},
		"workers is 999999": {Workers: 999999},
		"unknown objective": {Objective: "profit"},
		"another instance":  {Start: shoptest.Must(schedule.Dispatch(newShop(), schedule.MostWorkLeft))},
	} {
		_, err := search.Solve(t.Context(), shop, idler, settings)
		wantError(t, err, want)
	}
	for _, in := range []*instance.Instance{nil, {}} {
		_, err := search.Solve(t.Context(), in, idler, search.Settings{})
		wantError(t, err, "instance is nil or empty")
	}
	var none context.Context
	_, err := search.Solve(none, shop, idler, search.Settings{})
	wantError(t, err, "context is nil")
}

func TestABadSolverFailsOnlyItsCall(t *testing.T) {
	forbidLeaks(t)
	foreign := shoptest.Must(schedule.Dispatch(newShop(), schedule.MostWorkLeft))
	for _, c := range []struct {
		solver search.Solver
		want   string
	}{
		{search.SolverFunc(func(*search.Run) error { return errors.New("gave up") }), "gave up"},
		{do(func(*search.Run) { panic("oops") }), "solver panicked: oops"},
		{(*finite)(nil), "solver panicked"},
		{round(do(func(*search.Run) { runtime.Goexit() })), "ended its goroutine"},
		{do(func(run *search.Run) { run.Offer(foreign) }), "another instance"},
		{do(func(run *search.Run) { run.Keep(nil) }), "is nil"},
		{do(func(run *search.Run) { run.RaiseBound(poor.Makespan()) }), "claimed a lower bound"},
		{do(func(run *search.Run) { run.RaiseBounds(schedule.Score{Overrun: 1}) }), "claimed the lower bounds"},
		{do(func(run *search.Run) { _ = run.Spread(nil, nil) }), "given to Spread is nil"},
		{search.Dispatch(nil), "rule is nil"},
		{stream(search.Task{}), "no solver"},
		{stream(search.Task{Solver: idler, Iterations: -1}), "negative"},
		{stream(search.Task{Solver: idler, Starts: []*schedule.Solution{foreign}}), "another instance"},
		{search.SolverFunc(func(run *search.Run) error {
			tasks := []search.Task{{Solver: search.Dispatch()}, {Solver: sleeper}}
			return run.Spread(func() (search.Task, bool) { tasks[0], tasks[1] = tasks[1], tasks[0]; return tasks[1], true },
				func(int, search.Outcome) { panic("in merge") })
		}), "panicked: in merge"},
	} {
		for _, solver := range []search.Solver{c.solver, round(sleeper, round(c.solver))} {
			_, err := search.Solve(t.Context(), shop, solver, search.Settings{TimeLimit: forever, Workers: 2})
			wantError(t, err, c.want)
		}
	}
	_, err := search.Solve(t.Context(), shop, nil, search.Settings{})
	wantError(t, err, "solver is nil")
}

func TestAPanicInProgressFailsOnlyItsCall(t *testing.T) {
	forbidLeaks(t)
	for _, settings := range []search.Settings{{TimeLimit: forever}, {Iterations: 1 << 60}} {
		for _, fatalCall := range []int{1, 2} {
			calls := 0
			settings.Start, settings.Workers, settings.Progress = poor, 3, func(search.Progress) {
				if calls++; calls == fatalCall {
					panic("oops")
				}
			}
			_, err := search.Solve(t.Context(), shop, round(idler, sampler, sampler), settings)
			if wantError(t, err, "progress callback panicked: oops"); calls != fatalCall {
				t.Errorf("called %d times, though call %d panicked", calls, fatalCall)
			}
		}
	}
}

func TestProgressImprovesUntilTheResult(t *testing.T) {
	for _, timeLimit := range []time.Duration{0, forever} {
		var seen []search.Progress
		var busy atomic.Bool
		report := func(p search.Progress) {
			if busy.Swap(true) {
				t.Error("two calls at once")
			}
			runtime.Gosched()
			seen = append(seen, p)
			busy.Store(false)
		}
		result := solve(t, stream(search.Task{Solver: sampler, Iterations: 20}),
			search.Settings{Iterations: 600, TimeLimit: timeLimit, Workers: 4, Start: poor, Progress: report})
		if len(seen) < 2 || seen[0].Best != poor || seen[len(seen)-1].Value != result.Value {
			t.Fatalf("got %+v before the result %+v", seen, result)
		}
		for i, p := range seen[1:] {
			if p.Value >= seen[i].Value || p.Value != p.Best.Makespan() || p.Elapsed < seen[i].Elapsed || p.Iterations < seen[i].Iterations || p.Iterations > 600 {
				t.Errorf("%+v follows %+v", p, seen[i])
			}
		}
	}
}

func TestTheSearchForTheTieBreakIsBrief(t *testing.T) {
	tied := search.Settings{Objective: schedule.Tardiness, Start: poor, Workers: 3}
	for limit, want := range map[int64]int64{5: 1, 1000: 100, 1 << 60: 100_000} {
		for i, solver := range []search.Solver{idler, round(idler, idler, idler), stream(search.Task{Solver: idler, Iterations: 7 + want/20})} {
			tied.Iterations = limit
			if result := solve(t, solver, tied); result.Iterations != want || result.Stop != search.StopOptimal {
				t.Errorf("solver %d with a limit of %d: got %+v, want %d iterations", i, limit, result, want)
			}
		}
	}
	tied.Iterations = 100
	if result := solve(t, sampler, tied); result.Best.Makespan() >= poor.Makespan() {
		t.Error("the tie-break has not improved")
	}
	tied.Iterations, tied.TimeLimit = 0, forever
	if result := solve(t, round(sleeper, sleeper), tied); result.Stop != search.StopOptimal || result.Elapsed < time.Second {
		t.Errorf("got %+v, want an end after a second", result)
	}
}

func TestALongChildDoesNotProlongTheSearchForTheTieBreak(t *testing.T) {
	prover := do(func(run *search.Run) { run.RaiseBound(run.Best().Score(schedule.FlowTime).Value) })
	result := solve(t, round(prover, idler), search.Settings{Objective: schedule.FlowTime, Iterations: 1 << 60, Workers: 2, Start: poor})
	if result.Stop != search.StopOptimal || result.Iterations != 0 {
		t.Errorf("got %+v", result)
	}
}

func TestFiftyCallsAtOnce(t *testing.T) {
	forbidLeaks(t)
	solver := stream(search.Task{Solver: round(sampler, sampler), Iterations: 10})
	counted := search.Settings{Iterations: 100, Workers: 3, Start: poor}
	want := solve(t, solver, counted)
	var wg sync.WaitGroup
	for i := range 50 {
		wg.Go(func() {
			settings := counted
			if i%2 == 1 {
				settings.TimeLimit, settings.Patience = 5*time.Millisecond, time.Millisecond
			}
			if got, err := search.Solve(t.Context(), shop, solver, settings); err != nil || i%2 == 0 && !sameResult(got, want) {
				t.Errorf("call %d gave %+v, %v, and a lone one %+v", i, got, err, want)
			}
		})
	}
	wg.Wait()
}

func TestStepAllocatesNothing(t *testing.T) {
	solve(t, do(func(run *search.Run) {
		allocations := testing.AllocsPerRun(20, func() {
			for range 5000 {
				run.Step()
			}
			run.Spent()
		})
		if allocations != 0 || run.Iterations() == 0 {
			t.Errorf("%v allocations in %d steps", allocations, run.Iterations())
		}
	}), search.Settings{TimeLimit: forever})
}

func BenchmarkStep(b *testing.B) {
	shoptest.Must(search.Solve(b.Context(), shop, do(func(run *search.Run) {
		for b.Loop() {
			run.Step()
		}
	}), search.Settings{TimeLimit: forever}))
}
