package table

import (
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/words"
)

// hasDate sees through what databases and spreadsheets write for "no date".
func (r *reader) hasDate(e entry) bool {
	if e.Blank() {
		return false
	}
	if r.isPlaceholder(e) {
		r.warn("%s%v: %s was read as no date", e.sheet.Prefix(), e.column, words.Quote(e.Text))
		return false
	}
	return true
}

func (r *reader) isPlaceholder(e entry) bool {
	if e.IsNoDate() {
		return true
	}
	if d, ok := r.date(e); ok {
		return d.Year() <= 1900 || d.Year() == 9999
	}
	l, _ := cell.ParseLength(e.Value, r.mark(e), 0)
	switch {
	case e.column.Unit != 0, l.Plain && r.scale.stated.Tick != 0:
		return false
	case l.Amount == 0:
		return e.column.hasDates || r.hasDates && r.unit == 0
	}
	return l.Plain && r.hasDates && cell.IsLastDay(l.Amount, r.book.Epoch)
}

// date reads a cell as a date, unless it holds a time since tick 0.
func (r *reader) date(e entry) (d cell.Date, ok bool) {
	l, err := cell.ParseLength(e.Value, r.mark(e), e.unit())
	switch {
	case err == cell.ErrNotTime:
		d, err = cell.ParseDate(e.Text, r.order)
		if r.reject(e, err); d.Zone != "" {
			r.warn("%s%v has time zones, which were ignored: its times count as the shop's wall clock", e.sheet.Prefix(), e.column)
		}
		return d, true
	case l.Plain && r.numbersAreDates && e.column.Unit == 0 && r.scale.stated.Tick == 0:
		if d, ok = cell.DateInNumber(l.Amount, r.book.Epoch); ok {
			r.warn("%s%v holds numbers that were read as dates; a unit in the header makes them times since the start", e.sheet.Prefix(), e.column)
		}
	}
	return d, ok
}

// moment reads a date or a time since tick 0. A day alone means its end in the fields that close a stretch.
func (r *reader) moment(e entry) int64 {
	d, ok := r.date(e)
	if !ok {
		l := r.signedLength(e)
		if r.scale.undated.sheet == nil && l.Amount != 0 && e.column.Unit == 0 {
			r.scale.undated = e
		}
		return r.ticks(e, l)
	}
	r.scale.include(d.Time, e)
	if d.WholeDay && e.column.Field.IsEnd() {
		d.Time = d.Add(cell.Day)
	}
	return r.ticksAt(e, d.Time)
}
