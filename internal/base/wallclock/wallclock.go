// Package wallclock reads a time as the clock on the shop's wall does: with no zone or daylight saving.
package wallclock

import (
	"math/big"
	"time"
)

// Of returns the time that reads the same as t, but in UTC.
func Of(t time.Time) time.Time { return In(t, time.UTC) }

// In returns the time that reads the same as t, but in another location.
func In(t time.Time, location *time.Location) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), location)
}

// The lengths of a day and a week, which on the wall never vary.
const (
	Day  = 24 * time.Hour
	Week = 7 * Day
)

// SinceMidnight returns t's time of day.
func SinceMidnight(t time.Time) time.Duration {
	t = Of(t)
	return t.Sub(t.Truncate(Day))
}

// Until returns how long it is from t until it is next that time of that weekday: less than a week.
func Until(t time.Time, day time.Weekday, timeOfDay time.Duration) time.Duration {
	return (time.Duration(day-t.Weekday())*Day + timeOfDay - SinceMidnight(t) + Week) % Week
}

// Nanoseconds counts from 1970, which a [time.Duration] can do for only 292 years.
func Nanoseconds(t time.Time) *big.Int {
	n := big.NewInt(Of(t).Unix())
	return n.Add(n.Mul(n, big.NewInt(1e9)), big.NewInt(int64(t.Nanosecond())))
}
