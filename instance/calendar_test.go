package instance_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

// ticks says for each tick whether a machine works. It is long enough for every question below.
type ticks [600]bool

func ticksOf(m instance.Machine) *ticks {
	var works ticks
	for t := range int64(len(works)) {
		works[t] = m.Shifts == nil || slices.ContainsFunc(m.Shifts.Open, func(s instance.Stretch) bool {
			period, length := m.Shifts.Period, s.To-s.From
			if length < 0 {
				length += period
			}
			return (t+period-s.From)%period < length
		})
		if slices.ContainsFunc(m.Downtime, func(d instance.Stretch) bool { return d.From <= t && t < d.To }) {
			works[t] = false
		}
	}
	return &works
}

func (w *ticks) working(from, to int64) (n int64) {
	for t := from; t < to; t++ {
		if w[t] {
			n++
		}
	}
	return n
}

// first returns the first time from t on that meets a condition, or Never.
func (w *ticks) first(t int64, ok func(t int64) bool) int64 {
	for ; t < int64(len(w))-20; t++ {
		if ok(t) {
			return t
		}
	}
	return instance.Never
}

func drawMachine(t *rapid.T) (m instance.Machine) {
	if rapid.IntRange(0, 3).Draw(t, "has shifts") > 0 {
		m.Shifts = &instance.Shifts{Period: rapid.Int64Range(1, 12).Draw(t, "period")}
		for range rapid.IntRange(0, 3).Draw(t, "shifts") {
			from := rapid.Int64Range(0, m.Shifts.Period-1).Draw(t, "from")
			to := from + rapid.Int64Range(1, m.Shifts.Period).Draw(t, "length")
			if wrapped := to - m.Shifts.Period; wrapped >= 0 && wrapped < from && rapid.Bool().Draw(t, "wraps") {
				to = wrapped
			}
			m.Shifts.Open = append(m.Shifts.Open, instance.Stretch{From: from, To: to})
		}
	}
	for range rapid.IntRange(0, 4).Draw(t, "downtimes") {
		from := rapid.Int64Range(0, 50).Draw(t, "down from")
		m.Downtime = append(m.Downtime, instance.Stretch{From: from, To: from + rapid.Int64Range(0, 15).Draw(t, "down for")})
	}
	return m
}

func TestCalendarAgreesWithCountingTicks(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		machine := drawMachine(t)
		shop := smallShop()
		shop.Machines = append(shop.Machines, machine)
		in, err := instance.New(shop)
		if err != nil {
			t.Fatal(err)
		}
		calendar, works := in.Calendar(len(shop.Machines)-1), ticksOf(machine)
		work := rapid.Int64Range(0, 12).Draw(t, "work")
		for from := range int64(70) {
			expect := func(what string, got, want int64) {
				if got != want {
					t.Fatalf("%s from %d for %d is %d, want %d", what, from, work, got, want)
				}
			}
			advance := func(from int64) int64 {
				return works.first(from, func(t int64) bool { return works.working(from, t) == work })
			}
			expect("Working", calendar.Working(from, from+work), works.working(from, from+work))
			expect("Advance", calendar.Advance(from, work), advance(from))

			rewound := from
			for rewound > 0 && works.working(rewound, from) < work {
				rewound--
			}
			expect("Rewind", calendar.Rewind(from, work), rewound)

			opens := works.first(from, func(t int64) bool { return works[t] })
			expect("Next's start", calendar.Next(from).From, opens)
			expect("Next's end", calendar.Next(from).To, works.first(opens, func(t int64) bool { return !works[t] }))

			unbroken := works.first(from, func(t int64) bool { return works.working(t, t+work) == work })
			start, end := calendar.Fit(from, work, false)
			expect("the unbroken start", start, unbroken)
			expect("the unbroken end", end, min(instance.Never, unbroken+work))
			if start, end = calendar.Fit(from, work, true); work > 0 {
				expect("the resumable start", start, opens)
			}
			expect("the resumable end", end, advance(from))

			closed, last := int64(0), int64(-1)
			for s := range calendar.Closed(from, from+30) {
				if s.From <= last || s.From < from || s.To <= s.From || s.To > from+30 || works.working(s.From, s.To) > 0 {
					t.Fatalf("Closed from %d yields %v after %d", from, s, last)
				}
				closed, last = closed+s.To-s.From, s.To
			}
			expect("the closed time", closed, 30-works.working(from, from+30))
		}
	})
}

// A Fit that visited each gap would take 10¹⁰ steps here.
func TestFitSkipsManyShortGaps(t *testing.T) {
	const downtimes, period = 150_000, 20
	shop := smallShop()
	for i := range int64(downtimes) {
		shop.Machines[0].Downtime = append(shop.Machines[0].Downtime, instance.Stretch{From: i * period, To: i*period + 1 + i%7})
	}
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	downtime := shop.Machines[0].Downtime
	for _, d := range downtime {
		if start, _ := in.Calendar(0).Fit(d.From, period, false); start != downtime[downtimes-1].To {
			t.Fatalf("work from %d starts at %d, want %d", d.From, start, downtime[downtimes-1].To)
		}
	}
}
