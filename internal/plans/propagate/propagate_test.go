package propagate_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/propagate"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func never() bool { return false }

func settle(w *propagate.Windows) propagate.Verdict {
	for {
		if verdict := w.Narrow(never); verdict != propagate.Open {
			return verdict
		}
	}
}

// classic draws a shop with zero durations and revisits.
func classic(t *rapid.T, jobs, steps, machines int) *instance.Instance {
	rng, shop := shoptest.Rand(t), instance.Shop{Machines: make([]instance.Machine, machines), Jobs: make([]instance.Job, jobs)}
	for j := range shop.Jobs {
		for range steps {
			option := instance.Option{Machine: rng.IntN(machines), Duration: rng.Int64N(12)}
			shop.Jobs[j].Operations = append(shop.Jobs[j].Operations, instance.Operation{Options: []instance.Option{option}})
		}
	}
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// everySchedule returns the schedule of each order of a classic shop's operations.
func everySchedule(t *rapid.T, in *instance.Instance) (all []*schedule.Solution) {
	seq := schedule.RandomSequence(in, rand.New(rand.NewPCG(0, 0)))
	left := make([]int, in.NumJobs())
	for _, job := range seq.Jobs {
		left[job]++
	}
	var extend func(place int)
	extend = func(place int) {
		if place == len(seq.Jobs) {
			s, err := schedule.Decode(in, schedule.SemiActive, seq)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, s)
		}
		for job := range left {
			if left[job] > 0 {
				seq.Jobs[place] = job
				left[job]--
				extend(place + 1)
				left[job]++
			}
		}
	}
	extend(0)
	return all
}

func TestWindowsHoldEveryScheduleThatEndsInTime(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := classic(t, 3, 3, 3)
		all, makespan := everySchedule(t, in), int64(math.MaxInt64)
		for _, s := range all {
			makespan = min(makespan, s.Makespan())
		}
		makespan += rapid.Int64Range(0, 4).Draw(t, "room")
		w := propagate.New(in, makespan)
		if settle(w) == propagate.Refuted {
			t.Fatalf("the makespan %d is refuted, but can be met", makespan)
		}
		for _, s := range all {
			if s.Makespan() > makespan {
				continue
			}
			e := shoptest.Must(schedule.NewEvaluator(s, schedule.Makespan))
			for op := range in.NumOperations() {
				latestEnd := makespan - e.Tail(op) + e.Duration(op)
				if from, to := w.Window(op); e.Start(op) < from || latestEnd > to {
					t.Fatalf("%s can run in [%d, %d), outside its window [%d, %d)", in.Describe(op), e.Start(op), latestEnd, from, to)
				}
			}
		}
	})
}

type task struct{ from, to, work int64 }

// ruleThatApplies tries the rules for heads, as they are defined, on every set of a machine's tasks.
func ruleThatApplies(tasks []task) string {
	for set := 1; set < 1<<len(tasks); set++ {
		all, latestStart := task{from: math.MaxInt64, to: math.MinInt64}, int64(math.MinInt64)
		for i, x := range tasks {
			if set>>i&1 == 1 {
				all, latestStart = task{min(all.from, x.from), max(all.to, x.to), all.work + x.work}, max(latestStart, x.to-x.work)
			}
		}
		if all.from+all.work > all.to {
			return "overload checking"
		}
		for i, x := range tasks {
			switch {
			case set>>i&1 == 1 || x.from >= all.from+all.work:
			case x.from+x.work > latestStart:
				return "detectable precedences"
			case min(all.from, x.from)+all.work+x.work > all.to:
				return "edge finding"
			}
		}
	}
	return ""
}

func TestNoRuleAppliesToSettledWindows(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := classic(t, 6, 5, 5)
		// The rules have most to say of the least makespan that they cannot refute.
		makespan := int64(0)
		for settle(propagate.New(in, makespan)) == propagate.Refuted {
			makespan++
		}
		if bound := propagate.RaiseBound(in, 0, 1000, math.MaxInt64, never); bound != makespan {
			t.Fatalf("the bound is %d, but the least makespan that stands is %d", bound, makespan)
		}
		w := propagate.New(in, makespan)
		settle(w)
		forward, backward := make([][]task, in.NumMachines()), make([][]task, in.NumMachines())
		for op := range in.NumOperations() {
			from, to := w.Window(op)
			o := in.Option(op, 0)
			forward[o.Machine] = append(forward[o.Machine], task{from, to, o.Duration})
			backward[o.Machine] = append(backward[o.Machine], task{-to, -from, o.Duration})
			if in.Step(op) > 0 {
				if prevFrom, prevTo := w.Window(op - 1); from < prevFrom+in.Option(op-1, 0).Duration || prevTo > to-o.Duration {
					t.Fatalf("the window of %s disagrees with the one before in its job", in.Describe(op))
				}
			}
		}
		for _, tasks := range append(forward, backward...) {
			if rule := ruleThatApplies(tasks); rule != "" {
				t.Fatalf("%s still applies to %v", rule, tasks)
			}
		}
	})
}

func TestRaisedBoundNeverExceedsTheOptimum(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := shoptest.Any(t, shoptest.Tiny)
		best, effort := shoptest.Optimum(in, schedule.Makespan).Value, rapid.Int64Range(0, 500).Draw(t, "effort")
		if bound := propagate.RaiseBound(in, 0, best+20, effort, never); bound > best {
			t.Fatalf("the bound is %d, but the optimum %d", bound, best)
		}
	})
}

func TestRaiseBoundKeepsToItsLimits(t *testing.T) {
	in, err := instance.Taillard("ta01")
	if err != nil {
		t.Fatal(err)
	}
	const optimum = 1231
	lower := shoptest.Must(schedule.LowerBound(in, schedule.Makespan)).Value
	if bound := propagate.RaiseBound(in, lower, 2*optimum, math.MaxInt64, never); bound <= lower || bound > optimum {
		t.Errorf("the bound went from %d to %d, and the optimum is %d", lower, bound, optimum)
	}
	if bound := propagate.RaiseBound(in, lower, 2*optimum, 0, never); bound != lower {
		t.Errorf("with no effort the bound went from %d to %d", lower, bound)
	}
	calls := 0
	if bound := propagate.RaiseBound(in, lower, 2*optimum, math.MaxInt64, func() bool { calls++; return calls > 3 }); bound != lower {
		t.Errorf("interrupted in its first round, the bound went from %d to %d", lower, bound)
	}
}

func BenchmarkRaiseBound(b *testing.B) {
	for _, name := range []string{"ta01", "ta21", "ta41"} {
		b.Run(name, func(b *testing.B) {
			in, err := instance.Taillard(name)
			if err != nil {
				b.Fatal(err)
			}
			lower := shoptest.Must(schedule.LowerBound(in, schedule.Makespan)).Value
			for b.Loop() {
				propagate.RaiseBound(in, lower, lower+lower/4, 50_000, never)
			}
		})
	}
}
