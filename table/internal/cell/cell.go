// Package cell reads the text of one cell as a number, a length of time, a date or an answer.
package cell

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/jssp/jssp/table/internal/words"
)

// A Value holds cleaned text. A workbook's dates are spelt as in ISO 8601 and its times as h:mm:ss.
type Value struct {
	Text string
	// Typed marks a workbook's number, whose point is a decimal point whatever the text cells use.
	Typed bool
	// DayZero marks a time of day whose format shows a date too, although it has none.
	DayZero bool
}

// Blank reports whether a cell holds one of the ways to say that there is no value.
func (c Value) Blank() bool {
	switch strings.ToLower(c.Text) {
	case "", "-", "--", "---", "–", "—", "n/a", "na", "null", "none":
		return true
	}
	return false
}

var answers = words.NewLexicon("answer")

// Answer reads a cell as yes or no. A blank one is no.
func (c Value) Answer() (yes, ok bool) {
	meaning := answers.Meaning(c.Text)
	return meaning == "yes", meaning != "" || c.Blank()
}

// UnsavedFormula stands for a formula that the program that wrote the workbook did not work out.
const UnsavedFormula = "#FORMULA!"

// errorForm matches most error values. The word lists hold the others.
var errorForm = regexp.MustCompile(`^(#[¡¿]?[\p{Lu}\p{Lo}/][\p{Lu}\p{Lo}\p{Lm}/0_ .]*[!?！？]|#{3,}|Err:5\d\d)$`)

// IsError reports whether a text is a spreadsheet's error value, in any language.
func IsError(text string) bool {
	if !strings.HasPrefix(text, "#") && !strings.HasPrefix(text, "Err:") {
		return false
	}
	return errorForm.MatchString(text) ||
		slices.ContainsFunc(words.Section("error"), func(e words.Entry) bool { return e.Word == text })
}

// Besides lengths of time, a header may name these as its unit.
const (
	Ticks        time.Duration = -1
	hoursFirst   time.Duration = -2 // h:mm
	minutesFirst time.Duration = -3 // m:ss
)

// A day has 24 hours, since a table knows only the wall clock.
const (
	DaysPerWeek   = 7
	SecondsPerDay = 24 * 60 * 60
	Day           = SecondsPerDay * time.Second
)

var (
	unitNames = words.NewLexicon("unit")
	units     = map[string]time.Duration{
		"s": time.Second, "min": time.Minute, "h": time.Hour, "d": Day, "week": DaysPerWeek * Day,
		"ticks": Ticks, "h:mm": hoursFirst, "m:ss": minutesFirst,
	}
)

// UnitNamed returns the unit that a word names, or 0.
func UnitNamed(word string) time.Duration { return units[unitNames.Meaning(word)] }

// IsPlainUnit reports whether a word is surely a unit even outside brackets, unlike "Dia" or "Hora".
func IsPlainUnit(word string) bool {
	e := unitNames.Find(word)
	return e.Meaning != "" && e.Rank == 0
}
