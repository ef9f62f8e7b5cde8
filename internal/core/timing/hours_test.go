package timing_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

func TestHoursAgreeWithTheCalendar(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := shoptest.Rich(t, shoptest.Small)
		rules := timing.New(in)
		for m := range in.NumMachines() {
			hours, calendar := rules.Hours(m), in.Calendar(m)
			for at := range int64(600) {
				work, resumable := at%11, at%3 == 0
				if got, want := hours.Advance(at, work), calendar.Advance(at, work); got != want {
					t.Fatalf("Advance(%d, %d) = %d, want %d", at, work, got, want)
				}
				start, end := hours.Fit(at, work, resumable)
				if wantStart, wantEnd := calendar.Fit(at, work, resumable); start != wantStart || end != wantEnd {
					t.Fatalf("Fit(%d, %d, %v) = %d, %d, want %d, %d", at, work, resumable, start, end, wantStart, wantEnd)
				}
				if at < in.Now() || end == instance.Never || hours.Around(end).From == instance.Never {
					continue
				}
				if latest := hours.LatestStart(end, work, resumable); latest != start {
					t.Fatalf("LatestStart(%d, %d, %v) = %d, want %d", end, work, resumable, latest, start)
				}
			}
		}
	})
}
