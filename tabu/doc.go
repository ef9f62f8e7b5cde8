// Package tabu is tabu search.
//
// [Search] takes, step after step, the best move along a critical path, even one for the worse, and makes the
// way back tabu for a while. It is the local search with which the default solver improves each schedule of its population.
//
// [New] is another name for that whole solver, which package portfolio describes.
package tabu
