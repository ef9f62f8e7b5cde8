package tabusearch

import (
	"math/rand/v2"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func walkerOn(t testing.TB, name string) *walker {
	in, err := instance.Taillard(name)
	if err != nil {
		t.Fatal(err)
	}
	s, err := schedule.Dispatch(in, schedule.MostWorkLeft)
	if err != nil {
		t.Fatal(err)
	}
	return newWalker(shoptest.Must(schedule.NewEvaluator(s, schedule.Makespan)), rand.New(rand.NewPCG(1, 0)), LightWork)
}

func TestTheWayBackIsTabuForAWhile(t *testing.T) {
	w := walkerOn(t, "ta01")
	for _, c := range w.scanner.Scan(nil, w.e, w.rng) {
		back := schedule.Move{Op: c.Op, Machine: c.Machine, After: w.e.MachinePrev(c.Op)}
		if !w.e.Apply(c.Move) {
			continue
		}
		if w.forbid(back); !w.isTabu(back) {
			t.Errorf("the way back from %+v is open at once", c.Move)
		}
		for range minTenure + extraTenure {
			w.tabu.tick()
		}
		if w.isTabu(back) {
			t.Errorf("the way back from %+v is tabu beyond the longest tenure", c.Move)
		}
		w.e.Undo()
	}
}

func TestStepsAllocateNothing(t *testing.T) {
	w := walkerOn(t, "ta01")
	if allocs := testing.AllocsPerRun(2000, func() { w.step() }); allocs > 0 {
		t.Errorf("%v allocations a step", allocs)
	}
}

func BenchmarkStep(b *testing.B) {
	w := walkerOn(b, "ta41")
	b.ReportAllocs()
	for b.Loop() {
		w.step()
	}
}
