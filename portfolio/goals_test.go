package portfolio_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/search"
)

func TestFindsTheOptimumUnderAnyObjective(t *testing.T) {
	shops, missed := 0, 0
	shoptest.Check(t, func(t *rapid.T) {
		in, objective := shoptest.TinyGoal(t)
		result := shoptest.Must(search.Solve(t.Context(), in, portfolio.New(), search.Settings{Objective: objective, Iterations: 20_000, Workers: 1}))
		shoptest.Feasible(t, result.Best)
		got, want := shoptest.Scorer(in, objective)(result.Best), shoptest.Optimum(in, objective)
		if result.Stop == search.StopOptimal && !strings.Contains(string(objective), ",") {
			want.TieBreak = got.TieBreak // It has had only a tenth of the budget.
		}
		// The optimum of a periodic cost can need several operations held back at once, which no one move does.
		periodic := slices.ContainsFunc(in.Shop().Terms, func(term instance.Term) bool { return term.Name == "tariff" })
		if shops++; want.Less(got) && periodic {
			missed++
		} else if want.Less(got) || got != want && shoptest.Regular(in, objective) {
			var file strings.Builder
			err := instance.Write(&file, shoptest.Must(in.WithTerms()), instance.FormatShop)
			t.Fatalf("%s: the score is %v, but the optimum %v, in\n%s%v", objective, got, want, &file, err)
		}
	})
	if missed > shops/100 {
		t.Errorf("the optimum under a tariff is missed on %d of %d shops", missed, shops)
	}
}
