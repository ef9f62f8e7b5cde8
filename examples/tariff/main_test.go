package main

import (
	"testing"
	"time"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func Example() {
	main()
	// Output:
	// 2027-01-04 08:00 Rush
	// 2027-01-04 22:00 Shafts
	// 2027-01-05 01:00 Gears
	// electricity 1020
}

// BenchmarkThousandOperations reports the pace of one worker of the default solver, with electricity in the objective.
func BenchmarkThousandOperations(b *testing.B) {
	in := shoptest.Must(shoptest.Factory(200).WithTerms(electricity))
	var iterations int64
	for b.Loop() {
		iterations += shoptest.Must(jssp.Solve(b.Context(), in,
			jssp.WithObjective(schedule.Tardiness.Plus("electricity")), jssp.WithTimeLimit(3*time.Second), jssp.WithWorkers(1))).Iterations
	}
	b.ReportMetric(float64(iterations)/b.Elapsed().Seconds(), "iterations/s")
}
