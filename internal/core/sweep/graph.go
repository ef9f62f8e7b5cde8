// Package sweep anneals a schedule's makespan by passes over all its operations, forwards and backwards in turn.
//
// A pass waits for memory more than it computes, so it has the graph of precedences in a layout of its own, in
// which both directions of time look alike. Its times come from package timing, as those of package graph do.
package sweep

import (
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
)

// A direction is the way in which time runs. A shop is as good a shop with its routes and calendars reversed,
// so each method here is written once, in the words of the forward direction, and used in both.
type direction uint8

const (
	forward direction = iota
	backward
)

func (d direction) reverse() direction { return d ^ 1 }

// step leads from a node to the next one of its job.
func (d direction) step() int32 { return 1 - 2*int32(d) }

// A node is an operation, or a border that stands for what lies beyond the ends of a job or a machine.
// A pinned operation is such a border.
type node struct {
	// path is the longest path up to and including the node, from each end
	// of the schedule: going forward its end, and going backward its tail.
	path     [2]int64
	duration int64
	prev     [2]int32 // on the machine, in each direction
	rank     int32    // where a sweep wants the node in the next one's order
	swept    uint8    // a bit for the direction in which its path is up to date; a border has both
}

const border = 1<<forward | 1<<backward

// A Graph is a schedule, or a window of one, in the form in which it is quickest to sweep.
type Graph struct {
	in    *instance.Instance
	clock *instance.Calendar // in whose working time the graph counts
	// nodes starts with a border for each machine, which closes the machine's list into a ring.
	// Then come the jobs' operations in the order of their routes, with a border around each job.
	nodes       []node
	op, machine []int32 // by node; None for a border
	delay       []int64 // by node; nil where the shop has none
	rules       *rules  // nil where all times are sums of durations and delays
	assemblies  *assemblies
	window      bool // whether it is only part of a schedule

	// order holds the free operations' nodes, each after those that precede it in the direction of the next pass.
	order []int32
	next  direction
	// The least and greatest path of the last pass.
	nearest, farthest int64
	// length is the makespan of a whole schedule when it was last known, and pinnedLength that of its pinned operations.
	length, pinnedLength int64

	// A sweep's working memory.
	placed  []placement
	buckets []int32
	tips    []int32 // by machine: the last node placed there
}

// New returns a graph of the whole shop, which holds no schedule yet.
func New(in *instance.Instance) *Graph {
	in, clock := timing.InWorkingTime(in)
	g := &Graph{in: in, clock: clock, rules: newRules(in)}
	g.begin(in.NumOperations(), in.NumJobs())
	for job := range in.NumJobs() {
		g.nodes[len(g.nodes)-1].path[forward] = max(in.Release(job), in.Now())
		for op, last := in.Route(job); op <= last; op++ {
			g.add(node{}, int32(op), 0)
		}
		g.addBorder()
	}
	if !in.Plain() {
		g.addPins()
		g.assemblies = newAssemblies(g)
	}
	return g
}

// begin leaves only the machines' borders and that of the first job, and makes room for the rest.
func (g *Graph) begin(operations, jobs int) {
	size := g.in.NumMachines() + operations + jobs + 1
	g.nodes, g.op, g.machine = slices.Grow(g.nodes[:0], size), slices.Grow(g.op[:0], size), slices.Grow(g.machine[:0], size)
	g.order, g.delay = slices.Grow(g.order[:0], operations), g.delay[:0]
	for range g.in.NumMachines() + 1 {
		g.addBorder()
	}
}

func (g *Graph) add(v node, op, machine int32) {
	g.nodes, g.op, g.machine = append(g.nodes, v), append(g.op, op), append(g.machine, machine)
	if g.in.Traits().Has(instance.Delays) {
		var delay int64
		if op != instance.None {
			delay = g.in.Delay(int(op))
		}
		g.delay = append(g.delay, delay)
	}
}

func (g *Graph) addBorder() { g.add(node{swept: border}, instance.None, instance.None) }

// nodeOf returns an operation's node in a graph of the whole shop.
func (g *Graph) nodeOf(op int) int32 { return int32(g.in.NumMachines() + 1 + g.in.JobOf(op) + op) }

// arrival returns the longest path that x's job has taken before it in a direction.
func (g *Graph) arrival(x int32, dir direction) int64 {
	path := g.nodes[x-dir.step()].path[dir&1]
	if g.delay != nil {
		path += g.delay[x-1+int32(dir)]
	}
	return path
}

// Load replaces the schedule by one that runs the operations in that order, on those machines.
func (g *Graph) Load(order []int, machine func(op int) int) {
	g.order, g.next = g.order[:0], forward
	for _, op := range order {
		if x := g.nodeOf(op); g.nodes[x].swept != border {
			g.assign(x, int32(machine(op)))
			g.order = append(g.order, x)
		}
	}
	g.follow()
}

func (g *Graph) assign(x, machine int32) {
	g.machine[x] = machine
	g.nodes[x].duration, _ = g.in.Duration(int(g.op[x]), int(machine))
}

// Len returns how many operations are free to move.
func (g *Graph) Len() int { return len(g.order) }

// follow makes each machine take its operations in the graph's order, and measures the result.
func (g *Graph) follow() {
	dir, rev := g.next, g.next.reverse()
	for m := range int32(g.in.NumMachines()) {
		g.nodes[m].prev = [2]int32{m, m}
	}
	for _, x := range g.order {
		m := g.machine[x]
		last := g.nodes[m].prev[dir]
		g.nodes[x].prev[dir], g.nodes[x].prev[rev] = last, m
		g.nodes[last].prev[rev], g.nodes[m].prev[dir] = x, x
	}
	g.measure()
}

// measure is a pass that changes nothing. It brings the paths of one direction up to date, and turns round.
func (g *Graph) measure() {
	dir, nodes := g.next&1, g.nodes
	nearest, farthest := int64(math.MaxInt64), int64(0)
	g.beginPass()
	for _, x := range g.order {
		v := &nodes[x]
		path := max(nodes[v.prev[dir]].path[dir], g.arrival(x, dir)) + v.duration
		if g.rules != nil {
			path = g.settle(x, path)
		}
		v.path[dir], v.swept = path, 1<<dir
		if g.assemblies != nil {
			g.assemblies.pass(g, x)
		}
		nearest, farthest = min(nearest, path), max(farthest, path)
	}
	slices.Reverse(g.order)
	g.endPass(nearest, farthest)
}

func (g *Graph) beginPass() {
	if g.rules != nil {
		clear(g.rules.open)
	}
	if g.assemblies != nil {
		g.assemblies.begin(g)
	}
}

func (g *Graph) endPass(nearest, farthest int64) {
	g.next, g.nearest, g.farthest = g.next.reverse(), min(nearest, farthest), farthest
	switch {
	case g.window:
	case g.in.Plain():
		g.length = farthest
	case g.next == backward:
		g.length = max(farthest, g.pinnedLength)
		for job := 0; g.delay != nil && job < g.in.NumJobs(); job++ {
			_, last := g.in.Route(job)
			x := g.nodeOf(last)
			g.length = max(g.length, g.nodes[x].path[forward]+g.delay[x])
		}
	}
}

// Makespan returns the makespan of a whole schedule, or [instance.Never] where the last pass does not tell: a
// backward one, in a shop that is not plain. With operations pinned after now it may be a little off.
func (g *Graph) Makespan() int64 {
	if g.next == forward && !g.in.Plain() {
		return instance.Never
	}
	return g.clock.Advance(0, g.length)
}
