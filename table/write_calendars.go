package table

import (
	"slices"
	"strings"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/wallclock"
	"github.com/jssp/jssp/table/internal/cell"
)

// A calendar is the hours of a machine or of a resource, whose other name is empty.
type calendar struct {
	machine string
	instance.Resource
}

func calendarsOf(shop instance.Shop) (all []calendar) {
	allowances := func(stretches []instance.Stretch) (list []instance.Allowance) {
		for _, s := range stretches {
			list = append(list, instance.Allowance{From: s.From, To: s.To})
		}
		return list
	}
	for _, m := range shop.Machines {
		c := calendar{m.Name, instance.Resource{Overtime: allowances(m.Overtime), Downtime: allowances(m.Downtime)}}
		if m.Shifts != nil {
			c.Shifts = &instance.Roster{Period: m.Shifts.Period, Open: allowances(m.Shifts.Open)}
		}
		all = append(all, c)
	}
	for _, r := range shop.Resources {
		all = append(all, calendar{Resource: r})
	}
	return all
}

func calendarPage(name string, times ...string) *page {
	return &page{name: name, header: append(append([]string{"Machine", "Resource"}, times...), "Capacity")}
}

func (c calendar) addTo(p *page, capacity *int64, times ...value) {
	p.add(append(append([]value{text(c.machine), text(c.Name)}, times...), shown(capacity, whole))...)
}

// trim drops the columns of resources from a calendar that has none.
func trim(p *page) *page {
	p.dropEmpty(1, slices.Clone(p.header[2:len(p.header)-1])...)
	return p
}

func (s *shopWriter) downtime() *page {
	return s.stretches("Downtime", func(c calendar) []instance.Allowance { return c.Downtime })
}

func (s *shopWriter) overtime() *page {
	return s.stretches("Overtime", func(c calendar) []instance.Allowance { return c.Overtime })
}

func (s *shopWriter) stretches(name string, of func(calendar) []instance.Allowance) *page {
	p := calendarPage(name, s.momentHeader("From"), s.momentHeader("To"))
	for _, c := range calendarsOf(s.Shop) {
		for _, a := range of(c) {
			c.addTo(p, a.Capacity, s.moment(a.From), s.moment(a.To))
		}
	}
	return trim(p)
}

// shifts uses weekdays and clock times if those can say it all, and else a period.
func (s *shopWriter) shifts() *page {
	weekly := calendarPage("Shifts", "Days", "From", "To")
	periodic := calendarPage("Shifts", s.lengthHeader("Period"), s.lengthHeader("From"), s.lengthHeader("To"))
	isWeekly := s.dates && cell.Day%s.Clock.Tick == 0
	for _, c := range calendarsOf(s.Shop) {
		if c.Shifts == nil {
			continue
		}
		if len(c.Shifts.Open) == 0 {
			c.addTo(periodic, nil, s.length(c.Shifts.Period), value{}, value{})
		}
		for _, open := range c.Shifts.Open {
			c.addTo(periodic, open.Capacity, s.length(c.Shifts.Period), s.length(open.From), s.length(open.To))
		}
		isWeekly = isWeekly && s.addWeekly(weekly, c)
	}
	if isWeekly {
		return trim(weekly)
	}
	return trim(periodic)
}

// addWeekly adds a row for each run of equal shifts on days that follow each other.
func (s *shopWriter) addWeekly(p *page, c calendar) (ok bool) {
	open, perDay := c.Shifts.Open, int64(cell.Day/s.Clock.Tick)
	if c.Shifts.Period != cell.DaysPerWeek*perDay || len(open) == 0 {
		return false
	}
	timeOfDay := func(t int64) value { return text(strings.TrimSuffix(s.date(t).Format(time.TimeOnly), ":00")) }
	follows := func(a, b instance.Allowance) bool {
		return b.From == a.From+perDay && b.To == a.To+perDay && shown(a.Capacity, whole) == shown(b.Capacity, whole)
	}
	for len(open) > 0 {
		first, n := open[0], 1
		if first.To < first.From || first.To-first.From > perDay || endsDay(wallclock.SinceMidnight(s.date(first.To))) {
			return false
		}
		for n < len(open) && follows(open[n-1], open[n]) {
			n++
		}
		days := s.date(first.From).Format("Mon")
		if n > 1 {
			days += "-" + s.date(open[n-1].From).Format("Mon")
		}
		c.addTo(p, first.Capacity, text(days), timeOfDay(first.From), timeOfDay(first.To))
		open = open[n:]
	}
	return true
}
