package large

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func drawGraph(t *rapid.T, rng *rand.Rand) *graph {
	in := shoptest.Plain(t, shoptest.Size{Jobs: 8, Steps: 8, Machines: 4})
	s, err := schedule.Decode(in, schedule.SemiActive, schedule.RandomSequence(in, rng))
	if err != nil {
		t.Fatal(err)
	}
	g := newGraph(in)
	g.load(s)
	return g
}

// checkGraph builds the schedule from the graph's order, which fails unless that agrees
// with the jobs, and compares it with the makespan that the graph has found along its links.
func checkGraph(t *rapid.T, g *graph) {
	s := state{whole: g}
	solution := s.present()
	if s.err != nil {
		t.Fatal(s.err)
	}
	if solution.Makespan() != g.makespan() {
		t.Fatalf("the graph claims a makespan of %d, but its order gives %d", g.makespan(), solution.Makespan())
	}
	for op := 0; op < g.in.NumOperations() && g.next == backward; op++ {
		if end := g.nodes[g.nodeOf(op)].reach[forward]; end != solution.End(op) {
			t.Fatalf("the graph ends %s at %d, but its order at %d", g.in.Describe(op), end, solution.End(op))
		}
	}
}

func TestEveryPassLeavesASchedule(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		rng := shoptest.Rand(t)
		g, d := drawGraph(t, rng), dispatcher{haste: 2}
		for range 20 {
			if rng.IntN(5) == 0 {
				d.redispatch(g)
			} else {
				g.sweep(newHeat(10*rng.Float64(), rng), g.priceMachines(nil))
			}
			checkGraph(t, g)
		}
	})
}

// This holds only if each move is judged exactly.
func TestColdSweepsNeverLengthenTheSchedule(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		rng := shoptest.Rand(t)
		g := drawGraph(t, rng)
		free := make([]float64, g.in.NumMachines())
		for range 10 {
			before := g.makespan()
			if g.sweep(newHeat(0, rng), free); g.makespan() > before {
				t.Fatalf("the makespan rose from %d to %d", before, g.makespan())
			}
		}
	})
}

func TestWindowsSeeTheWholeAndJoinUp(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		rng := shoptest.Rand(t)
		g := drawGraph(t, rng)
		n, d, w := len(g.order), newDivision(g), &graph{in: g.in}
		cuts := []int{0, rng.IntN(n), rng.IntN(n), n}
		slices.Sort(cuts)
		cuts = slices.Compact(cuts)
		d.prepare(cuts)
		for k := range len(cuts) - 1 {
			d.cut(w, k)
			w.measure()
			for _, x := range w.order {
				if got, want := w.nodes[x].reach, g.nodes[g.nodeOf(int(w.op[x]))].reach; got != want {
					t.Fatalf("%s has the end and tail %v in its window, but %v in the whole", g.in.Describe(int(w.op[x])), got, want)
				}
			}
			for range rng.IntN(4) {
				w.sweep(newHeat(5, rng), make([]float64, g.in.NumMachines()))
			}
			d.paste(w, k)
		}
		d.join()
		checkGraph(t, g)
	})
}

func TestSweepAllocatesNothing(t *testing.T) {
	in, rng := randomShop(t, 20, 20, 20, 2), rand.New(rand.NewPCG(1, 0))
	g := newGraph(in)
	g.load(dispatched(t, in))
	prices := g.priceMachines(nil)
	if allocs := testing.AllocsPerRun(50, func() { g.sweep(newHeat(10, rng), prices) }); allocs > 0 {
		t.Errorf("a sweep allocates %v times", allocs)
	}
}

func BenchmarkSweep(b *testing.B) {
	for _, size := range []int{30, 100, 1000} {
		b.Run(fmt.Sprintf("%dx%d", size, size), func(b *testing.B) {
			in, rng := randomShop(b, size, size, size, 1), rand.New(rand.NewPCG(1, 0))
			g := newGraph(in)
			g.load(dispatched(b, in))
			for b.Loop() {
				g.sweep(newHeat(7, rng), nil)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*in.NumOperations()), "ns/operation")
		})
	}
}
