package dispatching

import (
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/schedule"
)

// An urgency is the part of an operation's priority that is known before the shop runs.
type urgency struct {
	weight, work, own float64 // the logarithms of its job's weight and priced work left, and of its duration
	latest            float64 // the start at which it has no slack left, on the assessor's clock
	hopeless          float64 // the start after which its job is given up
}

// An assessor finds the urgencies that follow from a policy's knobs.
type assessor struct {
	firmer    float64 // how many times more than usual a deadline weighs, beyond once
	in        *instance.Instance
	objective *cost.Objective
	lead      cost.Term
	scale     cost.Scale
	best      int64 // a largest tardiness that has been reached
	// clock is the calendar of the busiest machine. Slack counts in its working time, as a weekend is no help.
	clock   *instance.Calendar
	jobs    []int     // each after those that wait for it
	planned []float64 // by operation: its start in a rough plan, on the clock; nil without one
	due     []float64 // by job, on the clock
	load    []float64 // by machine, as a share of the greatest
	along   []float64 // by machine: how far along their routes its operations lie, from -1 to 1
}

func newAssessor(start *schedule.Solution, objective *cost.Objective) *assessor {
	in := start.Instance()
	a := &assessor{
		in: in, objective: objective, lead: objective.Lead(), scale: cost.ScaleOf(in), best: start.Score(schedule.MaxTardiness).Value,
		jobs: in.JobsInOrder(), due: make([]float64, in.NumJobs()),
		load: make([]float64, in.NumMachines()), along: make([]float64, in.NumMachines()),
	}
	slices.Reverse(a.jobs)
	for op := range in.NumOperations() {
		m, work := start.Machine(op), float64(in.Fastest(op).Duration)
		first, last := in.Route(in.JobOf(op))
		a.load[m] += work
		a.along[m] += work * float64(2*op-first-last) / float64(max(1, last-first))
	}
	for m := range a.load {
		a.along[m] /= 1 + a.load[m]
		a.load[m] = (1 + a.load[m]) / float64(1+in.Calendar(m).Working(0, start.Makespan()))
	}
	greatest := slices.Max(a.load)
	a.clock = in.Calendar(slices.Index(a.load, greatest))
	for m := range a.load {
		a.load[m] /= greatest
	}
	for job := range a.due {
		due, ok := in.Due(job)
		switch {
		case a.lead == cost.FlowTime:
			due = 0
		case a.lead == cost.Makespan || !ok:
			due = 2 * start.Makespan()
		}
		a.due[job] = a.time(due)
	}
	return a
}

// time returns a time on the clock, in mean durations.
func (a *assessor) time(t int64) float64 {
	return float64(min(t, 0)+a.clock.Working(0, t)) / a.scale.Duration
}

// littleWork, in mean durations, is added to any work so that none is 0.
const littleWork = 0.05

// prices returns by machine what its time is worth, where the busiest's is worth 1.
func (a *assessor) prices(power float64) []float64 {
	prices := make([]float64, len(a.load))
	for m, load := range a.load {
		prices[m] = math.Pow(load, power)
	}
	return prices
}

// assess fills in every operation's urgency.
func (a *assessor) assess(k *policy, urgencies []urgency) {
	in, price := a.in, a.prices(k[pricePower])
	for _, job := range a.jobs {
		weight, due := a.weightAndDue(job, k)
		latest := due - k[leadTime]
		for follower := range in.Followers(job) {
			head, _ := in.Route(follower)
			theirs, _ := a.weightAndDue(follower, k)
			weight, latest = weight+k[inheritance]*theirs, min(latest, urgencies[head].latest)
		}
		logWeight, pricedWork, hopeless := math.Log(weight), littleWork, math.Inf(1)
		if a.lead == cost.TardyJobs {
			hopeless = due
		}
		for first, op := in.Route(job); op >= first; op-- {
			fastest := in.Fastest(op)
			work, delay := float64(fastest.Duration)/a.scale.Duration, float64(in.Delay(op))/a.scale.Duration
			pricedWork = pricedWork/(1+k[discount]) + work*price[fastest.Machine]
			latest -= delay + k[leadFactor]*work
			hopeless -= delay + work
			urgencies[op] = urgency{logWeight, math.Log(pricedWork), math.Log(littleWork + work), latest, hopeless}
		}
	}
	if a.planned != nil {
		trust := k[planTrust] / (1 + k[planTrust])
		for op, planned := range a.planned {
			urgencies[op].latest += trust * (planned - k[leadTime] - urgencies[op].latest)
		}
	}
}

// weightAndDue returns the weight and the due date by which a job is dispatched.
func (a *assessor) weightAndDue(job int, k *policy) (weight, due float64) {
	const littleWeight = 0.001
	weight, due = littleWeight+float64(a.in.Weight(job))/a.scale.Weight, a.due[job]
	switch a.lead {
	case cost.Makespan:
		weight = 1
	case cost.MaxTardiness:
		due += k[tolerance] * float64(a.best) / (weight * a.scale.Weight * a.scale.Duration)
	}
	if deadline, ok := a.in.Deadline(job); ok {
		const firmWeight = 8 // mean weights
		return max(weight, firmWeight*(1+a.firmer)), min(due, a.time(deadline))
	}
	return weight, due
}

// plans reports whether a rough plan suits the objective.
func (a *assessor) plans() bool { return !a.lead.Peak() }
