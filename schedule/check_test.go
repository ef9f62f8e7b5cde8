package schedule_test

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

// drawDecoded returns what one of the decoders makes of a random sequence.
func drawDecoded(t *rapid.T, in *instance.Instance) *schedule.Solution {
	decoders := []schedule.Decoder{schedule.SemiActive, schedule.GapFilling, schedule.GifflerThompson}
	decoder := decoders[rapid.IntRange(0, len(decoders)-1).Draw(t, "decoder")]
	s, err := schedule.Decode(in, decoder, schedule.RandomSequence(in, shoptest.Rand(t)))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestCheckAcceptsWhatTheLibraryBuilds(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := shoptest.Any(t, shoptest.Small)
		shoptest.Feasible(t, drawDecoded(t, in))
		for _, rule := range []schedule.Rule{schedule.MostWorkLeft, schedule.ShortestFirst, schedule.EarliestDue} {
			s, err := schedule.Dispatch(in, rule)
			if err != nil {
				t.Fatal(err)
			}
			shoptest.Feasible(t, s)
		}
		rng := shoptest.Rand(t)
		e := shoptest.Must(schedule.NewEvaluator(drawDecoded(t, in), schedule.DefaultObjective(in)))
		for range 20 {
			if e.Apply(randomMove(e, rng)); rng.IntN(4) == 0 {
				e.Undo()
			}
			shoptest.Feasible(t, e.Solution())
		}
	})
}

// gearShop has every feature, and gearPlan is feasible for it with room to break one rule at a time.
func gearShop() instance.Shop {
	on := func(machine int, duration int64) []instance.Option {
		return []instance.Option{{Machine: machine, Duration: duration}}
	}
	return instance.Shop{
		Name: "gears", Now: 2,
		Clock: instance.Clock{Origin: time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC), Tick: time.Hour},
		Machines: []instance.Machine{
			{Name: "Mill", Initial: new("steel"), Setups: []instance.Setup{{From: "steel", To: "brass", Duration: 2}}},
			{Name: "Oven", Shifts: &instance.Shifts{Period: 24, Open: []instance.Stretch{{From: 6, To: 22}}}},
			{Name: "Bench", Downtime: []instance.Stretch{{From: 40, To: 42}}},
		},
		Jobs: []instance.Job{
			{Name: "Gear", Due: new(int64(30)), Weight: new(int64(2)), Operations: []instance.Operation{
				{Name: "cut", Family: "brass", Delay: 1, Options: on(0, 3)},
				{Name: "harden", Resumable: true, Options: on(1, 5)},
			}},
			{Name: "Shaft", Release: 10, Operations: []instance.Operation{{Family: "steel", Options: on(0, 4)}}},
			{Name: "Box", After: []int{0, 1}, Operations: []instance.Operation{{Options: on(2, 2)}}},
			{Name: "Test", Operations: []instance.Operation{{Options: on(2, 3), Pinned: &instance.Pin{Machine: 2, Start: 1}}}},
			{Name: "Label", Operations: []instance.Operation{{Options: on(2, 0)}}},
		},
	}
}

// The operations of gearShop.
const (
	gearCut = iota
	gearHarden
	gearShaft
	gearBox
	gearTest
	gearLabel
)

func gearPlan() *schedule.Plan {
	return &schedule.Plan{Operations: []schedule.Placement{
		{Job: 0, Machine: 0, Start: 5, End: 8}, {Job: 0, Operation: 1, Machine: 1, Start: 19, End: 32},
		{Job: 1, Machine: 0, Start: 10, End: 14}, {Job: 2, Machine: 2, Start: 32, End: 34},
		{Job: 3, Machine: 2, Start: 1, End: 4}, {Job: 4, Machine: 2, Start: 4, End: 4},
	}}
}

func validShop(t shoptest.T, shop instance.Shop) *instance.Instance {
	t.Helper()
	in, err := instance.New(shop)
	if err != nil {
		t.Fatalf("the shop is refused: %v", err)
	}
	return in
}

func checkedPlan(t shoptest.T, in *instance.Instance, plan *schedule.Plan) *schedule.Solution {
	t.Helper()
	s, err := schedule.Check(in, plan)
	if err != nil {
		t.Fatalf("the plan is refused: %v", err)
	}
	return s
}

// A finding is a violation without its words.
type finding struct {
	Fault     schedule.Fault
	Op, Other int
}

func findingsOf(violations []schedule.Violation) (all []finding) {
	for _, v := range violations {
		all = append(all, finding{v.Fault, v.Op, v.Other})
	}
	return all
}

