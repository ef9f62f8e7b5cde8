package instance_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // Not every system has the zones.

	"github.com/google/go-cmp/cmp"

	"github.com/jssp/jssp/instance"
)

func berlin(t *testing.T) *time.Location {
	t.Helper()
	location, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	return location
}

// wantFaults compares the places of an error's faults, each spelt "job/step/operation/machine/field".
func wantFaults(t *testing.T, err error, want ...string) {
	t.Helper()
	faults, _ := errors.AsType[instance.RecordErrors](err)
	var got []string
	for _, e := range faults {
		got = append(got, fmt.Sprintf("%s/%d/%s/%s/%s", e.Job, e.Step, e.Operation, e.Machine, e.Field))
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%v:\n%s", err, diff)
	}
}

func TestBuilderConvertsAndRounds(t *testing.T) {
	location := berlin(t)
	wednesday := time.Date(2027, 1, 6, 8, 0, 0, 0, location)
	at := func(hours float64) time.Time { return wednesday.Add(time.Duration(hours * float64(time.Hour))).UTC() }
	b := instance.NewBuilder(wednesday.Add(20*time.Minute), time.Hour).Name("week 1").Now(at(0.5)).Objective("cost")
	b.Job("Box").After("Gear").Release(at(-9)).Due(time.Time{}).Operation("").On("Saw", 0).Planned("Mill", at(-2))
	b.Job("Gear").Release(at(1.5)).Due(at(30.9)).Deadline(at(-0.5)).Weight(3)
	b.Job("Gear").Operation("hob").On("Mill", 61*time.Minute).On("Saw", time.Hour).Cost("Saw", 7).
		Family("brass").Delay(time.Second).Resumable(true).Pinned("Mill", at(2))
	b.Machine("Saw").Downtime(at(-5), at(-4)).Downtime(at(-1), at(0.1)).Downtime(at(5.5), at(5.6))
	b.Machine("Mill").Shift(6*time.Hour, 14*time.Hour, time.Wednesday).Shift(22*time.Hour, 6*time.Hour, time.Sunday).
		Initial("steel").Setup("steel", "brass", time.Minute)
	want := instance.Shop{
		Name: "week 1", Now: 1, Objective: "cost",
		Clock: instance.Clock{Origin: time.Date(2027, 1, 6, 8, 0, 0, 0, time.UTC), Tick: time.Hour, Location: location},
		Machines: []instance.Machine{{Name: "Saw", Downtime: []instance.Stretch{{From: 0, To: 1}, {From: 5, To: 6}}}, {
			Name: "Mill", Shifts: &instance.Shifts{Period: 168, Open: []instance.Stretch{{From: 166, To: 174}, {From: 110, To: 118}}},
			Initial: new("steel"), Setups: []instance.Setup{{From: "steel", To: "brass", Duration: 1}},
		}},
		Jobs: []instance.Job{{
			Name: "Box", After: []int{1},
			Operations: []instance.Operation{{Options: []instance.Option{{}}, Planned: &instance.Pin{Machine: 1, Start: -2}}},
		}, {
			Name: "Gear", Release: 2, Due: new(int64(30)), Deadline: new(int64(-1)), Weight: new(int64(3)),
			Operations: []instance.Operation{{
				Name: "hob", Family: "brass", Delay: 1, Resumable: true, Pinned: &instance.Pin{Machine: 1, Start: 2},
				Options: []instance.Option{{Machine: 1, Duration: 2}, {Machine: 0, Duration: 1, Cost: 7}},
			}},
		}},
	}
	for range 2 {
		in, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, in.Shop(), cmp.Comparer(func(a, b *time.Location) bool { return a == b })); diff != "" {
			t.Error(diff)
		}
	}
}

