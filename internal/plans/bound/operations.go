package bound

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
)

// cheapestMachines bounds a term that depends on the choice of machines alone.
func cheapestMachines(in *instance.Instance, term cost.Term) (sum int64) {
	for op := range in.NumOperations() {
		least := int64(instance.Never)
		for k := range in.NumOptions(op) {
			least = min(least, term.OnMachine(in, op, in.Option(op, k).Machine))
		}
		sum += least
	}
	return sum
}

// forcedDeviation adds up how much later than planned operations must start.
func (w windows) forcedDeviation() (sum int64) {
	for op, head := range w.head {
		if planned, ok := w.in.Planned(op); ok {
			sum += max(0, head-planned.Start)
		}
	}
	return sum
}

// forcedWaits adds up by how much the maximum waits after work that is done must be exceeded.
func (w windows) forcedWaits() (sum int64) {
	for op := range w.moot {
		actual, _ := w.in.Actual(op)
		if wait, _ := w.in.MaxWait(op); actual.End != nil && cost.WaitIsOverdue(w.in, op) {
			sum += max(0, w.head[op+1]-*actual.End-wait)
		}
	}
	return sum
}

// leastOwnSetups bounds the time of the options' own setups. In an oven another member's may cover it.
func leastOwnSetups(in *instance.Instance) (sum int64) {
	for op := range in.NumOperations() {
		least := int64(instance.Never)
		for k := range in.NumOptions(op) {
			if o := in.Option(op, k); in.Batch(o.Machine) == 0 {
				least = min(least, o.Setup)
			} else {
				least = 0
			}
		}
		if cost.SetupCounts(in, op) {
			sum += least
		}
	}
	return sum
}

// leastChanges bounds the time of changes of family: a machine must change over to each family that has no other machine, but for one that it starts with.
func leastChanges(in *instance.Instance) (sum int64) {
	const mostFamilies = 200 // on a machine; the time grows with their square
	if in.Traits().Has(instance.Pins | instance.Actuals) {
		return 0 // Some setups may be over.
	}
	type family struct {
		example int   // an operation
		own     int64 // its option's setup
		needed  bool
	}
	families := make([]map[string]family, in.NumMachines())
	for op := range in.NumOperations() {
		for k := range in.NumOptions(op) {
			if m := in.Option(op, k).Machine; in.HasSetups(m) {
				if families[m] == nil {
					families[m] = map[string]family{}
				}
				families[m][in.Family(op)] = family{op, in.Option(op, k).Setup, in.NumOptions(op) == 1 || families[m][in.Family(op)].needed}
			}
		}
	}
	for m, all := range families {
		if len(all) > mostFamilies {
			continue
		}
		var firstSaves int64
		for name, to := range all {
			first := in.SetupTime(m, instance.None, to.example) - to.own
			least := int64(instance.MaxTime)
			for other, from := range all {
				if other != name {
					least = min(least, in.SetupTime(m, from.example, to.example)-to.own)
				}
			}
			if to.needed {
				sum, firstSaves = sum+least, max(firstSaves, least-first)
			}
		}
		sum -= firstSaves
	}
	return sum
}
