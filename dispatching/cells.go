package dispatching

import (
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/shape"
	"github.com/jssp/jssp/schedule"
)

// cells are the sets of machines among which operations have the choice.
type cells struct {
	in       *instance.Instance
	of       []int   // by operation
	machines [][]int // by cell
	// efficiency is, by cell, the share of its time that an example spends on work at its fastest, and not on setups or slower work.
	efficiency []float64
}

func cellsOf(example *schedule.Solution) *cells {
	const setupsKept = 0.7 // A good schedule has fewer setups than a first one.
	in := example.Instance()
	c := &cells{in: in, of: make([]int, in.NumOperations())}
	cell := shape.Cells(in)
	for m, k := range cell {
		if k == len(c.machines) {
			c.machines = append(c.machines, nil)
		}
		c.machines[k] = append(c.machines[k], m)
	}
	c.efficiency = make([]float64, len(c.machines))
	busy, last := make([]float64, len(c.machines)), slices.Repeat([]int{none}, in.NumMachines())
	for _, op := range example.Order() {
		m := example.Machine(op)
		duration, _ := in.Duration(op, m)
		c.of[op] = cell[m]
		c.efficiency[cell[m]] += float64(in.Fastest(op).Duration)
		busy[cell[m]], last[m] = busy[cell[m]]+float64(duration)+setupsKept*float64(in.SetupTime(m, last[m], op)), op
	}
	for k := range busy {
		c.efficiency[k] = (1 + c.efficiency[k]) / (1 + busy[k])
	}
	return c
}

// working returns the work that a cell can do between two times.
func (c *cells) working(cell int, from, to int64) (work float64) {
	for _, m := range c.machines[cell] {
		work += float64(c.in.Calendar(m).Working(from, to))
	}
	return work * c.efficiency[cell]
}
