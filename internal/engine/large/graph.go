package large

import (
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// A direction is the way in which time runs. A plain shop is as good a shop with its routes reversed, so
// each method here is written once, in the words of the forward direction, and used in both.
type direction uint8

const (
	forward direction = iota
	backward
)

func (d direction) reverse() direction { return d ^ 1 }

// step leads from a node to the next one of its job.
func (d direction) step() int32 { return 1 - 2*int32(d) }

// A node is an operation, or a border that stands for what lies beyond the ends of a job or a machine.
type node struct {
	// reach is the longest chain of work up to and including the node, from each
	// end of the schedule: going forward its end, and going backward its tail.
	reach    [2]int64
	duration int64
	prev     [2]int32 // on the machine, in each direction
	rank     int32    // where a sweep wants the node in the next one's order
	swept    uint8    // a bit for the direction in which its reach is up to date; a border has both
}

const border = 1<<forward | 1<<backward

// A graph is a schedule, or a window of one, in the form in which it is quickest to sweep.
type graph struct {
	in *instance.Instance
	// nodes starts with a border for each machine, which closes the machine's list into a ring.
	// Then come the jobs' operations in the order of their routes, with a border around each job.
	nodes       []node
	op, machine []int32 // by node; None for a border

	// order holds the operations' nodes, each after those that precede it in the direction of the next pass.
	order []int32
	next  direction
	// The least and greatest reach of the last pass. In a whole schedule the greatest is the makespan.
	nearest, farthest int64

	// A sweep's working memory.
	placed  []placement
	buckets []int32
	tips    []int32 // by machine: the last node placed there
}

// newGraph returns a graph of the whole shop, which holds no schedule yet.
func newGraph(in *instance.Instance) *graph {
	g := &graph{in: in}
	g.begin(in.NumOperations(), in.NumJobs())
	for job := range in.NumJobs() {
		for op, last := in.Route(job); op <= last; op++ {
			g.add(node{}, int32(op), 0)
		}
		g.addBorder()
	}
	return g
}

// begin leaves only the machines' borders and that of the first job, and makes room for the rest.
func (g *graph) begin(operations, jobs int) {
	size := g.in.NumMachines() + operations + jobs + 1
	g.nodes, g.op, g.machine = slices.Grow(g.nodes[:0], size), slices.Grow(g.op[:0], size), slices.Grow(g.machine[:0], size)
	g.order = slices.Grow(g.order[:0], operations)
	for range g.in.NumMachines() + 1 {
		g.addBorder()
	}
}

func (g *graph) add(v node, op, machine int32) {
	g.nodes, g.op, g.machine = append(g.nodes, v), append(g.op, op), append(g.machine, machine)
}

func (g *graph) addBorder() { g.add(node{swept: border}, instance.None, instance.None) }

// nodeOf returns an operation's node in a graph of the whole shop.
func (g *graph) nodeOf(op int) int32 { return int32(g.in.NumMachines() + 1 + g.in.JobOf(op) + op) }

// load replaces the schedule.
func (g *graph) load(s *schedule.Solution) {
	for op := range g.in.NumOperations() {
		x := g.nodeOf(op)
		g.machine[x], g.nodes[x].duration = int32(s.Machine(op)), s.End(op)-s.Start(op)
	}
	g.order, g.next = g.order[:0], forward
	for _, op := range s.Order() {
		g.order = append(g.order, g.nodeOf(op))
	}
	g.follow()
}

// follow makes each machine take its operations in the graph's order, and measures the result.
func (g *graph) follow() {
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

// measure is a pass that changes nothing. It brings the reaches of one direction up to date, and turns round.
func (g *graph) measure() {
	dir, nodes := g.next&1, g.nodes
	nearest, farthest := int64(math.MaxInt64), int64(0)
	for _, x := range g.order {
		v := &nodes[x]
		reach := max(nodes[v.prev[dir]].reach[dir], nodes[x-dir.step()].reach[dir]) + v.duration
		v.reach[dir], v.swept = reach, 1<<dir
		nearest, farthest = min(nearest, reach), max(farthest, reach)
	}
	slices.Reverse(g.order)
	g.next, g.nearest, g.farthest = dir.reverse(), nearest, farthest
}

// makespan returns the makespan of a whole schedule.
func (g *graph) makespan() int64 { return g.farthest }
