package instance

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/jssp/jssp/internal/base/wallclock"
)

// A Clock says how to show ticks to people. It has no effect on a schedule.
type Clock struct {
	// Origin is the wall-clock time at tick 0; its zone is ignored. Zero means no dates.
	Origin time.Time
	// Tick is the length of one tick. Zero means no unit.
	Tick time.Duration
	// Location is where the shop's wall clock hangs. With one, an instant is the same tick whatever zone
	// its value carries; with nil, zones are ignored. Files do not hold it.
	//
	// Ticks follow the wall clock, as shifts do: daylight saving repeats or skips an hour of them.
	Location *time.Location
}

func (c Clock) check() error {
	switch year := c.Origin.Year(); {
	case c.Tick < 0:
		return fmt.Errorf("the clock's tick %v is negative", c.Tick)
	case year < 1 || year > 9999:
		return fmt.Errorf("the clock's origin is in the year %d, outside 1 to 9999", year)
	}
	return nil
}

func (c Clock) hasDates() bool { return !c.Origin.IsZero() && c.Tick > 0 }

// Date returns the wall-clock time at a tick, in the clock's location or else with the zone UTC.
// It fails for a clock that lacks an origin or a tick, and outside the years 1 to 9999.
func (c Clock) Date(t int64) (date time.Time, ok bool) {
	if date, ok = c.wallDate(t); ok && c.Location != nil {
		date = wallclock.In(date, c.Location)
	}
	return date, ok
}

// wallDate is [Clock.Date] with the zone UTC, in which every reading of the wall clock exists.
func (c Clock) wallDate(t int64) (date time.Time, ok bool) {
	const beyondAnyYear = 1e12 // seconds
	if !c.hasDates() || math.Abs(float64(t))*c.Tick.Seconds() > beyondAnyYear {
		return time.Time{}, false
	}
	n := new(big.Int).Mul(big.NewInt(t), big.NewInt(int64(c.Tick)))
	seconds, rest := n.DivMod(n.Add(n, wallclock.Nanoseconds(c.Origin)), big.NewInt(1e9), new(big.Int))
	if date = time.Unix(seconds.Int64(), rest.Int64()).UTC(); date.Year() < 1 || date.Year() > 9999 {
		return time.Time{}, false
	}
	return date, true
}

// Ticks returns the first tick that is not before a time, which is negative for one before the origin.
// It reads the time in the clock's location, and without one ignores its zone.
func (c Clock) Ticks(date time.Time) (int64, error) { return c.ticks(date, roundUp) }

// A rounding says which tick stands for a time between two.
type rounding bool

const roundDown, roundUp rounding = false, true

func (c Clock) ticks(date time.Time, round rounding) (int64, error) {
	if !c.hasDates() {
		return 0, errors.New("the shop has no clock with an origin and a tick, so give ticks and not a date")
	}
	if c.Location != nil {
		date = date.In(c.Location)
	}
	n := new(big.Int).Sub(wallclock.Nanoseconds(date), wallclock.Nanoseconds(c.Origin))
	if round == roundUp {
		n.Add(n, big.NewInt(int64(c.Tick-1)))
	}
	n.Div(n, big.NewInt(int64(c.Tick)))
	if n.CmpAbs(big.NewInt(MaxTime)) > 0 {
		return 0, fmt.Errorf("the date lies more than the limit of %d ticks from the shop's origin", int64(MaxTime))
	}
	return n.Int64(), nil
}

// Describe shows a tick in a message: as in "2027-01-04 06:20" if it has a [Clock.Date], and else as a number.
func (c Clock) Describe(t int64) string {
	date, ok := c.wallDate(t)
	switch {
	case !ok:
		return strconv.FormatInt(t, 10)
	case date.Second() != 0 || date.Nanosecond() != 0:
		return date.Format(time.DateTime + ".999999999")
	}
	return date.Format("2006-01-02 15:04")
}

// inFull shows both the date, which a workbook holds, and the tick, which a shop file does.
func (c Clock) inFull(t int64) string {
	if _, ok := c.Date(t); !ok {
		return c.Describe(t)
	}
	return fmt.Sprintf("%s (tick %d)", c.Describe(t), t)
}
