package cost

import "github.com/jssp/jssp/instance"

var optionCost = definition{
	operation: func(in *instance.Instance, op, machine int, _ int64) int64 { return in.Cost(op, machine) },
	needs:     costs, unit: func(s Scale) float64 { return s.Cost }, sharpness: 4,
}
