// Package linescan divides a text into lines, comments and fields, without copying it.
package linescan

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/jssp/jssp/internal/base/spell"
)

// A Line is a line of text that is not blank.
type Line struct {
	Number  int    // from 1
	Text    []byte // up to the comment
	Comment []byte // after "#" or "//"
	Fields  int    // in Text
	Numeric int    // how many fields look like numbers
}

// Is reports whether a line is just a label, such as "Times".
func (l Line) Is(label string) bool {
	return l.Fields == 1 && bytes.EqualFold(bytes.Trim(l.Text, " \t:"), []byte(label))
}

// Errorf returns an error that names the line.
func (l Line) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", l.Number, fmt.Errorf(format, args...))
}

// Integers appends the numbers of a row to a buffer.
func (l Line) Integers(buffer []int64) ([]int64, error) {
	for field, rest := NextField(l.Text); len(field) > 0; field, rest = NextField(rest) {
		n, err := spell.ParseInteger(field)
		if err != nil {
			return nil, l.Errorf("%w", err)
		}
		buffer = append(buffer, n)
	}
	return buffer, nil
}

// A Cursor walks through the lines of a text. A copy of it looks ahead.
type Cursor struct {
	rest   []byte
	number int // of the last line passed
}

// New returns a Cursor at the start of a text.
func New(text []byte) Cursor { return Cursor{rest: text} }

// AtStart reports whether no line has been passed.
func (c *Cursor) AtStart() bool { return c.number == 0 }

// Next passes and returns the next line that is not blank.
func (c *Cursor) Next() (l Line, ok bool) {
	for len(c.rest) > 0 {
		l = Line{Text: c.cutLine(), Number: c.number}
		for _, mark := range []string{"#", "//"} {
			if at := bytes.Index(l.Text, []byte(mark)); at >= 0 {
				l.Text, l.Comment = l.Text[:at], l.Text[at+len(mark):]
			}
		}
		for field, rest := NextField(l.Text); len(field) > 0; field, rest = NextField(rest) {
			l.Fields++
			if looksNumeric(field) {
				l.Numeric++
			}
		}
		if l.Fields > 0 || len(l.Comment) > 0 {
			return l, true
		}
	}
	return Line{}, false
}

// cutLine passes one line, which ends in LF, CR or both.
func (c *Cursor) cutLine() []byte {
	end := 0
	for end < len(c.rest) && c.rest[end] != '\n' && c.rest[end] != '\r' {
		end++
	}
	text := c.rest[:end]
	c.rest = bytes.TrimPrefix(bytes.TrimPrefix(c.rest[end:], []byte("\r")), []byte("\n"))
	c.number++
	return text
}

// NextField cuts the first field from a text. The field is empty where there is none.
func NextField(text []byte) (field, rest []byte) {
	start := 0
	for i := 0; i < len(text); {
		space, width := text[i] <= ' ', 1
		if text[i] >= utf8.RuneSelf {
			var r rune
			r, width = utf8.DecodeRune(text[i:])
			space = unicode.IsSpace(r) || r == '\uFEFF'
		}
		if space {
			if i > start {
				return text[start:i], text[i:]
			}
			start = i + width
		}
		i += width
	}
	return text[start:], nil
}

// looksNumeric accepts signs and fractions too, so that they are refused as numbers and not passed as words.
func looksNumeric(field []byte) bool {
	if field[0] == '-' || field[0] == '+' {
		field = field[1:]
	}
	marks := 0
	for i, c := range field {
		if c < '0' || c > '9' {
			if marks++; c != '.' && c != ',' || marks > 1 || i == len(field)-1 {
				return false
			}
		}
	}
	return len(field) > 0
}
