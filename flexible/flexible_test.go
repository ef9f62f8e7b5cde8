package flexible_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/flexible"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// tableOne is the shop of the paper's Table 1. A duration of 0 stands for its ∞.
func tableOne(t *testing.T) *instance.Instance {
	shop := instance.Shop{Machines: make([]instance.Machine, 4)}
	for _, rows := range [][][4]int64{
		{{4, 7, 6, 5}, {2, 6, 0, 5}},
		{{4, 5, 7, 0}, {5, 0, 6, 3}, {0, 5, 4, 7}},
		{{5, 3, 0, 6}, {0, 0, 4, 0}},
		{{2, 4, 0, 5}, {0, 4, 2, 0}, {5, 4, 6, 3}},
	} {
		job := instance.Job{Operations: make([]instance.Operation, len(rows))}
		for k, row := range rows {
			for machine, duration := range row {
				if duration > 0 {
					job.Operations[k].Options = append(job.Operations[k].Options, instance.Option{Machine: machine, Duration: duration})
				}
			}
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestListOfFigureTwoHasMakespan14(t *testing.T) {
	in, seq := tableOne(t), schedule.Sequence{Machines: make([]int, 10)}
	for _, cell := range [][3]int{{3, 1, 2}, {2, 1, 1}, {3, 2, 3}, {4, 1, 1}, {2, 2, 4}, {4, 2, 3}, {1, 1, 4}, {1, 2, 1}, {4, 3, 2}, {2, 3, 3}} {
		first, _ := in.Route(cell[0] - 1)
		seq.Jobs, seq.Machines[first+cell[1]-1] = append(seq.Jobs, cell[0]-1), cell[2]-1
	}
	s, err := schedule.Decode(in, schedule.SemiActive, seq)
	if err != nil {
		t.Fatal(err)
	}
	if s.Makespan() != 14 {
		t.Errorf("the makespan is %d, want 14", s.Makespan())
	}
}

func TestGlobalMinimumTakesTheLeastEntryEachTime(t *testing.T) {
	in, err := instance.New(instance.Shop{Machines: make([]instance.Machine, 2), Jobs: []instance.Job{{Operations: []instance.Operation{
		{Options: []instance.Option{{Machine: 0, Duration: 3}, {Machine: 1, Duration: 4}}}, // second: 4 beats 2+3
		{Options: []instance.Option{{Machine: 0, Duration: 2}, {Machine: 1, Duration: 9}}}, // first
		{Options: []instance.Option{{Machine: 0, Duration: 6}, {Machine: 1, Duration: 5}}}, // third: 2+6 beats 4+5
	}}}})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := flexible.GlobalMinimum(in), []int{1, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("GlobalMinimum = %v, want %v", got, want)
	}
	if got, want := flexible.Localization(in, rand.New(rand.NewPCG(1, 0))), []int{0, 0, 1}; !slices.Equal(got, want) {
		t.Errorf("Localization = %v, want %v", got, want)
	}
}

func TestOperatorsKeepAListFeasible(t *testing.T) {
	methodtest.KeepsFeasible(t, flexible.Sequencing(5), flexible.Assignment(2))
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Any(t, shoptest.Small), shoptest.Rand(t)
		for _, machines := range [][]int{flexible.GlobalMinimum(in), flexible.Localization(in, rng)} {
			methodtest.Decoded(t, in, schedule.Sequence{Jobs: schedule.RandomSequence(in, rng).Jobs, Machines: machines})
		}
	})
}

func TestFindsTheOptimumOfTinyShops(t *testing.T) {
	shoptest.Check(t, func(rt *rapid.T) {
		in := shoptest.Plain(rt, shoptest.Tiny)
		res, err := search.Solve(t.Context(), in, flexible.New(), search.Settings{Iterations: 5000, Workers: 1})
		if want := shoptest.Optimum(in, schedule.Makespan).Value; err != nil || res.Value != want {
			rt.Fatalf("the result is %v with the error %v, want the value %d", res, err, want)
		}
	})
}

func TestStagesRunExactCountsAndSwitchOnRefusal(t *testing.T) {
	for _, test := range []struct {
		probability float64
		want        []int
	}{{0, []int{0, 1, 0, 1, 0, 1}}, {1, []int{0, 0, 0, 0, 0, 0}}} {
		var used []int
		equal := func(n int) schedule.Mutation {
			return func(*instance.Instance, schedule.Sequence, *rand.Rand) { used = append(used, n) }
		}
		res := methodtest.Solve(t, flexible.New(
			flexible.WithPopulation(4), flexible.WithStages(2, 3), flexible.WithTemperatures(9, 1), flexible.WithMutation(equal(0), equal(1)),
			flexible.WithAcceptance(func(_, _ float64) float64 { return test.probability }),
		), 0)
		if !slices.Equal(used, test.want) || res.Iterations != 10 || res.Stop != search.StopFinished {
			t.Errorf("neighbourhoods %v in %d iterations, ending as %q; want %v in 10, finished", used, res.Iterations, res.Stop, test.want)
		}
	}
}

func TestBadOptions(t *testing.T) {
	methodtest.Refuses(t, map[string]search.Solver{
		"flexible-sa: an option is nil": flexible.New(nil),
		"population is 0":               flexible.New(flexible.WithPopulation(0)),
		"of -1 iterations":              flexible.New(flexible.WithStages(1, -1)),
		"from 1 to 0":                   flexible.New(flexible.WithTemperatures(1, 0)),
		"one is nil":                    flexible.New(flexible.WithMutation(nil)),
		"cooling is nil":                flexible.New(flexible.WithCooling(nil)),
		"acceptance is nil":             flexible.New(flexible.WithAcceptance(nil)),
		"on machine 99":                 flexible.New(flexible.WithMutation(func(_ *instance.Instance, seq schedule.Sequence, _ *rand.Rand) { seq.Machines[0] = 99 })),
	})
}
