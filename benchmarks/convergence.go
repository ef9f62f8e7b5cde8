package benchmarks

import (
	"cmp"
	"slices"
	"time"

	"github.com/jssp/jssp/gantt"
)

// Convergence returns a chart of the traces, with a line for each solver: the mean of its runs, from the
// moment when all have a schedule. For one case it shows the value. For several it shows the gap to the
// best known value, or to the best of the study where none is known; a case whose best is 0 is left out,
// as is a run that has an overrun.
func (results Results) Convergence() gantt.Convergence {
	runs := slices.DeleteFunc(slices.Clone(results), func(r RunRecord) bool { return len(r.Trace) == 0 })
	chart := gantt.Convergence{ValueLabel: "Mean gap (%)"}
	height := func(_ RunRecord, value int64) float64 { return float64(value) }
	if cases := groupBy(runs, func(r RunRecord) string { return r.Case }); len(cases) == 1 {
		chart.Title, chart.ValueLabel = runs[0].Case, "Best value"
	} else {
		reference := map[string]*int64{}
		for _, same := range cases {
			best := slices.MinFunc(same, func(a, b RunRecord) int { return cmp.Compare(a.Value, b.Value) })
			reference[best.Case] = cmp.Or(best.BestKnown, &best.Value)
		}
		runs = slices.DeleteFunc(runs, func(r RunRecord) bool { return *reference[r.Case] == 0 })
		height = func(r RunRecord, value int64) float64 { return gap(float64(value), reference[r.Case]) }
	}
	for _, same := range groupBy(runs, func(r RunRecord) string { return r.Solver }) {
		chart.Series = append(chart.Series, gantt.Series{Name: same[0].Solver, Points: meanTrace(same, height)})
	}
	return chart
}

func meanTrace(runs []RunRecord, height func(r RunRecord, value int64) float64) []gantt.Point {
	var steps []gantt.Point // by how much the mean changes, and when
	var begin, end time.Duration
	for _, r := range runs {
		begin, end = max(begin, r.Trace[0].Elapsed), max(end, r.Elapsed)
		var before float64
		for _, p := range r.Trace {
			share := height(r, p.Value) / float64(len(runs))
			steps, before = append(steps, gantt.Point{Elapsed: p.Elapsed, Value: share - before}), share
		}
	}
	slices.SortStableFunc(steps, func(a, b gantt.Point) int { return cmp.Compare(a.Elapsed, b.Elapsed) })
	points := []gantt.Point{{Elapsed: begin}}
	for _, step := range steps {
		if last := points[len(points)-1]; step.Elapsed > last.Elapsed {
			points = append(points, gantt.Point{Elapsed: step.Elapsed, Value: last.Value})
		}
		points[len(points)-1].Value += step.Value
	}
	if last := points[len(points)-1]; end > last.Elapsed {
		points = append(points, gantt.Point{Elapsed: end, Value: last.Value})
	}
	return points
}
