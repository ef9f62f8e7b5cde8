package cost

import "github.com/jssp/jssp/instance"

var deviation = definition{
	operation: func(in *instance.Instance, op, _ int, start int64) int64 {
		if planned, ok := in.Planned(op); ok {
			return max(start-planned.Start, planned.Start-start)
		}
		return 0
	},
	irregular: true, needs: plannedPlaces, unit: Scale.tick,
}
