package population

import (
	"math"
	"slices"
)

// firstDistance is how far apart members must be at first, as a share of the initial population's mean distance.
const firstDistance = 0.4

// A spacing is the distance rule. Its methods take the population's members, best first.
type spacing[M any] struct {
	distance func(a, b M) float64
	nearest  []float64 // by member, the distance to the nearest better one
	left     float64   // the share of the budget

	calibrated bool
	spread     float64 // the initial population's mean distance
}

// calibrate takes the spread, once. Neighbours in rank serve as a sample of all pairs.
func (s *spacing[M]) calibrate(members []M) {
	if s.calibrated {
		return
	}
	var sum float64
	for i, m := range members[1:] {
		sum += s.distance(m, members[i])
	}
	s.calibrated, s.spread = true, sum/float64(len(members)-1)
}

// mostCrowded returns the member that is nearest to a better one, if that is too near. A duplicate always is.
func (s *spacing[M]) mostCrowded() (at int, ok bool) {
	least := slices.Min(s.nearest)
	return slices.Index(s.nearest, least), least == 0 || least < firstDistance*s.spread*s.left
}

// inserted takes note of the new member at a place.
func (s *spacing[M]) inserted(members []M, at int) {
	s.nearest = slices.Insert(s.nearest, at, s.measure(members, at))
	for i := at + 1; i < len(members); i++ {
		s.nearest[i] = min(s.nearest[i], s.distance(members[i], members[at]))
	}
}

// deleted takes note that a member has left a place.
func (s *spacing[M]) deleted(members []M, at int, gone M) {
	s.nearest = slices.Delete(s.nearest, at, at+1)
	for i := at; i < len(members); i++ {
		if s.nearest[i] == s.distance(members[i], gone) {
			s.nearest[i] = s.measure(members, i)
		}
	}
}

// measure returns a member's distance to the nearest better one.
func (s *spacing[M]) measure(members []M, at int) float64 {
	nearest := math.Inf(1)
	for _, better := range members[:at] {
		nearest = min(nearest, s.distance(members[at], better))
	}
	return nearest
}
