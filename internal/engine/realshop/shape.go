package realshop

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// A shape holds the scales of a shop, so that no parameter depends on the size of a tick or a weight.
type shape struct {
	duration float64 // the mean of the operations
	weight   float64 // the mean of the jobs
}

func shapeOf(in *instance.Instance) shape {
	var work, weight float64
	for op := range in.NumOperations() {
		work += float64(in.Fastest(op).Duration)
	}
	for job := range in.NumJobs() {
		weight += float64(in.Weight(job))
	}
	return shape{duration: max(1, work/float64(in.NumOperations())), weight: max(1, weight) / float64(in.NumJobs())}
}

// A gauge turns scores into energies. Under the sums of times, one unit is a job of mean weight held up
// for a mean duration. The factors for the other objectives make the same temperatures suit them.
type gauge struct{ perValue, perTieBreak float64 }

func (s shape) gauge(objective schedule.Objective) gauge {
	perTick, perWeightedTick := 1/s.duration, 1/(s.duration*s.weight)
	switch objective {
	case schedule.Makespan:
		return gauge{15 * perTick, 0}
	case schedule.TardyJobs:
		return gauge{10 / s.weight, 0.1 * perWeightedTick}
	case schedule.MaxTardiness:
		return gauge{2 * perWeightedTick, 0.1 * perWeightedTick}
	}
	return gauge{perWeightedTick, perTick / 10000}
}

// tieBreakGauge lets the value only fall.
func (s shape) tieBreakGauge(objective schedule.Objective) gauge {
	const forbidding = 1e6
	switch objective {
	case schedule.Makespan:
		return gauge{forbidding, 0}
	case schedule.TardyJobs, schedule.MaxTardiness:
		return gauge{forbidding, s.gauge(schedule.Tardiness).perValue}
	}
	return gauge{forbidding, s.gauge(schedule.Makespan).perValue}
}

// limit returns about the worst value and the worst tie-break that so much energy can pay for.
func (g gauge) limit(from schedule.Score, energy float64) schedule.Score {
	// A gain in the value may pay for a loss in the tie-break.
	const likelyGain = 1
	return schedule.Score{
		Value:    from.Value + int64(min(energy/g.perValue, instance.Never)),
		TieBreak: from.TieBreak + int64(min((energy+likelyGain)/g.perTieBreak, instance.Never)),
	}
}

// rise returns the energy that it takes to go from one score to another.
func (g gauge) rise(from, to schedule.Score) float64 {
	return g.perValue*float64(to.Value-from.Value) + g.perTieBreak*float64(to.TieBreak-from.TieBreak)
}
