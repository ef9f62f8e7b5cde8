package schedule_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestFocusScoresTheLongestPathThroughIt(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Plain(t, shoptest.Small), shoptest.Rand(t)
		e, n := drawEvaluator(t, in, rng, schedule.Makespan), in.NumOperations()
		for range 4 {
			from := rng.IntN(n)
			to := from + 1 + rng.IntN(n-from)
			if !e.Focus(from, to) {
				t.Fatalf("Focus(%d, %d) was refused", from, to)
			}
			e.Save()
			saved := e.Score()
			for range 20 {
				if m := randomMove(e, rng); e.Apply(m) && (placeOf(e, m.Op) < from || placeOf(e, m.Op) >= to) {
					t.Fatalf("operation %d was moved outside the focus [%d, %d)", m.Op, from, to)
				}
			}
			if rng.IntN(2) == 0 {
				if e.Restore(); e.Score() != saved {
					t.Fatalf("score after Restore = %v, want %v", e.Score(), saved)
				}
			}
			want, longest := fromScratch(e), int64(0)
			for op := range n {
				if place := placeOf(e, op); from <= place && place < to {
					longest = max(longest, want[op].Start+want[op].Tail)
				}
			}
			if e.Score().Value != longest {
				t.Fatalf("score = %d, want %d", e.Score().Value, longest)
			}
			shoptest.Feasible(t, e.Solution())
		}
		e.Focus(0, n)
		if diff := cmp.Diff(fromScratch(e), stateOf(e)); diff != "" {
			t.Fatalf("after the focus has ended (-want +got):\n%s", diff)
		}
	})
}

func placeOf(e *schedule.Evaluator, op int) (place int) {
	for other := range e.Instance().NumOperations() {
		if e.Precedes(other, op) {
			place++
		}
	}
	return place
}
