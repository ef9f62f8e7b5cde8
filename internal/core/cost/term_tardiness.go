package cost

var tardiness = definition{job: (*Job).Tardiness, linear: true, needs: dueDates, unit: Scale.weightedTick, tieBreak: []Term{Makespan}}

// Tardiness returns the weighted tardiness of the job if it is complete at a time.
func (j *Job) Tardiness(completion int64) int64 { return j.Weight * positive(completion-j.Due) }
