package steady_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/genetic"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/steady"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// longestFirst plans the worst order for the flow time on each of some machines. It is 103 on each, and 97 at best.
func longestFirst(machines int) *instance.Instance {
	shop := instance.Shop{Machines: make([]instance.Machine, machines)}
	for m := range machines {
		for _, work := range []struct{ start, duration int64 }{{0, 18}, {18, 17}, {35, 15}} {
			shop.Jobs = append(shop.Jobs, instance.Job{Operations: []instance.Operation{{
				Options: []instance.Option{{Machine: m, Duration: work.duration}}, Planned: &instance.Pin{Machine: m, Start: work.start},
			}}})
		}
	}
	return shoptest.Must(instance.New(shop))
}

func TestItGivesUpWhatItMayAndNoMore(t *testing.T) {
	const machines, best, planned = 4, 4 * 97, 4 * 103
	for _, solver := range []search.Solver{portfolio.New(), genetic.New()} {
		for _, test := range []struct {
			percent        float64
			target         *int64
			value, changed int64
		}{
			{percent: 0, value: best, changed: machines},
			{percent: 10, value: planned},
			{percent: 3.2, value: best + 12, changed: 2},
			{percent: 10, target: new(int64(best)), value: best, changed: machines},
		} {
			settings := search.Settings{Objective: schedule.FlowTime, Iterations: 30_000, Workers: 2, Target: test.target}
			r := shoptest.Must(steady.Solve(t.Context(), longestFirst(machines), solver, settings, test.percent))
			var changed int64
			for m := range machines {
				if r.Best.Start(3*m) != 0 || r.Best.Start(3*m+1) != 18 {
					changed++
				}
			}
			if r.Value != test.value || r.Forgone != test.value-best || changed != test.changed || r.Stop == search.StopOptimal && r.Value != best {
				t.Errorf("%+v: %d machines have changed in %+v", test, changed, r)
			}
		}
	}
}

func TestItHoldsWorkUntilItsPlannedStart(t *testing.T) {
	shop := longestFirst(1).Shop()
	shop.Jobs[0].Operations[0].Options[0].Duration = 17
	r := shoptest.Must(steady.Solve(t.Context(), shoptest.Must(instance.New(shop)), portfolio.New(), search.Settings{Iterations: 100}, 10))
	if r.Best.Score(schedule.Deviation).Value != 0 || r.Value != 50 || r.LowerBound != 49 || r.Stop != search.StopFinished {
		t.Errorf("got %+v", r)
	}
}

func TestBadPercentages(t *testing.T) {
	for _, percent := range []float64{-1, math.NaN(), math.Inf(1)} {
		if _, err := steady.Solve(t.Context(), longestFirst(1), portfolio.New(), search.Settings{}, percent); err == nil {
			t.Errorf("%v passes", percent)
		}
	}
}

func TestTheResultIsTrueAndRepeats(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, objective := shoptest.Goal(t, shoptest.Any(t, shoptest.Small))
		r, err := schedule.ReplanAt(in, shoptest.Must(schedule.Dispatch(in, schedule.ShortestFirst)).Plan(), rapid.Int64Range(0, 20).Draw(t, "now"))
		if traits := in.Traits(); err != nil && (traits.Has(instance.Actuals) && traits.Has(instance.Pins) || traits.Has(instance.ScarceHours)) {
			t.Skip("at a later now, running work may reach into a pin of the shop's own, and overtime may be over")
		} else if err != nil {
			t.Fatal(err)
		}
		var found schedule.Score
		settings := search.Settings{Objective: objective, Iterations: 400, Workers: 2, Start: r.Start, Progress: func(p search.Progress) { found = p.Best.Score(objective) }}
		result := shoptest.Must(steady.Solve(context.Background(), r.Instance, portfolio.New(), settings, 10))
		shoptest.Feasible(t, result.Best)
		score := result.Best.Score(objective)
		if score.Overrun > found.Overrun || score.Overrun == found.Overrun && float64(score.Value) > 1.1*float64(found.Value) {
			t.Fatalf("%+v gives up too much of %+v", score, found)
		}
		if result.Value != score.Value || result.Iterations > settings.Iterations || result.Stop == search.StopOptimal && result.Value != result.LowerBound {
			t.Fatalf("%+v is untrue of %+v", result, score)
		}
		again := shoptest.Must(steady.Solve(context.Background(), r.Instance, portfolio.New(), settings, 10))
		if !slices.Equal(again.Best.Order(), result.Best.Order()) || again.Value != result.Value {
			t.Fatalf("it gives %+v, and then %+v", result, again)
		}
	})
}

type finite struct {
	search.Solver
	ends bool
}

func (f *finite) Finite() bool { return f.ends }

func TestANilPointerForASolverIsAnError(t *testing.T) {
	settings := search.Settings{Objective: schedule.FlowTime}
	if _, err := steady.Solve(t.Context(), longestFirst(4), (*finite)(nil), settings, 10); err == nil {
		t.Error("got no error")
	}
}
