package benchmarks_test

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/jssp/jssp/benchmarks"
	"github.com/jssp/jssp/gantt"
)

// madeUp has round figures: two runs on a case with a best known value, and one on a case without.
func madeUp() benchmarks.Results {
	const s = time.Second
	best, paper := new(int64(100)), new(103.0)
	return benchmarks.Results{
		{Case: "a", Solver: "x", Seed: 1, Value: 100, BestKnown: best, Published: paper, Iterations: 30, Elapsed: 4 * s,
			Trace: []benchmarks.Milestone{{Value: 130}, {Elapsed: 3 * s, Iterations: 20, Value: 100}}},
		{Case: "a", Solver: "x", Seed: 2, Value: 110, BestKnown: best, Published: paper, Iterations: 50, Elapsed: 4 * s,
			Trace: []benchmarks.Milestone{{Elapsed: s, Value: 110}}},
		{Case: "=b", Solver: "x", Seed: 1, Value: 50, Iterations: 10, Elapsed: 5 * s,
			Trace: []benchmarks.Milestone{{Value: 55}, {Elapsed: 2 * s, Iterations: 4, Value: 50}}},
	}
}

func TestWriters(t *testing.T) {
	for want, write := range map[string]func(io.Writer) error{
		`instance  solver  best known  best   mean  deviation  gap %  paper's gap %  s to best  iterations/s
a         x              100   100  105.0        7.1   5.00           3.00       2.00            10
=b        x                -    50   50.0          -      -              -       2.00             2

solver  instances  at best known  mean gap %
x               2              1        5.00
`: madeUp().WriteTable,
		`instance,solver,runs,best_known,best,mean,deviation,gap_percent,paper_gap_percent,seconds_to_best,iterations_per_second
a,x,2,100,100,105.000,7.071,5.0000,3.0000,2.000000,10
'=b,x,1,,50,50.000,,,,2.000000,2
`: madeUp().WriteCSV,
		`instance,solver,seed,seconds,iterations,value
'=b,x,1,0.000000,0,55
'=b,x,1,2.000000,4,50
'=b,x,1,5.000000,10,50
`: madeUp()[2:].WriteTrace,
	} {
		got := new(strings.Builder)
		if err := write(got); err != nil || write(nil) == nil {
			t.Fatalf("writing gives %v, or a nil writer no error", err)
		}
		if diff := cmp.Diff(want, got.String()); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestNoSeparatorMakesAFormula(t *testing.T) {
	results := benchmarks.Results{{Case: "a;=1+1;", Solver: "＝x"}}
	for _, write := range []func(io.Writer) error{results.WriteCSV, results.WriteTrace} {
		var got strings.Builder
		if err := write(&got); err != nil || !strings.Contains(got.String(), "\na;'=1+1;,'＝x,") {
			t.Errorf("got %v and\n%s", err, &got)
		}
	}
}

func TestConvergenceIsTheMeanOfTheRuns(t *testing.T) {
	at := func(seconds time.Duration, value float64) gantt.Point {
		return gantt.Point{Elapsed: seconds * time.Second, Value: value}
	}
	for runs, want := range map[int][]gantt.Point{
		2: {at(1, 120), at(3, 105), at(4, 105)},                         // one case: values
		3: {at(1, 50.0/3), at(2, 40.0/3), at(3, 10.0/3), at(5, 10.0/3)}, // two: gaps
	} {
		got := madeUp()[:runs].Convergence().Series
		if diff := cmp.Diff([]gantt.Series{{Name: "x", Points: want}}, got, cmpopts.EquateApprox(0, 1e-9)); diff != "" {
			t.Errorf("%d runs (-want +got):\n%s", runs, diff)
		}
	}
}

func TestConvergenceByIterations(t *testing.T) {
	chart := madeUp()[:2].ConvergenceByIterations()
	want := []gantt.Series{{Name: "x", Points: []gantt.Point{{Value: 120}, {Iterations: 20, Value: 105}, {Iterations: 50, Value: 105}}}}
	if diff := cmp.Diff(want, chart.Series); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	var svg strings.Builder
	if err := chart.WriteSVG(&svg); err != nil || !strings.Contains(svg.String(), ">Iterations<") || !strings.Contains(svg.String(), ">50<") {
		t.Errorf("the error is %v, and the chart\n%s", err, &svg)
	}
}
