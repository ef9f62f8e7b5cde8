package neighborhood

import (
	"math/rand/v2"

	"github.com/jssp/jssp/schedule"
)

// Overtake lets an operation that waits for its machine go before a rival there: it moves the one
// ahead, the other behind, or both. It takes along as much of their jobs as the new order needs.
func Overtake(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	c, op := newChange(dst, e, path, rng)
	switch rng.IntN(3) {
	case 0:
		c.advance(op)
	case 1:
		c.postponeRival(op)
	default:
		c.swapWithRival(op)
	}
	return c.moves
}

// Exchange moves an operation that waits for its machine, or the one that it waits for, to another of its machines
// at about the same time, or lets it trade places with an operation there. With no choice it stays on its own.
func Exchange(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	c, op := newChange(dst, e, path, rng)
	if c.in.Flexible() && coin(rng) {
		c.reassign(op)
	} else {
		c.exchange(op)
	}
	return c.moves
}

// MoveBatch moves neighbours of one family, which share a setup, together: ahead, behind or to another machine.
// It proposes nothing where the operation that it draws is on a machine without setups.
func MoveBatch(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) []schedule.Move {
	c, op := newChange(dst, e, path, rng)
	c.moveBatch(op)
	return c.moves
}

// advance moves op ahead of a rival. Half of the time, or where it must, it takes the first part of its job along.
func (c *change) advance(op int) {
	e, rival := c.e, c.rival(op)
	if rival == op {
		return
	}
	if prev := e.JobPrev(op); prev != none && (e.Start(prev) >= e.End(rival) || c.rng.IntN(2) == 0) {
		c.pull(prev, e.Start(rival))
	}
	c.add(op, e.Machine(op), e.MachinePrev(rival))
}

// postponeRival is the mirror image of advance: it moves a rival behind op.
func (c *change) postponeRival(op int) {
	e, rival := c.e, c.rival(op)
	if rival == op {
		return
	}
	if next := e.JobNext(rival); next != none && (e.End(next) <= e.Start(op) || c.rng.IntN(2) == 0) {
		c.push(next, e.End(op)+c.in.Delay(rival))
	}
	c.add(rival, e.Machine(op), op)
}

// swapWithRival lets op trade places with a rival, and each take along what its job needs.
func (c *change) swapWithRival(op int) {
	e, rival := c.e, c.rival(op)
	if c.in.JobOf(rival) == c.in.JobOf(op) {
		return
	}
	c.pull(e.JobPrev(op), e.Start(rival))
	c.push(e.JobNext(rival), e.End(op)+c.in.Delay(rival))
	c.trade(op, rival)
}

// pull moves op, and what precedes it in its job, as far ahead as it takes for the job to go on at a time.
func (c *change) pull(op int, time int64) {
	e := c.e
	if op == none || e.End(op)+c.in.Delay(op) <= time {
		return
	}
	start := time - c.in.Delay(op) - e.Duration(op)
	c.pull(e.JobPrev(op), start)
	c.add(op, e.Machine(op), c.placeAt(e.Machine(op), start))
}

// push moves op, and what follows it in its job, as far back as it takes for it to start at a time.
func (c *change) push(op int, time int64) {
	e := c.e
	if op == none || e.Start(op) >= time {
		return
	}
	end := time + e.Duration(op)
	c.push(e.JobNext(op), end+c.in.Delay(op))
	c.add(op, e.Machine(op), c.placeAt(e.Machine(op), end))
}

// reassign moves op, or what it waits for, to another machine.
func (c *change) reassign(op int) {
	op = c.either(op)
	machine := c.otherMachine(op)
	c.add(op, machine, c.placeAt(machine, c.nearby(op)))
}

// exchange lets op, or what it waits for, trade places with an operation nearby: on another machine if it can.
func (c *change) exchange(op int) {
	op = c.either(op)
	if other := c.placeAt(c.otherMachine(op), c.nearby(op)); other != none && other != op {
		c.trade(op, other)
	}
}

// trade lets two operations take each other's places. The evaluator finds out whether their machines allow it.
func (c *change) trade(x, y int) {
	switch e := c.e; {
	case e.MachinePrev(x) == y:
		c.add(y, e.Machine(x), x)
	case e.MachinePrev(y) == x:
		c.add(x, e.Machine(y), y)
	default:
		c.add(y, e.Machine(x), e.MachinePrev(x))
		c.add(x, e.Machine(y), e.MachinePrev(y))
	}
}

// moveBatch moves op, or what it waits for, together with its neighbours of the same family, which share its setup.
func (c *change) moveBatch(op int) {
	const longest = 6
	op = c.either(op)
	e, machine := c.e, c.e.Machine(op)
	if !c.in.HasSetups(machine) {
		return
	}
	first, last, family := op, op, c.in.Family(op)
	for range c.rng.IntN(longest) {
		if prev := e.MachinePrev(first); prev != none && c.in.Family(prev) == family {
			first = prev
		} else if next := e.MachineNext(last); next != none && c.in.Family(next) == family {
			last = next
		}
	}
	var after int
	switch c.rng.IntN(3) {
	case 0:
		after = e.MachinePrev(c.rival(first))
	case 1:
		after = c.later(last, c.span())
	default:
		machine = c.otherMachine(op)
		after = c.placeAt(machine, c.nearby(op))
	}
	for x := first; x != e.MachineNext(last); x, after = e.MachineNext(x), x {
		c.add(x, machine, after)
	}
}
