package flexible

import (
	"cmp"
	"math"
	"slices"

	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

const (
	firstRuleShare   = 0.4
	finalTemperature = 0.1
	// preparingShare is the most of the budget that the first lists may take, and again the first temperature.
	preparingShare = 0.05
)

// An annealing is the method in one run, with everything fitted to the shop.
type annealing struct {
	solver
	once      bool
	run       *search.Run
	fitness   *method.Fitness
	gauge     method.Gauge
	firstRule []int // the machines of GlobalMinimum, once they are needed
	structure int   // the mutation in use

	next, stageBest method.Genome
}

// newAnnealing fits the counts that are not given along those of the paper's Table 2.
func newAnnealing(s *solver, run *search.Run) *annealing {
	in := run.Instance()
	a := &annealing{solver: *s, once: s.Finite(), run: run, fitness: method.NewFitness(run, schedule.SemiActive), gauge: method.NewGauge(in, run.Objective())}
	n := min(in.NumOperations(), 1<<15)
	a.population = cmp.Or(a.population, min(max(10*n, 20), 500))
	a.stages, a.stageLength = cmp.Or(a.stages, int64(max(n*n, 20))), cmp.Or(a.stageLength, int64(min(max(10*n, 30), 500)))
	a.mutations = method.Mutations(in, s.mutations, Sequencing(max(1, n/2)))
	return a
}

// firstList returns the best of a first population, to which any start belongs.
func (a *annealing) firstList(start *schedule.Solution) method.Genome {
	until := a.run.Spent() + preparingShare
	var best method.Genome
	if start != nil {
		best = method.GenomeOf(start, a.run.Objective())
	}
	for i := 0; i < a.population && !a.fitness.Over() && (a.once || best.Jobs == nil || a.run.Spent() < until); i++ {
		g := method.Genome{Sequence: schedule.Sequence{Jobs: a.randomJobs(), Machines: a.assign(i)}}
		if a.fitness.Score(&g) && (best.Jobs == nil || g.Score.Less(best.Score)) {
			best = g
		}
	}
	return best
}

// assign returns the machines of the i-th list. The rules take turns, so that a population cut short has their mix too.
func (a *annealing) assign(i int) []int {
	if math.Floor(float64(i+1)*firstRuleShare) == math.Floor(float64(i)*firstRuleShare) {
		return Localization(a.run.Instance(), a.run.Rand())
	}
	if a.firstRule == nil {
		a.firstRule = GlobalMinimum(a.run.Instance())
	}
	return slices.Clone(a.firstRule)
}

// randomJobs orders the operations by drawing, again and again, one of the jobs that have any left.
func (a *annealing) randomJobs() []int {
	in, rng := a.run.Instance(), a.run.Rand()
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

// neighbor scores a neighbour of a list in a.next, and returns how much worse it is.
func (a *annealing) neighbor(of method.Genome, structure int) (worsening float64, ok bool) {
	if a.fitness.Over() {
		return 0, false
	}
	a.next.Set(of)
	a.mutations[structure%len(a.mutations)](a.run.Instance(), a.next.Sequence, a.run.Rand())
	ok = a.fitness.Score(&a.next)
	return a.gauge.Worsening(of.Score, a.next.Score) * a.gauge.Unit(), ok
}

// meanUphill returns the whole part of the mean worsening of a list's worse neighbours, and at least 1.
func (a *annealing) meanUphill(of method.Genome) float64 {
	const samples = 200
	var sum, count float64
	for i, until := 0, a.run.Spent()+preparingShare; i < samples && a.run.Spent() < until; i++ {
		if worsening, ok := a.neighbor(of, i); ok && worsening > 0 {
			sum, count = sum+worsening, count+1
		}
	}
	return max(1, math.Floor(sum/max(1, count)))
}

// cool anneals a list through all temperatures.
func (a *annealing) cool(current method.Genome) {
	hot, cold := a.hot, a.cold
	if hot == 0 {
		hot, cold = a.meanUphill(current), finalTemperature
	}
	began := a.run.Spent()
	for stage := int64(1); stage <= a.stages && !a.fitness.Over(); stage++ {
		progress := float64(stage) / float64(a.stages)
		if !a.once && began < 1 {
			progress = max(progress, (a.run.Spent()-began)/(1-began))
		}
		a.stage(&current, a.cooling(hot, cold, progress))
	}
}

// stage searches at one temperature, and leaves in current the best list that it has moved to.
func (a *annealing) stage(current *method.Genome, temperature float64) {
	moved := false
	for range a.stageLength {
		worsening, ok := a.neighbor(*current, a.structure)
		if !ok {
			return
		}
		accepted := worsening < 0 || a.run.Rand().Float64() < a.acceptance(worsening, temperature)
		if !accepted || worsening > 0 {
			a.structure = (a.structure + 1) % len(a.mutations)
		}
		if !accepted {
			continue
		}
		if *current, a.next = a.next, *current; !moved || !a.stageBest.Score.Less(current.Score) {
			a.stageBest.Set(*current)
		}
		moved = true
	}
	if moved {
		current.Set(a.stageBest)
	}
}
