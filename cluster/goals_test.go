package cluster

import (
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// remoteOnly is a solver that travels, and fails where it is made to run locally.
func remoteOnly(solver search.Solver) search.Solver { return localFailure{solver.(search.Portable)} }

func TestMixedObjectivesAndDeadlinesTravel(t *testing.T) {
	b := newTestbed(t)
	b.serve()
	description := shoptest.Factory(8).Shop()
	description.Objective = "3*tardiness+earliness,setup-time"
	description.Jobs[0].Deadline, description.Jobs[1].Deadline = new(int64(400)), new(int64(700))
	in, settings := shoptest.Must(instance.New(description)), search.Settings{Iterations: 2000, Workers: 1}
	got := b.search(b.connect(1), in, once(remoteOnly(portfolio.New())), settings)(false)
	if wantLocalResult(t, got, once(portfolio.New()), settings); got.Overrun == 0 {
		t.Error("a deadline that is out of reach is met")
	}
}

func TestOwnTermsStayLocalOnlyWhereTheyCount(t *testing.T) {
	b := newTestbed(t)
	b.serve()
	c, description := b.connect(1), shop.Shop()
	description.Objective = "starts"
	description.Terms = []instance.Term{{Name: "starts", Operation: func(_, _ int, start, _ int64) int64 { return start }}}
	in, settings := shoptest.Must(instance.New(description)), search.Settings{Iterations: 300, Workers: 1}
	if got := b.search(c, in, once(portfolio.New()), settings)(false); !strings.Contains(got.Warning, "on this machine alone") {
		t.Errorf("the warning is %q", got.Warning)
	}
	settings.Objective = schedule.FlowTime
	wantLocalResult(t, b.search(c, in, once(remoteOnly(portfolio.New())), settings)(false), once(portfolio.New()), settings)
}

func TestWindowsTravel(t *testing.T) {
	b := newTestbed(t)
	remote, local := newProbe(sample), newProbe(sample)
	b.serve(remote)
	solver, settings := search.Windows(2, 30, local), search.Settings{Iterations: 300, Workers: 2}
	got := b.search(b.connect(1), shoptest.Factory(24), solver, settings)(false)
	if remote.ended.Load() < 4 || local.begun.Load() > 0 {
		t.Errorf("%d windows were searched on the cluster, and %d locally", remote.ended.Load(), local.begun.Load())
	}
	wantLocalResult(t, got, solver, settings)
}
