package colony

import (
	"errors"
	"slices"

	"github.com/jssp/jssp/genetic"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// An Option changes one part of [New] or [AntGenSA]. A bad one makes the search fail with an error.
type Option func(*solver) error

// WithSystem chooses the ants' rules.
func WithSystem(system System) Option {
	return func(s *solver) error {
		s.system = system
		return method.Need(system == AntSystem || system == AntColonySystem, "the system is %q, but must be %q or %q", system, AntSystem, AntColonySystem)
	}
}

// WithAnts says how many ants make a cycle, after which the trail is updated. It is also the population of [AntGenSA].
// The default is 10, or 1 in [New] with an improver. On a huge shop there are fewer, to save memory.
func WithAnts(ants int) Option {
	return func(s *solver) error {
		s.ants = ants
		return method.Need(ants > 0, "there are %d ants, but there must be at least one", ants)
	}
}

// WithHeuristic says what attracts an ant, apart from the pheromone. The default is [LeastIdle].
func WithHeuristic(heuristic Heuristic) Option {
	return func(s *solver) error {
		s.heuristic = heuristic
		return method.Need(heuristic != nil, "the heuristic is nil")
	}
}

// WithImprover has any solver take the place of the annealing in [New], with so many iterations for each schedule.
// Zero iterations fits them to the shop and the budget. WithImprover(nil, 0) improves nothing. [AntGenSA] refuses it.
func WithImprover(improver search.Solver, iterations int64) Option {
	return func(s *solver) error {
		if s.pairing != nil {
			return errors.New("AntGenSA takes no improver")
		}
		s.improver = method.Improver{Solver: improver, Iterations: iterations}
		return s.improver.Check()
	}
}

// WithCrossover has [AntGenSA] cross each pair at every step, and then mutate the
// children: its other variant. The paper names no crossover, and "antgensa-crossover" uses [genetic.POX]. [New] refuses it.
func WithCrossover(crossover genetic.Crossover) Option {
	return ofPairing(func(p *pairing) error {
		p.crossover = crossover
		return method.Need(crossover != nil, "the crossover is nil")
	})
}

// WithMutation has [AntGenSA] mutate by a random one of these at each step. The default
// is [genetic.Swap] and [genetic.Insert], and on a flexible shop [genetic.ChangeMachine] too. [New] refuses it.
func WithMutation(mutations ...schedule.Mutation) Option {
	mutations = slices.Clone(mutations)
	return ofPairing(func(p *pairing) error {
		p.mutations = mutations
		return method.CheckMutations(mutations)
	})
}

// WithTemperatures sets the range through which [AntGenSA] anneals each pair, in the unit of package anneal. [New] refuses it.
func WithTemperatures(hot, cold float64) Option {
	return ofPairing(func(p *pairing) error {
		p.hot, p.cold = hot, cold
		return method.CheckTemperatures(hot, cold)
	})
}

// AsPublished has [AntGenSA] make one run of its paper, with fixed counts, and end. The run's starts take no
// part. There is no default limit on time, and a limit that is given cuts the run off. [New] refuses it.
func AsPublished() Option {
	return ofPairing(func(p *pairing) error {
		p.published = true
		return nil
	})
}

func ofPairing(set func(*pairing) error) Option {
	return func(s *solver) error {
		if s.pairing == nil {
			return errors.New("only AntGenSA has a paper, a crossover, mutations or temperatures")
		}
		return set(s.pairing)
	}
}