func TestBuilderReportsEachFaultOnce(t *testing.T) {
	start := time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)
	b := instance.NewBuilder(start, time.Hour)
	b.Machine("Saw").Shift(90*time.Minute, 0).Shift(0, 25*time.Hour).Shift(0, 0, 7).Setup("a", "b", -1)
	b.Machine("Mill").Downtime(start, start.Add(-1)).Downtime(start, time.Time{})
	b.Job("A").After("Z").Weight(-1).Operation("cut").On("Sw", time.Hour).Pinned("Saw", start)
	b.Job("A").Operation("").On("Saw", -time.Second).Cost("Mill", 1).Pinned("Saw", start.Add(-time.Hour)).Planned("Gone", start)
	b.Job("B")
	_, err := b.Build()
	wantFaults(t, err, "/-1//Saw/Shifts", "/-1//Saw/Shifts", "/-1//Saw/Shifts", "/-1//Saw/Setups", "/-1//Mill/Downtime", "/-1//Mill/Downtime",
		"A/1//Saw/Duration", "A/1//Saw/Pinned", "A/-1///After", "A/0/cut/Sw/Options", "A/1//Mill/Cost", "A/1//Gone/Planned", "A/-1///Weight", "B/-1///Operations")

	for _, b := range []*instance.Builder{{}, instance.NewBuilder(start, 0), instance.NewBuilder(time.Time{}, time.Hour)} {
		b.Machine("Saw").Shift(0, time.Hour)
		b.Job("A").Due(start).Operation("").On("Saw", time.Hour)
		_, err := b.Build()
		wantFaults(t, err, "/-1///Clock")
	}

	b = instance.NewBuilder(start, time.Hour)
	b.Machine("")
	b.Job("").Operation("").On("", time.Hour)
	_, err = b.Build()
	wantFaults(t, err, "/-1///Machines", "/-1///Jobs")
}

func TestNewReportsEveryBadRecord(t *testing.T) {
	_, err := newEdited(func(e edit) {
		e.Now, e.Objective, e.a.Release, e.cut.Delay, e.cut.Options[0].Duration = -1, "x", -1, -1, -1
		e.shift(0, 0, 1)
		e.Jobs[1].Operations[1].Options[0].Machine = 9
	})
	wantFaults(t, err, "/-1///Now", "/-1///Objective", "/-1//Saw/Shifts", "A/-1///Release", "A/0/cut/Saw/Duration", "A/0/cut//Delay", "B/1///Options")
	wantError(t, err, `the shop has 7 faults: (1) the time now -1 is negative. (2) `)

	_, err = newEdited(func(e edit) { e.pin(0, 1, 9); e.pin(1, 1, 20) })
	wantFaults(t, err, "A/1//Mill/Pinned", "B/1//Mill/Pinned")

	_, err = newEdited(func(e edit) { e.cut.Delay = -1 })
	if first, ok := errors.AsType[*instance.RecordError](err); !ok || first.Field != "Delay" || err.Error() != `job "A" operation "cut": the delay -1 is negative` {
		t.Errorf("one fault gives %v", err)
	}

	_, err = newEdited(func(e edit) { e.Jobs = make([]instance.Job, 5000) })
	if faults, _ := errors.AsType[instance.RecordErrors](err); len(faults) != 1000 || strings.Count(err.Error(), "no operations") != 10 {
		t.Errorf("5,000 faults give a list of %d, and %v", len(faults), err)
	}
}

func TestOneInstantIsOneTick(t *testing.T) {
	clock := instance.Clock{Origin: time.Date(2027, 3, 27, 0, 0, 0, 0, time.UTC), Tick: time.Hour, Location: berlin(t)}
	// The clocks go forward in between, and 06:00 stays 06:00.
	for want, instant := range map[int64]time.Time{6: time.Date(2027, 3, 27, 5, 0, 0, 0, time.UTC), 54: time.Date(2027, 3, 29, 4, 0, 0, 0, time.UTC)} {
		for _, zone := range []*time.Location{time.UTC, clock.Location, time.FixedZone("", -8*3600)} {
			if got, err := clock.Ticks(instant.In(zone)); got != want {
				t.Errorf("%v is tick %d (%v), want %d", instant.In(zone), got, err, want)
			}
		}
		if date, _ := clock.Date(want); !date.Equal(instant) {
			t.Errorf("tick %d is %v, want %v", want, date, instant)
		}
	}
}
