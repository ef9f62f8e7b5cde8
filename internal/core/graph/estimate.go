package graph

// Estimate returns the longest path through the operations that a move reorders, from their neighbours' present heads
// and tails (Balas and Vazacopoulos, 1998), and false if the move may close a cycle. It needs the score to be
// the longest path. Calendars and pins count in the neighbours' heads alone.
func (g *Graph) Estimate(m Move) (longest int64, ok bool) {
	g.undoable = false
	duration, ok := g.admissible(m)
	if !ok {
		return g.score.Value, false
	}
	v, prev := g.node(idOf(m.Op)), idOf(m.After)
	next := g.following(int32(m.Machine), prev)
	if next == v.id {
		return g.score.Value, true
	}
	if !g.mayFollow(v, prev) || !g.mayPrecede(v, next) {
		return g.score.Value, false
	}
	end, tail := g.end[prev], g.tail[next]
	switch {
	case int(v.machine) != m.Machine:
	case prev != noID && g.pos[prev] > g.pos[v.id]:
		end = g.end[v.machinePrev]
		for before, crossed := v.machinePrev, v; crossed.id != prev; before = crossed.id {
			crossed = g.node(crossed.machineNext)
			end = max(end+g.setup(m.Machine, before, crossed.id), g.jobHead(crossed)) + crossed.duration
			longest = max(longest, end+g.jobTail(crossed))
		}
	default:
		tail = g.tail[v.machineNext]
		for after, crossed := v.machineNext, v; crossed.id != next; after = crossed.id {
			crossed = g.node(crossed.machinePrev)
			tail = max(tail+g.setup(m.Machine, crossed.id, after), g.jobTail(crossed)) + crossed.duration
			longest = max(longest, tail+g.jobHead(crossed))
		}
	}
	end, tail = end+g.setup(m.Machine, prev, v.id), tail+g.setup(m.Machine, v.id, next)
	return max(longest, max(end, g.jobHead(v))+duration+max(tail, g.jobTail(v))), true
}

func (g *Graph) setup(machine int, prev, next id) int64 {
	if g.plain || next == noID {
		return 0
	}
	return g.in.SetupTime(machine, prev.op(), next.op())
}

func (g *Graph) jobHead(v *node) int64 {
	if g.plain {
		return g.end[v.jobPrev]
	}
	return g.arrival(v)
}

func (g *Graph) jobTail(v *node) int64 {
	if g.plain {
		return g.tail[v.jobNext]
	}
	return g.rest(v)
}

// mayFollow reports whether heads and tails rule out a path from v's job successor to x.
func (g *Graph) mayFollow(v *node, x id) bool {
	return x == noID || v.jobNext == noID || g.noPath(v.jobNext, x)
}

// mayPrecede reports whether heads and tails rule out a path from x to v's job predecessor.
func (g *Graph) mayPrecede(v *node, x id) bool {
	return x == noID || v.jobPrev == noID || g.noPath(x, v.jobPrev)
}

func (g *Graph) noPath(from, to id) bool {
	return from != to && (g.pos[to] < g.pos[from] ||
		g.end[to]-g.node(to).duration < g.end[from] || g.tail[from]-g.node(from).duration < g.tail[to])
}
