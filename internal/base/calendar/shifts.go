package calendar

// setShifts leaves the period 0 where the shifts never close.
func (c *Calendar) setShifts(period int64, shifts []Stretch) {
	var pieces []Stretch
	for _, s := range shifts {
		pieces = append(pieces, Stretch{s.From, min(s.To, period)}, Stretch{0, s.To - period})
	}
	open := mergeSpans(pieces)
	if open.total() == period {
		return
	}
	c.period, c.open, c.longest = period, open, 0
	for _, from := range open.from {
		c.longest = max(c.longest, c.shiftEnd(from)-from)
	}
}

// shiftTime returns how much of [0, t) lies within shifts.
func (c *Calendar) shiftTime(t int64) int64 {
	if c.period == 0 {
		return t
	}
	whole, rest := t/c.period*c.open.total(), t%c.period
	i := countUpTo(c.open.from, rest)
	if i == 0 {
		return whole
	}
	return whole + c.open.sum[i] - max(0, c.open.to[i-1]-rest)
}

// shiftTick returns the tick within a shift that has n such ticks before it.
func (c *Calendar) shiftTick(n int64) int64 {
	if c.period == 0 {
		return n
	}
	total := c.open.total()
	if total == 0 || n/total >= Never/c.period {
		return Never
	}
	rest := n % total
	i := countUpTo(c.open.sum, rest) - 1
	return n/total*c.period + c.open.from[i] + rest - c.open.sum[i]
}

// shiftEnd returns when the shift that holds t ends.
func (c *Calendar) shiftEnd(t int64) int64 {
	if c.period == 0 {
		return Never
	}
	rest := t % c.period
	end := c.open.to[countUpTo(c.open.from, rest)-1]
	if end == c.period && c.open.from[0] == 0 {
		end += c.open.to[0]
	}
	return t - rest + end
}
