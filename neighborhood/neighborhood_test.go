package neighborhood_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
)

var all = map[string]neighborhood.Neighborhood{
	"N5": neighborhood.N5, "CriticalBlock": neighborhood.CriticalBlock, "N7": neighborhood.N7, "ChangeMachine": neighborhood.ChangeMachine,
	"Swap": neighborhood.Swap, "Insert": neighborhood.Insert, "Reverse": neighborhood.Reverse,
	"Overtake": neighborhood.Overtake, "Exchange": neighborhood.Exchange, "MoveBatch": neighborhood.MoveBatch, "MoveJob": neighborhood.MoveJob,
	"Mixed": neighborhood.Mixed,
}

func TestNeighborsAreFeasibleAndCostNoAllocation(t *testing.T) {
	for name, propose := range all {
		t.Run(name, func(t *testing.T) {
			taken := 0
			shoptest.Check(t, func(t *rapid.T) {
				in, rng := shoptest.Any(t, shoptest.Small), shoptest.Rand(t)
				s, _ := schedule.Decode(in, schedule.SemiActive, schedule.RandomSequence(in, rng))
				e := shoptest.Must(schedule.NewEvaluator(s, rapid.SampledFrom(schedule.Objectives()).Draw(t, "objective")))
				moves := make([]schedule.Move, 0, in.NumOperations())
				(*graph.Graph)(e).PlaceAt(0, 0) // The first call makes an index.
				for range 10 {
					path := e.CriticalPath(nil, rng)
					if n := testing.AllocsPerRun(1, func() { moves = propose(moves[:0], e, path, rng) }); n > 0 {
						t.Fatalf("%v allocations", n)
					}
					if len(moves) > 0 && e.Apply(moves...) {
						taken++
					}
				}
				if _, err := schedule.Check(in, e.Solution().Plan()); err != nil {
					t.Fatal(err)
				}
			})
			// Few of the shops have setups.
			if taken < 100 && (name != "MoveBatch" || taken < 20) {
				t.Errorf("only %d neighbours of 1000 could be taken", taken)
			}
		})
	}
}

// queue returns a schedule in which jobs 0 to 3 run on machine 0 in that order. They lie in the middle of the one
// critical path, or with nothing before them at its start.
func queue(t *testing.T, inTheMiddle bool) *schedule.Evaluator {
	on := func(machine int, duration int64) instance.Operation {
		return instance.Operation{Options: []instance.Option{{Machine: machine, Duration: duration}}}
	}
	routes := [][]instance.Operation{{on(0, 1)}, {on(0, 1)}, {on(0, 1)}, {on(0, 1), on(2, 1)}}
	if inTheMiddle {
		routes[0] = []instance.Operation{on(1, 1), on(0, 1)}
	}
	shop, seq := instance.Shop{Machines: make([]instance.Machine, 3)}, schedule.Sequence{}
	for job, route := range routes {
		shop.Jobs = append(shop.Jobs, instance.Job{Operations: route})
		for _, op := range route {
			seq.Jobs, seq.Machines = append(seq.Jobs, job), append(seq.Machines, op.Options[0].Machine)
		}
	}
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	s, err := schedule.Decode(in, schedule.SemiActive, seq)
	if err != nil {
		t.Fatal(err)
	}
	return shoptest.Must(schedule.NewEvaluator(s, schedule.Makespan))
}

func TestNeighborsOfOneBlock(t *testing.T) {
	for _, test := range []struct {
		name        string
		inTheMiddle bool
		want        []string
	}{
		{"N5", true, []string{"0132", "1023"}},
		{"N5", false, []string{"0132"}},
		{"CriticalBlock", true, []string{"0132", "0231", "1023", "1230", "2013", "3012"}},
		{"N7", true, []string{"0132", "0231", "0312", "1023", "1203", "1230", "2013", "3012"}},
		{"ChangeMachine", true, nil},
		{"Swap", true, []string{"0132", "0213", "0321", "1023", "2103", "3120"}},
		{"Insert", true, []string{"0132", "0213", "0231", "0312", "1023", "1203", "1230", "2013", "3012"}},
		{"Reverse", true, []string{"0132", "0213", "0321", "1023", "2103", "3210"}},
	} {
		e, rng, orders := queue(t, test.inTheMiddle), rand.New(rand.NewPCG(1, 0)), map[string]bool{}
		for range 500 {
			if moves := all[test.name](nil, e, e.CriticalPath(nil, rng), rng); len(moves) > 0 && e.Apply(moves...) {
				order := ""
				for op := e.First(0); op != schedule.None; op = e.MachineNext(op) {
					order += fmt.Sprint(e.Instance().JobOf(op))
				}
				orders[order] = true
				e.Undo()
			}
		}
		if diff := cmp.Diff(test.want, slices.Sorted(maps.Keys(orders))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", test.name, diff)
		}
	}
}

func TestChangeMachineTakesTheGapThatFits(t *testing.T) {
	on := func(duration int64, machines ...int) (op instance.Operation) {
		for _, m := range machines {
			op.Options = append(op.Options, instance.Option{Machine: m, Duration: duration})
		}
		return op
	}
	// Machine 1 is idle from 2 to 6, which is when job 0 could run its second operation there.
	in, err := instance.New(instance.Shop{Machines: make([]instance.Machine, 4), Jobs: []instance.Job{
		{Operations: []instance.Operation{on(2, 2), on(4, 0, 1), on(3, 2)}},
		{Operations: []instance.Operation{on(5, 0)}},
		{Operations: []instance.Operation{on(2, 1)}},
		{Operations: []instance.Operation{on(6, 3), on(2, 1)}},
	}})
	if err != nil {
		t.Fatal(err)
	}
	s, err := schedule.Decode(in, schedule.SemiActive, schedule.Sequence{Jobs: []int{1, 2, 3, 3, 0, 0, 0}, Machines: []int{2, 0, 2, 0, 1, 3, 1}})
	if err != nil {
		t.Fatal(err)
	}
	e, rng := shoptest.Must(schedule.NewEvaluator(s, schedule.Makespan)), rand.New(rand.NewPCG(1, 0))
	got := neighborhood.ChangeMachine(nil, e, e.CriticalPath(nil, rng), rng)
	if want := []schedule.Move{{Op: 1, Machine: 1, After: 4}}; !slices.Equal(got, want) {
		t.Errorf("the moves are %v, want %v", got, want)
	}
}
