package search_test

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// mockCluster runs assignments in this process.
type mockCluster struct {
	workers, searches, open atomic.Int64
	refuses                 bool
	// tamper, if not nil, changes what a worker reports.
	tamper func(*search.Outcome) error
}

func newCluster(workers int64) *mockCluster {
	c := new(mockCluster)
	c.workers.Store(workers)
	return c
}

func (c *mockCluster) Open(*instance.Instance) (search.Session, error) { c.open.Add(1); return c, nil }
func (c *mockCluster) Close()                                          { c.open.Add(-1) }
func (c *mockCluster) Workers() int                                    { return int(c.workers.Load()) }
func (c *mockCluster) Accepts(search.Solver) bool                      { return !c.refuses }

func (c *mockCluster) Search(ctx context.Context, a search.Assignment, improved func(*schedule.Solution)) (search.Outcome, error) {
	c.searches.Add(1)
	o, err := a.Run(ctx, improved)
	if err == nil && c.tamper != nil {
		err = c.tamper(&o)
	}
	return o, err
}

func TestAClusterLeavesARepeatableResultAsItIs(t *testing.T) {
	forbidLeaks(t)
	solver := stream(search.Task{Solver: sampler, Iterations: 30})
	for name, tamper := range map[string]func(*search.Outcome) error{
		"honest":         nil,
		"lost":           func(*search.Outcome) error { return errors.New("lost") },
		"panics":         func(*search.Outcome) error { panic("oops") },
		"no schedule":    func(o *search.Outcome) error { o.Best = nil; return nil },
		"too many steps": func(o *search.Outcome) error { o.Iterations++; return nil },
		"negative steps": func(o *search.Outcome) error { o.Iterations = -1; return nil },
	} {
		for _, objective := range []schedule.Objective{schedule.Makespan, schedule.Tardiness} {
			settings := search.Settings{Objective: objective, Iterations: 400, Workers: 3, Start: poor}
			want, cluster := solve(t, solver, settings), newCluster(7)
			cluster.tamper, settings.Cluster = tamper, cluster
			if got := solve(t, solver, settings); !sameResult(got, want) || got.Workers != 3 || cluster.searches.Load() == 0 || cluster.open.Load() != 0 {
				t.Errorf("%s: got %+v after %d remote searches, want %+v", name, got, cluster.searches.Load(), want)
			}
		}
	}
}

