package neighborhood

import (
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/schedule"
)

// N5 swaps the first two or the last two operations of a block (Nowicki and Smutnicki, 1996). On a plain
// shop under the makespan it leaves out the swaps at the two ends of the path, which cannot shorten it.
func N5(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	endsCount := !e.Instance().Plain() || !(*graph.Graph)(e).Longest()
	border := func(i int) bool {
		if i < 0 || i == len(path)-1 {
			return endsCount
		}
		return !linked(e, path, i)
	}
	i := draw(len(path)-1, rng, func(i int) bool { return linked(e, path, i) && (border(i-1) || border(i+1)) })
	if i < 0 {
		return dst
	}
	return append(dst, behind(e, path[i], path[i+1]))
}

// CriticalBlock moves an operation to the front or the back of its block (Yamada, Rosen and Nakano, 1994).
func CriticalBlock(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	first, i, last := drawBlock(e, path, rng)
	switch {
	case i < 0:
		return dst
	case coin(rng):
		return append(dst, ahead(e, path[i+1], path[first]))
	}
	return append(dst, behind(e, path[i], path[last]))
}

// N7 moves an operation to the front or the back of its block, or the
// first or the last operation of a block into it (Zhang, Li, Guan and Rao, 2007).
func N7(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	first, i, last := drawBlock(e, path, rng)
	if i < 0 {
		return dst
	}
	early, late := path[first], path[i+1]
	if coin(rng) {
		early, late = path[i], path[last]
	}
	if coin(rng) {
		return append(dst, ahead(e, late, early))
	}
	return append(dst, behind(e, early, late))
}

// linked reports whether place i of the path and the next lie in one block.
func linked(e *schedule.Evaluator, path []int, i int) bool {
	return e.MachineNext(path[i]) == path[i+1]
}

// drawBlock returns a random place i of the path that is linked to the next, or -1, and the ends of its block.
func drawBlock(e *schedule.Evaluator, path []int, rng *rand.Rand) (first, i, last int) {
	if i = draw(len(path)-1, rng, func(i int) bool { return linked(e, path, i) }); i < 0 {
		return i, i, i
	}
	first, last = i, i+1
	for first > 0 && linked(e, path, first-1) {
		first--
	}
	for last < len(path)-1 && linked(e, path, last) {
		last++
	}
	return first, i, last
}
