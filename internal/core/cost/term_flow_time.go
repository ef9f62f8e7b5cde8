package cost

var flowTime = definition{job: (*Job).flowTime, linear: true, unit: Scale.weightedTick, tieBreak: []Term{Makespan}}

func (j *Job) flowTime(completion int64) int64 { return j.Weight * (completion - j.Release) }
