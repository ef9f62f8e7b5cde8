package table

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// mostWarnings is how many warnings of one kind are spelt out.
const mostWarnings = 5

// A reader turns cells into values. It keeps the first error and goes on with zero values,
// so that its callers can read a row without checking each cell.
type reader struct {
	file
	*selection
	tables []*table
	scale  timescale
	// workUnit is the one unit that the headers give to the operations' work, if there is one.
	workUnit time.Duration
	// numbersAreDates says that the bare numbers in the columns of dates are dates without a format.
	numbersAreDates bool
	// hasDates says that some cell holds a date.
	hasDates bool

	err      error
	warnings []string
	kinds    map[string]int // how often each format of a warning was used
	warned   map[string]bool
}

// A file is a table's cells, with what the user has said about them.
type file struct {
	settings
	book *grid.Book
}

func load(from io.Reader, given []Option, want header.Layout) (file, error) {
	s, err := newSettings(given)
	if err != nil {
		return file{}, err
	}
	book, err := grid.Load(from, grid.Options{Encoding: s.encoding, Known: func(sheet *grid.Sheet) int {
		_, known := header.Find(sheet, s.mapped, want)
		if known == 1 { // which may be a title
			return 0
		}
		return known
	}})
	return file{*s, book}, err
}

func (f file) newReader(s *selection) *reader {
	return &reader{file: f, selection: s, warnings: slices.Clone(f.book.Warnings), kinds: map[string]int{}, warned: map[string]bool{}}
}

func (r *reader) fail(at entry, format string, args ...any) {
	if r.err != nil {
		return
	}
	cause := fmt.Sprintf(format, args...)
	if at.Text == cell.UnsavedFormula { // whatever was expected of the cell
		cause = "its formula has no saved result; open the workbook in a spreadsheet program, recalculate and save it"
	}
	if c := at.column; c != nil && c.dispensable && r.leftOut == nil {
		cause += fmt.Sprintf("; --column %q leaves the column out", "ignore="+c.Header)
	}
	r.err = fmt.Errorf("%s: %s", at.place(), cause)
}

// reject fails with an error of a parser, which reads on from the cell's text.
func (r *reader) reject(e entry, err error) {
	switch {
	case err == nil:
	case cell.IsError(e.Text):
		r.fail(e, "%s is a spreadsheet's error; mend its formula", words.Quote(e.Text))
	default:
		r.fail(e, "%s %v", words.Quote(e.Text), err)
	}
}

func (r *reader) warn(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if r.warned[text] {
		return
	}
	r.warned[text] = true
	switch r.kinds[format]++; {
	case r.kinds[format] <= mostWarnings:
		r.warnings = append(r.warnings, text)
	case r.kinds[format] == mostWarnings+1:
		r.warnings = append(r.warnings, text+" (and any more like this are not listed)")
	}
}

// name returns a cell that names something, and may be empty.
func (r *reader) name(e entry) string {
	if cell.IsError(e.Text) {
		r.reject(e, errors.New("is not a name"))
	}
	return words.OneLine(e.Text)
}

func (r *reader) signedNumber(e entry) float64 {
	n, err := cell.ParseNumber(e.Value, r.mark(e))
	r.reject(e, err)
	return n
}

// number reads a number that is not negative.
func (r *reader) number(e entry) float64 {
	n := r.signedNumber(e)
	if n < 0 {
		r.fail(e, "%s is negative", words.Quote(e.Text))
	}
	return n
}

func (r *reader) wholeNumber(e entry) int64 {
	n := r.number(e)
	if n != math.Trunc(n) || n > instance.MaxTime {
		r.fail(e, "%s is not a whole number up to %d", words.Quote(e.Text), int64(instance.MaxTime))
		return 0
	}
	return int64(n)
}

func (r *reader) yesOrNo(e entry) bool {
	yes, ok := e.Answer()
	if !ok {
		r.reject(e, errors.New("is neither yes nor no"))
	}
	return yes
}

// signedLength reads an amount of time, and gives a bare number the unit that it should have.
func (r *reader) signedLength(e entry) cell.Length {
	unit := e.unit()
	l, err := cell.ParseLength(e.Value, r.mark(e), r.colonUnit(e))
	if r.reject(e, err); !l.Plain || l.Amount == 0 && unit <= 0 {
		return l
	}
	switch {
	case unit > 0, unit == cell.Ticks && r.scale.stated.Tick != 0:
	case r.unit != 0:
		unit = r.unit
	case unit == 0 && r.scale.stated.Tick == 0 && r.workUnit != 0:
		unit = r.workUnit
		r.warn("%s%v names no unit and was read in %s like the durations; --unit gives another", e.sheet.Prefix(), e.column, spell.Unit(unit))
	}
	if unit <= 0 {
		return l
	}
	return cell.Length{Amount: l.Amount * unit.Seconds()}
}

// colonUnit returns the unit that explains a cell such as 60:00, and says what it makes of one that is in doubt.
func (r *reader) colonUnit(e entry) time.Duration {
	unit := e.unit()
	before, after, _ := strings.Cut(e.Text, ":")
	if len(after) != 2 {
		return unit
	}
	if unit == 0 && r.unit == time.Minute && !e.column.Field.IsDate() {
		unit = r.unit
	}
	if hours, _ := strconv.Atoi(before); unit == time.Minute {
		r.warn("%s%v is in minutes, so its times with a colon were read as m:ss; (h:mm) in the header makes them hours", e.sheet.Prefix(), e.column)
	} else if unit == 0 && r.unit == 0 && hours >= 24 && e.column.Field.IsWork() {
		r.warn("%s%v names no unit, so its times with a colon were read as h:mm; --unit min makes them m:ss", e.sheet.Prefix(), e.column)
	}
	return unit
}

// length reads an amount of time that is not negative. A blank cell is 0.
func (r *reader) length(e entry) cell.Length {
	if e.Blank() {
		return cell.Length{Plain: true}
	}
	l := r.signedLength(e)
	if l.Amount < 0 {
		r.fail(e, "%s is negative", words.Quote(e.Text))
	}
	return l
}

func (r *reader) duration(e entry) int64 { return r.ticks(e, r.length(e)) }
