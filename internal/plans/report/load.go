package report

import (
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/wallclock"
)

// A Load says how busy a machine or a resource is in a period. It converts to schedule.PeriodLoad.
type Load struct {
	Open  int64
	Share float64
}

// A Bottleneck says what binds most, and when. It converts to schedule.Bottleneck.
type Bottleneck struct {
	Machine, Resource int
	From, To          int64
	Load              float64
}

// periods divides [from, to) into the clock's hours, days or weeks, or else into equal parts.
func periods(clock instance.Clock, from, to int64) (periods []instance.Stretch) {
	const parts = 12
	length, phase := (to-from+parts-1)/parts, -from
	for _, unit := range []struct {
		length time.Duration
		most   int64
	}{{time.Hour, 36}, {wallclock.Day, 63}, {wallclock.Week, 104}} {
		if clock.Tick > 0 && unit.length%clock.Tick == 0 && (to-from)/int64(unit.length/clock.Tick) < unit.most {
			length, phase = int64(unit.length/clock.Tick), int64(sinceMonday(clock.Origin)/clock.Tick)
			break
		}
	}
	for from < to {
		end := min(to, from+length-(from+phase)%length)
		periods, from = append(periods, instance.Stretch{From: from, To: end}), end
	}
	return periods
}

// sinceMonday returns the wall-clock time since the week began, which is 0 for the zero time.
func sinceMonday(t time.Time) time.Duration {
	return time.Duration((t.Weekday()+6)%7)*wallclock.Day + wallclock.SinceMidnight(t)
}

// bottleneck finds the run of periods in which one machine or resource works the most beyond a usual load. That
// lies a little below the greatest mean, so that a week at full load outweighs both a higher mean and a full hour.
func bottleneck(r Report) Bottleneck {
	const belowGreatest = 0.9
	var rows [][]Load
	for _, m := range r.Machines {
		rows = append(rows, m.Loads)
	}
	for _, resource := range r.Resources {
		rows = append(rows, resource.Loads)
	}
	var usual, most float64
	for _, loads := range rows {
		usual = max(usual, belowGreatest*mean(loads))
	}
	b := Bottleneck{Machine: none, Resource: none}
	for row, loads := range rows {
		first, excess := 0, 0.0
		for i, l := range loads {
			if excess <= 0 {
				first, excess = i, 0
			}
			if excess += float64(l.Open) * (l.Share - usual); excess <= most {
				continue
			}
			most, b = excess, Bottleneck{row, none, r.Periods[first].From, r.Periods[i].To, mean(loads[first : i+1])}
			if row >= len(r.Machines) {
				b.Machine, b.Resource = none, row-len(r.Machines)
			}
		}
	}
	return b
}

func mean(loads []Load) float64 {
	var busy, open float64
	for _, l := range loads {
		busy, open = busy+l.Share*float64(l.Open), open+float64(l.Open)
	}
	return busy / max(1, open)
}
