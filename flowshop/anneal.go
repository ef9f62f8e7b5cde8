package flowshop

import (
	"cmp"
	"math"
	"slices"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/engine/shape"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// An orderChain anneals the order of the jobs in a hybrid flow shop.
//
// The makespan is decided at the two ends, while the stages fill and empty. A schedule made forwards answers to a change in
// a chaotic way from there on, so the first half of the order is scheduled forwards and the second backwards. A stage
// then lasts as long as its machines need for both, and the energy is a smooth maximum of that over the stages.
type orderChain struct {
	offerer
	models      [2]*hybrid // forwards and backwards
	unit        float64
	stages      [][]int // of machines
	now, next   halves
	energy      float64
	best        [2][]int
	leastEnergy float64
}

// halves is an order, from each end to the middle, with how long each half keeps each stage.
type halves struct {
	jobs    [2][]int
	lengths [2][]float64
}

func (h *halves) set(other *halves) {
	for side := range h.jobs {
		h.jobs[side], h.lengths[side] = append(h.jobs[side][:0], other.jobs[side]...), append(h.lengths[side][:0], other.lengths[side]...)
	}
}

func annealOrder(run *search.Run) error {
	in := run.Instance()
	c := &orderChain{offerer: offerer{run: run}, models: [2]*hybrid{newHybrid(in, false), newHybrid(in, true)}, unit: cost.ScaleOf(in).Duration}
	for _, tasks := range c.models[0].stages {
		var machines []int
		for _, t := range tasks {
			for _, o := range t.options {
				machines = append(machines, o.Machine)
			}
		}
		// A stage whose work is all pinned has no length to measure.
		if slices.Sort(machines); len(machines) > 0 {
			c.stages = append(c.stages, slices.Compact(machines))
		}
	}
	c.energy, c.leastEnergy = math.Inf(1), math.Inf(1)
	for _, order := range [][]int{bySlope(in), byStart(run.Best())} {
		c.next.jobs = [2][]int{slices.Clone(order[:len(order)/2]), order[len(order)/2:]}
		slices.Reverse(c.next.jobs[1])
		c.measure(&c.next, 0)
		c.measure(&c.next, 1)
		c.moveWithin(0)
	}
	// These, and the softness of the maximum, were tuned on hybrid flow shops of 50 to 200 jobs.
	const hot, cold, stageLength = 0.03, 0.003, 100
	loop := annealing.Loop{Cooling: func(progress float64) float64 { return anneal.Geometric(hot, cold, progress) }, StageLength: stageLength}
	if err := loop.Run(run, c); err != nil {
		return err
	}
	return c.offer(schedule.SemiActive, c.join())
}

// bySlope returns the jobs by Palmer's slope (1965): first those with little work early in their routes and much late.
func bySlope(in *instance.Instance) []int {
	slopes := make([]float64, in.NumJobs())
	for op := range in.NumOperations() {
		slopes[in.JobOf(op)] -= float64(in.Fastest(op).Duration) * shape.PlaceInRoute(in, op)
	}
	return jobsBy(slopes)
}

// byStart returns the jobs in the order in which a schedule starts them.
func byStart(s *schedule.Solution) []int {
	starts := make([]float64, s.Instance().NumJobs())
	for job := range starts {
		first, _ := s.Instance().Route(job)
		starts[job] = float64(s.Start(first))
	}
	return jobsBy(starts)
}

// jobsBy returns the jobs by rising keys.
func jobsBy(keys []float64) []int {
	jobs := make([]int, len(keys))
	for job := range jobs {
		jobs[job] = job
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return jobs
}

// measure finds how long one half keeps each stage, on average over its machines.
func (c *orderChain) measure(h *halves, side int) {
	model := c.models[side]
	model.simulate(h.jobs[side], nil)
	h.lengths[side] = h.lengths[side][:0]
	for _, machines := range c.stages {
		var sum int64
		for _, m := range machines {
			sum += model.busyUntil[m]
		}
		h.lengths[side] = append(h.lengths[side], float64(sum)/float64(len(machines))/c.unit)
	}
}

func (c *orderChain) energyOf(h *halves) float64 {
	const softness = 0.3
	var longest, sum float64
	for s := range c.stages {
		longest = max(longest, h.lengths[0][s]+h.lengths[1][s])
	}
	for s := range c.stages {
		sum += math.Exp((h.lengths[0][s] + h.lengths[1][s] - longest) / softness)
	}
	return longest + softness*math.Log(sum)
}

// moveWithin moves to c.next, unless that raises the energy by more than a tolerance.
func (c *orderChain) moveWithin(tolerance float64) {
	energy := c.energyOf(&c.next)
	if energy > c.energy+tolerance {
		return
	}
	if c.now, c.next, c.energy = c.next, c.now, energy; energy < c.leastEnergy {
		c.leastEnergy, c.stale = energy, true
		c.best = [2][]int{append(c.best[0][:0], c.now.jobs[0]...), append(c.best[1][:0], c.now.jobs[1]...)}
	}
}

// Stage implements [annealing.Chain].
func (c *orderChain) Stage(temperature float64, iterations int64) (tally annealing.Tally, err error) {
	for ; iterations > 0 && c.run.Step(); iterations-- {
		c.next.set(&c.now)
		c.change()
		c.moveWithin(temperature * c.run.Rand().ExpFloat64())
	}
	if c.due() {
		err = c.offer(schedule.SemiActive, c.join())
	}
	return tally, err
}

// change swaps two jobs of c.next, or moves one within its half.
func (c *orderChain) change() {
	rng := c.run.Rand()
	side := rng.IntN(2)
	jobs, others := c.next.jobs[side], c.next.jobs[1-side]
	if len(jobs) == 0 {
		return
	}
	i, k := rng.IntN(len(jobs)), rng.IntN(len(jobs))
	if rng.IntN(2) == 0 {
		const near = 8
		k = min(len(jobs)-1, max(0, i+rng.IntN(2*near+1)-near))
	}
	switch way := rng.IntN(5); {
	case way == 0 && len(others) > 0:
		k = rng.IntN(len(others))
		jobs[i], others[k] = others[k], jobs[i]
		c.measure(&c.next, 1-side)
	case way < 3:
		jobs[i], jobs[k] = jobs[k], jobs[i]
	default:
		job := jobs[i]
		c.next.jobs[side] = slices.Insert(slices.Delete(jobs, i, i+1), k, job)
	}
	c.measure(&c.next, side)
}
