package sweep

import "slices"

// A Division lets several workers improve one schedule at once. It cuts the schedule's order into windows of time. Each
// becomes a small graph whose borders hold the ends of what comes before it and the tails of what comes after.
// Whatever order each window finds for its own operations, the windows in a row are a schedule again.
//
// Between Prepare and Join, different windows may be cut out and pasted back at the same time.
type Division struct {
	whole *Graph
	cuts  []int   // the places in the order at which the windows start, and its length
	tips  []int32 // for each cut, by machine: the last node before it
	// By node of the whole: its place in the order, and its node in its window.
	place, copyOf []int32
}

// NewDivision returns a division of a whole schedule, whose shop has no assemblies.
func NewDivision(whole *Graph) *Division {
	n := len(whole.nodes)
	return &Division{whole: whole, place: slices.Repeat([]int32{-1}, n), copyOf: make([]int32, n)}
}

// Prepare readies the whole to be cut at the given places, which ascend from 0 to the number of operations.
func (d *Division) Prepare(cuts []int) {
	g := d.whole
	for g.measure(); g.next != forward; {
		g.measure()
	}
	g.resetTips()
	d.cuts, d.tips = cuts, append(d.tips[:0], g.tips...)
	for k, from := range cuts[:len(cuts)-1] {
		for i, x := range g.order[from:cuts[k+1]] {
			d.place[x], g.tips[g.machine[x]] = int32(from+i), x
		}
		d.tips = append(d.tips, g.tips...)
	}
}

// NewWindow returns a graph for [Division.Cut] to fill.
func (d *Division) NewWindow() *Graph {
	w := &Graph{in: d.whole.in, window: true}
	if r := d.whole.rules; r != nil {
		w.rules = &rules{Rules: r.Rules, beyond: slices.Clone(r.beyond), open: slices.Clone(r.open)}
	}
	return w
}

// Cut makes w a copy of window number k.
func (d *Division) Cut(w *Graph, k int) {
	g, from, to, machines := d.whole, d.cuts[k], d.cuts[k+1], d.whole.in.NumMachines()
	inside := func(x int32) bool { return int(d.place[x]) >= from && int(d.place[x]) < to }
	w.begin(to-from, min(to-from, g.in.NumJobs()))
	for m := range machines {
		before, last := d.tips[k*machines+m], d.tips[(k+1)*machines+m]
		after := g.nodes[last].prev[backward]
		w.nodes[m].path = [2]int64{g.nodes[before].path[forward], g.nodes[after].path[backward]}
		if w.rules != nil {
			if w.rules.beyond[m] = [2]int32{g.op[before], g.op[after]}; before == int32(m) {
				w.rules.beyond[m][forward] = g.rules.beyond[m][forward]
			}
		}
	}
	for _, x := range g.order[from:to] {
		if !inside(x - 1) {
			w.nodes[len(w.nodes)-1].path[forward] = g.arrival(x, forward)
			y := x
			for ; inside(y); y++ {
				d.copyOf[y] = int32(len(w.nodes))
				w.add(node{duration: g.nodes[y].duration}, g.op[y], g.machine[y])
			}
			w.addBorder()
			w.nodes[len(w.nodes)-1].path[backward] = g.nodes[y].path[backward]
		}
		w.order = append(w.order, d.copyOf[x])
	}
	w.next, w.length = forward, g.length
	w.follow()
}

// Paste writes what has become of window number k back into the whole.
func (d *Division) Paste(w *Graph, k int) {
	g := d.whole
	order := g.order[d.cuts[k]:d.cuts[k+1]]
	for i, x := range w.order {
		original := g.nodeOf(int(w.op[x]))
		order[i], g.machine[original], g.nodes[original].duration = original, w.machine[x], w.nodes[x].duration
	}
	if w.next == backward {
		slices.Reverse(order)
	}
}

// Join makes one schedule of the windows.
func (d *Division) Join() { d.whole.follow() }

// MostWindows returns into how many windows the schedule can be cut before their borders spoil the search.
func (g *Graph) MostWindows() int {
	const (
		leastSize  = 1500
		leastDepth = 40 // in operations that run one after another
	)
	if g.assemblies != nil {
		return 1
	}
	machines := g.in.NumMachines()
	width := min(machines, g.in.NumJobs())
	return max(1, len(g.order)/max(leastSize, leastDepth*width, machines))
}
