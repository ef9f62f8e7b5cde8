package cost

var overrun = definition{job: (*Job).overrun, linear: true, unit: Scale.tick, sharpness: 10}

func (j *Job) overrun(completion int64) int64 { return positive(completion - j.Deadline) }
