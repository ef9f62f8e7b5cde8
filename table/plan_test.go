package table_test

import (
	"encoding/csv"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table"
)

func checked(in *instance.Instance, file string) (*schedule.Solution, error) {
	plan, err := table.ReadPlan(strings.NewReader(file), in)
	if err != nil {
		return nil, err
	}
	return schedule.Check(in, plan)
}

func TestPlanRoundTrip(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := dressed(t, shoptest.Rich(t, shoptest.Small))
		s, err := schedule.Dispatch(in, schedule.EarliestDue)
		check(t, err)
		for _, file := range []string{written(t, table.WritePlanCSV, s), written(t, table.WritePlanWorkbook, s)} {
			plan, err := table.ReadPlan(strings.NewReader(file), rapid.SampledFrom([]*instance.Instance{in, nil}).Draw(t, "shop"))
			check(t, err)
			back, err := schedule.Check(in, plan)
			check(t, err)
			if diff := cmp.Diff(s.Plan(), back.Plan()); diff != "" || !table.Detect([]byte(file)) {
				t.Fatal("the plan differs, or is not detected: ", diff)
			}
		}
	})
}

func TestPlanRoundTripOfCoupledShops(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in := dressed(t, shoptest.Coupled(t, shoptest.Small))
		s, err := schedule.Dispatch(in, schedule.EarliestDue)
		check(t, err)
		file := written(t, table.WritePlanCSV, s)
		switch rapid.IntRange(0, 3).Draw(t, "form") {
		case 0:
			file = written(t, table.WritePlanWorkbook, s)
		case 1:
			file = withoutEnds(t, file)
		}
		back, err := checked(in, file)
		if err != nil {
			t.Fatalf("%v, for the plan\n%s", err, written(t, table.WritePlanCSV, s))
		}
		if diff := cmp.Diff(s.Plan(), back.Plan()); diff != "" {
			t.Fatal(diff)
		}
	})
}

func withoutEnds(t tester, plan string) string {
	const endColumn = 5
	rows, err := csv.NewReader(strings.NewReader(plan)).ReadAll()
	check(t, err)
	for _, row := range rows[1:] {
		row[endColumn] = ""
	}
	var out strings.Builder
	check(t, csv.NewWriter(&out).WriteAll(rows))
	return out.String()
}

// smallPlan has a setup, work that pauses overnight, a late job and a name like a formula.
func smallPlan(t tester) *schedule.Solution {
	in, _ := read(t, workbook(t,
		lines("Operations", "Job;Step;Machine;Hours;Family;Resumable;Release;Due\n"+
			"=1+1;10;Saw, Mill;3;steel;;2027-01-04;2027-01-04 12:00\nB;10;Mill;6;brass;yes;2027-01-04 06:00;2027-01-04 14:00"),
		lines("Shifts", "Machine;From;To\nMill;6:00;14:00"),
		lines("Setups", "Machine;From;To;Hours\nMill;steel;brass;1"),
	))
	s, err := schedule.Check(in, &schedule.Plan{Operations: []schedule.Placement{{Start: 6, End: 9}, {Job: 1, Start: 10, End: 32}}})
	check(t, err)
	return s
}

