package genetic

import (
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
)

// Swap is the [schedule.Mutation] that exchanges the jobs at two random places.
func Swap(_ *instance.Instance, seq schedule.Sequence, rng *rand.Rand) {
	swap(seq.Jobs, rng.IntN(len(seq.Jobs)), rng.IntN(len(seq.Jobs)))
}

// Insert is the [schedule.Mutation] that draws two places, and moves the lower-numbered job of the two to just before the other.
func Insert(_ *instance.Instance, seq schedule.Sequence, rng *rand.Rand) {
	insert(seq.Jobs, rng.IntN(len(seq.Jobs)), rng.IntN(len(seq.Jobs)))
}

// Reverse is the [schedule.Mutation] that reverses the stretch between two random places.
func Reverse(_ *instance.Instance, seq schedule.Sequence, rng *rand.Rand) {
	reverse(seq.Jobs, rng.IntN(len(seq.Jobs)), rng.IntN(len(seq.Jobs)))
}

// ChangeMachine is the [schedule.Mutation] that gives a random operation with a choice another of its machines.
func ChangeMachine(in *instance.Instance, seq schedule.Sequence, rng *rand.Rand) {
	method.ChangeMachine(in, seq, rng)
}

func swap(jobs []int, i, j int) { jobs[i], jobs[j] = jobs[j], jobs[i] }

func reverse(jobs []int, i, j int) { slices.Reverse(jobs[min(i, j) : max(i, j)+1]) }

func insert(jobs []int, from, to int) {
	if jobs[from] > jobs[to] {
		from, to = to, from
	}
	if moved := jobs[from]; from < to {
		copy(jobs[from:], jobs[from+1:to])
		jobs[to-1] = moved
	} else {
		copy(jobs[to+1:], jobs[to:from])
		jobs[to] = moved
	}
}