func TestRemote(t *testing.T) {
	for name, c := range map[string]struct {
		settings search.Settings
		want     bool
	}{
		"no cluster": {search.Settings{TimeLimit: forever}, false},
		"no worker":  {search.Settings{TimeLimit: forever, Cluster: newCluster(0)}, false},
		"repeatable": {search.Settings{Iterations: 10, Cluster: newCluster(2)}, false},
		"workers":    {search.Settings{TimeLimit: forever, Cluster: newCluster(2)}, true},
	} {
		got := !c.want
		if solve(t, do(func(run *search.Run) { got = run.Remote() }), c.settings); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestAWorkersClaimsAreNotTrusted(t *testing.T) {
	cluster := newCluster(1)
	settings := search.Settings{TimeLimit: forever, Cluster: cluster}
	if result := solve(t, round(do(func(run *search.Run) { run.RaiseBound(run.Best().Makespan()) })), settings); result.Stop != search.StopFinished {
		t.Errorf("a worker's bound counts: %+v", result)
	}
	cluster.tamper = func(o *search.Outcome) error { o.Iterations = 1 << 60; return nil }
	if result := solve(t, round(search.Dispatch()), settings); result.Iterations != 3 {
		t.Errorf("got %d iterations, want 3", result.Iterations)
	}
}

func TestWhatALostWorkerReportedIsKept(t *testing.T) {
	cluster, runs := newCluster(1), 0
	cluster.tamper = func(*search.Outcome) error { return errors.New("lost") }
	luckyOnce := do(func(run *search.Run) {
		if runs++; runs == 1 {
			run.Offer(good)
		}
	})
	if result := solve(t, round(luckyOnce), search.Settings{TimeLimit: forever, Start: poor, Cluster: cluster}); result.Best != good || runs != 2 {
		t.Errorf("got %+v after %d runs", result, runs)
	}
}

func TestWorkersThatJoinAreUsedWhileOthersRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cluster, started := newCluster(0), 0
	solver := search.SolverFunc(func(run *search.Run) error {
		return run.Spread(func() (search.Task, bool) {
			if started++; started == 1 {
				return search.Task{Solver: do(func(run *search.Run) { cluster.workers.Store(3); <-run.Context().Done() })}, true
			}
			if run.Workers() != 3 {
				t.Errorf("the run has %d workers, want 3", run.Workers())
			}
			if started == 6 {
				time.AfterFunc(10*time.Millisecond, cancel)
			}
			return search.Task{Solver: sleeper}, true
		}, func(int, search.Outcome) {})
	})
	result := shoptest.Must(search.Solve(ctx, shop, solver, search.Settings{TimeLimit: forever, Workers: 1, Cluster: cluster}))
	if started != 6 || result.Workers != 3 {
		t.Errorf("started %d tasks on %d workers, want 6 on 3", started, result.Workers)
	}
}

func TestChildrenThatRunLocallyKeepToTheLocalWorkers(t *testing.T) {
	refusing, failing := newCluster(8), newCluster(8)
	refusing.refuses = true
	for _, cluster := range []search.Cluster{refusing, lossy{failing}} {
		var mu sync.Mutex
		var now, most int
		count := func(change int) { mu.Lock(); now += change; most = max(most, now); mu.Unlock() }
		child := do(func(run *search.Run) { count(1); run.Step(); time.Sleep(time.Millisecond); count(-1) })
		result := solve(t, stream(search.Task{Solver: child, Iterations: 1}), search.Settings{TimeLimit: forever, Iterations: 30, Workers: 2, Cluster: cluster})
		if most > 2 || result.Iterations != 30 || refusing.searches.Load() > 0 {
			t.Errorf("%d children ran at once, for the result %+v", most, result)
		}
	}
}

func TestChildrenThatWaitForACoreGoBackToTheCluster(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cluster := &outage{mockCluster: newCluster(3)}
	cluster.failing.Add(3)
	var running atomic.Int64
	child := do(func(run *search.Run) {
		switch running.Add(1) {
		case 1: // While this one holds the only core, the workers come and go.
			for workers := int64(0); !run.Over(); workers = 3 - workers {
				cluster.workers.Store(workers)
				time.Sleep(150 * time.Millisecond)
			}
		case 3:
			cancel()
		}
		<-run.Context().Done()
	})
	shoptest.Must(search.Solve(ctx, shop, round(child, child, child), search.Settings{TimeLimit: forever, Workers: 1, Cluster: cluster}))
	if running.Load() != 3 {
		t.Errorf("%d children of 3 have run", running.Load())
	}
}

// outage is a cluster that loses its first three tasks at once.
type outage struct {
	*mockCluster
	failing sync.WaitGroup
	sent    atomic.Int64
}

func (c *outage) Open(*instance.Instance) (search.Session, error) { return c, nil }

func (c *outage) Search(ctx context.Context, a search.Assignment, improved func(*schedule.Solution)) (search.Outcome, error) {
	if c.sent.Add(1) > 3 {
		return a.Run(ctx, improved)
	}
	c.failing.Done()
	c.failing.Wait()
	return search.Outcome{}, errors.New("lost")
}

// lossy is a cluster that loses every task.
type lossy struct{ *mockCluster }

func (c lossy) Open(*instance.Instance) (search.Session, error) { return c, nil }

func (lossy) Search(context.Context, search.Assignment, func(*schedule.Solution)) (search.Outcome, error) {
	return search.Outcome{}, errors.New("lost")
}

func TestADelegatedSearchGivesWhatALocalOneDoesOrFailsWithoutATrace(t *testing.T) {
	var reported []int64
	settings := search.Settings{Iterations: 50, Seed: 7, Workers: 1, Start: poor}
	want := solve(t, sampler, settings)
	settings.Cluster, settings.Progress = newCluster(1), func(p search.Progress) { reported = append(reported, p.Value) }
	if got := shoptest.Must(search.Delegate(t.Context(), shop, sampler, settings)); !sameResult(got, want) || len(reported) < 2 || reported[len(reported)-1] != want.Value {
		t.Errorf("got %+v after the values %v, want %+v", got, reported, want)
	}
	losing := newCluster(1)
	losing.tamper = func(*search.Outcome) error { return errors.New("lost") }
	for want, cluster := range map[string]search.Cluster{"cluster is nil": nil, "no worker": newCluster(0), "lost": losing} {
		reported, settings.Cluster = nil, cluster
		_, err := search.Delegate(t.Context(), shop, sampler, settings)
		if wantError(t, err, want); reported != nil {
			t.Errorf("%s: the values %v are reported", want, reported)
		}
	}
}

func TestBadAssignments(t *testing.T) {
	starts := []*schedule.Solution{good}
	for want, a := range map[string]search.Assignment{
		"solver is nil":     {Starts: starts},
		"no start":          {Solver: idler},
		"negative":          {Solver: idler, Starts: starts, TimeLimit: -1},
		"unknown objective": {Solver: idler, Starts: starts},
		"lower bound":       {Solver: idler, Starts: starts, Objective: schedule.Makespan, Bound: schedule.Score{Value: poor.Makespan()}},
	} {
		_, err := a.Run(t.Context(), nil)
		wantError(t, err, want)
	}
}
