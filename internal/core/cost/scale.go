package cost

import (
	"cmp"

	"github.com/jssp/jssp/instance"
)

// A Scale holds the sizes of a shop, so that no parameter of a search depends on the size of a tick or a weight. All are positive.
type Scale struct {
	// Duration is the mean of the operations, and Weight that of the jobs.
	Duration, Weight float64
	// Cost is by how much an operation's options differ in cost, on average over those whose options do.
	Cost float64
	// Own holds the units of the shop's own terms. They are 1 where a term gives none, until a search has measured them.
	Own [terms - FirstOwn]float64
}

// ScaleOf returns the scale of a shop.
func ScaleOf(in *instance.Instance) Scale {
	var work, weight, spread, choices float64
	for op := range in.NumOperations() {
		work += float64(in.Fastest(op).Duration)
		least, most := in.Option(op, 0).Cost, in.Option(op, 0).Cost
		for k := 1; k < in.NumOptions(op); k++ {
			least, most = min(least, in.Option(op, k).Cost), max(most, in.Option(op, k).Cost)
		}
		if most > least {
			spread, choices = spread+float64(most-least), choices+1
		}
	}
	for job := range in.NumJobs() {
		weight += float64(in.Weight(job))
	}
	s := Scale{Duration: max(1, work/float64(in.NumOperations())), Weight: max(1, weight) / float64(in.NumJobs()), Cost: max(1, spread/max(1, choices))}
	for i, t := range in.Terms() {
		s.Own[i] = cmp.Or(t.Scale, 1)
	}
	return s
}

func (s Scale) tick() float64 { return s.Duration }

func (s Scale) weightedTick() float64 { return s.Duration * s.Weight }

// Unit returns what it does to a term to hold up one mean job for a mean duration, or its like.
func (s Scale) Unit(t Term) float64 {
	if t >= FirstOwn {
		return s.Own[t-FirstOwn]
	}
	return definitions[t].unit(s)
}

// sharpUnit is the unit in annealing by trials.
func (s Scale) sharpUnit(t Term) float64 {
	if t >= FirstOwn {
		return s.Unit(t)
	}
	return s.Unit(t) / cmp.Or(definitions[t].sharpness, 1)
}
