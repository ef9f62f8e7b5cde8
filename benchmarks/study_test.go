package benchmarks_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/jssp/jssp/benchmarks"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/tabu"
)

// smallStudy has eight runs. The second entrant goes by a paper's name, which has a figure for ta11 alone.
func smallStudy(t *testing.T) benchmarks.Study {
	cases, err := benchmarks.Load(t.Context(), "ta01", "ta11")
	if err != nil {
		t.Fatal(err)
	}
	return benchmarks.Study{
		Cases: cases, Entrants: []benchmarks.Entrant{{Name: "tabu", Solver: tabu.New()}, {Name: "fsa", Solver: search.Dispatch()}},
		Seeds: []uint64{3, 4}, Settings: search.Settings{Iterations: 300, Workers: 1},
	}
}

func run(t *testing.T, study benchmarks.Study) benchmarks.Results {
	t.Helper()
	results, err := study.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func TestStudyGivesWhatSolveGives(t *testing.T) {
	study := smallStudy(t)
	results := run(t, study)
	if len(results) != 8 {
		t.Fatalf("%d runs, want 8", len(results))
	}
	for i, r := range results {
		c, entrant, settings := study.Cases[i/4], study.Entrants[i/2%2], study.Settings
		settings.Seed = study.Seeds[i%2]
		want, err := search.Solve(t.Context(), c.Instance, entrant.Solver, settings)
		if err != nil {
			t.Fatal(err)
		}
		if r.Case != c.Name || r.Solver != entrant.Name || r.Seed != settings.Seed || r.Value != want.Value || r.Trace[len(r.Trace)-1].Value != r.Value {
			t.Errorf("run %d is %+v, want the value %d", i, r, want.Value)
		}
	}
	study.Parallel = 3
	times := cmpopts.IgnoreFields(benchmarks.RunRecord{}, "Elapsed", "Trace") // when progress is reported depends on the clock
	if diff := cmp.Diff(results, run(t, study), times); diff != "" {
		t.Errorf("(-one by one +at once):\n%s", diff)
	}
}

func TestStudyUsesTheFigures(t *testing.T) {
	study := smallStudy(t)
	study.Cases[0].BestKnown, study.StopAtBestKnown = new(int64(5000)), true
	if r := run(t, study)[0]; r.Stop != search.StopTarget || r.Gap() >= 0 {
		t.Errorf("a run that beats the best known value is %+v", r)
	}
	study.AsPublished = true
	if results := run(t, study); len(results) != 2 || results[0].Case != "ta11" || results[0].Published == nil {
		t.Errorf("the paper's runs are %+v", results)
	}
	study.AsPublished, study.Settings.Objective = false, schedule.FlowTime
	if r := run(t, study)[7]; r.BestKnown != nil || r.Published != nil {
		t.Errorf("flow time is compared with makespans: %+v", r)
	}
}

func TestStudyKeepsTheRunsBeforeItEnds(t *testing.T) {
	study := smallStudy(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	study.Finished = func(_ benchmarks.RunRecord, done, total int) {
		if done == 3 && total == 8 {
			cancel()
		}
	}
	if results, err := study.Run(ctx); len(results) != 3 || !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupt leaves %d runs and %v", len(results), err)
	}
	study.Finished = nil
	study.Solve = func(ctx context.Context, _ *instance.Instance, solver search.Solver, settings search.Settings) (*search.Result, error) {
		return search.Solve(ctx, study.Cases[0].Instance, solver, settings) // wrong for the second case
	}
	if results, err := study.Run(t.Context()); len(results) != 4 || err == nil || !strings.Contains(err.Error(), "tabu on ta11 with seed 3: the schedule is infeasible") {
		t.Errorf("a false result leaves %d runs and %v", len(results), err)
	}
}

func TestStudyRefusesBadInput(t *testing.T) {
	for want, spoil := range map[string]func(*benchmarks.Study){
		"at least one case":    func(s *benchmarks.Study) { s.Cases = nil },
		"case 1":               func(s *benchmarks.Study) { s.Cases[1].Instance = nil },
		"entrant 1":            func(s *benchmarks.Study) { s.Entrants[1].Name = "tabu" },
		"must not be negative": func(s *benchmarks.Study) { s.Parallel = -1 },
		"no solver's paper":    func(s *benchmarks.Study) { s.Entrants, s.AsPublished = s.Entrants[:1], true },
		"time limit":           func(s *benchmarks.Study) { s.Settings.TimeLimit = -1 },
		"no schedule": func(s *benchmarks.Study) {
			s.Solve = func(context.Context, *instance.Instance, search.Solver, search.Settings) (*search.Result, error) {
				return &search.Result{Best: new(schedule.Solution)}, nil
			}
		},
	} {
		study := smallStudy(t)
		spoil(&study)
		if _, err := study.Run(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}

func TestARunWithAnOverrunHasNoValueInAStudy(t *testing.T) {
	job := func(duration int64, deadline *int64) instance.Job {
		return instance.Job{Deadline: deadline, Operations: []instance.Operation{{Options: []instance.Option{{Duration: duration}}}}}
	}
	// The short job first gives 17 and an overrun, and the long one first 23.
	in := shoptest.Must(instance.New(instance.Shop{
		Objective: "flow-time+makespan,tardiness", Machines: make([]instance.Machine, 1), Jobs: []instance.Job{job(1, nil), job(7, new(int64(7)))},
	}))
	results := run(t, benchmarks.Study{
		Cases:    []benchmarks.Case{{Name: "two", Instance: in, BestKnown: new(int64(23))}},
		Entrants: []benchmarks.Entrant{{Name: "idle", Solver: search.Chain()}, {Name: "tabu", Solver: tabu.New()}},
		Settings: search.Settings{Iterations: 200, Workers: 1, Start: shoptest.Must(schedule.Dispatch(in, schedule.ShortestFirst))},
	})
	if r := results[0]; r.Value != 17 || r.Overrun != 1 || len(r.Trace) > 0 || !math.IsNaN(r.Gap()) {
		t.Errorf("the run that misses the deadline is %+v", r)
	}
	if r := results[1]; r.Value != 23 || r.Overrun != 0 || len(r.Trace) != 1 || r.Trace[0].Value != 23 {
		t.Errorf("the run that meets it is %+v", r)
	}
	nan := math.NaN()
	want := []benchmarks.Total{{Solver: "idle", Cases: 1, Overruns: 1, Gap: nan, PaperGap: nan}, {Solver: "tabu", Cases: 1, Reached: 1, PaperGap: nan}}
	if diff := cmp.Diff(want, results.Totals(), cmpopts.EquateNaNs()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	var table, trace strings.Builder
	if err := errors.Join(results.WriteCSV(&table), results.WriteTrace(&trace)); err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(table.String(), ",overruns\ntwo,idle,1,23,,,,,,,") || strings.Contains(trace.String(), "idle") || len(results.Convergence().Series) != 1 {
		t.Errorf("the value of the overrun shows in the chart, or in\n%s\n%s", &table, &trace)
	}
}
