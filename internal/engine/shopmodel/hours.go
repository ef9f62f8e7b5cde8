package shopmodel

import (
	"fmt"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/calendar"
	"github.com/jssp/jssp/internal/base/lcg"
	"github.com/jssp/jssp/internal/core/cost"
)

// A rhythm is a time from which some calendars only repeat, and their common period. One beyond [lcg.Limit] is only known to be so.
type rhythm struct{ from, period int64 }

func (r rhythm) and(from, period int64) rhythm {
	divisor := r.period
	for rest := period; rest > 0; {
		divisor, rest = rest, divisor%rest
	}
	return rhythm{max(r.from, from), r.period * min(max(1, period/divisor), lcg.Limit/r.period+1)}
}

func (m *Model) machineHours(machine int) *calendar.Calendar {
	return (*calendar.Calendar)(m.in.Calendar(machine))
}

// settled is [calendar.Calendar.Settled] for a resource.
func (m *Model) settled(resource int) (from, period int64) {
	record := m.in.Resource(resource)
	for _, a := range slices.Concat(record.Overtime, record.Downtime) {
		from = max(from, a.To)
	}
	if record.Shifts != nil {
		period = record.Shifts.Period
	}
	return from, period
}

// jointHours returns when a machine works and there is enough of all that a mode needs in a phase.
func (m *Model) jointHours(machine int, o *mode, phase instance.Phase) (*calendar.Calendar, error) {
	type demand struct{ resource, amount int64 }
	var demands []demand
	for i, need := range o.needs {
		if capacity, until := m.in.Capacity(o.resources[i], 0); during(need, phase) && (capacity < need.Amount || until < instance.Never) {
			demands = append(demands, demand{int64(o.resources[i]), need.Amount})
		}
	}
	own := m.machineHours(machine)
	if demands == nil {
		return own, nil
	}
	key := fmt.Sprint(machine, demands)
	if hours, ok := m.hours[key]; ok {
		return hours, nil
	}
	r := rhythm{period: 1}.and(own.Settled())
	for _, d := range demands {
		r = r.and(m.settled(int(d.resource)))
	}
	hours, err := m.tabulate(r, func(t int64) (open bool, until int64) {
		open, until = openAt(own, t)
		for _, d := range demands {
			capacity, to := m.in.Capacity(int(d.resource), t)
			open, until = open && capacity >= d.amount, min(until, to)
		}
		return open, until
	})
	m.hours[key] = hours
	return hours, err
}

// openAt reports whether a calendar is open at a time, and until when that stays so.
func openAt(hours *calendar.Calendar, t int64) (open bool, until int64) {
	next := hours.Next(t)
	if next.From > t {
		return false, next.From
	}
	return true, next.To
}

// tabulate returns the calendar of some rhythm that is open where a function says so.
func (m *Model) tabulate(r rhythm, at func(t int64) (open bool, until int64)) (*calendar.Calendar, error) {
	const mostStretches = 20_000
	if r.period > lcg.Limit {
		return nil, errLong
	}
	var shifts, overtime, downtime []calendar.Stretch
	regular := (r.from + r.period - 1) / r.period * r.period
	for t, stretches := int64(0), 0; t < regular+r.period; stretches, m.stretches = stretches+1, m.stretches+1 {
		open, until := at(t)
		if until = min(until, regular+r.period); t < regular {
			until = min(until, regular)
		}
		switch {
		case stretches > mostStretches || m.stretches > maxStretches:
			return nil, errLong
		case t < regular && open:
			overtime = append(overtime, calendar.Stretch{From: t, To: until})
		case t < regular:
			downtime = append(downtime, calendar.Stretch{From: t, To: until})
		case open:
			shifts = append(shifts, calendar.Stretch{From: t - regular, To: until - regular})
		}
		t = until
	}
	return calendar.New(r.period, shifts, overtime, downtime), nil
}

// findHorizon finds a time by which some optimal schedule is complete.
//
// Once all dates have passed and the calendars only repeat, a whole period without work, setup or delay can be cut out
// of a schedule, which stays feasible and gets no worse. So each of those is preceded by less than a period of idle time.
func (m *Model) findHorizon() error {
	in, r := m.in, rhythm{m.in.Now(), 1}
	for machine := range in.NumMachines() {
		r = r.and(m.machineHours(machine).Settled())
	}
	for resource := range in.NumResources() {
		r = r.and(m.settled(resource))
	}
	longestChange := make([]int64, in.NumMachines())
	for machine := range longestChange {
		for _, s := range in.Machine(machine).Setups {
			longestChange[machine] = max(longestChange[machine], s.Duration)
		}
	}
	var busy float64
	for op := range m.ops {
		var longest float64
		for way, mode := range m.ops[op].modes {
			setup := longestChange[way.machine] + in.SetupTime(way.machine, instance.None, op)
			longest = max(longest, mode.workHours.LongestWait(mode.duration)+mode.setupHours.LongestWait(setup))
		}
		busy += longest + float64(in.Delay(op)) + 2*float64(r.period)
		pin, _ := in.Pin(op)
		r.from = max(r.from, pin.Start, in.Release(in.JobOf(op)))
		if planned, ok := in.Planned(op); ok && m.goal.uses(cost.Deviation) {
			r.from = max(r.from, planned.Start)
		}
		if due, ok := in.Due(in.JobOf(op)); ok && m.goal.uses(cost.Earliness) {
			r.from = max(r.from, due)
		}
	}
	if float64(r.from)+busy >= lcg.Limit {
		return errLong
	}
	m.horizon = r.from + int64(busy)
	return nil
}
