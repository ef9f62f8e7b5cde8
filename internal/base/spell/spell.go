// Package spell holds the spellings that the shop file, the solution file and the tables share.
package spell

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

const (
	toTheMinute = "2006-01-02T15:04"
	inFull      = "2006-01-02T15:04:05.999999999"
)

// Date spells a wall-clock time for a file, with seconds only where it has any.
func Date(t time.Time) string {
	if t.Second() == 0 && t.Nanosecond() == 0 {
		return t.Format(toTheMinute)
	}
	return t.Format(inFull)
}

// ParseDate reads what [Date] writes. It also takes a space for the T, and a day alone.
func ParseDate(text string) (t time.Time, ok bool) {
	for _, layout := range []string{toTheMinute, inFull, time.DateOnly} {
		if t, err := time.Parse(layout, strings.Replace(text, " ", "T", 1)); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

var withoutZeros = strings.NewReplacer("h0m0s", "h", "m0s", "m")

// Tick spells a tick for a file, as in "15m".
func Tick(tick time.Duration) string { return withoutZeros.Replace(tick.String()) }

// ParseTick reads what [Tick] writes, and refuses a tick that is not positive.
func ParseTick(text string) (tick time.Duration, ok bool) {
	tick, err := time.ParseDuration(text)
	return tick, err == nil && tick > 0
}

// Unit names ticks for people, as in "minutes" or "ticks of 15m".
func Unit(tick time.Duration) string {
	switch tick {
	case 0:
		return "ticks"
	case time.Second:
		return "seconds"
	case time.Minute:
		return "minutes"
	case time.Hour:
		return "hours"
	case 24 * time.Hour:
		return "days"
	}
	return "ticks of " + Tick(tick)
}

// Unsafe reports whether a character could move a terminal's cursor or reorder its text.
func Unsafe(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Bidi_Control, r)
}

// AppendJSON appends a JSON string that is safe on a terminal, and in which "R&D" stays legible.
func AppendJSON(b []byte, text string) []byte {
	b = append(b, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case Unsafe(r):
			b = fmt.Appendf(b, `\u%04x`, r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}

// Stem returns a file's name without its folder and extensions, to name the shop in it.
func Stem(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.ToValidUTF8(strings.TrimSuffix(name, filepath.Ext(name)), "\uFFFD")
}
