package realshop

// This file holds the changes that start from one operation, or a batch of them.

// advance moves op ahead of a rival. Half of the time, or where it must, it takes the first part of its job along.
func (p *proposer) advance(op int) {
	e, rival := p.e, p.rival(op)
	if rival == op {
		return
	}
	if prev := e.JobPrev(op); prev != none && (e.Start(prev) >= e.End(rival) || p.rng.IntN(2) == 0) {
		p.pull(prev, e.Start(rival))
	}
	p.add(op, e.Machine(op), e.MachinePrev(rival))
}

// postponeRival is the mirror image of advance: it moves a rival behind op.
func (p *proposer) postponeRival(op int) {
	e, rival := p.e, p.rival(op)
	if rival == op {
		return
	}
	if next := e.JobNext(rival); next != none && (e.End(next) <= e.Start(op) || p.rng.IntN(2) == 0) {
		p.push(next, e.End(op)+p.in.Delay(rival))
	}
	p.add(rival, e.Machine(op), op)
}

// swapWithRival lets op trade places with a rival, and each take along what its job needs.
func (p *proposer) swapWithRival(op int) {
	e, rival := p.e, p.rival(op)
	if p.in.JobOf(rival) == p.in.JobOf(op) {
		return
	}
	p.pull(e.JobPrev(op), e.Start(rival))
	p.push(e.JobNext(rival), e.End(op)+p.in.Delay(rival))
	p.trade(op, rival)
}

// pull moves op, and what precedes it in its job, as far ahead as it takes for the job to go on at a time.
func (p *proposer) pull(op int, time int64) {
	e := p.e
	if op == none || e.End(op)+p.in.Delay(op) <= time {
		return
	}
	start := time - p.in.Delay(op) - e.Duration(op)
	p.pull(e.JobPrev(op), start)
	p.add(op, e.Machine(op), p.placeAt(e.Machine(op), start))
}

// push moves op, and what follows it in its job, as far back as it takes for it to start at a time.
func (p *proposer) push(op int, time int64) {
	e := p.e
	if op == none || e.Start(op) >= time {
		return
	}
	end := time + e.Duration(op)
	p.push(e.JobNext(op), end+p.in.Delay(op))
	p.add(op, e.Machine(op), p.placeAt(e.Machine(op), end))
}

// reassign moves op, or what it waits for, to another machine.
func (p *proposer) reassign(op int) {
	op = p.either(op)
	machine := p.otherMachine(op)
	p.add(op, machine, p.placeAt(machine, p.nearby(op)))
}

// exchange lets op, or what it waits for, trade places with an operation nearby: on another machine if it can.
func (p *proposer) exchange(op int) {
	op = p.either(op)
	if other := p.placeAt(p.otherMachine(op), p.nearby(op)); other != none && other != op {
		p.trade(op, other)
	}
}

// trade lets two operations take each other's places. The evaluator finds out whether their machines allow it.
func (p *proposer) trade(x, y int) {
	switch e := p.e; {
	case e.MachinePrev(x) == y:
		p.add(y, e.Machine(x), x)
	case e.MachinePrev(y) == x:
		p.add(x, e.Machine(y), y)
	default:
		p.add(y, e.Machine(x), e.MachinePrev(x))
		p.add(x, e.Machine(y), e.MachinePrev(y))
	}
}

// moveBatch moves op, or what it waits for, together with its neighbours of the same family, which share its setup.
func (p *proposer) moveBatch(op int) {
	const longest = 6
	op = p.either(op)
	e, machine := p.e, p.e.Machine(op)
	if !p.in.HasSetups(machine) {
		return
	}
	first, last, family := op, op, p.in.Family(op)
	for range p.rng.IntN(longest) {
		if prev := e.MachinePrev(first); prev != none && p.in.Family(prev) == family {
			first = prev
		} else if next := e.MachineNext(last); next != none && p.in.Family(next) == family {
			last = next
		}
	}
	var after int
	switch p.rng.IntN(3) {
	case 0:
		after = e.MachinePrev(p.rival(first))
	case 1:
		after = p.later(last, p.reach())
	default:
		machine = p.otherMachine(op)
		after = p.placeAt(machine, p.nearby(op))
	}
	for x := first; x != e.MachineNext(last); x, after = e.MachineNext(x), x {
		p.add(x, machine, after)
	}
}
