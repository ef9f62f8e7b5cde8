package neighborhood_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
)

func TestTheMovesOfRealShopsAreOfTheirKind(t *testing.T) {
	const draws = 500
	in, rng := shoptest.Factory(20), rand.New(rand.NewPCG(1, 0))
	e := shoptest.Must(schedule.NewEvaluator(shoptest.Must(schedule.Dispatch(in, schedule.EarliestDue)), schedule.Tardiness))
	elsewhere := func(m schedule.Move) bool { return m.Machine != e.Machine(m.Op) }
	jobs := func(moves []schedule.Move) int {
		seen := map[int]bool{}
		for _, m := range moves {
			seen[in.JobOf(m.Op)] = true
		}
		return len(seen)
	}
	// Every neighbour must be as always says, and a tenth of them feasible and as often says.
	for name, kind := range map[string]struct{ always, often func([]schedule.Move) bool }{
		"Overtake": {
			func(ms []schedule.Move) bool { return jobs(ms) <= 2 && !slices.ContainsFunc(ms, elsewhere) },
			func(ms []schedule.Move) bool { return len(ms) > jobs(ms) },
		},
		"Exchange": {
			func(ms []schedule.Move) bool { return len(ms) <= 2 },
			func(ms []schedule.Move) bool { return len(ms) == 2 && elsewhere(ms[0]) && elsewhere(ms[1]) },
		},
		"MoveBatch": {
			func(ms []schedule.Move) bool {
				return !slices.ContainsFunc(ms, func(m schedule.Move) bool {
					return in.Family(m.Op) != in.Family(ms[0].Op) || m.Machine != ms[0].Machine
				})
			},
			func(ms []schedule.Move) bool { return len(ms) >= 2 },
		},
		"MoveJob": {
			func(ms []schedule.Move) bool { return jobs(ms) <= 2 },
			func(ms []schedule.Move) bool { return len(ms) >= 4*jobs(ms) },
		},
	} {
		typical := 0
		for range draws {
			moves := all[name](nil, e, e.CriticalPath(nil, rng), rng)
			if !kind.always(moves) {
				t.Fatalf("%s proposes %v", name, moves)
			}
			if len(moves) > 0 && kind.often(moves) && e.Apply(moves...) {
				typical++
				e.Undo()
			}
		}
		if typical < draws/10 {
			t.Errorf("%s: only %d of %d neighbours are typical and feasible", name, typical, draws)
		}
	}
}

func TestTheMovesOfRealShopsNeedNoPathAndAppend(t *testing.T) {
	for _, in := range shoptest.Extremes() {
		rng, kept := rand.New(rand.NewPCG(1, 0)), schedule.Move{Op: -7}
		e := randomEvaluator(t, in, rng)
		for _, name := range []string{"Overtake", "Exchange", "MoveBatch", "MoveJob", "Mixed"} {
			for range 20 {
				moves := all[name]([]schedule.Move{kept}, e, nil, rng)
				if moves[0] != kept {
					t.Fatalf("%s changes the moves that it was given", name)
				}
				e.Apply(moves[1:]...)
			}
		}
		shoptest.Feasible(t, e.Solution())
	}
}

func TestScanTakesEveryShop(t *testing.T) {
	var scanner neighborhood.Scanner
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Rich(t, shoptest.Small), shoptest.Rand(t)
		e := randomEvaluator(t, in, rng)
		for range 10 {
			candidates := scanner.Scan(nil, e, rng)
			for _, c := range candidates {
				if _, ok := in.Duration(c.Op, c.Machine); !ok || c.After == c.Op || c.After != schedule.None && e.Machine(c.After) != c.Machine {
					t.Fatalf("%+v names no place for the operation", c.Move)
				}
			}
			if len(candidates) > 0 {
				e.Apply(candidates[rng.IntN(len(candidates))].Move)
			}
		}
		shoptest.Feasible(t, e.Solution())
	})
}

func TestScanFillsTheGapBeforeAPin(t *testing.T) {
	job := func(pin *instance.Pin) instance.Job {
		return instance.Job{Operations: []instance.Operation{{Options: []instance.Option{{Duration: 3}}, Pinned: pin}}}
	}
	in := shoptest.Must(instance.New(instance.Shop{Machines: make([]instance.Machine, 1), Jobs: []instance.Job{job(&instance.Pin{Start: 5}), job(nil)}}))
	e, early := randomEvaluator(t, in, rand.New(rand.NewPCG(1, 0))), schedule.Move{Op: 1, After: schedule.None}
	e.Apply(schedule.Move{Op: 1, After: 0})
	want := []neighborhood.Candidate{{Move: early, Estimate: 8}}
	if got := new(neighborhood.Scanner).Scan(nil, e, rand.New(rand.NewPCG(1, 0))); !slices.Equal(got, want) {
		t.Errorf("the candidates are %+v, want %+v", got, want)
	}
}

func TestScanReordersTheInsideOfABlockOnlyToSaveSetup(t *testing.T) {
	for families, want := range map[string][]schedule.Move{"aaaa": nil, "aabb": nil, "abab": {{Op: 1, After: 2}}} {
		shop := instance.Shop{Machines: []instance.Machine{{Setups: []instance.Setup{{From: "a", To: "b", Duration: 5}, {From: "b", To: "a", Duration: 5}}}}}
		for _, family := range families {
			shop.Jobs = append(shop.Jobs, instance.Job{Operations: []instance.Operation{{Family: string(family), Options: []instance.Option{{Duration: 1}}}}})
		}
		s := shoptest.Must(schedule.Decode(shoptest.Must(instance.New(shop)), schedule.SemiActive, schedule.Sequence{Jobs: []int{0, 1, 2, 3}, Machines: make([]int, 4)}))
		var got []schedule.Move
		for _, c := range new(neighborhood.Scanner).Scan(nil, shoptest.Must(schedule.NewEvaluator(s, schedule.Makespan)), rand.New(rand.NewPCG(1, 0))) {
			if c.Op == 1 && c.After == 2 || c.Op == 2 && c.After == 0 {
				got = append(got, c.Move)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: the moves within the block are %v, want %v", families, got, want)
		}
	}
}
