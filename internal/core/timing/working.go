package timing

import (
	"reflect"
	"slices"

	"github.com/jssp/jssp/instance"
)

// InWorkingTime returns a shop without its calendar, which is quicker to search, and that calendar. This is possible where
// all machines share one, all work may pause, and nothing happens in closed time. The two shops then have the
// same schedules, with the one's times counted in the other's working time. Any other shop comes back as it is, with nil.
//
// It is for the makespan alone: deadlines are dropped, and due dates and planned starts are not converted.
func InWorkingTime(in *instance.Instance) (*instance.Instance, *instance.Calendar) {
	if !in.Traits().Has(instance.Calendars) || in.Traits().Has(instance.Delays) || in.Coupled() {
		return in, nil
	}
	for op := range in.NumOperations() {
		if !in.Resumable(op) || in.Fastest(op).Duration == 0 {
			return in, nil
		}
	}
	shop, calendar := in.Shop(), in.Calendar(0)
	first := shop.Machines[0]
	for i := range shop.Machines {
		m := &shop.Machines[i]
		if !reflect.DeepEqual(m.Shifts, first.Shifts) || !slices.Equal(m.Downtime, first.Downtime) || !slices.Equal(m.Overtime, first.Overtime) {
			return in, nil
		}
		m.Shifts, m.Overtime, m.Downtime = nil, nil, nil
	}
	shop.Now = calendar.Working(0, shop.Now)
	for j := range shop.Jobs {
		job := &shop.Jobs[j]
		job.Release, job.Deadline = calendar.Working(0, job.Release), nil
		for _, op := range job.Operations {
			if op.Pinned != nil {
				op.Pinned.Start = calendar.Working(0, op.Pinned.Start)
			}
		}
	}
	simpler, err := instance.New(shop)
	if err != nil {
		return in, nil
	}
	return simpler, calendar
}
