package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/jssp/jssp/internal/base/spell"
)

// printable escapes what could move a terminal's cursor or reorder its text.
func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if spell.Unsafe(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// say writes one line, which may hold a user's text.
func say(w io.Writer, format string, args ...any) {
	fmt.Fprintln(w, printable(fmt.Sprintf(format, args...)))
}

func count[T int | int64](n T, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// gapShare returns how far a value lies above its lower bound, as a share of whichever is further from 0.
// That is the value, unless work that is done makes a flow time negative.
func gapShare(value, bound int64) float64 {
	if value <= bound {
		return 0
	}
	return float64(value-bound) / float64(max(value, -bound))
}

func gap(value, bound int64) string {
	if value <= bound {
		return "gap 0%"
	}
	return fmt.Sprintf("gap %.1f%%", max(0.1, 100*gapShare(value, bound)))
}

// caveat keeps a wide gap, which mostly comes of a weak bound, from being read as a poor plan.
func caveat(value, bound int64) string {
	const wide = 0.03
	if gapShare(value, bound) <= wide {
		return ""
	}
	return "; the bound may be far too low, so the gap is not what is left to gain"
}
