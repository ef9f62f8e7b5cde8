package table_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table"
)

// crewShop has a setter, two operators of whom one is slow and leaves at noon, a die, blocking, an oven and finished work.
func crewShop(t tester) *instance.Instance {
	in, _ := read(t, workbook(t,
		lines("Operations", "Job;Step;Machine;Hours;Own setup (h);Tool;Blocking;Resumable;Part;Qty;Due;Actual start;Actual end\n"+
			"A;1;Saw;1;;;;;=1+1;40;2027-01-05 12:00;2027-01-04 05:00;2027-01-04 06:00\nA;2;Press;2;1;Die;yes;yes;=1+1;40\nA;3;Oven;3;;;;;=1+1;40\nB;1;Oven;2;;;;;007;5"),
		lines("Machines", "Machine;Setter;Batch\nSaw\nPress;Setters\nOven;;4"),
		lines("Resources", "Resource\nSetters\nFast\nSlow\nDie"),
		lines("Needs", "Job;Step;Machine;Need;Resource;Hours\nA;2;Press;1;Fast\nA;2;Press;1;Slow;4"),
		lines("Shifts", "Resource;From;To\nSlow;6:00;12:00"),
	))
	return in
}

// crewPlan is as a planner might type it, with no ends and no name where there is no choice.
const crewPlan = `Job,Step,Machine,Start,End,Setup start,Operator
A,1,Saw,2027-01-04 05:00,,,
A,2,Press,2027-01-04 09:00,,2027-01-04 06:00,slow
A,3,Oven,2027-01-05 08:00,,,
B,1,Oven,2027-01-05 08:00,,,`

func TestPlansKeepResources(t *testing.T) {
	in := crewShop(t)
	s, err := checked(in, crewPlan)
	check(t, err)
	want := "Job,Step,Operation,Machine,Start,End,Work (h),Setup (h),Setup start,Operator,Setter,Tool,Progress,Now,Part,Qty\n" +
		"A,1,1,Saw,2027-01-04 05:00,2027-01-04 06:00,0,,,,,,done,2027-01-04 06:00,'=1+1,40\n" +
		"A,2,2,Press,2027-01-04 09:00,2027-01-05 07:00,4,1,2027-01-04 06:00,Slow,Setters,Die,,2027-01-04 06:00,'=1+1,40\n" +
		"A,3,3,Oven,2027-01-05 08:00,2027-01-05 11:00,3,,,,,,,2027-01-04 06:00,'=1+1,40\n" +
		"B,1,1,Oven,2027-01-05 08:00,2027-01-05 11:00,2,,,,,,,2027-01-04 06:00,007,5\n"
	if got := written(t, table.WritePlanCSV, s); got != want {
		t.Errorf("got\n%s", got)
	}
	for _, file := range []string{want, written(t, table.WritePlanWorkbook, s)} {
		back, err := checked(in, file)
		check(t, err)
		if diff := cmp.Diff(s.Plan(), back.Plan()); diff != "" {
			t.Error(diff)
		}
	}
	for _, operator := range []string{"Nobody", "", `"Slow, Fast"`} {
		_, err = checked(in, strings.Replace(want, "Slow", operator, 1))
		if _, ok := errors.AsType[schedule.Violations](err); !ok {
			t.Errorf("the operator %q gives %v, want violations", operator, err)
		}
	}
}

func TestPlanWorkbookShowsLoads(t *testing.T) {
	s, err := checked(crewShop(t), crewPlan)
	check(t, err)
	file := written(t, table.WritePlanWorkbook, s)
	wantSheet(t, file, "Machines", "Blocked (h);Batches;Fill\nSaw;1;0%;0;0;29;0\nPress;1;17%;4;1;24;0;1\nOven;2;10%;3;0;26;0;;1;50%")
	wantSheet(t, file, "Resources", "Setters;3%;0\nFast;0%;0\nSlow;36%;18\nDie;86%;0")
	wantSheet(t, file, "Load", "\nDie"+strings.Repeat(";100%", 25)+strings.Repeat(";0%", 4))
}

func workLists(t tester, s *schedule.Solution, options ...table.ListOption) string {
	var out strings.Builder
	check(t, table.WriteWorkLists(&out, s, options...))
	return out.String()
}

