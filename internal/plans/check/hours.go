package check

import (
	"cmp"
	"slices"
	"sort"

	"github.com/jssp/jssp/instance"
)

// workingHours is the checker's own reading of a machine's record. It repeats the sums of
// [instance.Calendar] on purpose, so that a fault there cannot vouch for itself.
type workingHours struct {
	period   int64 // 0 without shifts
	shifts   coverage
	downtime coverage
}

func newWorkingHours(m instance.Machine) *workingHours {
	h := &workingHours{}
	if m.Shifts != nil {
		h.period = m.Shifts.Period
		var open []instance.Stretch
		for _, s := range m.Shifts.Open {
			if s.To < s.From {
				s.To += h.period
			}
			open = append(open, s, instance.Stretch{To: s.To - h.period})
		}
		h.shifts = newCoverage(open, func(t int64) int64 { return t })
	}
	h.downtime = newCoverage(m.Downtime, h.inShifts)
	return h
}

// between returns the working time in [from, to), which is negative if to comes first.
func (h *workingHours) between(from, to int64) int64 {
	return h.inShifts(to) - h.inShifts(from) - h.downtime.before(to) + h.downtime.before(from)
}

func (h *workingHours) inShifts(t int64) int64 {
	if h.period == 0 {
		return t
	}
	return t/h.period*h.shifts.before(h.period) + h.shifts.before(t%h.period)
}

// A coverage measures the union of some stretches.
type coverage struct {
	measure func(t int64) int64 // of [0, t)
	parts   []instance.Stretch  // sorted and disjoint
	earlier []int64             // the measure of the parts before each
}

func newCoverage(stretches []instance.Stretch, measure func(t int64) int64) coverage {
	c := coverage{measure: measure}
	slices.SortFunc(stretches, func(a, b instance.Stretch) int { return cmp.Compare(a.From, b.From) })
	var reached, sum int64
	for _, s := range stretches {
		if s.From = max(s.From, reached); s.From < s.To {
			c.parts, c.earlier = append(c.parts, s), append(c.earlier, sum)
			reached, sum = s.To, sum+measure(s.To)-measure(s.From)
		}
	}
	return c
}

// before returns the measure of what is covered in [0, t).
func (c *coverage) before(t int64) int64 {
	i := sort.Search(len(c.parts), func(i int) bool { return c.parts[i].From >= t }) - 1
	if i < 0 {
		return 0
	}
	return c.earlier[i] + c.measure(min(t, c.parts[i].To)) - c.measure(c.parts[i].From)
}
