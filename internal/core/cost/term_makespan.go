package cost

var makespan = definition{
	job: func(_ *Job, completion int64) int64 { return completion }, peak: true,
	unit: Scale.tick, sharpness: 15,
}
