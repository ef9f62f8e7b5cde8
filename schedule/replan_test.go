package schedule_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

func TestReplanAtFreesWhatAChangeContradicts(t *testing.T) {
	const none = schedule.None
	breakdown := func(machine int, from, to int64) func(*instance.Shop) {
		return func(s *instance.Shop) { s.Machines[machine].Downtime = []instance.Stretch{{From: from, To: to}} }
	}
	for _, test := range []struct {
		name      string
		change    func(*instance.Shop)
		now       int64
		pinned    []int
		freed     []finding
		restarted int
	}{
		{"no change", func(*instance.Shop) {}, 11, []int{gearCut, gearShaft, gearTest, gearLabel}, nil, 0},
		{"the setup is about to begin", func(*instance.Shop) {}, 3, []int{gearTest}, nil, 0},
		{"the setup has begun", func(*instance.Shop) {}, 4, []int{gearCut, gearTest}, nil, 0},
		{"an overrun", func(s *instance.Shop) { s.Jobs[0].Operations[0].Options[0].Duration = 6 }, 11,
			[]int{gearCut, gearTest, gearLabel}, []finding{{schedule.FaultOverlap, gearShaft, gearCut}}, 1},
		{"a breakdown restarts", breakdown(0, 12, 15), 12,
			[]int{gearCut, gearTest, gearLabel}, []finding{{schedule.FaultPause, gearShaft, none}}, 1},
		{"a breakdown stretches", breakdown(1, 20, 33), 20, []int{gearCut, gearHarden, gearShaft, gearTest, gearLabel}, nil, 0},
		{"a breakdown after the setup", breakdown(0, 6, 9), 4, []int{gearTest}, []finding{{schedule.FaultPause, gearCut, none}}, 0},
		{"a machine is replaced", func(s *instance.Shop) { s.Machines[0].Name = "New mill" }, 20, []int{gearTest, gearLabel},
			[]finding{{schedule.FaultMachine, gearCut, none}, {schedule.FaultMachine, gearShaft, none}, {schedule.FaultOrder, gearHarden, gearCut}}, 3},
		{"a later release", func(s *instance.Shop) { s.Jobs[1].Release = 11 }, 11,
			[]int{gearCut, gearTest, gearLabel}, []finding{{schedule.FaultRelease, gearShaft, none}}, 1},
		{"a pin needs room", func(s *instance.Shop) {
			s.Machines[0].Setups = append(s.Machines[0].Setups, instance.Setup{From: "brass", To: "steel", Duration: 3})
			s.Jobs[1].Operations[0].Pinned = &instance.Pin{Start: 10}
		}, 6, []int{gearShaft, gearTest, gearLabel}, []finding{{schedule.FaultSetup, gearCut, gearShaft}}, 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			shop := gearShop()
			old := checkedPlan(t, validShop(t, shop), gearPlan()).Plan()
			test.change(&shop)
			r, err := schedule.ReplanAt(validShop(t, shop), old, test.now)
			if err != nil {
				t.Fatal(err)
			}
			var pinned []int
			for op := range r.Instance.NumOperations() {
				if _, ok := r.Instance.Pin(op); ok {
					pinned = append(pinned, op)
				}
			}
			changes, err := r.Changes(r.Start)
			if err != nil || !slices.Equal(pinned, test.pinned) || len(changes.Restarted) != test.restarted {
				t.Errorf("pinned %v and restarted %v (%v), want %v and %d", pinned, changes.Restarted, err, test.pinned, test.restarted)
			}
			if diff := cmp.Diff(test.freed, findingsOf(r.Freed)); diff != "" {
				t.Errorf("freed (-want +got):\n%s", diff)
			}
		})
	}
}

