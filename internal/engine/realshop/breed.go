package realshop

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// breed returns a schedule that takes after the mother, and in one of several ways after the father.
// No one way does well for long, so each has its turn.
func breed(mother, father *schedule.Solution, rng *rand.Rand) (*schedule.Solution, error) {
	in, t := mother.Instance(), timetableOf(mother)
	some, other := rng.IntN(in.NumJobs()), rng.IntN(in.NumJobs())
	switch way := rng.IntN(7); way {
	case 0: // half of the jobs
		t.lean(father, 1, func(int) bool { return rng.IntN(2) == 0 })
	case 1: // a few jobs
		t.lean(father, 1, func(int) bool { return rng.IntN(5) == 0 })
	case 2, 3: // the later jobs, or the earlier
		t.lean(father, 1, func(job int) bool { return mother.Completion(job) > mother.Completion(some) == (way == 2) })
	case 4: // every job by half
		t.lean(father, 0.5, func(int) bool { return true })
	case 5: // not at all, but one job goes to the time of another
		for op, last := in.Route(some); op <= last; op++ {
			t.times[op] += float64(mother.Completion(other) - mother.Completion(some))
		}
	default:
		return mother, nil
	}
	return t.schedule(in)
}

// A timetable gives each operation a machine and a time to aim for, which need not be feasible.
type timetable struct {
	machines []int
	times    []float64
}

func middleOf(s *schedule.Solution, op int) float64 { return float64(s.Start(op)+s.End(op)) / 2 }

func timetableOf(s *schedule.Solution) timetable {
	n := s.Instance().NumOperations()
	t := timetable{make([]int, n), make([]float64, n)}
	for op := range n {
		t.machines[op], t.times[op] = s.Machine(op), middleOf(s, op)
	}
	return t
}

// lean gives the chosen jobs their machines in s, and moves their times that share of the way to those in s.
func (t timetable) lean(s *schedule.Solution, share float64, chosen func(job int) bool) {
	for job := range s.Instance().NumJobs() {
		if !chosen(job) {
			continue
		}
		for op, last := s.Instance().Route(job); op <= last; op++ {
			t.machines[op], t.times[op] = s.Machine(op), t.times[op]+share*(middleOf(s, op)-t.times[op])
		}
	}
}

// schedule places the operations in the order of their times, each into the first gap that it fits.
func (t timetable) schedule(in *instance.Instance) (*schedule.Solution, error) {
	order := make([]int, len(t.times))
	for op := range order {
		order[op] = op
	}
	slices.SortFunc(order, func(x, y int) int { return cmp.Compare(t.times[x], t.times[y]) })
	for i, op := range order {
		order[i] = in.JobOf(op)
	}
	return schedule.Decode(in, schedule.GapFilling, schedule.Sequence{Jobs: order, Machines: t.machines})
}
