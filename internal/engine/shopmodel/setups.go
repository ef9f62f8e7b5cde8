package shopmodel

import (
	"maps"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/lcg"
	"github.com/jssp/jssp/internal/core/cost"
)

// A setup is a positive working time that an operation may need before it on a machine.
type setup struct {
	machine  int
	duration int64
	needed   lcg.Lit
}

// underWay reports whether an operation has started before now, and so needs no setup.
func (m *Model) underWay(op int) bool {
	return m.ops[op].begun || m.ops[op].pinned && m.Min(m.ops[op].start) < m.in.Now()
}

// setupTimes returns the setup from each of a queue's tasks to each other, and in one more row from the machine's first state.
func (m *Model) setupTimes(q *queue) [][]int64 {
	lastDone := instance.None
	for op := range m.ops {
		if o := &m.ops[op]; o.options == nil && m.in.Option(op, 0).Machine == q.machine && (lastDone == instance.None || m.Min(o.end) >= m.Min(m.ops[lastDone].end)) {
			lastDone = op
		}
	}
	var times [][]int64
	for _, prev := range append(slices.Clip(q.ops), lastDone) {
		row := make([]int64, len(q.ops))
		for j, op := range q.ops {
			if !m.underWay(op) {
				row[j] = m.in.SetupTime(q.machine, prev, op)
			}
		}
		times = append(times, row)
	}
	return times
}

func (m *Model) postQueueWithSetups(q *queue) {
	times, n := m.setupTimes(q), len(q.ops)
	if m.setupsAreLags(q, times) {
		m.postQueue(q, func(i, j int) int64 { return times[i][j] })
		for j, t := range q.tasks {
			m.Precede(t.Present, lcg.Constant(m.in.Now()+times[n][j]), t.Start)
		}
		return
	}
	// Between two tasks lies their own setup, or another task and the setup after that.
	detour := slices.Repeat([]int64{instance.Never}, n)
	for j := range n {
		for k, t := range q.tasks {
			if k != j {
				detour[j] = min(detour[j], t.Duration+times[k][j])
			}
		}
	}
	m.postQueue(q, func(i, j int) int64 { return min(times[i][j], detour[j]) })
	m.postSuccession(q, times)
}

// setupsAreLags reports whether it is right and enough to keep each setup between any two tasks, neighbours or not.
func (m *Model) setupsAreLags(q *queue, times [][]int64) bool {
	if q.together != nil || m.in.Calendar(q.machine) != nil || m.goal.uses(cost.SetupTime) {
		return false
	}
	for k, op := range q.ops {
		if o := &m.ops[op]; o.begun || o.pinned || o.on(q.machine).modes[0].timesSetup() {
			return false
		}
		for i, row := range times {
			for j, direct := range row {
				if direct > row[k]+q.tasks[k].Duration+times[k][j] && i != j && i != k && j != k {
					return false
				}
			}
		}
	}
	return true
}

// postSuccession finds each task's direct predecessor, and so its setup.
func (m *Model) postSuccession(q *queue, times [][]int64) {
	n, leads := len(q.ops), m.leaders(q)
	next := square(n + 1) // The last row is for the machine's first task.
	for j, op := range q.ops {
		o, predecessors, byDuration := &m.ops[op], []lcg.Lit(nil), map[int64][]lcg.Lit{}
		if !m.underWay(op) && o.setupStart == o.start {
			o.setupStart = m.newTime()
		}
		for i := range n + 1 {
			if i < n && q.before[i][j] == lcg.False {
				continue
			}
			l := m.NewBool()
			next[i][j], predecessors, byDuration[times[i][j]] = l, append(predecessors, l), append(byDuration[times[i][j]], l)
			m.Clause(l.Not(), leads[j])
			if i < n {
				m.Clause(l.Not(), leads[i])
				m.Clause(l.Not(), q.before[i][j])
				m.Precede(q.before[i][j], q.tasks[i].End, o.setupStart)
			}
		}
		m.AtMostOne(predecessors...)
		m.Clause(append(predecessors, leads[j].Not())...)
		for i := range n {
			m.Clause(q.before[i][j].Not(), next[n][j].Not())
			if q.together != nil && !m.ops[q.ops[i]].pinned && !m.underWay(op) {
				m.Precede(q.together[i][j], lcg.Constant(m.in.Now()), o.setupStart)
			}
		}
		for _, duration := range slices.Sorted(maps.Keys(byDuration)) {
			if duration > 0 {
				o.setups = append(o.setups, setup{q.machine, duration, m.Any(byDuration[duration]...)})
			}
		}
	}
	for i := range next {
		next[i] = next[i][:n]
		m.AtMostOne(next[i]...)
	}
	m.Succession(q.before, next)
}

// leaders returns for each task whether it stands for its batch, as the first of those with the longest setup of their own.
func (m *Model) leaders(q *queue) []lcg.Lit {
	// All of a batch are of one family, so any one predecessor ranks them.
	own := func(i int) int64 { return m.in.SetupTime(q.machine, instance.None, q.ops[i]) }
	leads := make([]lcg.Lit, len(q.tasks))
	for i, t := range q.tasks {
		var superiors []lcg.Lit
		for j := range q.together {
			if own(j) > own(i) || own(j) == own(i) && j < i {
				superiors = append(superiors, q.together[i][j])
			}
		}
		leads[i] = m.Both(t.Present, m.Any(superiors...).Not())
	}
	return leads
}

// hasSetup returns whether an operation has any of its setups.
func (m *Model) hasSetup(op int) lcg.Lit {
	var needed []lcg.Lit
	for _, s := range m.ops[op].setups {
		needed = append(needed, s.needed)
	}
	return m.Any(needed...)
}

// postSetup gives each setup that an operation may need its working time.
func (m *Model) postSetup(op int) {
	o := &m.ops[op]
	if o.setupStart == o.start {
		return
	}
	o.hasSetup = m.hasSetup(op)
	m.Precede(lcg.True, o.setupStart, o.start)
	m.Precede(o.hasSetup.Not(), o.start, o.setupStart)
	if !o.pinned {
		m.Precede(lcg.True, lcg.Constant(m.in.Now()), o.setupStart)
	}
	for _, mode := range o.modes {
		if mode.timesSetup() && o.setupEnd == o.start {
			o.setupEnd = m.newTime()
			m.Precede(lcg.True, o.setupEnd, o.start)
		}
	}
	for _, s := range o.setups {
		m.Precede(s.needed, o.setupStart.Plus(s.duration), o.setupEnd)
		for _, mode := range o.on(s.machine).modes {
			hours := mode.setupHours
			if hours == nil && !mode.timesSetup() {
				continue
			}
			guard, end := m.Both(s.needed, mode.chosen), func(t int64) int64 { return hours.Advance(t, s.duration) }
			if hours == nil {
				m.Precede(guard, o.setupEnd, o.setupStart.Plus(s.duration))
				continue
			}
			m.Follow(guard, o.setupStart, o.setupEnd, end)
			if mode.timesSetup() {
				m.Follow(guard, o.setupStart, o.setupStart, func(t int64) int64 { return hours.Next(t).From })
				m.Cap(guard, o.setupStart, o.setupEnd, end)
			}
		}
	}
}
