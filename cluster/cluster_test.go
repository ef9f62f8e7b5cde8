package cluster

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// wantLocalResult checks that a repeatable search on the cluster gave what it gives without.
func wantLocalResult(t *testing.T, got *search.Result, solver search.Solver, settings search.Settings) {
	t.Helper()
	want := shoptest.Must(search.Solve(t.Context(), got.Best.Instance(), solver, settings))
	if !sameSchedule(got.Best, want.Best) || got.Iterations != want.Iterations {
		t.Errorf("the cluster gave %+v, and a local search %+v", got, want)
	}
}

func TestTwoSearchesAtOnce(t *testing.T) {
	b := newTestbed(t)
	remote, other := newProbe(sample), shoptest.Must(instance.Taillard("ta11"))
	b.serve(remote)
	b.serve(remote)
	solver, settings := stream(newProbe(sample)), search.Settings{Iterations: 300, Workers: 3, Objective: schedule.FlowTime}
	c, d := b.connect(2), b.connect(2)
	for _, finish := range []func(bool) *search.Result{
		b.search(c, shop, solver, settings), b.search(c, other, solver, settings), b.search(d, other, solver, settings),
	} {
		wantLocalResult(t, finish(false), solver, settings)
	}
	remote.awaitFirstRun(t)
	eventually(t, "nothing is left on the server", func() bool { return b.leftovers(c.link) == 0 })
}

func TestALateJoiner(t *testing.T) {
	b := newTestbed(t)
	local, remote := newProbe(nap), newProbe(nap)
	finish := b.search(b.connect(0), shop, stream(local), endless)
	b.awaitLog("the cluster has no workers; searching locally")
	local.awaitRun(t)
	b.serve(remote)
	b.awaitLog("searching on the cluster")
	remote.awaitRun(t)

	second := newProbe(nap) // It fetches the instance anew.
	b.serve(second)
	second.awaitRun(t)
	finish(true)
}

func TestATaskOutlivesItsWorker(t *testing.T) {
	for _, fate := range []string{"is killed", "leaves"} {
		t.Run(fate, func(t *testing.T) {
			b := newTestbed(t)
			doomed, heir := newProbe(block), newProbe(sample)
			leave, kill := b.serve(doomed)
			solver, settings := once(newProbe(sample)), search.Settings{Iterations: 20, Workers: 1, Start: poor}
			c := b.connect(1)
			finish := b.search(c, shop, solver, settings)
			doomed.awaitFirstRun(t)
			b.serve(heir)
			eventually(t, "the heir has joined", func() bool { return c.Workers() == 2 })
			map[string]func(){"is killed": kill, "leaves": leave}[fate]()
			wantLocalResult(t, finish(false), solver, settings)
			if heir.ended.Load() != 1 {
				t.Errorf("the other worker ran the task %d times", heir.ended.Load())
			}
		})
	}
}

func TestTheLastWorkerIsKilled(t *testing.T) {
	b := newTestbed(t)
	_, kill := b.serve(newProbe(func(run *search.Run) {
		run.Offer(shoptest.Must(schedule.Dispatch(run.Instance(), schedule.MostWorkLeft)))
		block(run)
	}))
	var best atomic.Int64
	settings := endless
	settings.Progress = func(p search.Progress) { best.Store(p.Value) }
	local := newProbe(nap)
	finish := b.search(b.connect(1), shop, once(local), settings)
	eventually(t, "the worker reports its progress", func() bool { return best.Load() == first.Makespan() })
	kill()
	if result := finish(false); !sameSchedule(result.Best, first) || local.ended.Load() != 1 {
		t.Errorf("got %+v after %d local runs", result, local.ended.Load())
	}
}

func TestAServerRestart(t *testing.T) {
	b := newTestbed(t)
	local, remote := newProbe(nap), newProbe(nap)
	b.serve(remote)
	finish := b.search(b.connect(1), shop, stream(local), endless)
	remote.awaitRun(t)
	b.stop()
	b.awaitLog("is away; searching locally")
	b.awaitLog("is away; waiting for it")
	local.awaitRun(t)
	b.options.StoreDir = t.TempDir() // It comes back with nothing.
	b.start()
	b.awaitLog("searching on the cluster")
	remote.awaitRun(t)
	finish(true)
	b.stop()
}

func TestASearchThatEndsCollectsItsTasks(t *testing.T) {
	b := newTestbed(t)
	remote := newProbe(func(run *search.Run) {
		better := shoptest.Must(schedule.Dispatch(run.Instance(), schedule.MostWorkLeft))
		block(run)
		run.Offer(better)
	})
	b.serve(remote)
	c := b.connect(1)
	eventually(t, "a result beats the last call", func() bool { // as the first does, unless the machine stalls
		before, finish := remote.begun.Load(), b.search(c, shop, stream(newProbe(block)), endless)
		eventually(t, "the task runs", func() bool { return remote.begun.Load() > before })
		pause(t.Context(), beat)
		return sameSchedule(finish(true).Best, first)
	})
	eventually(t, "nothing is left on the server", func() bool { return b.leftovers(c.link) == 0 })
}

