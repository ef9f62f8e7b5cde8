package flowshop

import (
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
)

// A permutation foresees the makespan of a flow shop in which every machine takes the jobs in one order. It finds
// the best of all places for a job in the time of three such schedules (Taillard, 1990).
type permutation struct {
	in       *instance.Instance
	routes   [][]step // by job
	releases []int64
	machines int
	measured []int // the order of the tables
	// By how many jobs lie before a place, and then by machine: when it is free. Likewise by how many lie after it, the
	// longest path from then on. The last of each row is the longest path that lies wholly before the place, or after.
	heads, tails []int64
	// Likewise the operations before and after the place; nil without setups.
	before, after []int32
	free          []int64
}

type step struct {
	duration, delay int64
	op, machine     int32
}

func newPermutation(in *instance.Instance, machines []int) *permutation {
	width := in.NumMachines() + 1
	size := (in.NumJobs() + 1) * width
	p := &permutation{in: in, machines: in.NumMachines(), heads: make([]int64, size), tails: make([]int64, size), free: make([]int64, width)}
	o := outsetOf(in)
	if in.Traits().Has(instance.Setups) {
		p.before, p.after = slices.Repeat([]int32{instance.None}, size), slices.Repeat([]int32{instance.None}, size)
		for m, op := range o.begun {
			p.before[m] = int32(op)
		}
	}
	p.releases = o.ready
	copy(p.heads, o.free)
	for job := range in.NumJobs() {
		var route []step
		_, last := in.Route(job)
		for op := o.next[job]; op <= last; op++ {
			duration, _ := in.Duration(op, machines[op])
			route = append(route, step{duration, in.Delay(op), int32(op), int32(machines[op])})
		}
		p.routes = append(p.routes, route)
	}
	return p
}

func row[T any](p *permutation, table []T, place int) []T {
	if table == nil {
		return nil
	}
	return table[place*(p.machines+1) : (place+1)*(p.machines+1)]
}

// run passes a job through machines that are free at the given times, and updates those. With tails,
// it gives up and reports false as soon as a path through the job is longer than a limit.
func (p *permutation) run(job int, free []int64, before []int32, tails []int64, limit int64) bool {
	ready := p.releases[job]
	for _, s := range p.routes[job] {
		available := free[s.machine]
		if before != nil {
			available += p.in.SetupTime(int(s.machine), int(before[s.machine]), int(s.op))
		}
		end := max(ready, available) + s.duration
		if free[s.machine], ready = end, end+s.delay; tails != nil && end+tails[s.machine] > limit {
			return false
		}
	}
	free[p.machines] = max(free[p.machines], ready)
	return true
}

// runBack is the mirror image of run.
func (p *permutation) runBack(job int, tails []int64, after []int32) {
	var rest int64
	for _, s := range slices.Backward(p.routes[job]) {
		tail := tails[s.machine] + p.setupBefore(s.machine, s.op, after)
		rest = s.duration + max(rest+s.delay, tail)
		tails[s.machine] = rest
	}
	tails[p.machines] = max(tails[p.machines], p.releases[job]+rest)
}

// setupBefore returns the setup from op to the next operation on a machine.
func (p *permutation) setupBefore(machine, op int32, after []int32) int64 {
	if after == nil || after[machine] == instance.None {
		return 0
	}
	return p.in.SetupTime(int(machine), int(op), int(after[machine]))
}

// measure fills in the heads and tails of an order, as far as it differs from the last.
func (p *permutation) measure(order []int) {
	note := func(table []int32, jobs, job int) {
		if ops := row(p, table, jobs+1); ops != nil {
			copy(ops, row(p, table, jobs))
			for _, s := range p.routes[job] {
				ops[s.machine] = s.op
			}
		}
	}
	n, old, same := len(order), p.measured, true
	for i, job := range order {
		if same = same && i < len(old) && old[i] == job; !same {
			copy(row(p, p.heads, i+1), row(p, p.heads, i))
			p.run(job, row(p, p.heads, i+1), row(p, p.before, i), nil, 0)
			note(p.before, i, job)
		}
	}
	same = true
	for i := range order {
		job := order[n-1-i]
		if same = same && i < len(old) && old[len(old)-1-i] == job; !same {
			copy(row(p, p.tails, i+1), row(p, p.tails, i))
			p.runBack(job, row(p, p.tails, i+1), row(p, p.after, i))
			note(p.after, i, job)
		}
	}
	p.measured = append(old[:0], order...)
}

// insert puts a job where it gives the least makespan, and returns that. Of equal
// places it takes the one where the paths through all machines add up to the least.
func (p *permutation) insert(order []int, job int) ([]int, int64) {
	p.measure(order)
	best, shortest, leastSum := 0, int64(math.MaxInt64), int64(0)
	for place := range len(order) + 1 {
		free, tails := p.free, row(p, p.tails, len(order)-place)
		copy(free, row(p, p.heads, place))
		if !p.run(job, free, row(p, p.before, place), tails, shortest) {
			continue
		}
		if p.after != nil {
			p.addSetups(job, row(p, p.before, place), row(p, p.after, len(order)-place))
		}
		length, sum := max(free[p.machines], tails[p.machines]), int64(0)
		for m, tail := range tails[:p.machines] {
			length, sum = max(length, free[m]+tail), sum+free[m]+tail
		}
		if length < shortest || length == shortest && sum < leastSum {
			best, shortest, leastSum = place, length, sum
		}
	}
	return slices.Insert(order, best, job), shortest
}

// addSetups makes each machine ready for what follows a place, once a job has been run there.
func (p *permutation) addSetups(job int, before, after []int32) {
	for m := range int32(p.machines) {
		p.free[m] += p.setupBefore(m, before[m], after)
	}
	for _, s := range p.routes[job] {
		p.free[s.machine] += p.setupBefore(s.machine, s.op, after) - p.setupBefore(s.machine, before[s.machine], after)
	}
}
