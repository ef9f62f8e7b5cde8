package table

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/table/internal/cell"
)

// A page is a sheet that is to be written.
type page struct {
	name   string
	note   string // above the header
	header []string
	rows   [][]value
	// breaks are the rows, from 0, that start a new sheet of paper.
	breaks []int
	// forPaper says that the page is to be read in print: its cells are ruled, and its texts wrap.
	forPaper bool
	// spare are the headers of the last columns, which are printed only as far as there is room.
	spare []string
}

// A value is a cell that is to be written. The zero value is an empty one.
type value struct {
	kind kind
	// text is the value as a CSV spells it, and number as a workbook holds it.
	text   string
	number float64
}

type kind int

const (
	kindText kind = iota
	kindAlert
	kindNumber
	kindPercent
	kindMinute // a date that is shown to the minute
	kindSecond
	kindWeekday // a date of which paper shows only the weekday and the minute
)

func text(s string) value { return value{text: visible(s)} }

// visible spells out the control characters but the line break, which a workbook cannot hold and no cell shows.
func visible(s string) string {
	hidden := func(r rune) bool { return r != '\n' && unicode.IsControl(r) || r == '\ufffe' || r == '\uffff' }
	if !strings.ContainsFunc(s, hidden) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		if hidden(r) {
			fmt.Fprintf(&out, "<%U>", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func whole(n int64) value { return value{kindNumber, strconv.FormatInt(n, 10), float64(n)} }

// shown returns a number that may be absent.
func shown(t *int64, as func(int64) value) value {
	if t == nil {
		return value{}
	}
	return as(*t)
}

func optional(present bool, v value) value {
	if !present {
		return value{}
	}
	return v
}

func (p *page) add(row ...value) { p.rows = append(p.rows, row) }

// dropEmpty removes the columns from that one on in which no row has a value, but for those under the headers to keep.
func (p *page) dropEmpty(from int, keep ...string) {
	for c := len(p.header) - 1; c >= from; c-- {
		if !slices.Contains(keep, p.header[c]) && !slices.ContainsFunc(p.rows, func(row []value) bool { return row[c].text != "" }) {
			p.header = slices.Delete(p.header, c, c+1)
			for i, row := range p.rows {
				p.rows[i] = slices.Delete(row, c, c+1)
			}
		}
	}
}

// csv spells the page in UTF-8, with the byte-order mark that Excel needs only if it is not all ASCII.
func (p *page) csv() []byte {
	var out bytes.Buffer
	w := csv.NewWriter(&out) // cannot fail on a buffer
	record := make([]string, len(p.header))
	for i, title := range p.header {
		record[i] = spell.Defuse(visible(title))
	}
	w.Write(record)
	for _, row := range p.rows {
		for i, v := range row {
			if record[i] = v.text; v.kind < kindNumber {
				record[i] = spell.Defuse(v.text)
			}
		}
		w.Write(record)
	}
	if w.Flush(); utf8.RuneCount(out.Bytes()) < out.Len() {
		return append([]byte("\ufeff"), out.Bytes()...)
	}
	return out.Bytes()
}

// A dial shows ticks as dates and in a unit, as far as the clock and the size of the times allow.
type dial struct {
	clock   instance.Clock
	dates   bool
	unit    string
	perTick int64 // units
}

// newDial returns a dial for times and lengths between first and last.
func newDial(clock instance.Clock, first, last int64) dial {
	clock.Location = nil // a cell holds a reading of the wall clock
	d := dial{clock: clock, unit: "ticks", perTick: 1}
	tick, origin := clock.Tick, clock.Origin
	if tick == 0 || tick%time.Second != 0 || math.Max(-float64(first), float64(last))*tick.Seconds() > instance.MaxTime/2 {
		return d
	}
	for _, unit := range []string{"s", "min", "h"} {
		if tick%cell.UnitNamed(unit) == 0 {
			d.unit, d.perTick = unit, int64(tick/cell.UnitNamed(unit))
		}
	}
	// Spreadsheets know no other years, and their first ones stand for no date.
	d.dates = origin.Nanosecond() == 0 && d.date(min(first, 0)).Year() > 1904 && d.date(last).Year() > 1904 && d.date(last).Year() < 9999
	return d
}

// date returns the zero time where the clock has no date for t.
func (d dial) date(t int64) time.Time {
	date, _ := d.clock.Date(t)
	return date
}

func (d dial) length(ticks int64) value { return whole(ticks * d.perTick) }

func (d dial) lengthHeader(name string) string { return name + " (" + d.unit + ")" }

func (d dial) moment(t int64) value {
	if !d.dates {
		return d.length(t)
	}
	at := d.date(t)
	serial := float64(at.Unix()-cell.Epoch1900.Unix()) / cell.SecondsPerDay
	if serial != math.Trunc(serial) {
		serial += 1e-9 // LibreOffice would show a fraction that falls just short of 12:51 as 12:50
	}
	if d.unit == "s" || at.Second() != 0 {
		return value{kindSecond, at.Format(time.DateTime), serial}
	}
	return value{kindMinute, at.Format("2006-01-02 15:04"), serial}
}

func (d dial) momentHeader(name string) string {
	if d.dates {
		return name
	}
	return d.lengthHeader(name)
}
