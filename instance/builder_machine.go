package instance

import (
	"fmt"
	"slices"
	"time"

	"github.com/jssp/jssp/internal/base/wallclock"
)

// A MachineBuilder describes a machine. [Builder.Machine] returns one.
type MachineBuilder struct {
	shop    *Builder
	machine Machine
}

func (m *MachineBuilder) record() record { return machineRecord(m.machine.Name) }

// Shift adds working hours on some weekdays, or on every day if none is given. From and to are times since
// midnight that lie on ticks. A shift whose to is not after its from ends on the next day.
// A machine without shifts works around the clock.
func (m *MachineBuilder) Shift(from, to time.Duration, days ...time.Weekday) *MachineBuilder {
	clock := m.shop.shop.Clock
	open, err := weekly(clock, from, to, days)
	if err != nil {
		m.shop.faults.add(m.record(), "Shifts", fmt.Errorf("the shift from %v to %v %w", from, to, err))
		return m
	}
	if m.machine.Shifts == nil {
		m.machine.Shifts = &Shifts{Period: int64(wallclock.Week / clock.Tick)}
	}
	m.machine.Shifts.Open = append(m.machine.Shifts.Open, open...)
	return m
}

var everyDay = []time.Weekday{time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday, time.Saturday, time.Sunday}

// weekly returns a shift's stretches in the week from the clock's origin. An error reads on from the shift.
func weekly(clock Clock, from, to time.Duration, days []time.Weekday) (open []Stretch, err error) {
	if from < 0 || from >= wallclock.Day || to < 0 || to > wallclock.Day {
		return nil, fmt.Errorf("does not lie between two times of day, from 0 to %v", wallclock.Day)
	}
	if to <= from {
		to += wallclock.Day
	}
	if len(days) == 0 {
		days = everyDay
	}
	for _, day := range days {
		if !slices.Contains(everyDay, day) {
			return nil, fmt.Errorf("is on day %d, but the weekdays are 0 for Sunday to 6", day)
		}
		start, length, tick := wallclock.Until(clock.Origin, day, from), to-from, clock.Tick
		// Rounding would open gaps between shifts that touch.
		if tick <= 0 || start%tick != 0 || length%tick != 0 || wallclock.Week%tick != 0 {
			return nil, fmt.Errorf("does not lie on the ticks of %v in every week; use a finer tick", tick)
		}
		open = append(open, Stretch{From: int64(start / tick), To: int64((start + length) / tick)})
	}
	return open, nil
}

// Downtime adds a time in which the machine does no work, whatever its shifts say.
func (m *MachineBuilder) Downtime(from, to time.Time) *MachineBuilder {
	start, startOK := m.shop.date(m.record(), "Downtime", from, roundDown)
	end, endOK := m.shop.date(m.record(), "Downtime", to, roundUp)
	switch {
	case !startOK || !endOK:
	case to.Before(from):
		m.shop.faults.add(m.record(), "Downtime", fmt.Errorf("downtime from %s to %s ends before it starts", from.Format(time.RFC3339), to.Format(time.RFC3339)))
	case to.After(from):
		// The ticks are the wrong way round within the hour that the wall clock repeats.
		if start, end = max(0, min(start, end)), max(start, end); end > start {
			m.machine.Downtime = append(m.machine.Downtime, Stretch{From: start, To: end})
		}
	}
	return m
}

// Setup adds the working time that the machine needs to change from one family to another.
func (m *MachineBuilder) Setup(from, to string, d time.Duration) *MachineBuilder {
	ticks := m.shop.length(m.record(), "Setups", "setup time", d)
	m.machine.Setups = append(m.machine.Setups, Setup{From: from, To: to, Duration: ticks})
	return m
}

// Initial sets the family that the machine is set up for at first.
func (m *MachineBuilder) Initial(family string) *MachineBuilder {
	m.machine.Initial = &family
	return m
}
