package flexible

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/minheap"
)

// GlobalMinimum is the paper's first assignment rule, after Pezzella, Morganti and Ciaschetti (2008). Of all operations
// that have no machine yet and all their options, it takes the one with the least sum of duration and the
// machine's load so far, again and again. It returns a machine for each operation, as in a sequence.
func GlobalMinimum(in *instance.Instance) []int {
	type bid struct {
		op       int
		duration int64
	}
	bids := make([][]bid, in.NumMachines())
	for op := range in.NumOperations() {
		for k := range in.NumOptions(op) {
			o := in.Option(op, k)
			bids[o.Machine] = append(bids[o.Machine], bid{op, o.Duration})
		}
	}
	var cheapest minheap.Heap[int64] // machines, by the load with their next bid
	load, machines := make([]int64, len(bids)), slices.Repeat([]int{instance.None}, in.NumOperations())
	queue := func(m int) {
		if len(bids[m]) > 0 {
			cheapest.Push(load[m]+bids[m][0].duration, m)
		}
	}
	for m := range bids {
		slices.SortFunc(bids[m], func(a, b bid) int { return cmp.Or(cmp.Compare(a.duration, b.duration), a.op-b.op) })
		queue(m)
	}
	for cheapest.Len() > 0 {
		sum, m := cheapest.Pop()
		if op := bids[m][0].op; machines[op] == instance.None {
			machines[op], load[m] = m, sum
		}
		bids[m] = bids[m][1:]
		queue(m)
	}
	return machines
}

// Localization is the paper's second assignment rule, after Kacem, Hammadi and Borne (2002). It goes through the jobs in a random
// order, and gives each operation the option with the least sum of duration and load so far. A random order of machines settles ties.
func Localization(in *instance.Instance, rng *rand.Rand) []int {
	machines, load, rank := make([]int, in.NumOperations()), make([]int64, in.NumMachines()), rng.Perm(in.NumMachines())
	for _, job := range rng.Perm(in.NumJobs()) {
		for op, last := in.Route(job); op <= last; op++ {
			best := in.Option(op, 0)
			for k := 1; k < in.NumOptions(op); k++ {
				o := in.Option(op, k)
				if cmp.Or(cmp.Compare(load[o.Machine]+o.Duration, load[best.Machine]+best.Duration), rank[o.Machine]-rank[best.Machine]) < 0 {
					best = o
				}
			}
			machines[op] = best.Machine
			load[best.Machine] += best.Duration
		}
	}
	return machines
}
