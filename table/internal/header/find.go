package header

import (
	"slices"
	"strings"
	"unicode"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/words"
)

// Find returns the index of a sheet's header, and how many fields that names. It is the first row that
// names the most. A row with a number, below as wide a row with none, is data whatever words it holds.
func Find(s *grid.Sheet, mapped []Mapping, l Layout) (index, known int) {
	var best []int
	widestOfWords := 0
	for i, r := range s.Head() {
		count, width := len(l.FieldsIn(r, mapped)), r.Filled()
		if r.Cell(0).Text == "" && width > 1 { // a grid's corner may be empty
			width++
		}
		if !slices.ContainsFunc(r.Cells, IsFigure) {
			widestOfWords = max(widestOfWords, width)
		} else if width <= widestOfWords && count <= 2 {
			continue
		}
		score := []int{count, 0}
		if count <= 1 && l.key == "" { // one known word may as well be a title
			score = []int{0, width, count}
		} else if count <= 1 {
			score[1] = width
		}
		if slices.Compare(score, best) > 0 {
			index, known, best = i, count, score
		}
	}
	return index, known
}

// IsFigure reports whether a cell is a number, a time or a date without a word.
func IsFigure(c cell.Value) bool {
	return strings.ContainsFunc(c.Text, words.IsDigit) && !strings.ContainsFunc(c.Text, unicode.IsLetter)
}

// FieldsIn returns the fields that a row names, if it is taken for the header.
func (l Layout) FieldsIn(header grid.Row, mapped []Mapping) map[Field]bool {
	found := map[Field]bool{}
	for _, text := range header.Texts() {
		if c, ok := l.Claim(Parse(text), mapped); ok {
			found[c.Field] = true
		}
	}
	return found
}

// Mentions reports whether a text, or a word of it, is a usual header of one of the operations' fields. A plural counts too.
func Mentions(text string, fields ...Field) bool {
	return slices.ContainsFunc(append(words.Words(text), Parse(text).Stem), func(word string) bool {
		return slices.Contains(fields, Usual(word)) || slices.Contains(fields, Usual(strings.TrimSuffix(word, "s")))
	})
}

// Concern returns what a column or a sheet of that name seems to bear on, as in "working time", or "".
func Concern(name string) string {
	key := words.Key(name)
	for _, e := range words.Section("concern") {
		if strings.Contains(key, e.Key) {
			return e.Meaning
		}
	}
	return ""
}
