package realshop

import (
	"math"
	"slices"

	"github.com/jssp/jssp/schedule"
)

// This file holds the changes that move whole jobs.

// shiftJob moves every operation of op's job earlier by about the same time, or of a rival's job later.
func (p *proposer) shiftJob(op int) {
	e, rival := p.e, p.rival(op)
	if p.rng.IntN(2) == 0 {
		by := e.Start(op) - e.Start(rival)
		for x, last := p.in.Route(p.in.JobOf(op)); x <= last; x++ {
			p.add(x, e.Machine(x), p.placeAt(e.Machine(x), e.Start(x)-by))
		}
		return
	}
	by := e.End(op) - e.End(rival)
	for first, x := p.in.Route(p.in.JobOf(rival)); x >= first; x-- {
		p.add(x, e.Machine(x), p.placeAt(e.Machine(x), e.End(x)+by))
	}
}

// reinsertJob takes out op's job or a rival's, or its last part, and threads it anew from an earlier or a later time.
func (p *proposer) reinsertJob(op int) {
	e, rival := p.e, p.rival(op)
	by := e.Start(rival) - e.Start(op)
	if p.rng.IntN(2) == 0 {
		op, by = rival, e.End(op)-e.End(rival)
	}
	job := p.in.JobOf(op)
	from, _ := p.in.Route(job)
	if p.rng.IntN(2) == 0 {
		from += p.rng.IntN(op - from + 1)
	}
	p.lifted = [2]int{job, job}
	p.thread(from, max(p.arrival(from), e.Start(from)+by))
}

// tradeJobs threads op's job and a rival's anew, each from when the other started, so that each may fill the other's gaps.
func (p *proposer) tradeJobs(op int) {
	const mostPassed = 8 // in search of a rival of the same family
	e, in, rival := p.e, p.in, p.rival(op)
	for tries := p.rng.IntN(mostPassed); tries > 0 && in.Family(rival) != in.Family(op); tries-- {
		rival = p.earlier(rival, 1)
	}
	if p.lifted = [2]int{in.JobOf(op), in.JobOf(rival)}; p.lifted[0] == p.lifted[1] {
		return
	}
	x, _ := in.Route(p.lifted[0])
	y, _ := in.Route(p.lifted[1])
	p.thread(x, max(p.arrival(x), e.Start(y)))
	p.thread(y, max(p.arrival(y), e.Start(x)))
}

// thread finds a berth for op, which is ready at a time, and then for each operation after it in its job.
func (p *proposer) thread(op int, ready int64) {
	e, later := p.e, p.postponed[:0]
	// It is mostly better to wait for a gap than to push other work, which many jobs follow.
	pushCost := 12 / (0.2 + p.rng.ExpFloat64())
	for ; op != none; op = e.JobNext(op) {
		b := p.bestBerth(op, ready, pushCost)
		ready = b.end + p.in.Delay(op)
		switch {
		case b.Machine == e.Machine(op) && b.After == e.MachinePrev(op):
		case b.end > e.End(op):
			later = append(later, b.Move)
		default:
			p.moves = append(p.moves, b.Move)
		}
	}
	// In this order no operation overtakes another of its job on the way.
	slices.Reverse(later)
	p.moves, p.postponed = append(p.moves, later...), later
}

// A berth is a place for an operation, with the end that it would have there if no machine ever stopped.
type berth struct {
	schedule.Move
	end int64
}

// bestBerth returns the place among the first few from a time on at which op ends soonest,
// where each tick by which it pushes other work counts as so many of its own.
func (p *proposer) bestBerth(op int, ready int64, pushCost float64) (best berth) {
	const mostMachines, mostPlaces = 4, 12
	e, in := p.e, p.in
	least, options := math.Inf(1), in.NumOptions(op)
	for i, k := 0, p.rng.IntN(options); i < min(options, mostMachines); i++ {
		o := in.Option(op, (k+i)%options)
		prev := p.placeAt(o.Machine, ready)
		for prev != none && p.isLifted(prev) {
			prev = e.MachinePrev(prev)
		}
		for range mostPlaces {
			end := max(ready, e.End(prev)+in.SetupTime(o.Machine, prev, op)) + o.Duration
			cost := float64(end - ready)
			if cost >= least {
				break
			}
			next := p.nextInPlace(o.Machine, prev)
			if next != none {
				cost += pushCost * float64(max(0, end+in.SetupTime(o.Machine, op, next)-e.Start(next)))
			}
			if cost < least {
				best, least = berth{schedule.Move{Op: op, Machine: o.Machine, After: prev}, end}, cost
			}
			if prev = next; next == none {
				break
			}
		}
	}
	return best
}

// nextInPlace returns the first operation after prev on a machine that is not lifted.
func (p *proposer) nextInPlace(machine, prev int) int {
	next := p.e.First(machine)
	if prev != none {
		next = p.e.MachineNext(prev)
	}
	for next != none && p.isLifted(next) {
		next = p.e.MachineNext(next)
	}
	return next
}

func (p *proposer) isLifted(op int) bool {
	job := p.in.JobOf(op)
	return job == p.lifted[0] || job == p.lifted[1]
}
