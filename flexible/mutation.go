package flexible

import (
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
)

// Sequencing returns the paper's sequencing neighbourhood, with k_max moves. Each exchanges a
// random cell of the list with the one before it, or with the one after if that is of its own job.
func Sequencing(moves int) schedule.Mutation {
	return func(_ *instance.Instance, seq schedule.Sequence, rng *rand.Rand) {
		jobs := seq.Jobs
		for range moves {
			if i := rng.IntN(len(jobs)); i > 0 && jobs[i-1] != jobs[i] {
				jobs[i-1], jobs[i] = jobs[i], jobs[i-1]
			} else if i+1 < len(jobs) {
				jobs[i+1], jobs[i] = jobs[i], jobs[i+1]
			}
		}
	}
}

// Assignment returns the paper's assignment neighbourhood, with A_max moves.
// Each gives a random operation with a choice another of its machines.
func Assignment(moves int) schedule.Mutation {
	return func(in *instance.Instance, seq schedule.Sequence, rng *rand.Rand) {
		for range moves {
			method.ChangeMachine(in, seq, rng)
		}
	}
}
