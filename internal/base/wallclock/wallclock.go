// Package wallclock reads a time as the clock on the shop's wall does: with no zone or daylight saving.
package wallclock

import (
	"math/big"
	"time"
)

// Of returns the time that reads the same as t, but in UTC.
func Of(t time.Time) time.Time {
	return time.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), time.UTC)
}

// Nanoseconds counts from 1970, which a [time.Duration] can do for only 292 years.
func Nanoseconds(t time.Time) *big.Int {
	n := big.NewInt(Of(t).Unix())
	return n.Add(n.Mul(n, big.NewInt(1e9)), big.NewInt(int64(t.Nanosecond())))
}
