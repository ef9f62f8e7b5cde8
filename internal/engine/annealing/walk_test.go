package annealing_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A scriptedWalk goes through a list of makespans, and notes which of them it is asked to make a solution of.
type scriptedWalk struct {
	run       *search.Run
	makespans []int64
	saved     int64
	offers    []int64
}

func (w *scriptedWalk) Step(float64, *rand.Rand) { w.makespans = w.makespans[1:] }
func (w *scriptedWalk) Makespan() int64          { return w.makespans[0] }
func (w *scriptedWalk) Save()                    { w.saved = w.Makespan() }

func (w *scriptedWalk) Saved() (*schedule.Solution, error) {
	w.offers = append(w.offers, w.saved)
	return w.run.Best(), nil
}

func TestAWalkOffersItsShortestNowAndThenAndAtTheEnd(t *testing.T) {
	for name, test := range map[string]struct{ makespans, want []int64 }{
		"a descent":          {[]int64{9000, 1350, 1340, 1330, 1320, 1310}, []int64{1330, 1310}},
		"a good start alone": {[]int64{1300, 1350, 1340, 1330, 1320, 1310}, []int64{1300}},
		"nothing shorter":    {[]int64{9000, 9000, 8000, 7000, 8000, 9000}, nil},
		"the bound":          {[]int64{9000, 2, 1, 9000, 9000, 9000}, []int64{2, 1}},
	} {
		walk := &scriptedWalk{makespans: test.makespans}
		methodtest.Solve(t, search.SolverFunc(func(run *search.Run) error {
			walk.run = run
			return annealing.Shortening{Hot: 1, Cold: 1, StageLength: 1, OfferGap: 3}.Run(run, walk)
		}), 5)
		if !slices.Equal(walk.offers, test.want) {
			t.Errorf("%s: the offers are %v, want %v", name, walk.offers, test.want)
		}
	}
}
