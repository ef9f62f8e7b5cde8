package bound

import (
	"iter"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
)

// windows holds what the jobs alone imply for each operation, whatever the machines are busy with.
type windows struct {
	in *instance.Instance
	// head is the earliest start of the work that is left, and tail the least time from the end to the end of the schedule.
	head, earliestEnd, tail []int64
	// moot marks the operations that hold up no completion: those that are done, or before one that has begun.
	// It is nil in a shop without records.
	moot []bool
}

func newWindows(in *instance.Instance) windows {
	n, jobs, rules := in.NumOperations(), in.JobsInOrder(), timing.New(in)
	w := windows{in: in, head: make([]int64, n), earliestEnd: make([]int64, n), tail: make([]int64, n)}
	for _, job := range jobs {
		for op, last := in.Route(job); op <= last; op++ {
			w.head[op], w.earliestEnd[op] = w.earliest(rules, op)
		}
	}
	if in.Traits().Has(instance.Actuals) {
		w.moot = make([]bool, n)
	}
	for i := len(jobs) - 1; i >= 0; i-- {
		w.followBack(jobs[i])
	}
	return w
}

// earliest returns an operation's earliest start and end, given those of the operations before it.
func (w windows) earliest(rules *timing.Rules, op int) (head, earliestEnd int64) {
	in := w.in
	if actual, begun := in.Actual(op); begun {
		if actual.End != nil {
			return *actual.End, *actual.End
		}
		from := in.Now()
		if in.Batch(actual.Machine) > 0 && in.Traits().Has(instance.Pins) {
			from = max(0, actual.Start) // Its batch may be timed by a pinned member.
		}
		return from, in.Calendar(actual.Machine).Advance(from, in.Option(op, 0).Duration)
	}
	arrival, endsFrom := timing.Arrival(in, op, w.earliestEnd), int64(0)
	if in.Step(op) > 0 && in.Lots(op-1) > 1 {
		endsFrom = arrival + w.lot(op, op-1)
		arrival = w.head[op-1] + w.lot(op-1, op-1) + in.Delay(op-1)
	}
	head, earliestEnd = instance.Never, instance.Never
	for k := range in.NumOptions(op) {
		o := in.Option(op, k)
		start, end, _ := rules.Earliest(timing.Work{Op: op, Machine: o.Machine, Duration: o.Duration, Setup: o.Setup}, arrival, 0)
		if in.Batch(o.Machine) > 0 && in.Traits().Has(instance.Actuals) {
			// It may join a running batch, which needs no setup and may pause.
			start = max(arrival, in.Now())
			if pin, pinned := in.Pin(op); pinned {
				start = pin.Start
			}
			end = in.Calendar(o.Machine).Advance(start, o.Duration)
		}
		head, earliestEnd = min(head, start), min(earliestEnd, end)
	}
	return head, max(earliestEnd, endsFrom)
}

// lot returns the least time that an operation takes for one of the lots in which another, or itself, hands work on.
func (w windows) lot(op, handedOnBy int) int64 {
	lots := w.in.Lots(handedOnBy)
	return (w.in.Fastest(op).Duration + lots - 1) / lots
}

// followBack finds a job's tails and moot operations, given the tails of its followers.
func (w windows) followBack(job int) {
	in, rest, overtaken := w.in, int64(0), false
	for follower := range in.Followers(job) {
		first, _ := in.Route(follower)
		if _, begun := in.Actual(first); !begun && w.counts(first) {
			rest = max(rest, in.Fastest(first).Duration+w.tail[first])
		}
	}
	for first, op := in.Route(job); op >= first; op-- {
		if w.tail[op] = rest + in.Delay(op); op > first {
			rest = w.tail[op] + w.lot(op, op-1)
		}
		if w.moot != nil {
			actual, begun := in.Actual(op)
			w.moot[op], overtaken = overtaken || actual.End != nil, overtaken || begun
		}
	}
}

func (w windows) counts(op int) bool { return w.moot == nil || !w.moot[op] }

// operations yields those that are not moot.
func (w windows) operations() iter.Seq[int] {
	return func(yield func(int) bool) {
		for op := range w.head {
			if w.counts(op) && !yield(op) {
				return
			}
		}
	}
}

// load returns how much of its machine's time an option takes up. In an oven that is its share of a full
// batch, so that a batch's members could run one after another within its time, and every bound on a machine holds.
func (w windows) load(op int, o instance.Option) int64 {
	if !w.in.Traits().Has(instance.Batches) || w.in.Batch(o.Machine) == 0 {
		return o.Duration
	}
	room, size := w.in.Batch(o.Machine), w.in.Size(op)
	return o.Duration/room*size + o.Duration%room*size/room
}

// confinedLoad returns an operation's least load, and whether it has no machines outside a set.
func (w windows) confinedLoad(op int, inSet []bool) (least int64, confined bool) {
	least = instance.Never
	for k := range w.in.NumOptions(op) {
		o := w.in.Option(op, k)
		if !inSet[o.Machine] {
			return 0, false
		}
		least = min(least, w.load(op, o))
	}
	return least, true
}
