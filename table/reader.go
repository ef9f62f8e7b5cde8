package table

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
)

// mostWarnings is how many warnings of one kind are spelt out.
const mostWarnings = 5

// A reader turns cells into values. It keeps the first error and goes on with zero values,
// so that its callers can read a row without checking each cell.
type reader struct {
	*settings
	book   *book
	tables []*table
	scale  timescale
	// workUnit is the one unit that the headers give to the operations' work, if there is one.
	workUnit time.Duration
	// numbersAreDates says that the bare numbers in the columns of dates are dates without a format.
	numbersAreDates bool

	err      error
	warnings []string
	kinds    map[string]int // how often each format of a warning was used
	warned   map[string]bool
}

func newReader(from io.Reader, options []Option, want layout) (*reader, error) {
	s, err := newSettings(options)
	if err != nil {
		return nil, err
	}
	b, err := load(from, s, want)
	if err != nil {
		return nil, err
	}
	return &reader{settings: s, book: b, warnings: b.warnings, kinds: map[string]int{}, warned: map[string]bool{}}, nil
}

func (r *reader) fail(at entry, format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf("%s: %s", at.place(), fmt.Sprintf(format, args...))
	}
}

// reject fails with an error of a parser, which reads on from the cell's text.
func (r *reader) reject(e entry, err error) {
	switch {
	case err == nil:
	case e.text == unsavedFormula:
		r.fail(e, "its formula has no saved result; open the workbook in a spreadsheet program and save it")
	default:
		r.fail(e, "%s %v", quote(e.text), err)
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

// learnConventions lets the cells that have one meaning settle those that have two.
func (r *reader) learnConventions() {
	marks, orders := map[rune]bool{}, map[DateOrder]entry{}
	var dateLike, otherNumbers bool
	for _, t := range r.tables {
		for _, f := range slices.Sorted(maps.Keys(t.columns)) {
			if !f.isTime() && f != fieldQuantity || f.isDate() && setupsLayout.isNamed(t.sheet) {
				continue
			}
			for _, row := range t.rows {
				e := t.at(row, f)
				marks[decimalMarkOf(e.cell)] = true
				if !f.isDate() || e.text == "" || shiftsLayout.isNamed(t.sheet) {
					continue
				}
				if n, err := parseNumber(e.cell, '.'); err != nil {
					orders[dateOrderOf(e.text)] = e
				} else if _, ok := dateInNumber(n); n != 0 && e.column.unit == 0 {
					dateLike, otherNumbers = dateLike || ok, otherNumbers || !ok
				}
			}
		}
		for _, c := range t.machines {
			for _, row := range t.rows {
				marks[decimalMarkOf(row.cell(c.index))] = true
			}
		}
	}
	r.numbersAreDates = dateLike && !otherNumbers
	switch {
	case r.decimal != 0:
	case marks['.'] && !marks[',']:
		r.decimal = '.'
	case marks[','] && !marks['.']:
		r.decimal = ','
	}
	dayFirst, provesDay := orders[DayFirst]
	monthFirst, provesMonth := orders[MonthFirst]
	switch {
	case r.order != "":
	case provesDay && provesMonth:
		r.fail(monthFirst, "%s has the month first, but %s in row %d has the day first; spell all dates one way", quote(monthFirst.text), quote(dayFirst.text), dayFirst.row)
	case provesDay:
		r.order = DayFirst
	case provesMonth:
		r.order = MonthFirst
	}
}

// mark returns the decimal mark to assume in a cell. Between commas, 1.250 is what it seems.
func (r *reader) mark(e entry) rune {
	if r.decimal == 0 && r.book.separator == ',' && !strings.Contains(e.text, ",") {
		return '.'
	}
	return r.decimal
}

var spreadsheetError = regexp.MustCompile(`^#(N/A|NV|NAME\?|[A-Z/0]+!)$`)

// name returns a cell that names something, and may be empty.
func (r *reader) name(e entry) string {
	if strings.HasPrefix(e.text, "#") && spreadsheetError.MatchString(e.text) {
		r.reject(e, errors.New("is a spreadsheet's error, not a name"))
	}
	return oneLine(e.text)
}

// number reads a number that is not negative.
func (r *reader) number(e entry) float64 {
	n, err := parseNumber(e.cell, r.mark(e))
	if r.reject(e, err); n < 0 {
		r.fail(e, "%s is negative", quote(e.text))
	}
	return n
}

func (r *reader) wholeNumber(e entry) int64 {
	n := r.number(e)
	if n != math.Trunc(n) || n > instance.MaxTime {
		r.fail(e, "%s is not a whole number up to %d", quote(e.text), int64(instance.MaxTime))
		return 0
	}
	return int64(n)
}

func (r *reader) yesOrNo(e entry) bool {
	yes, ok := e.answer()
	if !ok {
		r.reject(e, errors.New("is neither yes nor no"))
	}
	return yes
}

// answer reads a cell as yes or no. A blank one is no.
func (c cell) answer() (yes, ok bool) {
	switch squash(c.text) {
	case "yes", "y", "true", "t", "1", "x", "ja", "j", "wahr":
		return true, true
	case "no", "n", "false", "f", "0", "nein", "falsch":
		return false, true
	}
	return false, c.blank()
}

// signedLength reads an amount of time, and gives a bare number the unit that it should have.
func (r *reader) signedLength(e entry) length {
	unit := e.column.unit
	l, err := parseLength(e.cell, r.mark(e), unit)
	if r.reject(e, err); !l.plain || l.amount == 0 && unit <= 0 {
		return l
	}
	switch {
	case unit > 0, unit == unitTicks && r.scale.stated.Tick != 0:
	case r.unit != 0:
		unit = r.unit
	case unit == 0 && r.scale.stated.Tick == 0 && r.workUnit != 0:
		unit = r.workUnit
		r.warn("%s%v names no unit and was read in %s like the durations; --unit gives another", e.sheet.prefix(), e.column, spell.Unit(unit))
	}
	if unit <= 0 {
		return l
	}
	return length{amount: l.amount * unit.Seconds()}
}

// length reads an amount of time that is not negative. A blank cell is 0.
func (r *reader) length(e entry) length {
	if e.blank() {
		return length{plain: true}
	}
	l := r.signedLength(e)
	if l.amount < 0 {
		r.fail(e, "%s is negative", quote(e.text))
	}
	return l
}

func (r *reader) duration(e entry) int64 { return r.ticks(e, r.length(e)) }

// date reads a cell as a date, unless it holds a time since tick 0.
func (r *reader) date(e entry) (d date, ok bool) {
	l, err := parseLength(e.cell, r.mark(e), e.column.unit)
	switch {
	case err == errNotTime:
		d, err = parseDate(e.text, r.order)
		if r.reject(e, err); d.zone != "" {
			r.warn("%s%v has time zones, which were ignored: its times count as the shop's wall clock", e.sheet.prefix(), e.column)
		}
		return d, true
	case l.plain && r.numbersAreDates && e.column.unit == 0 && r.scale.stated.Tick == 0:
		if d, ok = dateInNumber(l.amount); ok {
			r.warn("%s%v holds numbers that were read as dates; a unit in the header makes them times since the start", e.sheet.prefix(), e.column)
		}
	}
	return d, ok
}

// moment reads a date or a time since tick 0. A day alone means its end in the fields that close a stretch.
func (r *reader) moment(e entry) int64 {
	d, ok := r.date(e)
	if !ok {
		l := r.signedLength(e)
		if r.scale.undated.sheet == nil && l.amount != 0 && e.column.unit == 0 {
			r.scale.undated = e
		}
		return r.ticks(e, l)
	}
	r.scale.include(d.Time, e)
	if d.wholeDay && e.column.field.isEnd() {
		d.Time = d.Add(day)
	}
	return r.ticksAt(e, d.Time)
}