func TestChangesListsEachKind(t *testing.T) {
	shop := gearShop()
	old := checkedPlan(t, validShop(t, shop), gearPlan()).Plan()
	shop.Machines[0].Downtime = []instance.Stretch{{From: 12, To: 35}}
	shop.Jobs[1].Due, shop.Jobs[4].Name = new(int64(14)), "Sticker"
	shop.Jobs[0].Due = new(int64(5)) // late before and after
	r, err := schedule.ReplanAt(validShop(t, shop), old, 12)
	if err != nil {
		t.Fatal(err)
	}
	want := schedule.Changes{
		Moved:     []schedule.Relocation{{Op: gearHarden, OldMachine: 1, OldStart: 19}, {Op: gearBox, OldMachine: 2, OldStart: 32}},
		Restarted: []schedule.Relocation{{Op: gearShaft, OldMachine: 0, OldStart: 10}},
		New:       []int{gearLabel}, Dropped: old.Operations[gearLabel:], Late: []int{1},
	}
	got, err := r.Changes(r.Start)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestReplanAcrossClocks(t *testing.T) {
	old := checkedPlan(t, validShop(t, gearShop()), gearPlan()).Plan()
	for _, test := range []struct {
		later, tick time.Duration
		start       int64
		says        string
	}{
		{-time.Hour, 30 * time.Minute, 22, ""},
		{9 * time.Hour, time.Hour, 1, ""},
		{11 * time.Hour, time.Hour, 0, "began before the shop's tick 0"},
		{0, 3 * time.Hour, 0, "began between two of the shop's ticks"},
	} {
		shop := gearShop()
		shop.Now, shop.Jobs = 0, []instance.Job{{Name: "Shaft", Operations: shop.Jobs[1].Operations}}
		shop.Clock = instance.Clock{Origin: shop.Clock.Origin.Add(test.later), Tick: test.tick}
		in := validShop(t, shop)
		if _, err := schedule.Replan(in, old); err != nil {
			t.Errorf("%+v: with nothing to keep: %v", test, err)
		}
		r, err := schedule.ReplanAt(in, old, 30)
		if (err == nil) != (test.says == "") || err != nil && !strings.Contains(err.Error(), test.says) {
			t.Errorf("%+v: the error is %v", test, err)
		} else if err == nil && r.Start.Start(0) != test.start {
			t.Errorf("%+v: it starts at %d", test, r.Start.Start(0))
		}
	}
}

func TestReplanMatchesByNameBeforePlace(t *testing.T) {
	shop := gearShop()
	old := checkedPlan(t, validShop(t, shop), gearPlan()).Plan()
	old.Operations[gearCut].OperationName = "" // its place is now that of "harden"
	shop.Jobs[0].Operations = shop.Jobs[0].Operations[1:]
	in := validShop(t, shop)
	r, err := schedule.Replan(in, old)
	if err != nil {
		t.Fatal(err)
	}
	got, err := r.Changes(r.Start)
	if diff := cmp.Diff(schedule.Changes{Dropped: old.Operations[:1]}, got); err != nil || diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
	old.Operations = append(old.Operations, old.Operations[gearBox])
	if _, err := schedule.Replan(in, old); err == nil || !strings.Contains(err.Error(), `"Box" operation 0 twice`) {
		t.Errorf("a repeated operation gives %v", err)
	}
}

func TestReplanWithFreezesAndAssumesOnlyWhatItMay(t *testing.T) {
	// A mill is planned to run four jobs of 10, one after another from 0.
	queue := func(first instance.Operation) *instance.Instance {
		shop := instance.Shop{Machines: []instance.Machine{{}}, Jobs: make([]instance.Job, 4)}
		for j := range shop.Jobs {
			shop.Jobs[j].Operations = []instance.Operation{{Options: []instance.Option{{Duration: 10}}}}
		}
		if shop.Jobs[0].Operations[0] = first; first.Actual != nil {
			shop.Now = 15
		}
		return validShop(t, shop)
	}
	taking := func(duration int64, actual *instance.Actual) instance.Operation {
		return instance.Operation{Options: []instance.Option{{Duration: duration}}, Actual: actual}
	}
	old, err := schedule.Decode(queue(taking(10, nil)), schedule.SemiActive, schedule.Sequence{Jobs: []int{0, 1, 2, 3}, Machines: make([]int, 4)})
	if err != nil {
		t.Fatal(err)
	}
	const free = -1
	for name, test := range map[string]struct {
		first    instance.Operation
		settings schedule.ReplanSettings
		pins     []int64
		assumed  int
	}{
		"followed":            {taking(10, nil), schedule.ReplanSettings{}, []int64{0, 10, free, free}, 2},
		"an overrun":          {taking(12, nil), schedule.ReplanSettings{}, []int64{0, 12, free, free}, 2},
		"frozen":              {taking(10, nil), schedule.ReplanSettings{Freeze: 10}, []int64{0, 10, 20, free}, 2},
		"frozen work slides":  {taking(12, nil), schedule.ReplanSettings{Freeze: 10}, []int64{0, 12, 22, free}, 2},
		"nothing has begun":   {taking(10, nil), schedule.ReplanSettings{Recorded: true}, []int64{free, free, free, free}, 0},
		"a record":            {taking(10, &instance.Actual{End: new(int64(9))}), schedule.ReplanSettings{}, []int64{free, free, free, free}, 0},
		"frozen after record": {taking(10, &instance.Actual{Remaining: new(int64(2))}), schedule.ReplanSettings{Freeze: 20}, []int64{free, 17, 27, free}, 0},
	} {
		test.settings.Now = new(int64(15))
		r, err := schedule.ReplanWith(queue(test.first), old.Plan(), test.settings)
		if err != nil {
			t.Fatal(err)
		}
		pins := slices.Repeat([]int64{free}, 4)
		for op := range pins {
			if pin, ok := r.Instance.Pin(op); ok {
				pins[op] = pin.Start
			}
		}
		if planned, _ := r.Instance.Planned(3); !slices.Equal(pins, test.pins) || len(r.Finished)+len(r.Running) != test.assumed || planned.Start != 30 {
			t.Errorf("%s: the pins are %v, %v are finished and %v running, and the last is planned at %d", name, pins, r.Finished, r.Running, planned.Start)
		}
	}
}

func TestWithRecordsAPinIsSetUpAfterNowIfItCanBe(t *testing.T) {
	for start, want := range map[int64]int64{20: 10, 11: 0} {
		done := instance.Operation{Options: []instance.Option{{Duration: 4}}, Actual: &instance.Actual{End: new(int64(4))}}
		pinned := instance.Operation{
			Options: []instance.Option{{Machine: 1, Duration: 4, Setup: 3}}, Pinned: &instance.Pin{Machine: 1, Start: start},
			Needs: []instance.Need{{AnyOf: []int{0}, During: instance.DuringSetup}},
		}
		s, err := schedule.Dispatch(validShop(t, instance.Shop{
			Now: 10, Machines: make([]instance.Machine, 2), Resources: make([]instance.Resource, 1),
			Jobs: []instance.Job{{Operations: []instance.Operation{done, pinned}}},
		}), schedule.MostWorkLeft)
		if err != nil {
			t.Fatal(err)
		}
		if got := *s.Plan().Operations[1].Uses.SetupStart; got != want {
			t.Errorf("the pin at %d is set up from %d, want %d", start, got, want)
		}
	}
}
