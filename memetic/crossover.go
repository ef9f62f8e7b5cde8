package memetic

import (
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/radix"
	"github.com/jssp/jssp/schedule"
)

// A Crossover makes a schedule from two of the same shop. It may be called from several searches at once.
type Crossover func(a, b *schedule.Solution, rng *rand.Rand) (*schedule.Solution, error)

// ByJob takes each job's times from one parent or the other, and each operation's machine likewise.
//
// A local search moves single operations and rarely gets a job far, so these are the changes that it cannot
// make for itself. The times are only taken for an order, which any mix turns into a feasible schedule.
func ByJob(a, b *schedule.Solution, rng *rand.Rand) (*schedule.Solution, error) {
	w, parents := wishesOf(a), [2]*schedule.Solution{a, b}
	w.lean(b, 1, func(int) bool { return rng.IntN(2) == 0 })
	for op := range w.machines {
		w.machines[op] = parents[rng.IntN(2)].Machine(op)
	}
	return w.schedule(schedule.SemiActive)
}

// Blend takes after the first parent, and in one of several ways after the second: in half of the jobs or a
// few, in the early ones or the late, or halfway in all. Now and then it only moves one job, or changes nothing.
// It fills gaps, and suits objectives that add up the costs of all jobs, under which no one way does well for long.
func Blend(a, b *schedule.Solution, rng *rand.Rand) (*schedule.Solution, error) {
	in, w := a.Instance(), wishesOf(a)
	some, other := rng.IntN(in.NumJobs()), rng.IntN(in.NumJobs())
	switch way := rng.IntN(7); way {
	case 0:
		w.lean(b, 1, func(int) bool { return rng.IntN(2) == 0 })
	case 1:
		w.lean(b, 1, func(int) bool { return rng.IntN(5) == 0 })
	case 2, 3:
		w.lean(b, 1, func(job int) bool { return a.Completion(job) > a.Completion(some) == (way == 2) })
	case 4:
		w.lean(b, 2, func(int) bool { return true })
	case 5:
		for op, last := in.Route(some); op <= last; op++ {
			w.middles[op] = max(0, w.middles[op]+2*(a.Completion(other)-a.Completion(some)))
		}
	default:
		return a, nil
	}
	return w.schedule(schedule.GapFilling)
}

// wishes give each operation a machine and a time to aim for, which need not be feasible.
type wishes struct {
	in       *instance.Instance
	machines []int
	middles  []int64 // start + end
}

func wishesOf(s *schedule.Solution) wishes {
	n := s.Instance().NumOperations()
	w := wishes{s.Instance(), make([]int, n), make([]int64, n)}
	for op := range n {
		w.machines[op], w.middles[op] = s.Machine(op), s.Start(op)+s.End(op)
	}
	return w
}

// lean gives the chosen jobs their machines in s, and moves their times one of so many parts of the way to those in s.
func (w wishes) lean(s *schedule.Solution, parts int64, chosen func(job int) bool) {
	for job := range w.in.NumJobs() {
		if !chosen(job) {
			continue
		}
		for op, last := w.in.Route(job); op <= last; op++ {
			w.machines[op] = s.Machine(op)
			w.middles[op] += (s.Start(op) + s.End(op) - w.middles[op]) / parts
		}
	}
}

// schedule decodes the operations in the order of their times.
func (w wishes) schedule(decode schedule.Decoder) (*schedule.Solution, error) {
	order := make([]int, len(w.middles))
	for op := range order {
		order[op] = op
	}
	order = radix.Sort(order, w.middles)
	for i, op := range order {
		order[i] = w.in.JobOf(op)
	}
	return schedule.Decode(w.in, decode, schedule.Sequence{Jobs: order, Machines: w.machines})
}
