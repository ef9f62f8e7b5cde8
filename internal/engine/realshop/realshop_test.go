package realshop

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/solvertest"
)

func TestConforms(t *testing.T) {
	if err := solvertest.Check(New()); err != nil {
		t.Fatal(err)
	}
}

func drawObjective(t *rapid.T) schedule.Objective {
	return rapid.SampledFrom(schedule.Objectives()).Draw(t, "objective")
}

func TestFindsTheOptimumOfTinyShops(t *testing.T) {
	shoptest.Check(t, func(rt *rapid.T) {
		in, objective := shoptest.Rich(rt, shoptest.Tiny), drawObjective(rt)
		res, err := search.Solve(t.Context(), in, New(), search.Settings{Objective: objective, Iterations: 50_000, Workers: 2})
		if err != nil {
			rt.Fatal(err)
		}
		if got, want := res.Best.Score(objective), shoptest.Optimum(in, objective); got != want {
			rt.Fatalf("score = %v, want %v", got, want)
		}
	})
}

func TestEveryStageSurvivesEncodingAndGivesFeasibleSchedules(t *testing.T) {
	shoptest.Check(t, func(rt *rapid.T) {
		in := shoptest.Any(rt, shoptest.Small)
		given := solver{Stage: rapid.SampledFrom(stages).Draw(rt, "stage"), Heat: 0.7}
		_, params, err := given.Encode()
		if err != nil {
			rt.Fatal(err)
		}
		decoded, err := solver{}.Decode(params)
		if err != nil || decoded != search.Solver(given) {
			rt.Fatalf("%s decodes to %v, %v", params, decoded, err)
		}
		res, err := search.Solve(t.Context(), in, decoded, search.Settings{Objective: drawObjective(rt), Iterations: 2000, Workers: 2})
		if err != nil {
			rt.Fatal(err)
		}
		if _, err := schedule.Check(in, res.Best.Plan()); err != nil {
			rt.Fatal(err)
		}
	})
}

func TestDecodeRefusesWhatNoSolverEncodes(t *testing.T) {
	for _, params := range []string{``, `{}`, `{"stage":"melt"}`, `{"stage":"anneal","heat":-1}`} {
		if s, err := (solver{}).Decode([]byte(params)); err == nil {
			t.Errorf("%q decodes to %v", params, s)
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
	res, err := search.Solve(t.Context(), in, solver{Stage: tuning}, search.Settings{Iterations: 3 * int64(in.NumJobs())})
	if err != nil {
		t.Fatal(err)
	}
	if want := best.Score(schedule.Tardiness).Value; float64(res.Value) > 1.01*float64(want) {
		t.Errorf("tardiness = %d, want within 1%% of %d", res.Value, want)
	}
}

// factory returns a flexible shop with setups and shifts that has more work than time.
func factory(t testing.TB, jobs int) *instance.Instance {
	const cells, machinesPerCell = 5, 2
	var shop instance.Shop
	families, rng := []string{"a", "b", "c"}, rand.New(rand.NewPCG(3, 4))
	for range cells * machinesPerCell {
		m := instance.Machine{Shifts: &instance.Shifts{Period: 1440, Open: []instance.Stretch{{From: 360, To: 1320}}}}
		for i, from := range families {
			m.Setups = append(m.Setups, instance.Setup{From: from, To: families[(i+1)%3], Duration: 20}, instance.Setup{From: from, To: families[(i+2)%3], Duration: 40})
		}
		shop.Machines = append(shop.Machines, m)
	}
	for range jobs {
		job, family := instance.Job{Due: new(800 + rng.Int64N(30*int64(jobs)))}, families[rng.IntN(3)]
		for _, cell := range rng.Perm(cells) {
			op, work := instance.Operation{Family: family}, 10+rng.Int64N(60)
			for k := range machinesPerCell {
				op.Options = append(op.Options, instance.Option{Machine: cell*machinesPerCell + k, Duration: work + rng.Int64N(10)})
			}
			job.Operations = append(job.Operations, op)
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestAnnealingImprovesOnTheTunedRule(t *testing.T) {
	in, settings := factory(t, 30), search.Settings{Objective: schedule.FlowTime, Iterations: 400_000, Workers: 1}
	var values []int64
	for _, s := range []search.Solver{search.Dispatch(), solver{Stage: tuning}, New()} {
		res, err := search.Solve(t.Context(), in, s, settings)
		if err != nil {
			t.Fatal(err)
		}
		values = append(values, res.Value)
	}
	if values[1] >= values[0] || values[2] >= values[1] {
		t.Errorf("fixed rules, tuning alone and the whole method give %d, want each less than the one before", values)
	}
}

func BenchmarkIteration(b *testing.B) {
	in := factory(b, 200)
	for _, s := range []solver{{Stage: tuning}, annealer(0)} {
		b.Run(string(s.Stage), func(b *testing.B) {
			if _, err := search.Solve(b.Context(), in, s, search.Settings{Iterations: int64(b.N), Workers: 1}); err != nil {
				b.Fatal(err)
			}
		})
	}
}
