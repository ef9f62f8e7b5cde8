package neighborhood

import (
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/schedule"
)

// ChangeMachine moves an operation of the path to another of its machines. Under the makespan it takes the place
// there that gives the shortest path through the operation, and otherwise a random one that is no later than now.
func ChangeMachine(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	in := e.Instance()
	if !in.Flexible() {
		return dst
	}
	i := draw(len(path), rng, func(i int) bool { return in.NumOptions(path[i]) > 1 })
	if i < 0 {
		return dst
	}
	op, others := path[i], in.NumOptions(path[i])-1
	machine := in.Option(op, rng.IntN(others)).Machine
	if machine == e.Machine(op) {
		machine = in.Option(op, others).Machine
	}
	return append(dst, schedule.Move{Op: op, Machine: machine, After: placeOn(e, op, machine, rng)})
}

// placeOn returns the operation after which op should go on another machine.
func placeOn(e *schedule.Evaluator, op, machine int, rng *rand.Rand) int {
	ready := max(e.End(e.JobPrev(op)), e.Instance().Release(e.Instance().JobOf(op)))
	// To pass what ends before the job is ready gains nothing, and could close a cycle.
	prev, next := schedule.None, e.First(machine)
	for next != schedule.None && e.End(next) <= ready {
		prev, next = next, e.MachineNext(next)
	}
	if (*graph.Graph)(e).Longest() {
		return shortestPlace(e, prev, next, ready, e.Tail(e.JobNext(op)))
	}
	for places := 2; next != schedule.None && e.Start(next) <= e.Start(op); places++ {
		if rng.IntN(places) == 0 {
			prev = next
		}
		next = e.MachineNext(next)
	}
	return prev
}

// shortestPlace looks from the gap between prev and next onwards for the least sum of an operation's
// head and tail, which its job alone would make ready and rest.
func shortestPlace(e *schedule.Evaluator, prev, next int, ready, rest int64) int {
	best, shortest := prev, int64(math.MaxInt64)
	for {
		if length := max(ready, e.End(prev)) + max(rest, e.Tail(next)); length < shortest {
			best, shortest = prev, length
		}
		if e.Tail(next) <= rest {
			return best
		}
		prev, next = next, e.MachineNext(next)
	}
}
