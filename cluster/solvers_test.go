package cluster

import (
	"sync/atomic"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/internal/solvers"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

func TestANamedSolverEndsByItselfIfItsSolverDoes(t *testing.T) {
	for solver, want := range map[search.Solver]bool{anneal.New(anneal.WithStages(3, 10)): true, anneal.New(): false, nil: false} {
		if got := Named("mine", solver).(search.Finite).Finite(); got != want {
			t.Errorf("%+v is finite under a name: %v, want %v", solver, got, want)
		}
	}
}

func TestTheLibrarysSolversSpread(t *testing.T) {
	b := newTestbed(t)
	b.serve()
	b.serve()
	c, tasks := b.connect(2), atomic.Int64{}
	shoptest.Must(c.link.conn.Subscribe(reportSubject("*"), func(msg *nats.Msg) {
		if r := shoptest.Must(unmarshal[report](msg.Data)); r.Final && r.Failure == "" {
			tasks.Add(1)
		}
	}))
	for _, spread := range []struct {
		name      string
		objective schedule.Objective
	}{{solvers.Default, schedule.Makespan}, {solvers.Default, schedule.FlowTime}, {"hgapsa", schedule.Makespan}, {"antgensa", schedule.Makespan}} {
		solver, before := shoptest.Must(solvers.Find(spread.name)), tasks.Load()
		settings := search.Settings{Objective: spread.objective, Iterations: 8000, Workers: 2}
		wantLocalResult(t, b.search(c, shop, solver, settings)(false), solver, settings)
		eventually(t, spread.name+" has used a worker", func() bool { return tasks.Load() > before })
	}
	if b.logged("run locally") || b.logged("runs locally") {
		t.Error("a task could not travel")
	}
}