func TestTheTasksOfAKilledSearchStop(t *testing.T) {
	b := newTestbed(t)
	remote := newProbe(block)
	b.serve(remote)
	c, observer := b.connect(1), b.dial()
	finish := b.search(c, shop, stream(newProbe(block)), endless)
	remote.awaitFirstRun(t)
	c.link.conn.Close()
	eventually(t, "only the instance is left", func() bool { return b.leftovers(observer) == 1 && remote.ended.Load() == remote.begun.Load() })
	if life := shoptest.Must(shoptest.Must(observer.bucket(t.Context())).Status(t.Context())).TTL(); life != objectLife {
		t.Errorf("the instance lasts %v", life)
	}
	finish(true)
}

func TestASearchDoesNotWaitForAnothersLongTask(t *testing.T) {
	b := newTestbed(t)
	remote, local := newProbe(block), newProbe(nap)
	short := Named("short", newProbe(nap))
	b.serve(remote, short)
	c := b.connect(1)
	finishLong := b.search(c, shop, once(newProbe(block)), endless)
	remote.awaitFirstRun(t)
	finish := b.search(c, shop, stream(Named("short", local)), endless)
	b.awaitLog("no worker takes this search's tasks")
	local.awaitRun(t)
	finishLong(true)
	b.awaitLog("searching on the cluster")
	finish(true)
}

func TestTasksGoToTheWorkersThatOfferTheirSolver(t *testing.T) {
	b := newTestbed(t)
	remote := newProbe(sample)
	b.serve()
	b.serve(remote)
	b.search(b.connect(2), shop, stream(newProbe(sample)), search.Settings{Iterations: 50, Workers: 2})(false)
	if remote.awaitFirstRun(t); b.logged("no solver named") {
		t.Error("a task went to the worker that lacks its solver")
	}
}

func TestWhatCannotTravelRunsLocallyAndSaysSo(t *testing.T) {
	b := newTestbed(t)
	b.serve(Named("broken", search.SolverFunc(func(*search.Run) error { panic("oops") })))
	local := search.SolverFunc(newProbe(sample).Search)
	for want, solver := range map[string]search.Solver{
		"is not portable":                        stream(local),
		"the dispatching rules are functions":    once(search.Dispatch(schedule.EarliestDue)),
		`no worker offers the solver "unknown"`:  stream(Named("unknown", local)),
		`failed with "the solver panicked: oops`: stream(Named("broken", local)),
		"had no tasks for the cluster":           local,
	} {
		settings := search.Settings{Iterations: 30, Workers: 2, Start: poor}
		wantLocalResult(t, b.search(b.connect(1), shop, solver, settings)(false), solver, settings)
		b.awaitLog(want)
	}
}

// bulky is a solver with long parameters and a long result.
type bulky struct{ params []byte }

func (s bulky) Encode() (string, []byte, error)           { return "bulky", s.params, nil }
func (bulky) Decode(params []byte) (search.Solver, error) { return bulky{bytes.Clone(params)}, nil }

func (s bulky) Search(run *search.Run) error {
	if len(s.params) != 2<<20 {
		return errors.New("the parameters are cut short")
	}
	for in := run.Instance(); run.Step(); {
		run.Keep(shoptest.Must(schedule.Decode(in, schedule.SemiActive, schedule.RandomSequence(in, run.Rand()))))
	}
	return nil
}

func TestAnInstanceAndMessagesAboveOneMegabyte(t *testing.T) {
	b := newTestbed(t)
	description := shop.Shop()
	for j := range description.Jobs {
		var name strings.Builder // that no compression makes short
		for range 5000 {
			name.WriteString(rand.Text())
		}
		description.Jobs[j].Name = name.String()
		for k := range description.Jobs[j].Operations {
			description.Jobs[j].Operations[k].Options[0].Duration <<= 30
		}
	}
	in := shoptest.Must(instance.New(description))
	b.serve(bulky{})
	c := b.connect(1)
	var size, kept int
	solver := search.SolverFunc(func(run *search.Run) error {
		outcomes, err := run.All(search.Task{Solver: localFailure{bulky{make([]byte, 2<<20)}}})
		if err == nil {
			kept = len(encodeSchedules(nil, outcomes[0].Kept))
			for _, object := range shoptest.Must(shoptest.Must(c.link.bucket(run.Context())).List(run.Context())) {
				size += int(object.Size)
			}
		}
		return err
	})
	b.search(c, in, solver, search.Settings{Iterations: 1500, Workers: 1})(false)
	if size < 1<<20 || kept < 1<<20 {
		t.Errorf("the instance took %d bytes and the result %d", size, kept)
	}
	eventually(t, "nothing is left on the server", func() bool { return b.leftovers(c.link) == 0 })
}

// localFailure encodes as its solver, but cannot run.
type localFailure struct{ search.Portable }

func (f localFailure) Search(*search.Run) error { return fmt.Errorf("%T ran locally", f.Portable) }
