package sweep

import (
	"slices"

	"github.com/jssp/jssp/internal/core/nondelay"
)

// A Dispatcher builds a graph's schedule anew, and keeps its memory from one time to the next.
type Dispatcher struct {
	// Haste is how many times its duration counts against an operation.
	Haste int64
	steps []nondelay.Step
	nodes []int32 // by step
}

// Redispatch goes in the direction of the next pass. No machine idles while an operation waits for it, and
// it takes the one whose job has the longest tail in the present schedule. Unlike the work left
// in the job, that tail knows of the queues ahead, so a bottleneck is fed in time. Setups and calendars only count
// afterwards, and a shop with assemblies is left as it is.
func (d *Dispatcher) Redispatch(g *Graph) {
	if g.assemblies != nil {
		g.measure()
		return
	}
	rev, step := g.next.reverse(), g.next.step()
	d.steps, d.nodes = slices.Grow(d.steps[:0], len(g.order)), slices.Grow(d.nodes[:0], len(g.order))
	x := int32(0)
	if g.next == backward {
		x = int32(len(g.nodes) - 1)
	}
	for ; len(d.steps) < len(g.order); x += step {
		if v := &g.nodes[x]; v.swept != border {
			lag := g.arrival(x, g.next)
			if prev := &g.nodes[x-step]; prev.swept != border {
				lag -= prev.path[g.next]
			}
			d.nodes = append(d.nodes, x)
			d.steps = append(d.steps, nondelay.Step{
				Key: float64(d.Haste*v.duration - g.arrival(x, rev)), Start: lag, Duration: v.duration, Machine: g.machine[x], Last: g.nodes[x+step].swept == border,
			})
		}
	}
	g.order = nondelay.Simulate(d.steps, g.in.NumMachines(), g.order[:0])
	for i, k := range g.order {
		g.order[i] = d.nodes[k]
	}
	g.follow()
}
