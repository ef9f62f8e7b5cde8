package schedule_test

import (
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

// An opState is everything that an Evaluator tells about one operation.
type opState struct {
	Machine, Prev, Next int
	Start, End, Tail    int64
}

func stateOf(e *schedule.Evaluator) []opState {
	state := make([]opState, e.Instance().NumOperations())
	for op := range state {
		state[op] = opState{e.Machine(op), e.MachinePrev(op), e.MachineNext(op), e.Start(op), e.End(op), e.Tail(op)}
	}
	return state
}

func drawEvaluator(t *rapid.T, in *instance.Instance, rng *rand.Rand, objective schedule.Objective) *schedule.Evaluator {
	s, err := schedule.Decode(in, schedule.SemiActive, schedule.RandomSequence(in, rng))
	if err != nil {
		t.Fatal(err)
	}
	return shoptest.Must(schedule.NewEvaluator(s, objective))
}

func randomMove(e *schedule.Evaluator, rng *rand.Rand) schedule.Move {
	in := e.Instance()
	op := rng.IntN(in.NumOperations())
	machine := in.Option(op, rng.IntN(in.NumOptions(op))).Machine
	places := []int{schedule.None}
	for other := e.First(machine); other != schedule.None; other = e.MachineNext(other) {
		places = append(places, other)
	}
	return schedule.Move{Op: op, Machine: machine, After: places[rng.IntN(len(places))]}
}

func TestEvaluatorEqualsComputationFromScratch(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Uncoupled(t, shoptest.Small), shoptest.Rand(t)
		e := drawEvaluator(t, in, rng, rapid.SampledFrom(schedule.Objectives()).Draw(t, "objective"))
		for range 60 {
			before, score := stateOf(e), e.Score()
			moves := []schedule.Move{randomMove(e, rng), randomMove(e, rng), randomMove(e, rng)}
			applied := e.Apply(moves[:1+rng.IntN(3)]...)
			if !applied || rng.IntN(3) == 0 {
				e.Undo()
				if diff := cmp.Diff(before, stateOf(e)); diff != "" || e.Score() != score {
					t.Fatalf("a refused or undone change left a trace (-before +after):\n%s", diff)
				}
			}
		}
		if got, want := e.Score(), e.Solution().Score(e.Objective()); got != want {
			t.Fatalf("score = %v, but the solution's is %v", got, want)
		}
		if diff := cmp.Diff(fromScratch(e), stateOf(e)); diff != "" {
			t.Fatalf("times differ from a computation from scratch (-want +got):\n%s", diff)
		}
		shoptest.Feasible(t, e.Solution())
	})
}

// fromScratch times the evaluator's machine orders by relaxing every rule until nothing changes.
func fromScratch(e *schedule.Evaluator) []opState {
	in := e.Instance()
	state := make([]opState, in.NumOperations())
	for machine := range in.NumMachines() {
		for prev, op := schedule.None, e.First(machine); op != schedule.None; prev, op = op, e.MachineNext(op) {
			state[op] = opState{Machine: machine, Prev: prev, Next: e.MachineNext(op)}
		}
	}
	for range state {
		for op := range state {
			s := &state[op]
			duration, _ := in.Duration(op, s.Machine)
			s.Start, s.End = in.Calendar(s.Machine).Fit(earliestStart(in, state, op), duration, in.Resumable(op))
			if e.Objective() == schedule.Makespan && !cost.CanOverrun(in) {
				s.Tail = duration + longestAfter(in, state, op)
			}
		}
	}
	return state
}

func earliestStart(in *instance.Instance, state []opState, op int) int64 {
	if pin, pinned := in.Pin(op); pinned {
		return pin.Start
	}
	s, free := state[op], in.Now()
	if s.Prev != schedule.None {
		free = max(free, state[s.Prev].End)
	}
	start := max(in.Release(in.JobOf(op)), in.Calendar(s.Machine).Advance(free, in.SetupTime(s.Machine, s.Prev, op)))
	for before := range state {
		if mustPrecede(in, before, op) {
			start = max(start, state[before].End+in.Delay(before))
		}
	}
	return start
}

func longestAfter(in *instance.Instance, state []opState, op int) int64 {
	s, longest := state[op], in.Delay(op)
	if s.Next != schedule.None {
		longest = max(longest, in.SetupTime(s.Machine, op, s.Next)+state[s.Next].Tail)
	}
	for after := range state {
		if mustPrecede(in, op, after) {
			longest = max(longest, in.Delay(op)+state[after].Tail)
		}
	}
	return longest
}

func mustPrecede(in *instance.Instance, before, after int) bool {
	for job := range in.After(in.JobOf(after)) {
		if _, last := in.Route(job); last == before {
			return true
		}
	}
	return in.JobOf(before) == in.JobOf(after) && before < after
}
