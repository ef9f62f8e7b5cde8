package instance

import (
	"bytes"
	"iter"

	"github.com/jssp/jssp/internal/base/linescan"
)

// isRow reports whether a line is meant as data. A slip in a row must not turn it into a title.
func isRow(l linescan.Line) bool { return l.Numeric > 0 && 2*l.Numeric >= l.Fields }

// isHeader reports whether a line that lies between instances starts one.
func isHeader(l linescan.Line) bool { return l.Fields >= 2 && l.Numeric == l.Fields }

// instanceName returns the name in a title or comment of the form "instance NAME".
func instanceName(l linescan.Line) string {
	text := l.Text
	if l.Fields == 0 {
		text = l.Comment
	}
	word, rest := linescan.NextField(text)
	name, rest := linescan.NextField(rest)
	if more, _ := linescan.NextField(rest); len(more) > 0 || !bytes.EqualFold(bytes.TrimSuffix(word, []byte(":")), []byte("instance")) {
		return ""
	}
	return string(bytes.ToValidUTF8(name, []byte("\uFFFD")))
}

// A cursor walks through the rows and titles of a text. A copy of it looks ahead.
type cursor struct{ linescan.Cursor }

// nextRow passes titles and comments, but not the name of another instance.
func (c *cursor) nextRow() (l linescan.Line, ok bool) {
	for ahead := *c; ; {
		if l, ok = ahead.Next(); !ok || instanceName(l) != "" {
			return linescan.Line{}, false
		}
		if isRow(l) {
			*c = ahead
			return l, true
		}
	}
}

// skipToTitle passes what is left of an instance whose extent is unknown.
func (c *cursor) skipToTitle() {
	for ahead := *c; ; *c = ahead {
		l, ok := ahead.Next()
		if !ok || instanceName(l) != "" || l.Fields > 0 && !isRow(l) && !l.Is("Times") && !l.Is("Machines") {
			return
		}
	}
}

// rows yields at most so many of the next rows.
func (c *cursor) rows(most int) iter.Seq[linescan.Line] {
	return func(yield func(linescan.Line) bool) {
		for range most {
			if l, ok := c.nextRow(); !ok || !yield(l) {
				return
			}
		}
	}
}
