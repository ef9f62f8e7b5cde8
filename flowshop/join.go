package flowshop

import (
	"cmp"
	"math"
	"slices"

	"github.com/jssp/jssp/schedule"
)

// join makes one sequence of the best halves. The operations come by their starts in those,
// and each goes to the machine that is done with it first, which evens out the machines' shares.
func (c *orderChain) join() schedule.Sequence {
	type start struct {
		op   int
		time int64
	}
	in, length := c.run.Instance(), int64(c.leastEnergy*c.unit)
	var starts []start
	c.models[0].simulate(c.best[0], func(op int, from, _ int64) { starts = append(starts, start{op, from}) })
	forwards := len(starts)
	c.models[1].simulate(c.best[1], func(op int, _, to int64) { starts = append(starts, start{op, length - to}) })
	slices.Reverse(starts[forwards:])
	slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(a.time, b.time) })

	seq, o := schedule.Sequence{Machines: make([]int, in.NumOperations())}, outsetOf(in)
	for op := range seq.Machines {
		if pin, ok := in.Pin(op); ok {
			seq.Jobs, seq.Machines[op] = append(seq.Jobs, in.JobOf(op)), pin.Machine
		}
	}
	last := o.begun
	for _, s := range starts {
		job, machine, soonest := in.JobOf(s.op), 0, int64(math.MaxInt64)
		for k := range in.NumOptions(s.op) {
			option := in.Option(s.op, k)
			m := option.Machine
			// Of machines that are done together, the one that idles least leaves the others free sooner.
			end := max(o.ready[job], o.free[m]+in.SetupTime(m, last[m], s.op)) + option.Duration
			if end < soonest || end == soonest && o.free[m] > o.free[machine] {
				machine, soonest = m, end
			}
		}
		o.ready[job], o.free[machine], last[machine] = soonest+in.Delay(s.op), soonest, s.op
		seq.Jobs, seq.Machines[s.op] = append(seq.Jobs, job), machine
	}
	return seq
}
