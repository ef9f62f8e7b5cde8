package dispatching

import (
	"math/rand/v2"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/solvertest"
)

func TestConforms(t *testing.T) {
	for _, s := range []search.Solver{Tuned(), Random()} {
		if err := solvertest.Check(s); err != nil {
			t.Error(err)
		}
	}
}

// oneMachine returns a shop of jobs that are all overdue, of various weights and durations.
func oneMachine(t testing.TB, jobs int) *instance.Instance {
	shop, rng := instance.Shop{Machines: make([]instance.Machine, 1)}, rand.New(rand.NewPCG(1, 2))
	for range jobs {
		route := []instance.Operation{{Options: []instance.Option{{Duration: 1 + rng.Int64N(99)}}}}
		shop.Jobs = append(shop.Jobs, instance.Job{Due: new(-rng.Int64N(10_000)), Weight: new(1 + rng.Int64N(9)), Operations: route})
	}
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestDispatcherKeepsALongQueueInRank(t *testing.T) {
	// Where every job is late, it is optimal to take the least duration for its weight first.
	in := oneMachine(t, 20*shortlistLength)
	best, err := schedule.Dispatch(in, schedule.ShortestFirst)
	if err != nil {
		t.Fatal(err)
	}
	res, err := search.Solve(t.Context(), in, Tuned(), search.Settings{Iterations: 3 * int64(in.NumJobs())})
	if err != nil {
		t.Fatal(err)
	}
	if want := best.Score(schedule.Tardiness).Value; float64(res.Value) > 1.01*float64(want) {
		t.Errorf("tardiness = %d, want within 1%% of %d", res.Value, want)
	}
}
