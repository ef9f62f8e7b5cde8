package timing_test

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

// shareCalendar changes a shop so that it has a form in working time.
func shareCalendar(shop *instance.Shop) {
	for m := range shop.Machines {
		shop.Machines[m].Shifts = &instance.Shifts{Period: 12, Open: []instance.Stretch{{From: 2, To: 11}}}
		shop.Machines[m].Downtime = []instance.Stretch{{From: 17, To: 20}}
	}
	for _, job := range shop.Jobs {
		for k := range job.Operations {
			op := &job.Operations[k]
			op.Resumable, op.Delay, op.Options[0].Duration = true, 0, max(1, op.Options[0].Duration)
		}
	}
}

func TestTheShopInWorkingTimeHasTheSameSchedules(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		shop, rng := shoptest.Rich(t, shoptest.Tiny).Shop(), shoptest.Rand(t)
		shareCalendar(&shop)
		for j := range shop.Jobs {
			shop.Jobs[j].Deadline = nil // Working time serves only a search for the makespan alone.
		}
		in, err := instance.New(shop)
		if err != nil {
			t.Skip("the pins do not fit the calendar")
		}
		before := in.Shop()
		simpler, clock := timing.InWorkingTime(in)
		if clock == nil || simpler.Traits().Has(instance.Calendars) || !reflect.DeepEqual(in.Shop(), before) {
			t.Fatal("the calendar has stayed, or the given shop has changed")
		}
		for range 5 {
			seq := schedule.RandomSequence(in, rng)
			given, working := shoptest.Must(schedule.Decode(in, schedule.SemiActive, seq)), shoptest.Must(schedule.Decode(simpler, schedule.SemiActive, seq))
			for op := range in.NumOperations() {
				if clock.Working(0, given.Start(op)) != working.Start(op) || given.End(op) != clock.Advance(0, working.End(op)) {
					t.Fatalf("%s runs from %d to %d, but from %d to %d in working time", in.Describe(op), given.Start(op), given.End(op), working.Start(op), working.End(op))
				}
			}
		}
		if got, want := clock.Advance(0, shoptest.Optimum(simpler, schedule.Makespan).Value), shoptest.Optimum(in, schedule.Makespan).Value; got != want {
			t.Fatalf("the optimum in working time ends at %d, want %d", got, want)
		}
	})
}

func TestOtherShopsHaveNoFormInWorkingTime(t *testing.T) {
	for name, change := range map[string]func(*instance.Shop){
		"other shifts":   func(s *instance.Shop) { s.Machines[1].Shifts.Period++ },
		"other downtime": func(s *instance.Shop) { s.Machines[0].Downtime = nil },
		"a delay":        func(s *instance.Shop) { s.Jobs[1].Operations[0].Delay = 1 },
		"work that cannot pause": func(s *instance.Shop) {
			s.Jobs[1].Operations[0] = instance.Operation{Options: []instance.Option{{Duration: 2}}}
		},
		"a zero duration": func(s *instance.Shop) { s.Jobs[1].Operations[0].Options[0].Duration = 0 },
		"no calendar":     func(s *instance.Shop) { clear(s.Machines) },
	} {
		shop := shoptest.Random(2, 2, 2, 1).Shop()
		shareCalendar(&shop)
		change(&shop)
		in := shoptest.Must(instance.New(shop))
		if same, clock := timing.InWorkingTime(in); same != in || clock != nil {
			t.Errorf("a shop with %s is put in working time", name)
		}
	}
}
