package table

import (
	"slices"
	"strings"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/wallclock"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A shift is a row of the sheet Shifts: either clock times on some weekdays, or ticks within a period.
type shift struct {
	at entry

	days         []time.Weekday // nil for every day
	from, length time.Duration  // of length 0 on days off

	breaks   []shift // that the row itself names
	capacity *int64  // of a resource

	periodic bool
	period   int64
	open     []instance.Stretch
}

// A rota is rows of shifts or breaks: those for all machines, and each machine's own.
type rota struct {
	general []shift
	own     map[int][]shift
}

func (b *builder) addTo(r *rota, t *table, index int, s shift) {
	machines, all := b.machinesOf(t, index)
	if all {
		r.general = append(r.general, s)
		return
	}
	if r.own == nil {
		r.own = map[int][]shift{}
	}
	for _, m := range machines {
		r.own[m] = append(r.own[m], s)
	}
}

func (b *builder) readShifts(t, breaksTable *table) {
	var work rota
	breaks := b.readBreaks(breaksTable)
	if t != nil {
		language := languageOfDays(t)
		for i, row := range t.rows {
			if s := b.readShift(t, row, language); b.isBreak(t, row, s) {
				b.addTo(&breaks, t, i, s)
			} else {
				b.addTo(&work, t, i, s)
			}
		}
	}
	for m := range b.shop.Machines {
		shifts := b.withoutBreaks(b.combine(work.own[m], work.general, m), slices.Concat(breaks.general, breaks.own[m]))
		if len(shifts) > 0 && b.err == nil {
			b.shop.Machines[m].Shifts = b.repeat(shifts)
		}
	}
}

func (b *builder) readShift(t *table, row grid.Row, language string) shift {
	from, to := t.at(row, header.Start), t.at(row, header.End)
	s := shift{at: from}
	off := from.Blank() && to.Blank()
	if period := t.at(row, header.Period); !period.Blank() {
		if s.periodic, s.period = true, b.duration(period); !off {
			s.open = []instance.Stretch{{From: b.ticks(from, b.signedLength(from)), To: b.ticks(to, b.signedLength(to))}}
		}
		return s
	}
	if s.days = b.weekdays(t.at(row, header.Days), language); !off {
		s.from, s.length = b.hours(from, to)
		s.breaks = b.breaksOfRow(t, row)
	}
	return s
}

// hours reads a stretch of the day. An end that is no later than the start lies on the next day.
func (b *builder) hours(from, to entry) (start, length time.Duration) {
	start, end := b.timeOfDay(from)%cell.Day, b.timeOfDay(to)
	if endsDay(end) && !endsDay(start) {
		end = cell.Day
	}
	return start, cell.Day - (start-end+cell.Day)%cell.Day
}

func (b *builder) timeOfDay(e entry) time.Duration {
	since, ok := cell.ParseTimeOfDay(e.Text)
	if !ok || e.Typed && strings.Contains(e.Text, ".") {
		b.fail(e, "%s is not a time of day such as 06:00; shifts in ticks need a column Period", words.Quote(e.Text))
		return 0
	}
	return since.Round(time.Second)
}

// languageOfDays returns the first language in which all of a sheet's days make sense, or else most.
func languageOfDays(t *table) string {
	understood := func(language string) (count int) {
		for _, row := range t.rows {
			if _, ok := cell.ParseDays(t.at(row, header.Days).Text, language); ok {
				count++
			}
		}
		return count
	}
	best, most := words.Languages[0], 0
	for _, language := range words.Languages {
		if most < len(t.rows) {
			if count := understood(language); count > most {
				best, most = language, count
			}
		}
	}
	return best
}

func (b *builder) weekdays(e entry, language string) []time.Weekday {
	days, ok := cell.ParseDays(e.Text, language)
	if !ok {
		b.fail(e, "%s does not name weekdays, as \"Mon-Fri\" or \"Sat, Sun\" do", words.Quote(e.Text))
	}
	return days
}

func (s shift) weekdays() []time.Weekday {
	if s.days == nil {
		return []time.Weekday{time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday, time.Saturday, time.Sunday}
	}
	return s.days
}

// combine lets a machine's own rows replace those for all machines on the weekdays that they name.
func (b *builder) combine(own, general []shift, machine int) []shift {
	if len(own) == 0 {
		return general
	}
	all := slices.Clone(own)
	for _, s := range general {
		left := slices.DeleteFunc(slices.Clone(s.weekdays()), func(d time.Weekday) bool {
			return slices.ContainsFunc(own, func(o shift) bool { return slices.Contains(o.weekdays(), d) })
		})
		if len(left) < len(s.weekdays()) {
			b.warn("the shifts of machine %s replace those for all machines on the days that they name", words.Quote(b.machines.names[machine]))
		}
		if s.days = left; len(left) > 0 {
			all = append(all, s)
		}
	}
	return all
}

// repeat turns one machine's rows into shifts that repeat from tick 0.
func (b *builder) repeat(rows []shift) *instance.Shifts {
	first := rows[0]
	shifts := &instance.Shifts{Period: first.period}
	for _, s := range rows {
		if s.periodic != first.periodic || s.period != first.period {
			b.fail(s.at, "this shift has another period than the same machine's or resource's in row %d", first.at.row)
		}
		shifts.Open = append(shifts.Open, s.open...)
	}
	if first.periodic {
		return shifts
	}
	origin, period := b.scale.clock.Origin, cell.Day
	if slices.ContainsFunc(rows, func(s shift) bool { return s.days != nil }) {
		if period *= cell.DaysPerWeek; b.scale.settled && origin.IsZero() {
			b.fail(first.at, "shifts on weekdays need a date for the plan to start on; give a release date, an origin on a sheet Shop, or --now to solve")
		}
	}
	ticks := func(at entry, d time.Duration) int64 { return b.ticks(at, cell.Length{Amount: d.Seconds()}) }
	shifts.Period = ticks(first.at, period)
	for _, s := range rows {
		days := s.weekdays()
		if period == cell.Day {
			days = days[:1]
		}
		for _, d := range days {
			if from := wallclock.Until(origin, d, s.from) % period; s.length > 0 {
				shifts.Open = append(shifts.Open, instance.Stretch{From: ticks(s.at, from), To: ticks(s.at, from+s.length)})
			}
		}
	}
	return shifts
}
