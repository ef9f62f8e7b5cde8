package table_test

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table"
)

func TestDeadlinesCostsAndPlannedPlaces(t *testing.T) {
	for _, test := range []struct {
		file, want string
		options    []table.Option
	}{
		{file: "Job,Machine,Hours,Deadline,Hard deadline\nA,Saw,2,2027-01-04,2027-01-05", want: "2027-01-04 00:00 1h | A due 24 by 48 Saw:2"},
		{file: "Job,Step,Machine,Time,Option cost (EUR)\nA,1,Saw,2,\nA,1,\"Sub 1, Sub 2\",1,40", want: "| A 1=Saw:2/Sub 1:1$40/Sub 2:1$40"},
		{file: "Job,Machine,Time,Old plan machine,Old plan start\nA,Saw,2,,-3\nA,Mill,1,Saw,4", want: "| A Saw:2 was Saw@-3 Mill:1 was Saw@4"},
		{
			file: "Job,Machine,Time,Cost,Planned start,Deadline\nA,Saw,2,7,3,9", want: "| A by 9 Saw:2$7 was Saw@3",
			options: []table.Option{table.WithColumn("cost", "Cost"), table.WithColumn("planned-start", "Planned start"), table.WithColumn("firm-deadline", "Deadline")},
		},
	} {
		if in, _ := read(t, test.file, test.options...); brief(in) != test.want {
			t.Errorf("got  %s\nwant %s", brief(in), test.want)
		}
	}
	for file, want := range map[string]string{
		"Job,Machine,Time,Option cost\nA,Saw,2,1.5":            `row 2, column D "Option cost": "1.5" is not a whole number`,
		"Job,Machine,Time,Option cost\nA,Saw,2,-1":             "is negative",
		"Job,Machine,Time,Old plan machine\nA,Saw,2,Saw":       `needs an "Old plan start" too`,
		"Job,Machine,Time,Old plan machine\nA,Saw,2,Mill":      `no machine is named "Mill"`,
		"Job,Machine,Time,Old plan start\nA,Saw or Mill,2,1":   `needs an "Old plan machine" too`,
		"Job,Machine,Time,Firm deadline\nA,Saw,2,5\nA,Saw,2,6": `"6" contradicts "5"`,
	} {
		if in, reading := read(t, file); !hasParts(reading.Warnings[0], "left out column D…"+want) {
			t.Errorf("the shop %s has the warnings %q, want %q", brief(in), reading.Warnings, want)
		}
	}
}

func TestColumnsOfExportsStayUnused(t *testing.T) {
	for header, value := range map[string]string{
		"Cost": "12.50", "Costs": "3", "Planned start": "2020-03-04 06:07:08", "Planned machine": "gone", "Planned": "5",
		"Objective": "makespan", "Hard deadline": "yes", "Firm deadline": "1", "Option cost per piece": "3", "Option cost (EUR/h)": "3",
	} {
		in, reading := read(t, "Job,Machine,Time,"+header+"\nA,Saw,2,"+value)
		if brief(in) != "| A Saw:2" || in.Objective() != "" || !strings.Contains(strings.Join(reading.Warnings, ""), "not used") {
			t.Errorf("with the column %s the shop is %s, with the warnings %q", header, brief(in), reading.Warnings)
		}
	}
}

func TestObjectiveOnTheSheetShop(t *testing.T) {
	for _, test := range []struct{ sheet, want, warning string }{
		{"Objective;Tardiness + 2 * cost, makespan", "tardiness+2*cost,makespan", ""},
		{"Name;Objective\nWeek 1;cost", "cost", ""},
		{"Objective;Ship it all by Friday", "", "the terms are makespan, tardiness"},
	} {
		in, reading := read(t, workbook(t, lines("Operations", "Job;Machine;Time\nA;Saw;2"), lines("Shop", test.sheet)))
		warnings := strings.Join(reading.Warnings, "")
		if in.Objective() != test.want || !strings.Contains(warnings, test.warning) || (warnings == "") != (test.warning == "") {
			t.Errorf("%q gives the objective %q and the warnings %q", test.sheet, in.Objective(), warnings)
		}
	}
}

func TestGoalsSurviveAWorkbook(t *testing.T) {
	paths, err := filepath.Glob("../instance/testdata/goals/*.json")
	if check(t, err); len(paths) == 0 {
		t.Fatal("there are no samples")
	}
	for _, path := range paths {
		in, err := instance.ReadFile(path)
		check(t, err)
		checkWorkbookRoundTrip(t, in)
	}
}

func TestWritersRefuseGoalsThatTheyWouldLose(t *testing.T) {
	shop := oneJob(instance.Clock{}, 1, instance.Machine{})
	shop.Objective = "cost"
	wantError(t, table.WriteCSV(io.Discard, build(t, shop)), "a CSV cannot hold the shop's objective")
	shop.Terms = []instance.Term{{Name: "noise", Rule: true, Schedule: func(instance.Times) int64 { return 0 }}}
	wantError(t, table.WriteWorkbook(io.Discard, build(t, shop)), `own term "noise"`)
}

func TestPlansShowDeadlines(t *testing.T) {
	in, _ := read(t, "Job,Machine,Time,Firm deadline\nA,Saw,2,9\nA,Mill,1,9\nB,Saw,3,4\nC,Mill,1,")
	s, err := schedule.Check(in, &schedule.Plan{Operations: []schedule.Placement{
		{End: 2}, {Operation: 1, Machine: 1, Start: 2, End: 3}, {Job: 1, Start: 2, End: 5}, {Job: 2, Machine: 1, End: 1},
	}})
	check(t, err)
	want := "Job,Step,Operation,Machine,Start (ticks),End (ticks),Work (ticks),Deadline (ticks),Overrun (ticks)\n" +
		"A,1,,Saw,0,2,2,,\nA,2,,Mill,2,3,1,9,0\nB,1,,Saw,2,5,3,4,1\nC,1,,Mill,0,1,1,,\n"
	if got := written(t, table.WritePlanCSV, s); got != want {
		t.Errorf("got\n%s", got)
	}
	wantSheet(t, written(t, table.WritePlanWorkbook, s), "Jobs", "Job;Release (ticks);Complete (ticks);Status;Deadline (ticks);Overrun (ticks);Cause;Work (ticks);Waiting (ticks)\n"+
		"A;0;3;on time;9;0;;3\nB;0;5;past deadline;4;1;2 ticks waiting for Saw;3;2\nC;0;1;;;;;1")
}
