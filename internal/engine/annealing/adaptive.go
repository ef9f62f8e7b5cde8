package annealing

import "math"

// An adaptiveCooling seeks the temperature at which a wanted number of moves go uphill. The temperatures
// that suit shops differ a hundredfold with their flexibility and objective, while that number hardly does.
type adaptiveCooling struct {
	temperature float64
	adjustments float64
}

func newAdaptiveCooling() adaptiveCooling { return adaptiveCooling{temperature: 0.1} }

// adjust corrects the temperature after a stage. It does so boldly at first, and then so gently that chance has little effect.
func (c *adaptiveCooling) adjust(wanted float64, uphill int64) {
	const (
		firstGain, leastGain, longestStep = 0.1, 0.002, 0.5
		coldest, hottest                  = 1e-3, 1e4 // or it would run away while no move, or every move, goes uphill
	)
	c.adjustments++
	step := max(leastGain, firstGain/math.Sqrt(c.adjustments)) * (wanted - float64(uphill))
	c.temperature = min(max(c.temperature*math.Exp(min(max(step, -longestStep), longestStep)), coldest), hottest)
}

// uphillAllowance is 1 where the iterations are enough to anneal so many operations, and falls towards 0 where they had better just descend.
func uphillAllowance(operations int, iterations float64) float64 {
	const enoughPerOperation = 1000
	return min(1, math.Sqrt(iterations/(enoughPerOperation*float64(operations))))
}
