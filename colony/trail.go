package colony

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// A System is a set of rules by which ants follow and lay pheromone.
type System string

// The systems, as in Dorigo and Stützle's Ant Colony Optimization (2004).
const (
	// AntSystem has every ant choose in proportion to pheromone × heuristic, and lay pheromone by how good its schedule is.
	AntSystem System = "ant-system"
	// AntColonySystem has an ant mostly take the most attractive choice, and wear away the
	// pheromone that it follows. Only the best schedule so far gets any more.
	AntColonySystem System = "ant-colony-system"
)

const (
	faintest    = 0.001 // the pheromone on a choice that no schedule has made
	evaporation = 0.5   // at each update, of all pheromone or, in the Ant Colony System, of what the best schedule lacks
	wear        = 0.1
	greed       = 0.9
)

// A trail is the pheromone of a shop, from faintest to 1. It says for each operation and each phase of a schedule whether
// good schedules have started it by then, and for each option whether they use it. Its size is linear in the shop's.
type trail struct {
	in          *instance.Instance
	phases      int
	timing      []float32 // by operation, then phase
	options     []float32
	firstOption []int32 // by operation
}

func newTrail(in *instance.Instance) *trail {
	const mostPhases, mostCells = 128, 1 << 22
	n := in.NumOperations()
	t := &trail{in: in, phases: max(2, min(n, mostPhases, mostCells/n)), firstOption: make([]int32, n+1)}
	for op := range n {
		t.firstOption[op+1] = t.firstOption[op] + int32(in.NumOptions(op))
	}
	t.timing, t.options = make([]float32, n*t.phases), make([]float32, t.firstOption[n])
	t.evaporate(1)
	return t
}

// onTiming returns the pheromone for placing an operation after so many others.
func (t *trail) onTiming(op, placed int) *float32 {
	return &t.timing[op*t.phases+int(int64(placed)*int64(t.phases)/int64(t.in.NumOperations()))]
}

func (t *trail) onOption(op, k int) *float32 { return &t.options[int(t.firstOption[op])+k] }

// approach moves pheromone a share of the way to a level.
func approach(pheromone *float32, level, share float32) { *pheromone += share * (level - *pheromone) }

func (t *trail) evaporate(share float32) {
	for _, cells := range [][]float32{t.timing, t.options} {
		for i := range cells {
			approach(&cells[i], faintest, share)
		}
	}
}

// along calls lay with the pheromone of each choice that agrees with a schedule. That includes an
// operation's later phases, or one that an ant has passed over would never again attract it.
func (t *trail) along(s *schedule.Solution, lay func(pheromone *float32)) {
	n := int64(t.in.NumOperations())
	for placed, op := range s.Order() {
		for phase := int(int64(placed) * int64(t.phases) / n); phase < t.phases; phase++ {
			lay(&t.timing[op*t.phases+phase])
		}
		for k := range t.in.NumOptions(op) {
			if t.in.Option(op, k).Machine == s.Machine(op) {
				lay(t.onOption(op, k))
			}
		}
	}
}

// update lays the pheromone of one cycle, in which ants have made the schedules.
func (t *trail) update(system System, cycle []*schedule.Solution, best *schedule.Solution, objective schedule.Objective) {
	if system == AntColonySystem {
		t.along(best, func(pheromone *float32) { approach(pheromone, 1, evaporation) })
		return
	}
	t.evaporate(evaporation)
	for _, s := range cycle {
		amount := float32(evaporation * quality(s.Score(objective), best.Score(objective)) / float64(len(cycle)))
		t.along(s, func(pheromone *float32) { *pheromone += amount })
	}
}

// quality is up to 1 for a score no better than the best. A value that is bought with an overrun does not count.
func quality(score, best schedule.Score) float64 {
	if score.Overrun != best.Overrun {
		return float64(best.Overrun+1) / float64(score.Overrun+1)
	}
	return float64(best.Value+1) / float64(score.Value+1)
}
