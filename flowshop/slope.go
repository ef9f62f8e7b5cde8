package flowshop

import (
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/shape"
	"github.com/jssp/jssp/search"
)

// followSlopes offers one schedule of a shop whose routes flow one way but differ.
// No model of an order foresees such a shop well, so it draws one that differs from time to time.
func followSlopes(run *search.Run) error {
	if !run.Step() {
		return nil
	}
	in, machines := run.Instance(), run.Best().Sequence().Machines
	o := offerer{run: run}
	return o.offerOrder(jobsBy(drawSlopes(in, machines, run.Rand())), machines)
}

// drawSlopes returns a key for each job, the least for the job that should enter first.
//
// That is one with little work on early machines and much on late ones, as in Palmer's slope (1965). It is also
// one that brings work to a late machine soon, and the last job is the mirror image. Busy machines count the most.
// How much each of these counts is drawn, within ranges that were tuned on job shops of two stages.
func drawSlopes(in *instance.Instance, machines []int, rng *rand.Rand) []float64 {
	load, place, visits := make([]float64, in.NumMachines()), make([]float64, in.NumMachines()), make([]float64, in.NumMachines())
	durations, lengths := make([]float64, len(machines)), make([]float64, in.NumJobs())
	var meanLength, busiest float64
	for op, m := range machines {
		duration, _ := in.Duration(op, m)
		durations[op] = float64(duration)
		load[m], place[m], visits[m] = load[m]+durations[op], place[m]+shape.PlaceInRoute(in, op), visits[m]+1
		lengths[in.JobOf(op)] += durations[op]
		meanLength, busiest = meanLength+durations[op]/float64(in.NumJobs()), max(busiest, load[m])
	}
	meanLength++ // so that it is not 0
	stress := 2 + 5*rng.Float64()
	slopes, ends := make([]float64, in.NumJobs()), make([]float64, in.NumJobs())
	for job, length := range lengths {
		var head float64
		for op, last := in.Route(job); op <= last; op++ {
			m := machines[op]
			pull := durations[op] * place[m] / visits[m] * math.Exp(stress*(load[m]-busiest)/meanLength)
			way := head
			if head += durations[op]; pull < 0 {
				way = length - head
			}
			slopes[job] -= pull / (length + 1)
			ends[job] -= pull / math.Pow(0.15+way/meanLength, 3.5)
		}
	}
	const noise = 0.08
	share, slopeSize, endSize := rng.Float64(), magnitude(slopes), magnitude(ends)
	for job := range slopes {
		slopes[job] = share*slopes[job]/slopeSize + (1-share)*ends[job]/endSize + noise*rng.NormFloat64()
	}
	return slopes
}

// magnitude returns the root of the mean square, which is positive.
func magnitude(values []float64) float64 {
	sum := math.SmallestNonzeroFloat64 * float64(len(values))
	for _, v := range values {
		sum += v * v
	}
	return math.Sqrt(sum / float64(len(values)))
}