func TestPlanCSV(t *testing.T) {
	want := "Job,Step,Operation,Machine,Start,End,Work (h),Setup (h),Family\n" +
		"'=1+1,1,10,Mill,2027-01-04 06:00,2027-01-04 09:00,3,,steel\nB,1,10,Mill,2027-01-04 10:00,2027-01-05 08:00,6,1,brass\n"
	if got := written(t, table.WritePlanCSV, smallPlan(t)); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestPlanWorkbook(t *testing.T) {
	file := written(t, table.WritePlanWorkbook, smallPlan(t))
	wantSheet(t, file, "Work lists", "Machine;Start;End;Time (h);Task;Job;Step;Operation;Family;Due\n"+
		"Mill;Mon 4 Jan 06:00;Mon 09:00;3;Run;=1+1;1;10;steel;Mon 4 Jan 12:00\n"+
		"Mill;Mon 4 Jan 09:00;Mon 10:00;1;Set up;B;1;10;brass;Mon 4 Jan 14:00\n"+
		"Mill;Mon 4 Jan 10:00;Tue 08:00;6;Run;B;1;10;brass;Mon 4 Jan 14:00")
	wantSheet(t, file, "Jobs", "Job;Release;Complete;Due;Status;Lateness (h);Cause;Work (h);Waiting (h);Setup (h);Closed (h)\n"+
		"=1+1;Mon 2027-01-04 00:00;Mon 2027-01-04 09:00;Mon 2027-01-04 12:00;on time;-3;;3;;;6\n"+
		"B;Mon 2027-01-04 06:00;Tue 2027-01-05 08:00;Mon 2027-01-04 14:00;late;18;16 h machines closed, 3 h waiting for Mill;6;3;1;16")
	wantSheet(t, file, "Machines", "Machine;Operations;Load;Work (h);Setup (h);Idle (h);Closed (h)\nMill;2;100%;9;1;0;16\nSaw;0;0%;0;0;26;0")

	f := open(t, file)
	defer f.Close()
	formula, err1 := f.GetCellFormula("Plan", "A2")
	start, err2 := f.GetCellValue("Plan", "E2", excelize.Options{RawCellValue: true})
	panes, err3 := f.GetPanes("Plan")
	width, err4 := f.GetColWidth("Plan", "E")
	check(t, errors.Join(err1, err2, err3, err4))
	if formula != "" || !strings.HasPrefix(start, "46391.25") || !panes.Freeze || panes.YSplit != 1 || width < 20 {
		t.Errorf("formula %q, start %q, panes %+v, width %v", formula, start, panes, width)
	}
}

func TestMovingAnOperationByHand(t *testing.T) {
	s := smallPlan(t)
	in, file := s.Instance(), written(t, table.WritePlanWorkbook, s)
	move := func(row string, machine string, start time.Duration) string {
		return edit(t, file, func(f *excelize.File) error {
			return f.SetSheetRow("Plan", "D"+row, &[]any{machine, monday.Add(start), nil})
		})
	}
	moved, err := checked(in, move("2", " SAW", time.Hour))
	if check(t, err); in.MachineName(moved.Machine(0)) != "Saw" || moved.Start(0) != 1 || moved.End(0) != 4 {
		t.Errorf("the moved operation is %+v", moved.Plan().Operations[0])
	}
	moved, err = checked(in, move("3", "Mill", 13*time.Hour))
	if check(t, err); moved.End(1) != 35 {
		t.Errorf("the work that pauses ends at %d, want 35", moved.End(1))
	}
	for _, start := range []time.Duration{7 * time.Hour, 10*time.Hour + time.Minute, -time.Hour} {
		_, err = checked(in, move("3", "Mill", start))
		if _, ok := errors.AsType[schedule.Violations](err); !ok {
			t.Errorf("a start at %v gives %v, want violations", start, err)
		}
	}
}

func TestPlanGivesItsClockToATable(t *testing.T) {
	plan, err := table.ReadPlan(strings.NewReader("Order;Operation;Machine;Start;Finish\nA;OP10;Saw;4.1.2027 6:30;4.1.2027 7:30"), nil)
	check(t, err)
	in, _ := read(t, "Job,Step,Machine,Hours,Due\nA,OP10,Saw,1,2027-01-08", table.WithEarlierClock(plan.Clock))
	s, err := schedule.Check(in, plan)
	if check(t, err); s.Start(0) != 390 || s.End(0) != 450 {
		t.Errorf("the plan is %+v", s.Plan())
	}
}

func TestBadPlans(t *testing.T) {
	const head = "Job,Step,Machine,Start,End\n"
	for file, want := range map[string]string{
		"Job,Step,Machine,Duration\nA,1,Saw,3": "no header names the start",
		head + "A,1,Saw,,3":                    `row 2, column D "Start": the start is missing`,
		head + "A,,Saw,0,3":                    "the step is missing",
		head + "A,1,Saw,noon,3":                `"noon" is not a date`,
		head + "A,1,Saw,0.5,3":                 "not all are whole",
		head + "A,1,Saw,3/4/2027 6:00,":        "--dates",
	} {
		_, err := table.ReadPlan(strings.NewReader(file), nil)
		wantError(t, err, want)
	}
}
