package cost

var tardyJobs = definition{
	job: (*Job).tardyWeight, needs: dueDates,
	unit: func(s Scale) float64 { return s.Weight }, sharpness: 10, tieBreak: []Term{Tardiness}, guide: true,
}

func (j *Job) tardyWeight(completion int64) int64 { return j.Weight & ((j.Due - completion) >> 63) }
