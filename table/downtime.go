package table

import (
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/wallclock"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

func (b *builder) readDowntime(t *table) { b.addDowntime(t, b.stretch) }

// stretch reads a row's From and To, unless it has no dates.
func (b *builder) stretch(t *table, row grid.Row) (instance.Stretch, bool) {
	from, to := t.at(row, header.Start), t.at(row, header.End)
	if from.IsNoDate() && (to.Blank() || to.IsNoDate()) && !b.hasDate(from) {
		return instance.Stretch{}, false
	}
	if d, _ := b.date(from); d.WholeDay && to.Blank() { // a holiday
		to.Value = from.Value
	}
	// What we wrote has a stated tick, and means its last minute.
	if d, ok := b.date(to); ok && b.scale.stated.Tick == 0 && endsDay(wallclock.SinceMidnight(d.Time)) {
		to.Text = d.Format(time.DateOnly)
	}
	stretch := instance.Stretch{From: b.moment(from), To: b.moment(to)}
	if stretch.To < stretch.From {
		b.fail(to, "%s lies before the start, %s", words.Quote(to.Text), words.Quote(from.Text))
	}
	return stretch, true
}

// endsDay reports whether a time of day is 23:59, which programs that lack 24:00 write for midnight.
func endsDay(since time.Duration) bool { return since >= cell.Day-time.Minute }

func (b *builder) addDowntime(t *table, read func(*table, grid.Row) (instance.Stretch, bool)) {
	b.readStretches(t, read,
		func(m *instance.Machine) *[]instance.Stretch { return &m.Downtime },
		func(r *instance.Resource) *[]instance.Allowance { return &r.Downtime })
}

// arrangeHolidays finds the column of dates, which in a plain list has no header.
func (r *reader) arrangeHolidays(t *table) {
	if i := slices.IndexFunc(t.sheet.Rows, func(row grid.Row) bool { return slices.ContainsFunc(row.Cells, isDate) }); i >= 0 && slices.ContainsFunc(t.header.Cells, isDate) {
		t.rows, t.spare = t.sheet.Rows[i:], nil
		t.columns = map[header.Field]*column{header.Start: {Claim: header.Claim{Field: header.Start}, index: slices.IndexFunc(t.rows[0].Cells, isDate)}}
	}
	if t.has(header.Start) && !t.has(header.Date) {
		return
	}
	// "Holiday" and "Day" may head the names or the dates.
	for _, c := range t.all() {
		if c.Field != header.End && c.Field != header.Start && slices.ContainsFunc(t.rows, func(row grid.Row) bool { return isDate(row.Cell(c.index)) }) {
			t.giveUp(header.Start)
			t.recast(c, header.Start)
			break
		}
	}
	if c := t.columns[header.Date]; c != nil && !t.has(header.Start) {
		t.recast(c, header.Start)
	}
	t.giveUp(header.Date)
}

// readHolidays closes whole days. Unlike downtime they do not move tick 0, since such a list goes back to New Year.
func (b *builder) readHolidays(t *table) {
	if t == nil || !b.scale.settled {
		return
	}
	if b.scale.clock.Origin.IsZero() {
		b.warn("the sheet %q was not used, since the plan has no date; give a release date, or --now to solve", t.sheet.Name)
		return
	}
	day := func(e entry) time.Time {
		d, ok := b.date(e)
		if !ok {
			b.fail(e, "%s is not a date such as 2027-01-31", words.Quote(e.Text))
		}
		return d.Truncate(cell.Day)
	}
	b.addDowntime(t, func(t *table, row grid.Row) (instance.Stretch, bool) {
		first, last := t.at(row, header.Start), t.at(row, header.End)
		if !b.hasDate(first) {
			return instance.Stretch{}, false
		}
		if !b.hasDate(last) {
			last = first
		}
		from, to := day(first), day(last).Add(cell.Day)
		if !to.After(from) {
			b.fail(last, "%s lies before the start, %s", words.Quote(last.Text), words.Quote(first.Text))
		}
		if !to.After(b.scale.clock.Origin) {
			return instance.Stretch{}, false
		}
		return instance.Stretch{From: b.ticksAt(first, from), To: b.ticksAt(last, to)}, true
	})
}
