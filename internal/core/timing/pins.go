package timing

import (
	"slices"

	"github.com/jssp/jssp/instance"
)

// Pinned returns the times of a pinned operation.
func Pinned(in *instance.Instance, op int) (start, end int64) {
	pin, _ := in.Pin(op)
	return in.Calendar(pin.Machine).Fit(pin.Start, in.Option(op, 0).Duration, in.Resumable(op))
}

// AroundPins returns rules under which an operation that is pinned after now closes its machine, so
// that a search can leave it out. They are a guide only: work may pause for a pin, which has no setup.
func AroundPins(in *instance.Instance) *Rules {
	closures := map[int][]instance.Stretch{}
	for op := 0; in.Traits().Has(instance.Pins) && op < in.NumOperations(); op++ {
		if pin, ok := in.Pin(op); ok && pin.Start >= in.Now() {
			start, end := Pinned(in, op)
			closures[pin.Machine] = append(closures[pin.Machine], instance.Stretch{From: start, To: end})
		}
	}
	if len(closures) == 0 {
		return New(in)
	}
	shop := in.Shop()
	for m, closed := range closures {
		shop.Machines[m].Downtime = slices.Concat(shop.Machines[m].Downtime, closed)
	}
	for _, job := range shop.Jobs {
		for k := range job.Operations {
			job.Operations[k].Pinned = nil
		}
	}
	closed, err := instance.New(shop)
	if err != nil {
		return New(in) // The downtime has made the times too large.
	}
	r := New(closed)
	r.in = in
	return r
}
