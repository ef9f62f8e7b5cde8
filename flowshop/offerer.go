package flowshop

import (
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// An offerer hands the run a search's best order now and then, since making a schedule of one takes long.
type offerer struct {
	run   *search.Run
	next  float64 // the share of the budget from which it may offer again
	stale bool    // whether there is a better order than the one offered
}

// due reports whether it is time for an offer, which the caller must then make.
func (o *offerer) due() bool {
	const interval = 0.05
	if !o.stale || o.run.Spent() < o.next {
		return false
	}
	o.next, o.stale = min(1, o.run.Spent()+interval), false
	return true
}

func (o *offerer) offer(decode schedule.Decoder, seq schedule.Sequence) error {
	s, err := schedule.Decode(o.run.Instance(), decode, seq)
	if err == nil {
		o.run.Offer(s)
	}
	return err
}

// offerOrder schedules the jobs one after another, each into the gaps that those before it leave.
func (o *offerer) offerOrder(order, machines []int) error {
	in, seq := o.run.Instance(), schedule.Sequence{Machines: machines}
	for _, job := range order {
		for op, last := in.Route(job); op <= last; op++ {
			seq.Jobs = append(seq.Jobs, job)
		}
	}
	return o.offer(method.Affordable(in, schedule.GapFilling), seq)
}
