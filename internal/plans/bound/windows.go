package bound

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
)

// windows holds what the jobs alone imply for each operation, whatever the machines are busy with.
type windows struct {
	in *instance.Instance
	// head is the earliest start, and tail the least time from the end to the end of the schedule.
	head, earliestEnd, tail []int64
}

func newWindows(in *instance.Instance) windows {
	n, jobs, rules := in.NumOperations(), in.JobsInOrder(), timing.New(in)
	w := windows{in: in, head: make([]int64, n), earliestEnd: make([]int64, n), tail: make([]int64, n)}
	for _, job := range jobs {
		for op, last := in.Route(job); op <= last; op++ {
			arrival := timing.Arrival(in, op, w.earliestEnd)
			w.head[op], w.earliestEnd[op] = instance.Never, instance.Never
			for k := range in.NumOptions(op) {
				o := in.Option(op, k)
				start, end, _ := rules.Earliest(timing.Work{Op: op, Machine: o.Machine, Duration: o.Duration}, arrival, 0)
				w.head[op], w.earliestEnd[op] = min(w.head[op], start), min(w.earliestEnd[op], end)
			}
		}
	}
	for i := len(jobs) - 1; i >= 0; i-- {
		var rest int64
		for follower := range in.Followers(jobs[i]) {
			first, _ := in.Route(follower)
			rest = max(rest, in.Fastest(first).Duration+w.tail[first])
		}
		for first, op := in.Route(jobs[i]); op >= first; op-- {
			w.tail[op] = rest + in.Delay(op)
			rest = w.tail[op] + in.Fastest(op).Duration
		}
	}
	return w
}
