package memetic

import "math/rand/v2"

// A selection is an adaptive selection of operators: it shares the budget among the improvers by how often
// each has improved the population for what it cost. Which one suits a shop is hard to tell from its shape.
type selection []tally

type tally struct{ uses, successes, cost float64 }

// pick returns the index of an improver.
func (s selection) pick(rng *rand.Rand) (chosen int) {
	var total float64
	for i, t := range s {
		if t.uses == 0 {
			return rng.IntN(len(s))
		}
		// The square favours the best, and the head start keeps the others in play.
		meanCost := t.cost / t.uses
		yield := (t.successes + 0.5) / (t.cost + meanCost)
		odds := yield * yield / meanCost
		if total += odds; rng.Float64()*total < odds {
			chosen = i
		}
	}
	return chosen
}

// learn takes note of a child search.
func (s selection) learn(chosen int, iterations int64, success bool) {
	const memory = 0.995 // how much of each tally is left after a further search
	for i, t := range s {
		s[i] = tally{memory * t.uses, memory * t.successes, memory * t.cost}
	}
	t := &s[chosen]
	t.uses, t.cost = t.uses+1, t.cost+float64(1+iterations)
	if success {
		t.successes++
	}
}
