package large

import "slices"

// A division lets several workers improve one schedule at once. It cuts the schedule's order into windows of time. Each
// becomes a small graph whose borders hold the ends of what comes before it and the tails of what comes after.
// Whatever order each window finds for its own operations, the windows in a row are a schedule again.
//
// Between prepare and join, different windows may be cut out and pasted back at the same time.
type division struct {
	whole *graph
	cuts  []int   // the places in the order at which the windows start, and its length
	tips  []int32 // for each cut, by machine: the last node before it
	// By node of the whole: its place in the order, and its node in its window.
	place, copyOf []int32
}

func newDivision(whole *graph) *division {
	n := len(whole.nodes)
	return &division{whole: whole, place: slices.Repeat([]int32{-1}, n), copyOf: make([]int32, n)}
}

// prepare readies the whole to be cut at the given places, which ascend from 0 to the number of operations.
func (d *division) prepare(cuts []int) {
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

// cut makes w a copy of window number k.
func (d *division) cut(w *graph, k int) {
	g, from, to, machines := d.whole, d.cuts[k], d.cuts[k+1], d.whole.in.NumMachines()
	inside := func(x int32) bool { return int(d.place[x]) >= from && int(d.place[x]) < to }
	w.begin(to-from, min(to-from, g.in.NumJobs()))
	for m := range machines {
		before, last := d.tips[k*machines+m], d.tips[(k+1)*machines+m]
		after := g.nodes[last].prev[backward]
		w.nodes[m].reach = [2]int64{g.nodes[before].reach[forward], g.nodes[after].reach[backward]}
	}
	for _, x := range g.order[from:to] {
		if !inside(x - 1) {
			w.nodes[len(w.nodes)-1].reach[forward] = g.nodes[x-1].reach[forward]
			y := x
			for ; inside(y); y++ {
				d.copyOf[y] = int32(len(w.nodes))
				w.add(node{duration: g.nodes[y].duration}, g.op[y], g.machine[y])
			}
			w.addBorder()
			w.nodes[len(w.nodes)-1].reach[backward] = g.nodes[y].reach[backward]
		}
		w.order = append(w.order, d.copyOf[x])
	}
	w.next = forward
	w.follow()
}

// paste writes what has become of window number k back into the whole.
func (d *division) paste(w *graph, k int) {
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

// join makes one schedule of the windows.
func (d *division) join() { d.whole.follow() }

// mostWindows returns into how many windows the schedule can be cut before their borders spoil the search.
func (g *graph) mostWindows() int {
	const (
		leastSize  = 1500
		leastDepth = 40 // in operations that run one after another
	)
	machines := g.in.NumMachines()
	width := min(machines, g.in.NumJobs())
	return max(1, len(g.order)/max(leastSize, leastDepth*width, machines))
}

// worthDividing reports whether some workers that share one schedule are likely to do better
// than all of them with a schedule each. Twice the sweeps gain far more than twice the tries.
func (g *graph) worthDividing(workers int) bool { return g.mostWindows() >= max(2, workers/4) }
