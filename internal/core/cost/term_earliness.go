package cost

import "github.com/jssp/jssp/instance"

var earliness = definition{job: (*Job).earliness, irregular: true, needs: dueDates, unit: Scale.weightedTick}

func (j *Job) earliness(completion int64) int64 {
	if j.Due == instance.Never {
		return 0
	}
	return j.Weight * positive(j.Due-completion)
}
