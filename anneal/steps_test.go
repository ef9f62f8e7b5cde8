package anneal_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/search"
)

// These tests pin the steps that define the methods of Akram, Kamal and Zeb (2016).

func TestFastAnnealingHasThePapersParts(t *testing.T) {
	for _, method := range []func(...anneal.Option) search.Solver{anneal.FSA, anneal.HFSAQ} {
		methodtest.HasParts(t, method, 5000, []methodtest.Part[anneal.Option]{
			{Name: "Cauchy acceptance", Own: anneal.WithAcceptance(anneal.Cauchy), Other: anneal.WithAcceptance(anneal.Boltzmann)},
			{Name: "inversely linear cooling", Own: anneal.WithCooling(anneal.InverselyLinear), Other: anneal.WithCooling(anneal.Geometric)},
			{Name: "0.5 to 0.5/2000", Own: anneal.WithTemperatures(0.5, 0.5/2000), Other: anneal.WithTemperatures(1, 0.1)},
			{Name: "N5", Own: anneal.WithNeighborhood(neighborhood.N5, neighborhood.ChangeMachine), Other: anneal.WithNeighborhood(neighborhood.N7)},
		})
	}
}

func TestFastAnnealingHasATabuList(t *testing.T) {
	if !slices.Equal(methodtest.Found(t, anneal.FSA(), 5000), methodtest.Found(t, anneal.FSA(anneal.WithTabuList()), 5000)) {
		t.Error("to ask for a tabu list changes the result")
	}
}

func TestOnlyHFSAQQuenches(t *testing.T) {
	for name, test := range map[string]struct {
		method       func(...anneal.Option) search.Solver
		temperatures []float64
		iterations   int64
	}{
		"FSA":   {anneal.FSA, []float64{0.5, 1.0 / 3, 0.25}, 90_000},
		"HFSAQ": {anneal.HFSAQ, []float64{0.5, 1.0 / 3, 1.0 / 3 / 50, 0.25}, 95_000},
	} {
		var seen []float64
		never := anneal.WithAcceptance(func(_, temperature float64) float64 {
			seen = append(seen, temperature)
			return 0
		})
		res := methodtest.Solve(t, test.method(never, anneal.WithTemperatures(0.5, 0.25), anneal.WithStages(3, 30_000)), 0)
		if diff := cmp.Diff(test.temperatures, slices.Compact(seen), approximately); diff != "" || res.Iterations != test.iterations {
			t.Errorf("%s: %d iterations, want %d; the temperatures (-want +got):\n%s", name, res.Iterations, test.iterations, diff)
		}
	}
}
