package shopmodel

import (
	"slices"

	"github.com/jssp/jssp/instance"
)

// maxSize is the greatest [Size] of a model, at which it takes some 100 MB. Its goal may add as many variables again.
const maxSize = 100_000

// maxStretches is how many stretches of joint working time a model may hold, which take some 25 MB.
const maxStretches = 500_000

// Size returns about how many Booleans a shop's model has, or some number above maxSize.
func Size(in *instance.Instance) int {
	const perMode = 8
	size, onMachine, onResource := 0, make([]int, in.NumMachines()), make([]int, in.NumResources())
	setups := map[int]*setupCount{}
	for op := range in.NumOperations() {
		for k := range in.NumOptions(op) {
			machine, modes := in.Option(op, k).Machine, 1
			size += onMachine[machine]
			if in.NumOptions(op) > 1 || in.HasSetups(machine) || in.Batch(machine) > 0 {
				size += 2 * onMachine[machine]
			}
			onMachine[machine]++
			for _, need := range in.Needs(op, machine) {
				modes = int(min(int64(modes)*int64(len(need.AnyOf)), maxSize))
				for _, r := range need.AnyOf {
					size += 2 * onResource[r]
					onResource[r]++
				}
			}
			if size += perMode * modes; size > maxSize {
				return size
			}
			if in.HasSetups(machine) {
				if setups[machine] == nil {
					setups[machine] = &setupCount{families: map[string]bool{}}
				}
				size += setups[machine].add(in.Family(op), modes)
			}
		}
	}
	return size
}

// A setupCount counts a machine's Booleans for each setup that an operation may need in each of its modes.
// It may need one for each family there. Those of its first mode are no more than its pairs, and count with them.
type setupCount struct {
	families     map[string]bool
	furtherModes int
}

// add returns how many more there are with one more operation.
func (c *setupCount) add(family string, modes int) int {
	before := len(c.families) * c.furtherModes
	c.families[family], c.furtherModes = true, c.furtherModes+modes-1
	return len(c.families)*c.furtherModes - before
}

// fits reports whether a goal's variables stay within maxSize. A term has up to one or two for each operation.
func (g *Goal) fits(in *instance.Instance) bool {
	return len(slices.Concat(g.Objective.Levels[:g.Level+1]...)) <= maxSize/in.NumOperations()
}
