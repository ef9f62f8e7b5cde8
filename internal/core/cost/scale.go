package cost

import "github.com/jssp/jssp/instance"

// A Scale holds the sizes of a shop, so that no parameter of a search depends on the size of a tick or a weight.
type Scale struct {
	// Duration is the mean of the operations, and Weight that of the jobs. Both are positive.
	Duration, Weight float64
}

// ScaleOf returns the scale of a shop.
func ScaleOf(in *instance.Instance) Scale {
	var work, weight float64
	for op := range in.NumOperations() {
		work += float64(in.Fastest(op).Duration)
	}
	for job := range in.NumJobs() {
		weight += float64(in.Weight(job))
	}
	return Scale{Duration: max(1, work/float64(in.NumOperations())), Weight: max(1, weight) / float64(in.NumJobs())}
}
