package annealing_test

import (
	"slices"
	"testing"

	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

func TestSequenceChainReportsItsMoves(t *testing.T) {
	methodtest.Solve(t, search.SolverFunc(func(run *search.Run) error {
		in, fitness := run.Instance(), method.NewFitness(run, schedule.SemiActive)
		good, bad := run.Best().Sequence(), method.Genome{Sequence: schedule.RandomSequence(in, run.Rand())}
		fitness.Score(&bad)
		neighbors := []schedule.Sequence{good, bad.Clone(), good, bad.Clone(), good}
		mutate := func(seq schedule.Sequence) {
			copy(seq.Jobs, neighbors[0].Jobs)
			neighbors = neighbors[1:]
		}
		// The temperature is the probability.
		criterion := annealing.Criterion{Probability: func(_, p float64) float64 { return p }, Scale: method.NewScale(run), Unit: 1}
		chain := annealing.NewSequenceChain(run, fitness, criterion, bad, mutate)
		var outcomes []annealing.Outcome
		chain.Observe = func(o annealing.Outcome) { outcomes = append(outcomes, o) }

		if got, err := chain.Stage(1, 3); got != (annealing.Tally{Uphill: 1, LastBest: 2}) || err != nil {
			t.Errorf("the hot stage gives %+v and %v, want one move uphill and a best at iteration 2", got, err)
		}
		if got, err := chain.Stage(0, 2); got != (annealing.Tally{}) || err != nil {
			t.Errorf("the cold stage gives %+v and %v, want nothing", got, err)
		}
		want := []annealing.Outcome{annealing.Accepted, annealing.Uphill, annealing.Accepted, annealing.Refused, annealing.Refused}
		if !slices.Equal(outcomes, want) || !slices.Equal(chain.Current.Jobs, good.Jobs) {
			t.Errorf("the outcomes are %v and end at %d, want %v and the good sequence", outcomes, chain.Current.Score.Value, want)
		}
		return nil
	}), 100)
}
