package gantt_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jssp/jssp/gantt"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

// markupName would end the page's data and start an element, if it were not kept as text.
const markupName = "</script><b>"

var minutesFromMonday = instance.Clock{Origin: time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC), Tick: time.Minute}

func on(machine int, duration int64) []instance.Option {
	return []instance.Option{{Machine: machine, Duration: duration}}
}

// workshop has every feature that a chart marks. Dispatching gives this schedule, with now at 60:
//
//	Saw   Gear 0-120 (pinned, and so running), markupName 120-300
//	Mill  setup 90-120, Gear 120-600 (closed 240-360)
//
// Gear is due at 500 and so late, and the other job is due at 400.
func workshop() instance.Shop {
	return instance.Shop{
		Name: "Week <1>", Clock: minutesFromMonday, Now: 60,
		Machines: []instance.Machine{
			{Name: "Saw"},
			{
				Name: "Mill", Downtime: []instance.Stretch{{From: 240, To: 360}},
				Initial: new("steel"), Setups: []instance.Setup{{From: "steel", To: "brass", Duration: 30}},
			},
		},
		Jobs: []instance.Job{
			{Name: "Gear", Due: new(int64(500)), Operations: []instance.Operation{
				{Name: "Cut", Options: on(0, 120), Pinned: &instance.Pin{Machine: 0, Start: 0}},
				{Name: "Hob", Options: on(1, 360), Family: "brass", Resumable: true},
			}},
			{Name: markupName, Due: new(int64(400)), Operations: []instance.Operation{{Options: on(0, 180)}}},
		},
	}
}

// factory has six operations in each job, on 50 machines with setups that close at night.
func factory(jobs int) instance.Shop {
	const machines, steps = 50, 6
	rng := rand.New(rand.NewPCG(1, 1))
	shop := instance.Shop{Clock: minutesFromMonday}
	for range machines {
		shop.Machines = append(shop.Machines, instance.Machine{
			Shifts: &instance.Shifts{Period: 1440, Open: []instance.Stretch{{From: 360, To: 1320}}},
			Setups: []instance.Setup{{From: "0", To: "1", Duration: 20}, {From: "1", To: "0", Duration: 10}},
		})
	}
	for j := range jobs {
		job := instance.Job{Due: new(int64(10 * j))}
		for range steps {
			job.Operations = append(job.Operations, instance.Operation{
				Options: on(rng.IntN(machines), 5+rng.Int64N(90)), Family: fmt.Sprint(j % 2), Resumable: true,
			})
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	return shop
}

func dispatch(t testing.TB, shop instance.Shop) *schedule.Solution {
	t.Helper()
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	s, err := schedule.Dispatch(in, schedule.EarliestDue)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// plant has a crew, an operator, an oven, blocking, records and labels. Its now is Monday 08:00.
const plant = `{"format": "jssp-shop/1", "name": "Plant", "clock": {"origin": "2027-01-04T00:00", "tick": "1m"}, "now": 480,
	"resources": [
		{"name": "Setters", "capacity": 2, "downtime": [{"from": 1440, "to": 2880, "capacity": 1}]},
		{"name": "Ann", "downtime": [{"from": 660, "to": 690}]}],
	"machines": [
		{"name": "Lathe 1", "needs": [{"any_of": ["Setters"], "during": "setup"}]},
		{"name": "Lathe 10", "needs": [{"any_of": ["Setters"], "during": "setup"}]},
		{"name": "Oven", "batch": 2}],
	"jobs": [
		{"name": "WO-1077", "due": 810, "labels": {"Part": "` + markupName + `"}, "operations": [
			{"name": "Face", "options": [{"machine": "Lathe 1", "duration": 50}], "actual": {"machine": "Lathe 1", "start": 360, "end": 420}},
			{"name": "Turn", "options": [{"machine": "Lathe 1", "duration": 90}], "actual": {"machine": "Lathe 1", "start": 450}, "blocking": true},
			{"name": "Harden", "options": [{"machine": "Oven", "duration": 120}]}]},
		{"name": "WO-1078", "due": 780, "operations": [
			{"name": "Turn", "options": [{"machine": "Lathe 10", "duration": 180, "setup": 30}], "resumable": true, "needs": [{"any_of": ["Ann"]}]},
			{"name": "Harden", "options": [{"machine": "Oven", "duration": 100}]}]},
		{"name": "WO-1079", "operations": [{"name": "Deburr", "options": [{"machine": "Lathe 1", "duration": 2}]}]},
		{"name": "WO-1080", "operations": [{"name": "Turn", "options": [{"machine": "Lathe 1", "duration": 1380, "setup": 60}]}]}]}`

// replannedPlant returns a solution of plant, and its comparison with a plan that had WO-1078 sooner, on Lathe 1, and lacked WO-1079.
func replannedPlant(t testing.TB) (*schedule.Solution, gantt.Option) {
	t.Helper()
	in := shoptest.Must(instance.Read(strings.NewReader(plant)))
	const lathe1, lathe10, oven = 0, 1, 2
	noSetup := &schedule.Uses{Resources: []string{""}}
	plan := &schedule.Plan{Clock: in.Clock(), Operations: []schedule.Placement{
		{Job: 0, Operation: 0, Machine: lathe1, Start: 360, End: 420},
		{Job: 0, Operation: 1, Machine: lathe1, Start: 450, End: 540, Uses: noSetup},
		{Job: 0, Operation: 2, Machine: oven, Start: 720, End: 840},
		{Job: 1, Operation: 0, Machine: lathe10, Start: 510, End: 720, Uses: &schedule.Uses{Resources: []string{"Setters", "Ann"}, SetupStart: new(int64(480))}},
		{Job: 1, Operation: 1, Machine: oven, Start: 720, End: 840},
		{Job: 2, Operation: 0, Machine: lathe1, Start: 720, End: 722, Uses: noSetup},
		{Job: 3, Operation: 0, Machine: lathe1, Start: 1500, End: 2880, Uses: &schedule.Uses{Resources: []string{"Setters"}, SetupStart: new(int64(1440))}},
	}}
	s, err := schedule.Check(in, plan)
	if err != nil {
		t.Fatal(err)
	}
	plan = s.Plan()
	turn, harden := &plan.Operations[3], &plan.Operations[4]
	turn.MachineName, turn.Start, turn.End, harden.Start, harden.End = "Lathe 1", 500, 680, 680, 780
	plan.Operations = slices.Delete(plan.Operations, 5, 6)
	return s, gantt.WithComparison(shoptest.Must(shoptest.Must(schedule.Replan(in, plan)).Compare(s)))
}
