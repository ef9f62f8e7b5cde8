package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table"
)

// withSheets makes a workbook of operations, and of other sheets by name and text.
func withSheets(t tester, operations string, others ...string) string {
	sheets := []sheet{lines("Data", operations)}
	for i := 0; i < len(others); i += 2 {
		sheets = append(sheets, lines(others[i], others[i+1]))
	}
	return workbook(t, sheets...)
}

// plantOf spells a shop's machines, as in "Saw every 24 [{6 14}] down [{24 48}] a>b:5".
func plantOf(in *instance.Instance) string {
	var parts []string
	for _, m := range in.Shop().Machines {
		if parts = append(parts, m.Name); m.Shifts != nil {
			parts = append(parts, fmt.Sprint("every ", m.Shifts.Period, " ", m.Shifts.Open))
		}
		if m.Downtime != nil {
			parts = append(parts, fmt.Sprint("down ", m.Downtime))
		}
		for _, s := range m.Setups {
			parts = append(parts, fmt.Sprintf("%s>%s:%d", s.From, s.To, s.Duration))
		}
	}
	return strings.Join(parts, " ")
}

func wantPlants(t *testing.T, cases map[string][2]string) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			if in, reading := read(t, c[0]); plantOf(in) != c[1] {
				t.Errorf("got  %s\nwant %s\n%q", plantOf(in), c[1], reading.Warnings)
			}
		})
	}
}

func TestSetups(t *testing.T) {
	const work = "Job;Machine;Minutes;Family\nA;Saw;1;a\nB;Saw;1;b\nC;Oven;1;a\nD;Oven;1;b"
	list := func(rows string) string { return withSheets(t, work, "Setups", "Machine;From;To;Minutes\n"+rows) }
	matrix := func(text string) string { return withSheets(t, work, "Setups", text) }
	const both, each = "Oven a>b:1 b>a:2 Saw a>b:1 b>a:2", "Oven a>b:3 b>a:4 Saw a>b:1 b>a:2"
	wantPlants(t, map[string][2]string{
		"star":               {sample(t, "exports/setup-from-star.xlsx"), "Booth black>white:60 red>white:60 white>black:20 red>black:20 white>red:40 black>red:40"},
		"sample matrix":      {sample(t, "exports/setup-matrix.xlsx"), "Booth white>black:15 white>red:10 black>white:60 black>red:40 red>white:45 red>black:5"},
		"a pair beats any":   {list("Saw;all;Any;9\nSaw;b;a;2"), "Oven Saw b>a:2 a>b:9"},
		"own beats general":  {list("Saw;a;;3\n*;a;b;5"), "Oven a>b:5 Saw a>b:3"},
		"the longer counts":  {list("Saw;a;*;3\nSaw;*;b;5"), "Oven Saw a>b:5"},
		"no family":          {list("Saw;(no family);a;3"), "Oven Saw >a:3"},
		"only the family":    {matrix("Family;Setup (min)\nb;1\na;2"), both},
		"a family named all": {withSheets(t, "Job;Machine;Time;Family\nA;M;1;All\nB;M;1;b\nC;M;1;c", "Setups", "From;To;Time\nall;b;4"), "M All>b:4"},
		"empty corner":       {matrix("Changeovers\n;a;b\na;-;1\nb;2;x"), both},
		"to by from":         {matrix("To \\ From;a;b\nb;1;\na;;2"), both},
		"numbered families":  {withSheets(t, "Job;Machine;Time;Family\nA;M;1;1\nB;M;1;2", "Setup matrix", ";1;2\n1;0;2\n2;1;0"), "M 1>2:2 2>1:1"},
		"machine column":     {matrix("Machine;From;a;b\nSaw;a;0;1\n;b;2;0\nOven;a;0;3\nOven;b;4;0"), each},
		"machine titles":     {matrix("Machine: Saw\n;a;b\na;0;1\nb;2;0\n\nOven\n;a;b\na;0;3\nb;4;0"), each},
		"machine corners":    {matrix("Saw;a;b\na;0;1\nb;2;0\nOven;b;a\na;3;0\nb;0;4"), each},
		"a letter, no unit":  {withSheets(t, "Job;Machine;Minutes;Family\nA;Line D;1;a", "Setups Line D", "Line D;a;b\na;0;1\nb;2;0"), "Line D a>b:1 b>a:2"},
		"a sheet each":       {withSheets(t, work, "Setups Saw", ";a;b\na;0;1\nb;2;0", "Oven changeovers", "From;To;Minutes\na;b;3\nb;a;4"), each},
	})
	runReadCases(t, []readCase{
		{name: "word in a matrix", file: matrix(";a;b\na;0;tbd\nb;2;0"), refusal: `sheet "Setups", row 2, column C "b": "tbd"`},
		{name: "unknown title", file: matrix("Saw\n;a;b\na;0;1\nb;2;0\nKiln\n;a;b\na;0;3\nb;4;0"), refusal: `"Kiln" names no machine`},
		{name: "unknown From", file: matrix("Before;To;Minutes\na;b;1"), refusal: "no header names the start"},
	})
}

