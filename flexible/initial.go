package flexible

import (
	"math"
	"slices"

	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
)

const firstRuleShare = 0.4

// firstList returns the best of a first population, to which any start belongs.
func (w *worker) firstList(start *schedule.Solution) method.Genome {
	until := w.run.Spent() + preparingShare
	var best method.Genome
	if start != nil {
		best = method.GenomeOf(start, w.run.Objective())
	}
	for i := 0; i < w.population && !w.fitness.Over() && (w.once || best.Jobs == nil || w.run.Spent() < until); i++ {
		g := method.Genome{Sequence: schedule.Sequence{Jobs: w.randomJobs(), Machines: w.assign(i)}}
		if w.fitness.Score(&g) && (best.Jobs == nil || g.Score.Less(best.Score)) {
			best = g
		}
	}
	return best
}

// assign returns the machines of the i-th list. The rules take turns, so that a population cut short has their mix too.
func (w *worker) assign(i int) []int {
	if math.Floor(float64(i+1)*firstRuleShare) == math.Floor(float64(i)*firstRuleShare) {
		return Localization(w.run.Instance(), w.run.Rand())
	}
	if w.firstRule == nil {
		w.firstRule = GlobalMinimum(w.run.Instance())
	}
	return slices.Clone(w.firstRule)
}

// randomJobs orders the operations by drawing, again and again, one of the jobs that have any left.
func (w *worker) randomJobs() []int {
	in, rng := w.run.Instance(), w.run.Rand()
	jobs, pending := make([]int, 0, in.NumOperations()), make([]int, in.NumJobs())
	for job := range pending {
		pending[job], _ = in.Route(job)
	}
	for len(pending) > 0 {
		i := rng.IntN(len(pending))
		job := in.JobOf(pending[i])
		jobs = append(jobs, job)
		if _, last := in.Route(job); pending[i] < last {
			pending[i]++
		} else {
			pending[i], pending = pending[len(pending)-1], pending[:len(pending)-1]
		}
	}
	return jobs
}
