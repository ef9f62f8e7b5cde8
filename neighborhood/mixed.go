package neighborhood

import (
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// Mixed draws from [Overtake], [Exchange], [MoveBatch] and [MoveJob], each as often as suits the shop's traits and size.
// The odds were tuned on made-up factories under the tardiness.
func Mixed(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	in := e.Instance()
	overtake, exchange, batch, job := 24.0, 2.0, 0.0, 2.0
	if in.Flexible() {
		exchange += 10
	}
	if in.Traits().Has(instance.Setups) {
		batch = 4
	}
	if !in.Plain() {
		job += 6
	}
	// A job spans much of a schedule, all of which its move retimes. In a large shop that costs more than it gains.
	size := float64(in.NumOperations()) / 1000
	job /= 1 + size*size*size
	switch lot := rng.Float64() * (overtake + exchange + batch + job); {
	case lot < overtake:
		return Overtake(dst, e, path, rng)
	case lot < overtake+exchange:
		return Exchange(dst, e, path, rng)
	case lot < overtake+exchange+batch:
		return MoveBatch(dst, e, path, rng)
	}
	return MoveJob(dst, e, path, rng)
}
