package schedule_test

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestAMoveThatIsEstimatedCanBeApplied(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Any(t, shoptest.Small), shoptest.Rand(t)
		e := drawEvaluator(t, in, rng, rapid.SampledFrom(schedule.Objectives()).Draw(t, "objective"))
		for range 30 {
			m := randomMove(e, rng)
			estimate, ok := e.Estimate(m)
			if !ok {
				continue
			}
			if !e.Apply(m) {
				t.Fatalf("%+v was estimated but refused", m)
			}
			if exact := !in.Plain() || e.Objective() != schedule.Makespan; exact && estimate != e.Score() {
				t.Fatalf("%+v was estimated at %v, but gave %v", m, estimate, e.Score())
			}
		}
	})
}

func TestSenselessMovesAreRefused(t *testing.T) {
	e := taillardEvaluator(t, "ta01", schedule.Makespan)
	n, machine, before := e.Instance().NumOperations(), e.Machine(0), stateOf(e)
	for _, m := range []schedule.Move{
		{Op: -1, Machine: machine, After: schedule.None},
		{Op: n, Machine: machine, After: schedule.None},
		{Op: 0, Machine: -1, After: schedule.None},
		{Op: 0, Machine: n, After: schedule.None},
		{Op: 0, Machine: e.Machine(1), After: schedule.None},
		{Op: 0, Machine: machine, After: -2},
		{Op: 0, Machine: machine, After: n},
		{Op: 0, Machine: machine, After: 0},
		{Op: 0, Machine: machine, After: 1},
	} {
		if _, ok := e.Estimate(m); ok || e.Apply(m) {
			t.Errorf("%+v was accepted", m)
		}
	}
	if diff := cmp.Diff(before, stateOf(e)); diff != "" {
		t.Errorf("refused moves changed the schedule (-before +after):\n%s", diff)
	}
}

func TestCriticalPathIsAChainWithoutGaps(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Plain(t, shoptest.Small), shoptest.Rand(t)
		e := drawEvaluator(t, in, rng, schedule.Makespan)
		prev := schedule.None
		for _, op := range e.CriticalPath(nil, rng) {
			if prev != e.JobPrev(op) && prev != e.MachinePrev(op) || e.End(prev) != e.Start(op) {
				t.Fatalf("operation %d does not wait for %d", op, prev)
			}
			prev = op
		}
		if e.End(prev) != e.Score().Value {
			t.Fatalf("the path ends at %d, but the makespan is %d", e.End(prev), e.Score().Value)
		}
	})
}

func taillardEvaluator(t testing.TB, name string, objective schedule.Objective) *schedule.Evaluator {
	in, err := instance.Taillard(name)
	if err != nil {
		t.Fatal(err)
	}
	s, err := schedule.Dispatch(in, schedule.MostWorkLeft)
	if err != nil {
		t.Fatal(err)
	}
	return shoptest.Must(schedule.NewEvaluator(s, objective))
}

// swapAndUndo returns a function that does what one step of a local search does.
func swapAndUndo(e *schedule.Evaluator) func() {
	rng, path := rand.New(rand.NewPCG(1, 0)), make([]int, 0, e.Instance().NumOperations())
	return func() {
		path = e.CriticalPath(path[:0], rng)
		op := path[rng.IntN(len(path))]
		m := schedule.Move{Op: op, Machine: e.Machine(op), After: e.MachineNext(op)}
		if _, ok := e.Estimate(m); ok && e.Apply(m) {
			e.Undo()
		}
	}
}

func TestMovesAllocateNothing(t *testing.T) {
	for _, objective := range schedule.Objectives() {
		if allocs := testing.AllocsPerRun(500, swapAndUndo(taillardEvaluator(t, "ta01", objective))); allocs > 0 {
			t.Errorf("%s: %v allocations a move", objective, allocs)
		}
	}
}

func BenchmarkEvaluator(b *testing.B) {
	for _, objective := range []schedule.Objective{schedule.Makespan, schedule.FlowTime} {
		b.Run(string(objective), func(b *testing.B) {
			step := swapAndUndo(taillardEvaluator(b, "ta41", objective))
			b.ReportAllocs()
			for b.Loop() {
				step()
			}
		})
	}
}
