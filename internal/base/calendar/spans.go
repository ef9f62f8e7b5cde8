package calendar

import (
	"cmp"
	"math"
	"slices"
)

// spans are sorted stretches that neither touch nor overlap.
type spans struct {
	from, to []int64
	sum      []int64 // sum[i] is the length of the first i
}

func mergeSpans(stretches []Stretch) spans {
	s := spans{sum: []int64{0}}
	byStart := func(a, b Stretch) int { return cmp.Compare(a.From, b.From) }
	for _, next := range slices.SortedFunc(slices.Values(stretches), byStart) {
		if last := len(s.to) - 1; last >= 0 && next.From <= s.to[last] {
			s.to[last] = max(s.to[last], next.To)
		} else if next.From < next.To {
			s.from, s.to = append(s.from, next.From), append(s.to, next.To)
		}
	}
	for i := range s.from {
		s.sum = append(s.sum, s.sum[i]+s.to[i]-s.from[i])
	}
	return s
}

// countUpTo returns how many of the sorted values are at most limit.
func countUpTo(sorted []int64, limit int64) int {
	lo, hi := 0, len(sorted)
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); sorted[mid] <= limit {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

func (s *spans) total() int64 { return s.sum[len(s.from)] }

// gap returns the length of the time before span i, since the one before or 0. That after the last has no end.
func (s *spans) gap(i int) int64 {
	switch i {
	case len(s.from):
		return math.MaxInt64
	case 0:
		return s.from[0]
	}
	return s.from[i] - s.to[i-1]
}

func (s *spans) longerGaps() []int {
	longer := make([]int, len(s.from))
	for i := len(longer) - 1; i >= 0; i-- {
		next := i + 1
		for s.gap(next) <= s.gap(i) {
			next = longer[next]
		}
		longer[i] = next
	}
	return longer
}
