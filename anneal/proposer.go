package anneal

import (
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
)

// estimates reports whether [schedule.Evaluator.Estimate] costs less than the move.
func estimates(e *schedule.Evaluator) bool {
	return e.Instance().Plain() && (*graph.Graph)(e).Longest()
}

// A proposer draws neighbours of the schedule in an evaluator.
type proposer struct {
	e             *schedule.Evaluator
	rng           *rand.Rand
	neighborhoods []neighborhood.Neighborhood
	path          []int
	pathUses      int // how many more neighbours the path may serve
	moves         []schedule.Move
}

// newProposer returns a proposer that draws from the neighbourhoods, or if those are nil from some that suit the shop.
func newProposer(e *schedule.Evaluator, rng *rand.Rand, neighborhoods []neighborhood.Neighborhood) *proposer {
	if neighborhoods == nil {
		neighborhoods = []neighborhood.Neighborhood{neighborhood.N7}
		if e.Instance().Flexible() {
			neighborhoods = append(neighborhoods, neighborhood.ChangeMachine)
		}
		if !estimates(e) {
			neighborhoods = append(neighborhoods, neighborhood.Insert)
		}
	}
	return &proposer{e: e, rng: rng, neighborhoods: neighborhoods}
}

// forgetPath must be called whenever the schedule has changed.
func (p *proposer) forgetPath() { p.pathUses = 0 }

// propose returns the moves to a neighbour from a random neighbourhood, or
// from the next if that has none. They are valid until the next call.
func (p *proposer) propose() []schedule.Move {
	// Finding a path costs more than an estimate, so one serves for a while.
	const usesWithEstimates = 32
	if p.pathUses--; p.pathUses < 0 {
		if p.path = p.e.CriticalPath(p.path[:0], p.rng); estimates(p.e) {
			p.pathUses = usesWithEstimates
		}
	}
	first, n := 0, len(p.neighborhoods)
	if n > 1 {
		first = p.rng.IntN(n)
	}
	p.moves = p.moves[:0]
	for i := 0; i < n && len(p.moves) == 0; i++ {
		p.moves = p.neighborhoods[(first+i)%n](p.moves, p.e, p.path, p.rng)
	}
	return p.moves
}
