package sweep

import (
	"math"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
)

// rules times the operations of a shop with setups or calendars. Going backward it counts from
// the present makespan, so that a tail holds the closed time that a schedule of that length meets.
type rules struct {
	*timing.Rules
	// beyond holds, by machine, the operations before and after those of the graph.
	beyond [][2]int32
	// open holds, by machine, the paths of this pass between which times are mere sums.
	open []instance.Stretch
}

func newRules(in *instance.Instance) *rules {
	around := timing.AroundPins(in)
	needed := in.Traits().Has(instance.Setups)
	for m := 0; m < in.NumMachines() && !needed; m++ {
		needed = around.Hours(m) != nil
	}
	if !needed {
		return nil
	}
	r := &rules{Rules: around, beyond: make([][2]int32, in.NumMachines()), open: make([]instance.Stretch, in.NumMachines())}
	for m := range r.beyond {
		r.beyond[m] = [2]int32{instance.None, instance.None}
	}
	return r
}

// addPins makes borders of the pinned operations, and has each machine go on from now or the last that has begun.
func (g *Graph) addPins() {
	in, lastEnd := g.in, make([]int64, g.in.NumMachines())
	for op := range in.NumOperations() {
		pin, ok := in.Pin(op)
		if !ok {
			continue
		}
		_, end := timing.Pinned(in, op)
		g.nodes[g.nodeOf(op)] = node{path: [2]int64{forward: end}, swept: border}
		g.pinnedLength = max(g.pinnedLength, end+in.Delay(op))
		if m := pin.Machine; pin.Start < in.Now() && end >= lastEnd[m] {
			if lastEnd[m] = end; g.rules != nil {
				g.rules.beyond[m][forward] = int32(op)
			}
		}
	}
	for m, end := range lastEnd {
		g.nodes[m].path[forward] = max(end, in.Now())
	}
}

// sums reports whether all times on a machine between two paths are mere sums.
func (r *rules) sums(machine int32, from, to int64) bool {
	open := &r.open[machine]
	return from >= open.From && to <= open.To && to > from
}

// settle returns the path of the node at the front of a pass, given what that is by mere sums.
func (g *Graph) settle(x int32, sum int64) int64 {
	if g.rules.sums(g.machine[x], sum-g.nodes[x].duration, sum) {
		return sum
	}
	dir, v, machine := g.next&1, &g.nodes[x], g.machine[x]
	path := g.pathAfter(v.prev[dir], g.nodes[v.prev[dir]].path[dir], x, machine, v.duration)
	if g.in.HasSetups(int(machine)) {
		return path
	}
	switch hours := g.rules.Hours(int(machine)); {
	case hours == nil:
		g.rules.open[machine] = instance.Stretch{To: math.MaxInt64}
	case dir == forward:
		g.rules.open[machine] = hours.Around(path)
	default:
		open := hours.Around(g.length - path)
		g.rules.open[machine] = instance.Stretch{From: g.length - open.To, To: g.length - open.From}
	}
	return path
}

// setup returns the setup between two nodes that follow each other on a machine in the direction of the pass.
func (g *Graph) setup(machine, prev, next int32) int64 {
	if g.rules == nil || !g.in.HasSetups(int(machine)) {
		return 0
	}
	if g.next == backward {
		prev, next = next, prev
	}
	from, to := g.op[prev], g.op[next]
	if prev == machine {
		from = g.rules.beyond[machine][forward]
	}
	if next == machine {
		to = g.rules.beyond[machine][backward]
	}
	if to == instance.None {
		return 0
	}
	return g.in.SetupTime(int(machine), int(from), int(to))
}

// pathAfter returns the path of x if it runs for so long on a machine, right after prev with the path free.
func (g *Graph) pathAfter(prev int32, free int64, x, machine int32, duration int64) int64 {
	arrival := g.arrival(x, g.next)
	if g.rules == nil {
		return max(arrival, free) + duration
	}
	work := timing.Work{Op: int(g.op[x]), Machine: int(machine), Duration: duration, Setup: g.setup(machine, prev, x)}
	if g.next == backward {
		return g.length - g.rules.Latest(work, g.length-arrival, g.length-free)
	}
	_, end, _ := g.rules.Earliest(work, arrival, free)
	return end
}

// across returns the longest path from prev, whose own is given, straight on to next on a machine.
func (g *Graph) across(machine, prev int32, path int64, next int32) int64 {
	return path + g.setup(machine, prev, next) + g.nodes[next].path[g.next.reverse()&1]
}

// throughPair returns the longest path through two operations that run in this order between prev and next.
func (g *Graph) throughPair(prev, first, second, next int32) int64 {
	dir, rev, machine := g.next&1, g.next.reverse(), g.machine[first]
	end1 := g.pathAfter(prev, g.nodes[prev].path[dir], first, machine, g.nodes[first].duration)
	end2 := g.pathAfter(first, end1, second, machine, g.nodes[second].duration)
	return max(end1+g.arrival(first, rev), end2+g.arrival(second, rev), g.across(machine, second, end2, next))
}

// throughGap returns the longest path over the gap between prev and next on a machine,
// with and without x running there for so long, and how much setup time x adds.
func (g *Graph) throughGap(x, machine, prev, next int32, duration int64) (with, without, setup int64) {
	free := g.nodes[prev].path[g.next&1]
	end := g.pathAfter(prev, free, x, machine, duration)
	setup = g.setup(machine, prev, x) + g.setup(machine, x, next) - g.setup(machine, prev, next)
	return max(end+g.arrival(x, g.next.reverse()), g.across(machine, x, end, next)), g.across(machine, prev, free, next), setup
}
