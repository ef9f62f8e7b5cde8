package memetic_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/memetic"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/tabu"
)

var idler = search.SolverFunc(func(run *search.Run) error {
	for run.Step() {
	}
	return nil
})

func TestOptionsReplaceTheParts(t *testing.T) {
	var calls strings.Builder
	var offspring *schedule.Solution
	part := func(name string) search.Solver {
		return search.SolverFunc(func(run *search.Run) error {
			calls.WriteString(name)
			if offspring != nil && run.Best() != offspring {
				t.Errorf("%s starts from another schedule than the offspring", name)
			}
			return idler(run)
		})
	}
	cross := func(a, b *schedule.Solution, rng *rand.Rand) (_ *schedule.Solution, err error) {
		calls.WriteString("x")
		offspring, err = memetic.ByJob(a, b, rng)
		return offspring, err
	}
	// A task takes ten iterations: one to make its start, and nine to search.
	methodtest.Solve(t, memetic.New(memetic.WithPopulation(4), memetic.WithIterations(9),
		memetic.WithStarts(part("a"), part("b")), memetic.WithImprover(part("i")), memetic.WithCrossover(cross)), 70)
	if got, want := calls.String(), "ibabxixixi"; got != want {
		t.Errorf("the parts ran as %s, want %s: the run's start, three new members and three offspring", got, want)
	}
}

func TestTheImproverThatPaysGetsMostOffspring(t *testing.T) {
	uses := make([]int, 2)
	counted := func(i int, s search.Solver) search.Solver {
		return search.SolverFunc(func(run *search.Run) error { uses[i]++; return s.Search(run) })
	}
	methodtest.Solve(t, memetic.New(memetic.WithPopulation(10), memetic.WithIterations(100),
		memetic.WithStarts(tabu.Search()), memetic.WithImprover(counted(0, idler), counted(1, tabu.Search()))), 20_000)
	if uses[1] < 3*uses[0] {
		t.Errorf("an idler ran %d times and tabu search %d", uses[0], uses[1])
	}
}

func TestParentsStayApartUntilTheBudgetRunsOut(t *testing.T) {
	var apart []int // for each offspring, by how much its parents' starts differ in all
	cross := func(a, b *schedule.Solution, rng *rand.Rand) (*schedule.Solution, error) {
		sum := 0
		for op := range a.Instance().NumOperations() {
			sum += int(max(a.Start(op)-b.Start(op), b.Start(op)-a.Start(op)))
		}
		apart = append(apart, sum)
		return memetic.ByJob(a, b, rng)
	}
	methodtest.Solve(t, memetic.New(memetic.WithPopulation(4), memetic.WithIterations(200), memetic.WithCrossover(cross)), 60_000)
	n := len(apart)
	first, middle, last := slices.Max(apart[:n/20]), slices.Max(apart[n*9/20:n/2]), slices.Max(apart[n*19/20:])
	if middle < first/4 || last > middle/2 {
		t.Errorf("parents are up to %d apart at first, %d halfway and %d at the end", first, middle, last)
	}
}

func TestBadOptionsAndPartsFail(t *testing.T) {
	crossing := func(s *schedule.Solution, err error) search.Solver {
		return memetic.New(memetic.WithIterations(10),
			memetic.WithCrossover(func(_, _ *schedule.Solution, _ *rand.Rand) (*schedule.Solution, error) { return s, err }))
	}
	methodtest.Refuses(t, map[string]search.Solver{
		"an option is nil":           memetic.New(nil),
		"population of 1":            memetic.New(memetic.WithPopulation(1)),
		"0 iterations":               memetic.New(memetic.WithIterations(0)),
		"the crossover is nil":       memetic.New(memetic.WithCrossover(nil)),
		"no solver for the starts":   memetic.New(memetic.WithStarts()),
		"the starts, or one is nil":  memetic.New(memetic.WithStarts(idler, nil)),
		"there is no improver":       memetic.New(memetic.WithImprover()),
		"no improver, or one is nil": memetic.New(memetic.WithImprover(nil)),
		"barren":                     crossing(nil, errors.New("barren")),
		"nil or of another instance": crossing(nil, nil),
	})
}
