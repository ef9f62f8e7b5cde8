package method

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// A Gauge measures changes of score in a unit that suits the shop, so that one temperature means
// the same whatever the tick and the objective. The unit is what one mean operation's delay costs one mean job.
type Gauge struct{ perValue, perTieBreak float64 }

// NewGauge returns the gauge of a shop under an objective.
func NewGauge(in *instance.Instance, objective schedule.Objective) Gauge {
	var work, weights float64
	for op := range in.NumOperations() {
		work += float64(in.Fastest(op).Duration)
	}
	for job := range in.NumJobs() {
		weights += float64(in.Weight(job))
	}
	duration, weight := max(1, work/float64(in.NumOperations())), max(1, weights/float64(in.NumJobs()))
	switch objective {
	case schedule.Makespan:
		return Gauge{1 / duration, 1 / duration}
	case schedule.TardyJobs:
		return Gauge{1 / weight, 1 / (duration * weight)}
	case schedule.MaxTardiness:
		return Gauge{1 / (duration * weight), 1 / (duration * weight)}
	}
	return Gauge{1 / (duration * weight), 1 / duration}
}

// Unit returns the size of the unit in the objective's value.
func (g Gauge) Unit() float64 { return 1 / g.perValue }

// Worsening returns how many units worse one score is than another. It is negative for a better one.
func (g Gauge) Worsening(from, to schedule.Score) float64 {
	if to.Value != from.Value {
		return float64(to.Value-from.Value) * g.perValue
	}
	return float64(to.TieBreak-from.TieBreak) * g.perTieBreak
}
