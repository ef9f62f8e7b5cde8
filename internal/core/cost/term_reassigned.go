package cost

import "github.com/jssp/jssp/instance"

var reassigned = definition{
	operation: func(in *instance.Instance, op, machine int, _ int64) int64 {
		if planned, ok := in.Planned(op); ok && planned.Machine != machine {
			return 1
		}
		return 0
	},
	needs: plannedPlaces, unit: func(Scale) float64 { return 1 }, sharpness: 4,
}
