// Package window cuts a window of time out of a schedule, as a small shop of its own.
//
// A window holds the operations at some consecutive places in the order of starts. Where a job crosses its border, the
// two sides share out the slack there: the earlier gets a deadline, and the later may count on that. The next
// operation on each machine is pinned. So the windows of one schedule can be searched at once, and their gains add up.
package window

import (
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
)

// A Window is a part of a shop, with the same machines but without its own terms.
type Window struct {
	Instance *instance.Instance
	// Whole holds, by operation, its number in the whole shop. It is None for one that only marks the end of a machine's time.
	Whole []int
	// Order holds the other operations, by their starts in the schedule.
	Order []int
}

// Cut returns the window of the operations order[from:to], where order is that of the timetable.
// It fails where the shop's pins do not fit a window.
func Cut(t *timetable.Timetable, order []int, from, to int) (*Window, error) {
	in := t.Instance
	c := cutter{t: t, in: in, shop: instance.Shop{Now: in.Now()}, number: make(map[int]int, to-from), jobs: map[int]int{}}
	for _, op := range slices.Sorted(slices.Values(order[from:to])) {
		c.addOperation(op)
	}
	for _, p := range c.pieces {
		c.open(p)
		c.close(p)
	}
	c.addMachines(order[:from], order[to:])
	w := &Window{Whole: c.whole}
	for _, op := range order[from:to] {
		w.Order = append(w.Order, c.number[op])
	}
	var err error
	w.Instance, err = instance.New(c.shop)
	return w, err
}

type cutter struct {
	t      *timetable.Timetable
	in     *instance.Instance
	shop   instance.Shop
	whole  []int
	number map[int]int // in the window, of the whole shop's operations
	jobs   map[int]int // and of its jobs
	pieces []piece
}

// A piece is the operations of one job that lie in the window.
type piece struct{ job, first, last int }

func (c *cutter) inside(op int) bool {
	_, ok := c.number[op]
	return ok
}

func (c *cutter) addOperation(op int) {
	job := c.in.JobOf(op)
	if _, ok := c.jobs[job]; !ok {
		c.jobs[job], c.pieces = len(c.pieces), append(c.pieces, piece{job: job, first: op})
		c.shop.Jobs = append(c.shop.Jobs, instance.Job{Release: c.in.Release(job), Weight: new(int64(0))})
	}
	j := c.jobs[job]
	c.pieces[j].last, c.shop.Jobs[j].Operations = op, append(c.shop.Jobs[j].Operations, c.in.Operation(op))
	c.number[op], c.whole = len(c.whole), append(c.whole, op)
}

// handOver returns by when a job must be ready to go from one operation to another across a border.
func (c *cutter) handOver(from, to int) int64 {
	ready := c.t.End[from] + c.in.Delay(from)
	return ready + (c.t.Start[to]-ready)/2
}

// open says when a piece may begin.
func (c *cutter) open(p piece) {
	record := &c.shop.Jobs[c.jobs[p.job]]
	if c.in.Step(p.first) > 0 {
		record.Release = c.handOver(p.first-1, p.first)
		return
	}
	for before := range c.in.After(p.job) {
		if _, last := c.in.Route(before); c.inside(last) {
			record.After = append(record.After, c.jobs[before])
		} else {
			record.Release = max(record.Release, c.handOver(last, p.first))
		}
	}
}

// close says when a piece must end. Only one that completes its job has that job's costs.
func (c *cutter) close(p piece) {
	in, record := c.in, &c.shop.Jobs[c.jobs[p.job]]
	if _, last := in.Route(p.job); p.last < last {
		record.Deadline = new(c.handOver(p.last, p.last+1))
		return
	}
	whole := in.Job(p.job)
	record.Due, record.Deadline, record.Weight = whole.Due, whole.Deadline, whole.Weight
	for follower := range in.Followers(p.job) {
		if first, _ := in.Route(follower); !c.inside(first) && (record.Deadline == nil || c.handOver(p.last, first) < *record.Deadline) {
			record.Deadline = new(c.handOver(p.last, first))
		}
	}
}

// addMachines closes each machine until the operations before the window are done, and pins the first of those after it.
func (c *cutter) addMachines(before, after []int) {
	in, t := c.in, c.t
	latest, pinned := slices.Repeat([]int{instance.None}, in.NumMachines()), make([]bool, in.NumMachines())
	for _, op := range before {
		latest[t.Machine[op]] = op
	}
	for m, op := range latest {
		record := in.Machine(m)
		if op != instance.None {
			record.Initial, record.Downtime = new(in.Family(op)), append(record.Downtime, instance.Stretch{To: t.End[op]})
		}
		c.shop.Machines = append(c.shop.Machines, record)
	}
	for _, op := range after {
		if m := int(t.Machine[op]); !pinned[m] {
			record := in.Operation(op)
			record.Delay, record.Pinned, pinned[m] = 0, &instance.Pin{Machine: m, Start: t.Start[op]}, true
			c.shop.Jobs = append(c.shop.Jobs, instance.Job{Weight: new(int64(0)), Operations: []instance.Operation{record}})
			c.whole = append(c.whole, instance.None)
		}
	}
}