func TestCheckNamesEachBrokenRule(t *testing.T) {
	const none = schedule.None
	type edit = func(*schedule.Plan)
	move := func(op int, start, end int64) edit {
		return func(p *schedule.Plan) { p.Operations[op].Start, p.Operations[op].End = start, end }
	}
	claim := func(o schedule.SearchRecord) edit { return func(p *schedule.Plan) { p.Search = &o } }
	for _, test := range []struct {
		says string
		edit edit
		want []finding
	}{
		{"is missing", func(p *schedule.Plan) { p.Operations = p.Operations[1:] }, []finding{{schedule.FaultListing, gearCut, none}}},
		{"listed twice", func(p *schedule.Plan) { p.Operations = append(p.Operations, p.Operations[2]) },
			[]finding{{schedule.FaultListing, gearShaft, none}}},
		{`job "Cog" operation 0 is not in the shop`, func(p *schedule.Plan) { p.Operations[5].JobName = "Cog" },
			[]finding{{schedule.FaultListing, none, none}, {schedule.FaultListing, gearLabel, none}}},
		{`operation "drill" is not in the shop`, func(p *schedule.Plan) { p.Operations[0].OperationName = "drill" },
			[]finding{{schedule.FaultListing, none, none}, {schedule.FaultListing, gearCut, none}}},
		{"no time may exceed", move(gearBox, math.MaxInt64-2, math.MaxInt64), []finding{{schedule.FaultListing, gearBox, none}}},
		{"time begins at 2027-01-04 00:00", move(gearBox, math.MinInt64, 5), []finding{{schedule.FaultListing, gearBox, none}}},
		{"machine 3, which is not in the shop", func(p *schedule.Plan) { p.Operations[5].Machine = 3 }, []finding{{schedule.FaultMachine, gearLabel, none}}},
		{`cannot run on machine "Oven"`, func(p *schedule.Plan) { p.Operations[5].MachineName = "Oven" }, []finding{{schedule.FaultMachine, gearLabel, none}}},
		{"before its start", move(gearShaft, 14, 10), []finding{{schedule.FaultDuration, gearShaft, none}}},
		{"gets 3 of working time", move(gearHarden, 19, 24), []finding{{schedule.FaultDuration, gearHarden, none}}},
		{"is not resumable", move(gearBox, 39, 43), []finding{{schedule.FaultPause, gearBox, none}}},
		{"starts or ends while", move(gearHarden, 17, 23), []finding{{schedule.FaultPause, gearHarden, none}}},
		{"runs there until 2027-01-04 04:00", move(gearLabel, 3, 3), []finding{{schedule.FaultOverlap, gearLabel, gearTest}}},
		{"release at 2027-01-04 10:00", move(gearShaft, 9, 13), []finding{{schedule.FaultRelease, gearShaft, none}}},
		{"until 2027-01-04 09:00", move(gearHarden, 8, 13), []finding{{schedule.FaultOrder, gearHarden, gearCut}}},
		{"must wait", move(gearBox, 13, 15), []finding{{schedule.FaultOrder, gearBox, gearHarden}, {schedule.FaultOrder, gearBox, gearShaft}}},
		{"gets 1 of working time from 2027-01-04 02:00 to 2027-01-04 03:00", move(gearCut, 3, 6), []finding{{schedule.FaultSetup, gearCut, none}}},
		{"needs a setup of 2", move(gearCut, 15, 18), []finding{{schedule.FaultSetup, gearCut, gearShaft}}},
		{"is pinned to", move(gearTest, 0, 3), []finding{{schedule.FaultPin, gearTest, none}}},
		{"before the shop's now", move(gearLabel, 1, 1), []finding{{schedule.FaultPast, gearLabel, none}}},
		{"stated as 33, but is 34", func(p *schedule.Plan) { p.Makespan = new(int64(33)) }, []finding{{schedule.FaultClaim, none, none}}},
		{"stated as 2, but is 4", claim(schedule.SearchRecord{Objective: schedule.Tardiness, Value: 2}), []finding{{schedule.FaultClaim, none, none}}},
		{"bound 5 is above", claim(schedule.SearchRecord{Objective: schedule.Tardiness, Value: 4, LowerBound: 5}), []finding{{schedule.FaultClaim, none, none}}},
		{"called optimal", claim(schedule.SearchRecord{Objective: schedule.Tardiness, Value: 4, Stop: "optimal"}), []finding{{schedule.FaultClaim, none, none}}},
		{"unknown objective", claim(schedule.SearchRecord{Objective: "profit"}), []finding{{schedule.FaultClaim, none, none}}},
	} {
		t.Run(test.says, func(t *testing.T) {
			plan := gearPlan()
			test.edit(plan)
			s, err := schedule.Check(validShop(t, gearShop()), plan)
			violations, ok := errors.AsType[schedule.Violations](err)
			if s != nil || !ok || !strings.Contains(err.Error(), test.says) {
				t.Fatalf("the error is %v", err)
			}
			if diff := cmp.Diff(test.want, findingsOf(violations)); diff != "" {
				t.Errorf("%v\n(-want +got):\n%s", err, diff)
			}
		})
	}
}

func TestCheckConvertsClocks(t *testing.T) {
	in, plan := validShop(t, gearShop()), gearPlan()
	want := checkedPlan(t, in, plan).Plan()
	plan.Clock = instance.Clock{Origin: time.Date(2027, 1, 3, 23, 0, 0, 0, time.FixedZone("ignored", 7200)), Tick: time.Minute}
	plan.Makespan = new(int64(60 * 35))
	for i := range plan.Operations {
		p := &plan.Operations[i]
		p.Start, p.End = 60*(p.Start+1), 60*(p.End+1)
	}
	if diff := cmp.Diff(want, checkedPlan(t, in, plan).Plan()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	plan.Operations[gearBox].Start++
	if _, err := schedule.Check(in, plan); err == nil || !strings.Contains(err.Error(), "between two of the shop's ticks") {
		t.Errorf("a start between ticks gives %v", err)
	}
}

func TestCheckTakesFarTimesUnlessTheyOverflow(t *testing.T) {
	shop, plan := gearShop(), gearPlan()
	shop.Machines[2].Shifts = &instance.Shifts{Period: 64, Open: []instance.Stretch{{From: 0, To: 63}}}
	plan.Operations[gearBox].Start, plan.Operations[gearBox].End = 1<<52, 1<<52+2
	if got := checkedPlan(t, validShop(t, shop), plan).Makespan(); got != 1<<52+2 {
		t.Errorf("the makespan is %d", got)
	}
	shop.Jobs[2].Weight = new(int64(1 << 12))
	if _, err := schedule.Check(validShop(t, shop), plan); err == nil || !strings.Contains(err.Error(), "overflow") {
		t.Errorf("a flow time of 2⁶⁴ gives %v", err)
	}
}
