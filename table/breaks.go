package table

import (
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

var clockRange = regexp.MustCompile(`(\d[\d:.]*(?: ?[ap]m)?) ?(?:[-–—~〜]|to|bis) ?(\d[\d:.]*(?: ?[ap]m)?)`)

// arrangeShifts leaves out a column of breaks that tells how long they are, but not when.
func (r *reader) arrangeShifts(t *table) {
	if c := t.columns[header.Break]; c != nil && slices.ContainsFunc(t.rows, func(row grid.Row) bool {
		return !row.Cell(c.index).Blank() && !clockRange.MatchString(words.Fold(row.Cell(c.index).Text))
	}) {
		t.giveUp(header.Break)
		r.warn("%s%v was not read, so the plan works through the breaks; give their times, as in 12:00-12:30", t.sheet.Prefix(), c)
	}
}

// arrangeBreaks lets the sheet Breaks head its times "Break from" as well as "From".
func (r *reader) arrangeBreaks(t *table) {
	for own, plain := range map[header.Field]header.Field{header.BreakStart: header.Start, header.BreakEnd: header.End} {
		if t.has(own) && !t.has(plain) {
			t.recast(t.columns[own], plain)
		}
	}
	if !t.has(header.Duration) {
		r.require(t, header.End)
	}
}

func (b *builder) readBreaks(t *table) (breaks rota) {
	if t == nil {
		return rota{}
	}
	language := languageOfDays(t)
	for i, row := range t.rows {
		b.addTo(&breaks, t, i, b.readBreak(t, row, language))
	}
	return breaks
}

func (b *builder) readBreak(t *table, row grid.Row, language string) shift {
	s := shift{at: t.at(row, header.Start), days: b.weekdays(t.at(row, header.Days), language)}
	if length := t.at(row, header.Duration); t.has(header.End) {
		s.from, s.length = b.hours(s.at, t.at(row, header.End))
	} else if l := b.length(length); l.Plain || l.Amount > cell.SecondsPerDay {
		b.fail(length, "%s is not the length of a break, such as 30 min", words.Quote(length.Text))
	} else {
		s.from, s.length = b.timeOfDay(s.at), time.Duration(math.Round(l.Amount))*time.Second
	}
	return s
}

// breaksOfRow returns the breaks that a shift's own row names.
func (b *builder) breaksOfRow(t *table, row grid.Row) (breaks []shift) {
	add := func(from, to entry) {
		s := shift{at: from}
		s.from, s.length = b.hours(from, to)
		breaks = append(breaks, s)
	}
	if from, to := t.at(row, header.BreakStart), t.at(row, header.BreakEnd); from.Text != to.Text && (!from.Blank() || !to.Blank()) {
		add(from, to)
	}
	list := t.at(row, header.Break)
	for _, times := range clockRange.FindAllStringSubmatch(words.Fold(list.Text), -1) {
		from, to := list, list
		from.Text, to.Text = times[1], times[2]
		add(from, to)
	}
	return breaks
}

// isBreak reports whether a short row of the sheet Shifts calls itself a break, in a column such as Type.
func (b *builder) isBreak(t *table, row grid.Row, s shift) bool {
	const longest = 2 * time.Hour
	if s.length == 0 || s.length > longest {
		return false
	}
	for _, c := range t.spare {
		if slices.ContainsFunc(words.Words(row.Cell(c.index).Text), func(word string) bool { return words.Means("header", string(header.Break), word) }) {
			b.warn("%s was read as a break, not as a shift", t.sheet.Place(row.Number))
			return true
		}
	}
	return false
}

// withoutBreaks cuts breaks out of a machine's shifts, or out of the whole day if it has none.
// A break belongs to the day on which its shift starts.
func (b *builder) withoutBreaks(shifts, breaks []shift) (left []shift) {
	if len(shifts) == 0 && len(breaks) > 0 {
		shifts = []shift{{at: breaks[0].at, length: cell.Day}}
	}
	for _, s := range shifts {
		if s.periodic && len(breaks) > 0 {
			b.fail(breaks[0].at, "breaks need shifts with times of day, but %s has a period", s.at.sheet.Place(s.at.row))
		}
		pieces := []shift{s}
		for _, pause := range slices.Concat(s.breaks, breaks) {
			var next []shift
			for _, piece := range pieces {
				next = append(next, piece.without(pause)...)
			}
			pieces = next
		}
		if left = append(left, pieces...); len(pieces) == 0 { // which leaves a day off
			s.length = 0
			left = append(left, s)
		}
	}
	return left
}

// without returns what a break leaves of a shift.
func (s shift) without(pause shift) (left []shift) {
	if pause.days != nil {
		hit := func(d time.Weekday) bool { return slices.Contains(pause.days, d) }
		spared := s
		if spared.days = slices.DeleteFunc(slices.Clone(s.weekdays()), hit); len(spared.days) > 0 {
			left = append(left, spared)
		}
		if s.days = slices.DeleteFunc(slices.Clone(s.weekdays()), func(d time.Weekday) bool { return !hit(d) }); len(s.days) == 0 {
			return left
		}
	}
	if s.length == 0 {
		return append(left, s)
	}
	end := s.from + s.length
	for at := pause.from - cell.Day; s.from < end; at += cell.Day {
		if s.length = min(at, end) - s.from; s.length > 0 {
			left = append(left, s)
		}
		s.from = max(s.from, at+pause.length)
	}
	return left
}
