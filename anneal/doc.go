// Package anneal is simulated annealing, built from parts.
//
// [New] needs no options. [FSA] and [HFSAQ] are the same annealer with the parts of a paper, and an option replaces any part:
//
//	solver := anneal.New(
//		anneal.WithNeighborhood(neighborhood.CriticalBlock),
//		anneal.WithCooling(anneal.Linear),
//		anneal.WithTemperatures(0.6, 0.1),
//	)
//	res, err := jssp.Solve(ctx, in, jssp.WithSolver(solver))
//
// A [Cooling], an [Acceptance] or a neighbourhood may be a function of your own, which several workers will call at once.
// An annealer that holds none of those is [search.Portable]. Each worker runs its own chain from the run's best start.
//
// # The default solver's annealers
//
// [Sweeps] shortens the makespan by passes over the whole shop, and [Trials] suits real shops under objectives that add
// up the costs of all jobs. Each takes only a temperature and cools once over its budget, as a link of a [search.Chain]
// or the improver of a population. [TieBreak] ends such a chain.
//
// # Temperatures
//
// Worsenings and temperatures are in a unit that follows the shop, so that one solver suits any tick. Under the
// makespan it is the mean duration of an operation. Under a weighted objective it is that times the mean weight of
// a job, and under tardy-jobs the mean weight alone. Between equal values the tie-break counts, in its own such unit.
// [Trials] prices the two together instead.
package anneal
