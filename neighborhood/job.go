package neighborhood

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/schedule"
)

// MoveJob moves a whole job that waits for a machine, or a rival's. It shifts all its operations by about the same time or,
// unless the shop is plain, takes out one job or two and inserts them again, into gaps where it can.
func MoveJob(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	c, op := newChange(dst, e, path, rng)
	switch way := rng.IntN(8); {
	case way < 2 || c.in.Plain():
		c.shiftJob(op)
	case way < 5:
		c.reinsertJob(op)
	default:
		c.tradeJobs(op)
	}
	return c.moves
}

// shiftJob moves every operation of op's job earlier by about the same time, or of a rival's job later.
func (c *change) shiftJob(op int) {
	e, rival := c.e, c.rival(op)
	if c.rng.IntN(2) == 0 {
		by := e.Start(op) - e.Start(rival)
		for x, last := c.in.Route(c.in.JobOf(op)); x <= last; x++ {
			c.add(x, e.Machine(x), c.placeAt(e.Machine(x), e.Start(x)-by))
		}
		return
	}
	by := e.End(op) - e.End(rival)
	for first, x := c.in.Route(c.in.JobOf(rival)); x >= first; x-- {
		c.add(x, e.Machine(x), c.placeAt(e.Machine(x), e.End(x)+by))
	}
}

// reinsertJob takes out op's job or a rival's, or its last part, and threads it anew from an earlier or a later time.
func (c *change) reinsertJob(op int) {
	e, rival := c.e, c.rival(op)
	by := e.Start(rival) - e.Start(op)
	if c.rng.IntN(2) == 0 {
		op, by = rival, e.End(op)-e.End(rival)
	}
	job := c.in.JobOf(op)
	from, _ := c.in.Route(job)
	if c.rng.IntN(2) == 0 {
		from += c.rng.IntN(op - from + 1)
	}
	c.lifted = [2]int{job, job}
	c.thread(from, max(c.arrival(from), e.Start(from)+by))
}

// tradeJobs threads op's job and a rival's anew, each from when the other started, so that each may fill the other's gaps.
func (c *change) tradeJobs(op int) {
	const mostPassed = 8 // in search of a rival of the same family
	e, in, rival := c.e, c.in, c.rival(op)
	for tries := c.rng.IntN(mostPassed); tries > 0 && in.Family(rival) != in.Family(op); tries-- {
		rival = c.earlier(rival, 1)
	}
	if c.lifted = [2]int{in.JobOf(op), in.JobOf(rival)}; c.lifted[0] == c.lifted[1] {
		return
	}
	x, _ := in.Route(c.lifted[0])
	y, _ := in.Route(c.lifted[1])
	c.thread(x, max(c.arrival(x), e.Start(y)))
	c.thread(y, max(c.arrival(y), e.Start(x)))
}

// thread finds an insertion point for op, which is ready at a time, and then for each operation after it in its job.
// Those that go later move last and in reverse, so that none overtakes another of its job on the way.
func (c *change) thread(op int, ready int64) {
	e, later := c.e, len(c.moves) // from there on lie the moves to a later time
	// It is mostly better to wait for a gap than to push other work, which many jobs follow.
	pushCost := 12 / (0.2 + c.rng.ExpFloat64())
	for ; op != none; op = e.JobNext(op) {
		b := c.bestInsertion(op, ready, pushCost)
		ready = b.end + c.in.Delay(op)
		switch {
		case b.Machine == e.Machine(op) && b.After == e.MachinePrev(op):
		case b.end > e.End(op):
			c.moves = slices.Insert(c.moves, later, b.Move)
		default:
			c.moves, later = slices.Insert(c.moves, later, b.Move), later+1
		}
	}
}

// An insertion is a place for an operation, with the end that it would have there if no machine ever stopped.
type insertion struct {
	schedule.Move
	end int64
}

// bestInsertion returns the place among the first few from a time on at which op ends soonest,
// where each tick by which it pushes other work counts as so many of its own.
func (c *change) bestInsertion(op int, ready int64, pushCost float64) (best insertion) {
	const mostMachines, mostPlaces = 4, 12
	e, in := c.e, c.in
	least, options := math.Inf(1), in.NumOptions(op)
	for i, k := 0, c.rng.IntN(options); i < min(options, mostMachines); i++ {
		o := in.Option(op, (k+i)%options)
		prev := c.placeAt(o.Machine, ready)
		for prev != none && c.isLifted(prev) {
			prev = e.MachinePrev(prev)
		}
		for range mostPlaces {
			end := max(ready, e.End(prev)+in.SetupTime(o.Machine, prev, op)) + o.Duration
			cost := float64(end - ready)
			if cost >= least {
				break
			}
			next := c.nextInPlace(o.Machine, prev)
			if next != none {
				cost += pushCost * float64(max(0, end+in.SetupTime(o.Machine, op, next)-e.Start(next)))
			}
			if cost < least {
				best, least = insertion{schedule.Move{Op: op, Machine: o.Machine, After: prev}, end}, cost
			}
			if prev = next; next == none {
				break
			}
		}
	}
	return best
}

// nextInPlace returns the first operation after prev on a machine that is not lifted.
func (c *change) nextInPlace(machine, prev int) int {
	next := c.e.First(machine)
	if prev != none {
		next = c.e.MachineNext(prev)
	}
	for next != none && c.isLifted(next) {
		next = c.e.MachineNext(next)
	}
	return next
}

func (c *change) isLifted(op int) bool {
	job := c.in.JobOf(op)
	return job == c.lifted[0] || job == c.lifted[1]
}