func TestWorkLists(t *testing.T) {
	s, err := checked(crewShop(t), crewPlan)
	check(t, err)
	file := workLists(t, s)
	wantSheet(t, file, "Work lists", "Machine;Start;End;Time (h);Task;Job;Step;Operation;Oven load;Who;Tool;Due;Comes from;Goes to;Qty;Part\n"+
		"Press;Mon 4 Jan 06:00;Mon 07:00;1;Set up;A;2;2;;Setters;Die;Tue 5 Jan 12:00;Saw;Oven;40;=1+1\n"+
		"Press;Mon 4 Jan 09:00;Tue 07:00;4;Run;A;2;2;;Slow;Die;Tue 5 Jan 12:00;Saw;Oven;40;=1+1\n"+
		"Press;Tue 5 Jan 07:00;Tue 08:00;;Hold;A;2;2;;;;Tue 5 Jan 12:00;Saw;Oven;40;=1+1\n"+
		"Oven;Tue 5 Jan 08:00;Tue 11:00;3;Run;A;3;3;1 (2 of 4);;;Tue 5 Jan 12:00;Press;;40;=1+1\n"+
		"Oven;Tue 5 Jan 08:00;Tue 11:00;2;Run;B;1;1;1 (2 of 4);;;;;;5;007")
	wantSheet(t, workLists(t, s, table.WithWindow(7, 10)), "People and tools", "Goes to;Qty;Part\n"+
		"Slow;Press;Mon 4 Jan 09:00;Tue 07:00;4;Run;A;2;2;Slow;Die;Tue 5 Jan 12:00;Saw;Oven;40;=1+1\n"+
		"Die;Press;Mon 4 Jan 09:00;Tue 07:00;4;Run;A;2;2;Slow;Die;Tue 5 Jan 12:00;Saw;Oven;40;=1+1")
	wantSheet(t, workLists(t, s, table.WithWindow(100, 101)), "Work lists", "Task;Job")
	wantError(t, table.WriteWorkLists(io.Discard, s, table.WithWindow(3, 3)), "empty")

	f := open(t, file)
	defer f.Close()
	formula, err1 := f.GetCellFormula("Work lists", "P3")
	dimension, err2 := f.GetSheetDimension("Work lists")
	properties, err3 := f.GetDocProps()
	check(t, errors.Join(err1, err2, err3))
	if formula != "" || dimension != "A1:P7" || properties.Creator != "jssp" {
		t.Errorf("formula %q, dimension %q, author %q", formula, dimension, properties.Creator)
	}
}

func TestWorkListsPrintOnlyTheLabelsThatFit(t *testing.T) {
	job := instance.Job{Operations: []instance.Operation{{Options: []instance.Option{{Duration: 1}}}}}
	for letter := 'a'; letter <= 'l'; letter++ {
		job.Labels = append(job.Labels, instance.Label{Name: "Note " + string(letter), Text: strings.Repeat(string(letter), 19)})
	}
	s, err := schedule.Dispatch(build(t, instance.Shop{Machines: make([]instance.Machine, 1), Jobs: []instance.Job{job}}), schedule.EarliestDue)
	check(t, err)
	f := open(t, workLists(t, s))
	defer f.Close()
	// The 8 columns of the task take about 60 characters, and each label 20.
	if areas := fmt.Sprint(f.GetDefinedName()); !strings.Contains(areas, "$A$2:$L$3") {
		t.Errorf("the print area is among %s", areas)
	}
}

// named returns a schedule of one step for each name.
func named(t tester, names ...string) *schedule.Solution {
	shop := instance.Shop{Machines: []instance.Machine{{Name: strings.ReplaceAll(names[0], ";", "")}}}
	for _, name := range names {
		shop.Jobs = append(shop.Jobs, instance.Job{
			Name: name, Labels: []instance.Label{{Name: names[0], Text: name}},
			Operations: []instance.Operation{{Name: name, Options: []instance.Option{{Duration: 1}}}},
		})
	}
	s, err := schedule.Dispatch(build(t, shop), schedule.EarliestDue)
	check(t, err)
	return s
}

func TestNoSeparatorMakesAFormula(t *testing.T) {
	s := named(t, "A;=1+1;", "B|@x", "C, -1", `D;"+1"`, "＝1", "E;＋1", "F;'=1", "G;\u3000＠1", "H-1")
	plan, shop := written(t, table.WritePlanCSV, s), written(t, table.WriteCSV, s.Instance())
	for _, separator := range []string{",", ";", "|", "\t"} {
		for cell := range strings.SplitSeq(strings.ReplaceAll(plan+shop, "\n", separator), separator) {
			if strings.IndexAny(strings.TrimLeft(cell, "\" \u3000"), "=+-@＝＋－＠") == 0 {
				t.Errorf("split at %q, there is a cell %q", separator, cell)
			}
		}
	}
	_, err := checked(s.Instance(), plan)
	check(t, err)
	if back, _ := read(t, shop); briefRules(back) != briefRules(s.Instance()) {
		t.Errorf("the shop reads back as %s", briefRules(back))
	}
}

func TestPlansKeepControlCharacters(t *testing.T) {
	s := named(t, "A\x01", "A", "A\x02", "B\tC", "D\r\n=1", "\x7f\u0085\uffff")
	for _, file := range []string{written(t, table.WritePlanCSV, s), written(t, table.WritePlanWorkbook, s)} {
		back, err := checked(s.Instance(), file)
		check(t, err)
		if diff := cmp.Diff(s.Plan(), back.Plan()); diff != "" {
			t.Error(diff)
		}
	}
}
