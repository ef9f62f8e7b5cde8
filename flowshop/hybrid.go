package flowshop

import (
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/shape"
)

// A hybrid schedules a hybrid flow shop from an order of its jobs, stage by stage: the first takes them in that order and
// each other as they arrive, and every operation goes to the machine that is done with it first. Backwards it does the
// same with the routes reversed.
type hybrid struct {
	in       *instance.Instance
	backward bool
	outset
	stages [][]task // each by job

	// The last schedule.
	queue     []arrival
	busyUntil []int64 // by machine
	last      []int   // by machine; nil without setups
}

// A task is a job's operation at one stage. It has no options where the job skips the stage.
type task struct {
	op      int
	options []instance.Option
	lag     int64 // after it, in the direction of time
}

// An operation's options beyond the first mostOptions are left out.
const (
	optionBits  = 8
	mostOptions = 1 << optionBits
)

type arrival struct {
	time int64
	job  int
}

func newHybrid(in *instance.Instance, backward bool) *hybrid {
	h := &hybrid{in: in, backward: backward, outset: outsetOf(in), busyUntil: make([]int64, in.NumMachines())}
	if in.Traits().Has(instance.Setups) {
		h.last = make([]int, in.NumMachines())
	}
	for _, ops := range shape.Stages(in) {
		tasks := make([]task, in.NumJobs())
		for _, op := range ops {
			job, t := in.JobOf(op), task{op: op, lag: in.Delay(op)}
			if op < h.next[job] {
				continue
			}
			for k := range min(in.NumOptions(op), mostOptions) {
				t.options = append(t.options, in.Option(op, k))
			}
			if backward {
				if t.lag = h.ready[job]; op > h.next[job] {
					t.lag = in.Delay(op - 1)
				}
			}
			tasks[job] = t
		}
		h.stages = append(h.stages, tasks)
	}
	if backward {
		slices.Reverse(h.stages)
	}
	return h
}

// entry returns the earliest start of a job.
func (h *hybrid) entry(job int) int64 {
	if _, last := h.in.Route(job); h.backward {
		return h.in.Delay(last)
	}
	return h.ready[job]
}

// simulate schedules some jobs in that order, and leaves in busyUntil when each machine is done. It tells place, unless that is nil, of each operation in turn.
func (h *hybrid) simulate(order []int, place func(op int, start, end int64)) {
	queue, free := h.queue[:0], h.busyUntil
	for _, job := range order {
		queue = append(queue, arrival{h.entry(job), job})
	}
	if h.backward {
		clear(free)
		for m := range h.last {
			h.last[m] = instance.None
		}
	} else {
		copy(free, h.free)
		copy(h.last, h.begun)
	}
	for _, tasks := range h.stages {
		for i, a := range queue {
			if t := &tasks[a.job]; len(t.options) > 0 {
				// The option's number rides in the low bits, so that the choice needs no branch.
				least := int64(math.MaxInt64)
				for k, o := range t.options {
					available := free[o.Machine]
					if h.last != nil {
						available += h.setup(o.Machine, t.op)
					}
					least = min(least, (max(a.time, available)+o.Duration)*mostOptions+int64(k))
				}
				machine, soonest := t.options[least&(mostOptions-1)].Machine, least>>optionBits
				if free[machine], a.time = soonest, soonest+t.lag; h.last != nil {
					h.last[machine] = t.op
				}
				if place != nil {
					place(t.op, soonest-t.options[least&(mostOptions-1)].Duration, soonest)
				}
			}
			// The jobs leave in nearly the order in which they came.
			for ; i > 0 && queue[i-1].time > a.time; i-- {
				queue[i] = queue[i-1]
			}
			queue[i] = a
		}
	}
	h.queue = queue
}

func (h *hybrid) setup(machine, op int) int64 {
	switch last := h.last[machine]; {
	case !h.backward:
		return h.in.SetupTime(machine, last, op)
	case last != instance.None:
		return h.in.SetupTime(machine, op, last)
	}
	return 0
}
