package memetic

import (
	"testing"

	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestDistanceCountsPlacesAndMachines(t *testing.T) {
	in := shoptest.FlowShop(3, 1, 2)
	of := func(jobs, machines []int) *member {
		return newMember(shoptest.Must(schedule.Decode(in, schedule.SemiActive, schedule.Sequence{Jobs: jobs, Machines: machines})))
	}
	base := of([]int{0, 1, 2}, []int{0, 0, 0})
	for want, other := range map[float64]*member{
		0:               base,
		2:               of([]int{1, 0, 2}, []int{0, 0, 0}),
		4:               of([]int{2, 1, 0}, []int{0, 0, 0}),
		machineDistance: of([]int{0, 1, 2}, []int{0, 0, 1}),
	} {
		if there, back := distance(base, other), distance(other, base); there != want || back != want {
			t.Errorf("the distance is %v one way and %v the other, want %v", there, back, want)
		}
	}
}
