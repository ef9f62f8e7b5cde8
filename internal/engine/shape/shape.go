// Package shape measures a shop and how work passes through it, for solvers to fit themselves to.
package shape

import (
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
)

// Flow returns how strongly the work of a shop flows one way: near 1 in a flow shop, hybrid or not,
// and near 0 where routes are random. It measures how far the machines lie from the middle of the routes.
func Flow(in *instance.Instance) float64 {
	places := make([]float64, in.NumMachines())
	var possible, actual float64
	for op := range in.NumOperations() {
		place := PlaceInRoute(in, op)
		possible += math.Abs(place)
		for k := range in.NumOptions(op) {
			places[in.Option(op, k).Machine] += place / float64(in.NumOptions(op))
		}
	}
	for _, place := range places {
		actual += math.Abs(place)
	}
	return actual / max(possible, math.SmallestNonzeroFloat64)
}

// PlaceInRoute returns how far along its route an operation lies, from -½ to ½.
func PlaceInRoute(in *instance.Instance, op int) float64 {
	first, last := in.Route(in.JobOf(op))
	return (float64(op-first)+0.5)/float64(last-first+1) - 0.5
}

// Cells returns each machine's cell, numbered in the order of their first machines. A cell is a
// set of machines among which operations have the choice, directly or through other operations.
func Cells(in *instance.Instance) []int {
	root := make([]int, in.NumMachines())
	for m := range root {
		root[m] = m
	}
	find := func(m int) int {
		for ; root[m] != m; m = root[m] {
			root[m] = root[root[m]]
		}
		return m
	}
	for op := range in.NumOperations() {
		for k := 1; k < in.NumOptions(op); k++ {
			a, b := find(in.Option(op, 0).Machine), find(in.Option(op, k).Machine)
			root[max(a, b)] = min(a, b)
		}
	}
	cells, count := make([]int, len(root)), 0
	for m := range cells {
		if cells[m] = cells[find(m)]; root[m] == m {
			cells[m], count = count, count+1
		}
	}
	return cells
}

// Stages returns the operations of each cell, in an order in which every job passes
// the cells, though it may skip some. It is nil unless the shop is such a flow shop, hybrid or not.
func Stages(in *instance.Instance) [][]int {
	cells := Cells(in)
	stageOf := func(op int) int { return cells[in.Option(op, 0).Machine] }
	members, waits := make([][]int, len(cells)), make([]int, len(cells))
	for op := range in.NumOperations() {
		stage := stageOf(op)
		if members[stage] = append(members[stage], op); in.Step(op) > 0 {
			waits[stage]++
		}
	}
	var stages [][]int
	for stage, ops := range members {
		if len(ops) > 0 && waits[stage] == 0 {
			stages = append(stages, ops)
		}
	}
	for i := 0; i < len(stages); i++ {
		for _, op := range stages[i] {
			if _, last := in.Route(in.JobOf(op)); op < last {
				if waits[stageOf(op+1)]--; waits[stageOf(op+1)] == 0 {
					stages = append(stages, members[stageOf(op+1)])
				}
			}
		}
	}
	if slices.Max(waits) > 0 {
		return nil
	}
	return stages
}

// Closed returns the share of the time until a horizon in which the mean machine does not work.
func Closed(in *instance.Instance, horizon int64) float64 {
	var closed float64
	for m := range in.NumMachines() {
		closed += float64(horizon - in.Calendar(m).Working(0, horizon))
	}
	return closed / float64(in.NumMachines()) / float64(max(1, horizon))
}
