package main

import "testing"

func TestGap(t *testing.T) {
	for _, c := range []struct {
		value, bound int64
		gap          string
		wide         bool
	}{
		{100, 100, "gap 0%", false},
		{100_000, 99_999, "gap 0.1%", false},
		{100, 0, "gap 100.0%", true},
		{-50, -50, "gap 0%", false},
		{-99, -100, "gap 1.0%", false},
		{0, -10, "gap 100.0%", true},
	} {
		if got, wide := gap(c.value, c.bound), caveat(c.value, c.bound) != ""; got != c.gap || wide != c.wide {
			t.Errorf("%d above %d: %q, wide: %v; want %q, %v", c.value, c.bound, got, wide, c.gap, c.wide)
		}
	}
}
