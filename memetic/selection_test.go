package memetic

import (
	"math/rand/v2"
	"testing"
)

// use lets a selection pick and learn so many times, and returns how often it took each improver.
func use(s selection, rounds int, outcome func(chosen int, rng *rand.Rand) (iterations int64, success bool)) []int {
	uses, rng := make([]int, len(s)), rand.New(rand.NewPCG(1, 0))
	for range rounds {
		chosen := s.pick(rng)
		uses[chosen]++
		iterations, success := outcome(chosen, rng)
		s.learn(chosen, iterations, success)
	}
	return uses
}

func TestTheBudgetGoesToTheImproverThatHasLatelyPaid(t *testing.T) {
	const rounds = 2000
	s := make(selection, 3)
	for _, paying := range []int{1, 2} {
		uses := use(s, rounds, func(chosen int, rng *rand.Rand) (int64, bool) { return 1000, chosen == paying && rng.IntN(2) == 0 })
		if uses[paying] < rounds*3/4 || uses[0] < 5 {
			t.Errorf("uses = %v, want most for improver %d and some for the others", uses, paying)
		}
	}
}

func TestOfImproversThatPayAlikeTheCheaperIsChosen(t *testing.T) {
	uses := use(make(selection, 2), 2000, func(chosen int, rng *rand.Rand) (int64, bool) { return 1000 + 2000*int64(chosen), rng.IntN(2) == 0 })
	if uses[0] < 5*uses[1] {
		t.Errorf("uses = %v, want far more for the first", uses)
	}
}
