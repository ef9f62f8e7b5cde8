package table_test

import (
	"strings"
	"testing"
	"time"

	"github.com/jssp/jssp/table"
)

// The first release read each of these tables, by ignoring what stands in the way here.
func TestAnExtraThatCannotBeUsedIsLeftOut(t *testing.T) {
	ten := table.WithNow(time.Date(2027, 3, 8, 10, 0, 0, 0, time.UTC))
	manned := lines("Operations", "Job;Machine;Hours;Operator;Release\nA;Saw;1;Sawing;2027-01-04")
	const unmanned = "| A [{Operator Sawing}] Saw:1"
	runCases(t, briefRules, []readCase{
		{
			name: "day or month, and the status still counts", file: "Job,Machine,Hours,Status,Actual start,Actual end\nA,Saw,1,Done,2027-03-04,03/04/2027",
			want:    "| A [{Actual start 2027-03-04} {Actual end 03/04/2027}] Saw:1 on Saw from 0 to 0",
			warning: `left out column E "Actual start" and column F "Actual end", of which the plan takes no account: row 2, column F "Actual end": "03/04/2027" could have`,
		},
		{
			name: "dates beside no unit", file: "Job,Machine,Time,Actual start,Operator\nA,Saw,1,2027-03-04,Ann",
			want: "[Ann] | A [{Actual start 2027-03-04}] Saw:1 any work(Ann)", warning: `"Actual start", of which…"1" has no unit`,
		},
		{
			name: "a record after now", file: "Job,Machine,Hours,Actual start\nA,Saw,1,2027-03-08 11:00", option: ten,
			want: "now 10 | A [{Actual start 2027-03-08 11:00}] Saw:1", warning: "left out column D…give a later now",
		},
		{
			name: "the machine yields to the times", file: "Job,Machine,Hours,Actual machine,Actual start\nA,Saw,1,Mill,2027-03-08 09:00\nB,Mill,1,Mill,", option: ten,
			want: "now 10 | A [{Actual machine Mill}] Saw:1 on Saw from 9 | B [{Actual machine Mill}] Mill:1", warning: "left out column D…not among its options",
		},
		{
			name: "an unknown machine", file: "Job,Machine,Time,Actual machine\nA,Saw,1,Vendor",
			want: "| A [{Actual machine Vendor}] Saw:1", warning: `left out column D…no machine is named "Vendor"`,
		},
		{
			name: "a quantity in words", file: "Job,Machine,Time,Qty,Qty complete\nA,Saw,1,10 pcs,4",
			want: "| A [{Qty 10 pcs} {Qty complete 4}] Saw:1", warning: `left out column E…"10 pcs" is not a number`,
		},
		{
			name: "batches yield to people", want: "[Ann] <Oven> work(Ann) | A [{Size 2}] Oven:1", warning: `column D "Size" and sheet "Machines", column B "Batch size"…cannot need resources`,
			file: workbook(t, lines("Operations", "Job;Machine;Time;Size\nA;Oven;1;2"), lines("Machines", "Machine;Batch size;Operator\nOven;50;Ann")),
		},
		{
			name: "two at once", file: "Job,Machine,Time,Max wait,Lots,Option cost\nA,Saw,2,5,2,1.5\nA,Mill,2,5O,,",
			want: "| A Saw:2 lots 2 [{Max wait 5} {Option cost 1.5}] Mill:2 [{Max wait 5O}]", warning: `left out column F "Option cost"…left out column D "Max wait"`,
		},
		{
			name: "a header in another language", file: "Auftrag;Maschine;Dauer;Vorgänger\nA;Saw;1;10",
			want: "| A [{Vorgänger 10}] Saw:1", warning: `left out column D…no job with operations is named "10"`,
		},
		{
			name: "an unknown unit", file: "Job,Machine,Time,Unit\nA,M,2,h\nA,M,2,shifts",
			want: "| A M:2 [{Unit h}] M:2 [{Unit shifts}]", warning: `left out column D…"shifts" is not a unit of time`,
		},
		{
			name: "a lone work centre stays", file: workbook(t, lines("Operations", "Job;Machine;Time\nA;Mill;1"), lines("Machines", "Work center;Efficiency\nMill;0")),
			want: "| A Mill:1", warning: `left out sheet "Machines", column B…is not an efficiency`,
		},
		{name: "a resource twice", file: workbook(t, manned, lines("Resources", "Resource\nHand\nhand")), want: unmanned, warning: `"Operator", of which…listed twice`},
		{
			name: "an unknown skill, and a person's leave closes no machine", want: "<Saw> off [{48 72}] " + unmanned,
			warning: `no resource or skill is named "Sawing"…the rows that are only for column B "Person"`,
			file:    workbook(t, manned, lines("Resources", "Resource\nHand"), lines("Downtime", "Machine;Person;From;To\n;Hand;2027-01-05;\nSaw;;2027-01-06;")),
		},
		{
			name: "a sheet", file: workbook(t, manned, lines("Needs", "Job;Step;Resource\nA;9;Hand")),
			want: "[Sawing] | A Saw:1 any work(Sawing)", warning: `left out the sheet "Needs"…job "A" has no step "9"`,
		},
		{
			name: "asked for", file: "Job,Machine,Time,Actual machine\nA,Saw,1,Vendor", option: table.WithColumn("actual-machine", "Actual machine"),
			refusal: `no machine is named "Vendor"`,
		},
		{name: "not to blame", file: "Job,Machine,Time,Due,Operator\nA,Saw,1,soon,Ann", refusal: `"soon" is not a date`},
		{name: "no shop without extras", file: "Orden,Máquina,Tiempo,Máquina real\nA,1,2,Otra", refusal: `"Otra"…--column "ignore=Máquina real"`},
	})
}

func TestAnExtraDoesNotDisplaceAHeaderOfTheFirstRelease(t *testing.T) {
	in, reading := read(t, "Job,Machine,Planned time,Hours\nA,Saw,7,2")
	if got := brief(in); got != "1h | A Saw:2" || !strings.Contains(reading.Warnings[0], "Planned time") {
		t.Errorf("got %s with the warnings %q", got, reading.Warnings)
	}
}
