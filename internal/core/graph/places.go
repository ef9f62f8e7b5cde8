package graph

import (
	"math"
	"math/bits"
)

// A placeSet is a set of places in the topological order that yields them from either end.
type placeSet struct {
	words  []uint64
	lo, hi int // the words outside these are 0
}

func newPlaceSet(places int) placeSet {
	return placeSet{words: make([]uint64, places/64+1), lo: math.MaxInt, hi: -1}
}

func (s *placeSet) add(place int32) {
	word := int(place >> 6)
	s.words[word] |= 1 << (place & 63)
	s.lo, s.hi = min(s.lo, word), max(s.hi, word)
}

// takeFirst removes and returns the least place, or -1 if there is none.
func (s *placeSet) takeFirst() int {
	for ; s.lo <= s.hi; s.lo++ {
		if w := s.words[s.lo]; w != 0 {
			s.words[s.lo] = w & (w - 1)
			return s.lo<<6 + bits.TrailingZeros64(w)
		}
	}
	s.lo, s.hi = math.MaxInt, -1
	return -1
}

// takeLast removes and returns the greatest place, or -1 if there is none.
func (s *placeSet) takeLast() int {
	for ; s.lo <= s.hi; s.hi-- {
		if w := s.words[s.hi]; w != 0 {
			bit := bits.Len64(w) - 1
			s.words[s.hi] = w &^ (1 << bit)
			return s.hi<<6 + bit
		}
	}
	s.lo, s.hi = math.MaxInt, -1
	return -1
}

func (s *placeSet) clear() {
	if s.lo <= s.hi {
		clear(s.words[s.lo : s.hi+1])
	}
	s.lo, s.hi = math.MaxInt, -1
}
