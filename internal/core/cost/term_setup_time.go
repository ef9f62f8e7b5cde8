package cost

import (
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
)

var setupTime = definition{needs: setups, unit: Scale.tick, sharpness: 4}

// SetupCounts reports whether the setup before an operation is still to be done. Work that is pinned before now has had it.
func SetupCounts(in *instance.Instance, op int) bool {
	pin, pinned := in.Pin(op)
	return !pinned || pin.Start >= in.Now()
}

func totalSetupTime(t *timetable.Timetable) (sum int64) {
	in := t.Instance
	if !in.Traits().Has(instance.Setups) {
		return 0
	}
	last := slices.Repeat([]int{instance.None}, in.NumMachines())
	for _, op := range t.Order() {
		machine := int(t.Machine[op])
		if SetupCounts(in, op) {
			sum += in.SetupTime(machine, last[machine], op)
		}
		last[machine] = op
	}
	return sum
}
