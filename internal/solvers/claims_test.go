package solvers_test

import (
	"testing"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/benchmarks"
	"github.com/jssp/jssp/colony"
	"github.com/jssp/jssp/genetic"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// BenchmarkClaims reports the mean gaps behind the table of the papers' claims in docs/methods.md.
func BenchmarkClaims(b *testing.B) {
	archive := benchmarks.Archive{Dir: shoptest.Public(b, ".")}
	measure := func(name string, solver search.Solver, iterations int64, instances ...string) {
		b.Run(name, func(b *testing.B) {
			cases, err := archive.Load(b.Context(), instances...)
			if err != nil {
				b.Fatal(err)
			}
			study := benchmarks.Study{
				Cases: cases, Entrants: []benchmarks.Entrant{{Name: name, Solver: solver}},
				Settings: search.Settings{Iterations: iterations, Workers: 1}, StopAtBestKnown: true,
			}
			for b.Loop() {
				results, err := study.Run(b.Context())
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(results.Totals()[0].Gap, "gap-%")
			}
		})
	}

	hard := []string{"la29", "abz8", "ta11", "ta21", "ta32", "ta41"}
	measure("quenching/with", anneal.HFSAQ(), 1_000_000, hard...)
	measure("quenching/without", anneal.FSA(), 1_000_000, hard...)

	measure("idle-time/with", genetic.HGA(), 300_000, "la36-la40")
	measure("idle-time/without", genetic.HGA(genetic.WithDecoder(schedule.SemiActive)), 300_000, "la36-la40")

	mixed := []string{"ft10", "orb01", "la21", "ta01", "ta11"}
	measure("crossover/with", colony.AntGenSA(colony.WithCrossover(genetic.POX)), 200_000, mixed...)
	measure("crossover/without", colony.AntGenSA(colony.WithMutation(genetic.Swap, genetic.Insert)), 200_000, mixed...)

	large := []string{"la36", "la38", "la40", "swv11", "swv13"}
	measure("hgapsa/whole", genetic.HGAPSA(), 4_000_000, large...)
	measure("hgapsa/parallel-annealing", genetic.HGAPSA(genetic.WithRounds(8, 0)), 4_000_000, large...)
	measure("hgapsa/sequential-annealing",
		anneal.New(anneal.WithNeighborhood(neighborhood.CriticalBlock), anneal.WithTemperatures(0.7, 0.08)), 4_000_000, large...)
	// Each of its iterations decodes a whole sequence, so it gets fewer.
	measure("hgapsa/genetic", genetic.HGAPSA(genetic.WithImprover(nil, 0)), 200_000, large...)
}
