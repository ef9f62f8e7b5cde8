package solvertest

import (
	"errors"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// sample offers up to so many random schedules.
func sample(run *search.Run, rng *rand.Rand, count int) error {
	for in := run.Instance(); count > 0 && run.Step(); count-- {
		s, err := schedule.Decode(in, schedule.GapFilling, schedule.RandomSequence(in, rng))
		if err != nil {
			return err
		}
		run.Offer(s)
	}
	return nil
}

// failsIf returns a solver that fails in some runs and does nothing in the others.
func failsIf(fault func(*search.Run) bool) search.Solver {
	return search.SolverFunc(func(run *search.Run) error {
		if fault(run) {
			return errors.New("not supported")
		}
		return nil
	})
}

// counter takes so many steps, and decodes as its field says.
type counter struct {
	steps  byte
	decode func(params []byte) (search.Solver, error)
}

func (c counter) Search(run *search.Run) error                { return sample(run, run.Rand(), int(c.steps)) }
func (c counter) Encode() (string, []byte, error)             { return "counter", []byte{c.steps}, nil }
func (c counter) Decode(params []byte) (search.Solver, error) { return c.decode(params) }

func TestPassesGoodSolvers(t *testing.T) {
	portable := counter{5, func([]byte) (search.Solver, error) { return counter{steps: 5}, nil }}
	for _, solver := range []search.Solver{search.Dispatch(), portable} {
		if err := Check(solver); err != nil {
			t.Error(err)
		}
	}
}

func TestCatchesBadSolvers(t *testing.T) {
	var searches atomic.Uint64
	foreign := schedulesOf(t, shops()[0])[schedule.Makespan]
	for name, c := range map[string]struct {
		solver search.Solver
		want   string
	}{
		"nil":               {nil, "nil"},
		"panics":            {failsIf(func(*search.Run) bool { panic("oops") }), "panicked: oops"},
		"exits":             {failsIf(func(*search.Run) bool { runtime.Goexit(); return true }), "ended its goroutine"},
		"foreign schedule":  {failsIf(func(run *search.Run) bool { return run.Offer(foreign) }), "another instance"},
		"false bound":       {failsIf(func(run *search.Run) bool { run.RaiseBound(run.Best().Makespan()); return false }), "is false"},
		"needs two steps":   {failsIf(func(run *search.Run) bool { run.Step(); return !run.Step() }), "with 1 iterations"},
		"classic only":      {failsIf(func(run *search.Run) bool { return run.Instance().Flexible() }), "flexible shop"},
		"plain only":        {failsIf(func(run *search.Run) bool { return !run.Instance().Plain() }), "fully featured shop"},
		"no flow time":      {failsIf(func(run *search.Run) bool { return run.Objective() == schedule.FlowTime }), "under flow-time"},
		"one start only":    {failsIf(func(run *search.Run) bool { return len(run.Starts()) > 1 }), "child search"},
		"no idle time":      {failsIf(hasIdleTime), "warm start"},
		"own generator":     {search.SolverFunc(func(run *search.Run) error { return sample(run, rand.New(rand.NewPCG(searches.Add(1), 0)), 50) }), "repeatability"},
		"loses parameters":  {counter{5, func([]byte) (search.Solver, error) { return counter{}, nil }}, "portability"},
		"trusts parameters": {counter{5, func(p []byte) (search.Solver, error) { return counter{steps: p[0]}, nil }}, "Decode"},
	} {
		if err := Check(c.solver); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error with %q", name, err, c.want)
		}
	}
}

func hasIdleTime(run *search.Run) bool {
	tight, err := schedule.Decode(run.Instance(), schedule.SemiActive, run.Best().Sequence())
	return err != nil || tight.Makespan() < run.Best().Makespan()
}

func TestCatchesSolversThatGoOn(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	for name, solver := range map[string]search.SolverFunc{
		"never steps":     func(run *search.Run) error { <-run.Context().Done(); return nil },
		"ignores the end": func(*search.Run) error { <-release; return nil },
	} {
		if err := check(solver, 50*time.Millisecond); err == nil || !strings.Contains(err.Error(), "has not ended") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func schedulesOf(t *testing.T, shop instance.Shop) map[schedule.Objective]*schedule.Solution {
	t.Helper()
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	best, err := references(in)
	if err != nil {
		t.Fatal(err)
	}
	return best
}

func TestShopsLeaveSomethingToSearchFor(t *testing.T) {
	for _, shop := range shops() {
		for objective, s := range schedulesOf(t, shop) {
			first, err := search.Solve(t.Context(), s.Instance(), failsIf(func(*search.Run) bool { return false }), search.Settings{Objective: objective})
			if err != nil {
				t.Fatal(err)
			}
			if bound := shoptest.Must(schedule.LowerBound(s.Instance(), objective)); !bound.Less(first.Best.Score(objective)) {
				t.Errorf("the first schedule of the %s shop is optimal under %s", shop.Name, objective)
			}
		}
	}
}
