package schedule_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestDispatchIsFeasibleWhateverTheRule(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := shoptest.Any(t, shoptest.Small)
		odd := rapid.SampledFrom([]float64{0, 1, -1, math.Inf(1), math.Inf(-1), math.NaN()})
		keys := rapid.SliceOfN(odd, in.NumOperations(), in.NumOperations()).Draw(t, "keys")
		drawn := func(*instance.Instance) []float64 { return keys }
		for _, rule := range []schedule.Rule{schedule.MostWorkLeft, schedule.ShortestFirst, schedule.EarliestDue, drawn} {
			s, err := schedule.Dispatch(in, rule)
			if err != nil {
				t.Fatal(err)
			}
			shoptest.Feasible(t, s)
		}
	})
}

func TestDispatchTakesTheLeastKeyAndLeavesNoMachineIdle(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := shoptest.Plain(t, shoptest.Small)
		s, err := schedule.Dispatch(in, schedule.MostWorkLeft)
		if err != nil {
			t.Fatal(err)
		}
		keys, order := schedule.MostWorkLeft(in), s.Order()
		for _, op := range order {
			var arrival int64
			if in.Step(op) > 0 {
				arrival = s.End(op - 1)
			}
			busyUntil := arrival
			for _, other := range order {
				if s.Machine(other) != s.Machine(op) || s.Start(other) >= s.Start(op) {
					continue
				}
				if s.Start(other) > arrival && keys[other] > keys[op] {
					t.Fatalf("%s overtook %s", in.Describe(other), in.Describe(op))
				}
				if s.Start(other) <= busyUntil {
					busyUntil = max(busyUntil, s.End(other))
				}
			}
			if busyUntil < s.Start(op) {
				t.Fatalf("%s waits for a machine that is idle at %d", in.Describe(op), busyUntil)
			}
		}
	})
}

func TestDispatchingRules(t *testing.T) {
	step := func(machine int, duration int64) instance.Operation {
		return instance.Operation{Options: []instance.Option{{Machine: machine, Duration: duration}}}
	}
	in, err := instance.New(instance.Shop{Machines: make([]instance.Machine, 2), Jobs: []instance.Job{
		{Operations: []instance.Operation{step(0, 4), step(1, 9)}},
		{Operations: []instance.Operation{step(0, 3), step(1, 2)}, Due: new(int64(20))},
		{Operations: []instance.Operation{step(0, 5)}, Due: new(int64(6)), Weight: new(int64(2))},
	}})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name   string
		rule   schedule.Rule
		starts []int64 // of the three jobs
	}{
		{"MostWorkLeft", schedule.MostWorkLeft, []int64{0, 4, 7}},
		{"ShortestFirst", schedule.ShortestFirst, []int64{8, 5, 0}},
		{"EarliestDue", schedule.EarliestDue, []int64{8, 5, 0}},
	} {
		s, err := schedule.Dispatch(in, c.rule)
		if err != nil {
			t.Fatal(err)
		}
		if got := []int64{s.Start(0), s.Start(2), s.Start(4)}; !slices.Equal(got, c.starts) {
			t.Errorf("%s starts the jobs at %v, want %v", c.name, got, c.starts)
		}
	}
	for name, rule := range map[string]schedule.Rule{"is nil": nil, "gives no keys": func(*instance.Instance) []float64 { return nil }} {
		if _, err := schedule.Dispatch(in, rule); err == nil {
			t.Errorf("a rule that %s is accepted", name)
		}
	}
	if _, err := schedule.Dispatch(nil, schedule.MostWorkLeft); err == nil {
		t.Error("a nil instance is accepted")
	}
}

func BenchmarkDispatch(b *testing.B) {
	benchmarkAtScale(b, func(in *instance.Instance) {
		if _, err := schedule.Dispatch(in, schedule.MostWorkLeft); err != nil {
			b.Fatal(err)
		}
	})
}