func TestCalendars(t *testing.T) {
	const work = "Job;Machine;Hours;Release\nA;M;1;2027-01-04" // a Monday
	with := func(others ...string) string { return withSheets(t, work, others...) }
	const lunch = "M every 24 [{6 12} {13 14}]"
	wantPlants(t, map[string][2]string{
		"sample": {sample(t, "exports/holiday-list.xlsx"), "Bench every 168 [{81 89} {105 113} {129 137} {153 161} {9 17}] down [{0 24} {96 120}]" +
			" Gauge every 168 [{81 89} {105 113} {129 137} {153 161} {9 17}] down [{0 24} {96 120}]"},
		"shift to 23:59":     {with("Shifts", "From;To\n0:00;23:59"), "M every 24 [{0 24}]"},
		"shift to 23:59:59":  {with("Shifts", "From;To\n16:00;23:59:59"), "M every 24 [{16 24}]"},
		"downtime to 23:59":  {with("Downtime", "From;To\n2027-01-05 00:00;2027-01-05 23:59"), "M down [{24 48}]"},
		"past holidays":      {with("Public holidays", "Holiday;Day\nNew Year;2027-01-01\nEpiphany;2027-01-06"), "M down [{48 72}]"},
		"holidays, no title": {with("Holidays", "2027-01-05\n2027-01-07"), "M down [{24 48} {72 96}]"},
		"shutdown":           {with("Holidays", "From;To\n2027-01-02;2027-01-05"), "M down [{0 48}]"},
		"sheet of breaks":    {with("Shifts", "From;To\n6;14", "Breaks", "From;To\n12:00;13:00"), lunch},
		"break's length":     {with("Shifts", "From;To\n6;14", "Breaks", "Start;Minutes\n12:00;60"), lunch},
		"break's columns":    {with("Shifts", "From;To;Break start;Break end\n6;14;12:00;13:00"), lunch},
		"breaks in a cell":   {with("Shifts", "From;To;Breaks\n5;14;5:00-6:00, 12:00 - 13:00"), lunch},
		"break as a row":     {with("Shifts", "Type;From;To\nEarly;6;14\nLunch break;12;13"), lunch},
		"break at night":     {with("Shifts", "Days;From;To\nMon-Tue;22;6", "Breaks", "Days;From;To\nMon;2;3"), "M every 168 [{46 54} {22 26} {27 30}]"},
		"only breaks":        {with("Breaks", "From;To\n23;1"), "M every 24 [{1 23}]"},
	})
	const want = "2027-01-04 00:00 1h | A M:1"
	runReadCases(t, []readCase{
		{name: "break without a time", file: with("Shifts", "From;To;Break\n6;14;30"), want: want, warning: "works through the breaks"},
		{name: "holidays without a date", file: withSheets(t, "Job;Machine;Hours\nA;M;1", "Holidays", "Date\n2027-01-05"), want: "1h | A M:1", warning: "the plan has no date"},
	})
}

func TestAShiftThatDoesEndAt2359ReadsBack(t *testing.T) {
	in, _ := read(t, withSheets(t, "Job;Machine;Minutes;Release\nA;M;1;2027-01-04", "Shifts", "Period (min);From (min);To (min)\n10080;0;1439"))
	if back, _ := read(t, written(t, table.WriteWorkbook, in)); plantOf(back) != "M every 10080 [{0 1439}]" {
		t.Errorf("got %s", plantOf(back))
	}
}

func TestMachinesOfAPlant(t *testing.T) {
	with := func(machines string) string {
		return withSheets(t, "Job;Machine;Minutes\nA;Mill;8", "Machines", machines)
	}
	runReadCases(t, []readCase{
		{name: "count", file: with("Machine;Count\nMill;2\nMill 1;1"), want: "1m | A Mill 2:8/Mill 3:8", warning: "count of identical machines"},
		{name: "hours are no count", file: with("Machine;Capacity\nMill;480"), want: "1m | A Mill:8", warning: "was not read as a count"},
		{name: "nor are pieces", file: with("Machine;Capacity (pcs/h)\nMill;4"), want: "1m | A Mill:8", warning: "how much a machine can do"},
		{name: "factor", file: with("Machine;Efficiency\nMill;0.8"), want: "1m | A Mill:10", warning: "divided by it"},
		{name: "percent", file: with("Machine;Efficiency (%)\nMill;80"), want: "1m | A Mill:10", warning: "divided by it"},
		{name: "percent sign", file: with("Machine;Efficiency\nMill;200 %"), want: "1m | A Mill:4", warning: "divided by it"},
		{name: "groups", file: with("Machine;Group;Efficiency\nM1;Mill\nM2;Saw;50%\nM2;Mill;50%"), want: "1m | A M1:8/M2:16", warning: "divided by it"},
		{name: "a list of assets", file: withSheets(t, "Job;Machine;Time\nA;Mill;8", "Equipment", "Name\nForklift"), want: "| A Mill:8", warning: "call it Machines"},
		{name: "work centres alone", file: with("Work center\nMill"), want: "1m | A Mill:8"},
		{
			name: "efficiency between ticks", want: "1m | A Mill:9", warning: "divided by it",
			file: withSheets(t, "Job;Machine;Minutes\nA;Mill;8", "Machines", "Machine;Efficiency\nMill;0.9", "Shop", "Tick;1m"),
		},
		{
			name: "the centre where no machine is named", want: "| A M1:1/M2:1 M2:2", warning: "not used",
			file: withSheets(t, "Job;Work center;Machine;Time\nA;Mills;;1\nA;Mills;M2;2", "Machines", "Machine;Work center\nM1;Mills\nM2;Mills"),
		},
	})
	wantPlants(t, map[string][2]string{"a group's downtime": {
		withSheets(t, "Job;Machine;Time\nA;Mill;8", "Machines", "Machine;Count\nMill;2\nSaw", "Downtime", "Machine;From;To\nMill;1;2"),
		"Mill 1 down [{1 2}] Mill 2 down [{1 2}] Saw",
	}})
}
