package schedule_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func hasCalendars(in *instance.Instance) bool {
	for m := range in.NumMachines() {
		if in.Calendar(m) != nil {
			return true
		}
	}
	return false
}

func withoutCalendars(t *rapid.T, in *instance.Instance) *instance.Instance {
	shop := in.Shop()
	for m := range shop.Machines {
		shop.Machines[m].Shifts, shop.Machines[m].Downtime = nil, nil
	}
	open, err := instance.New(shop)
	if err != nil {
		return in // A pin lay on an option that was of no use before.
	}
	return open
}

func TestTryIsApplyWithinALimit(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Any(t, shoptest.Small), shoptest.Rand(t)
		if rapid.Bool().Draw(t, "around the clock") {
			in = withoutCalendars(t, in)
		}
		e := drawEvaluator(t, in, rng, rapid.SampledFrom(schedule.Objectives()).Draw(t, "objective"))
		twin := shoptest.Must(schedule.NewEvaluator(e.Solution(), e.Objective()))
		if err := e.Load(e.Solution()); err != nil {
			t.Fatal(err)
		}
		exact := !hasCalendars(in) && e.Objective() != schedule.TardyJobs
		for range 300 {
			moves := []schedule.Move{randomMove(e, rng), randomMove(e, rng)}[:1+rng.IntN(2)]
			applied := twin.Apply(moves...)
			limit := schedule.Score{Value: twin.Score().Value - rng.Int64N(3)/2, TieBreak: twin.Score().TieBreak - rng.Int64N(3)/2}
			within, taken := applied && twin.Score() == limit, e.Try(limit, moves...)
			if taken != within && (taken || exact) {
				t.Fatalf("Try(%v, %v) = %v, but Apply = %v with the score %v", limit, moves, taken, applied, twin.Score())
			}
			switch {
			case !taken && applied && rng.IntN(8) == 0:
				e.Apply(moves...)
			case !taken:
				twin.Undo()
			case rng.IntN(4) == 0:
				e.Undo()
				twin.Undo()
			}
			if want := e.Solution().Score(e.Objective()); e.Score() != want || twin.Score() != want {
				t.Fatalf("the scores are %v after Try and %v after Apply, want %v", e.Score(), twin.Score(), want)
			}
		}
		if diff := cmp.Diff(stateOf(twin), stateOf(e)); diff != "" {
			t.Fatalf("Try and Apply went different ways (-Apply +Try):\n%s", diff)
		}
	})
}
