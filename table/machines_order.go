package table

import (
	"cmp"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/words"
)

// sortMachinesByWork renumbers the machines from first on in the order in which work reaches them: by
// the mean place in the routes. Those whose names differ only in digits stay together and as they are.
func sortMachinesByWork(shop *instance.Shop, first int) {
	type visits struct{ places, count int64 }
	kinds, ofMachine := map[string]*visits{}, make([]*visits, len(shop.Machines))
	order := make([]int, len(shop.Machines))
	for m, machine := range shop.Machines {
		kind := words.WithoutDigits(words.Squash(machine.Name))
		kinds[kind] = cmp.Or(kinds[kind], &visits{})
		order[m], ofMachine[m] = m, kinds[kind]
	}
	for _, job := range shop.Jobs {
		for place, op := range job.Operations {
			for _, o := range op.Options {
				ofMachine[o.Machine].places += int64(place)
				ofMachine[o.Machine].count++
			}
		}
	}
	mean := func(m int) float64 { return float64(ofMachine[m].places) / float64(max(1, ofMachine[m].count)) }
	slices.SortStableFunc(order[first:], func(a, b int) int { return cmp.Compare(mean(a), mean(b)) })
	renumberMachines(shop, order)
}

// renumberMachines puts the machines in an order, which lists their old numbers.
func renumberMachines(shop *instance.Shop, order []int) {
	old, numbers := slices.Clone(shop.Machines), make([]int, len(order))
	for m, from := range order {
		shop.Machines[m], numbers[from] = old[from], m
	}
	for _, job := range shop.Jobs {
		for i, op := range job.Operations {
			job.Operations[i].NeedsOn = nil
			for machine, needs := range op.NeedsOn {
				for _, need := range needs {
					addNeed(&job.Operations[i], numbers[machine], need)
				}
			}
			if op.Actual != nil {
				op.Actual.Machine = numbers[op.Actual.Machine]
			}
			for k := range op.Options {
				op.Options[k].Machine = numbers[op.Options[k].Machine]
			}
			for _, place := range []*instance.Pin{op.Pinned, op.Planned} {
				if place != nil {
					place.Machine = numbers[place.Machine]
				}
			}
		}
	}
}
