package spell

import (
	"regexp"
	"strings"
)

// A spreadsheet that splits a text at another separator than ours starts a cell after each of these,
// and runs it if a sign follows, of either width. The quotes match what would pass for that once defused.
const (
	cellStart = `(^|[,;|\t\r\n])`
	signs     = `=+@＝＋－＠-`
	formula   = `(['"\pZ]*[` + signs + `])`
)

var (
	live    = regexp.MustCompile(cellStart + formula)
	defused = regexp.MustCompile(cellStart + `'` + formula)
)

// Defuse puts an apostrophe wherever a spreadsheet could take part of a CSV's cell for a formula.
func Defuse(text string) string {
	if !strings.ContainsAny(text, signs) {
		return text
	}
	return live.ReplaceAllString(text, "$1'$2")
}

// Restore undoes [Defuse].
func Restore(text string) string {
	if !strings.Contains(text, "'") {
		return text
	}
	return strings.TrimSpace(defused.ReplaceAllString(text, "$1$2"))
}
