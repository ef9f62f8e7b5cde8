package table_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table"
)

// briefRules spells what [brief] leaves out, with each operation as its shortest duration.
func briefRules(in *instance.Instance) string {
	shop := in.Shop()
	var parts []string
	add := func(when bool, format string, args ...any) {
		if when {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	addSome := func(format string, n *int64) {
		if n != nil {
			add(true, format, *n)
		}
	}
	addNeeds := func(needs []instance.Need) {
		for _, need := range needs {
			var names []string
			for _, r := range need.AnyOf {
				names = append(names, in.ResourceName(r))
			}
			add(true, "%s(%s)", [...]string{"work", "setup", "both"}[need.During], strings.Join(names, "/"))
			add(need.Amount != 0, "x%d", need.Amount)
			add(need.Durations != nil, "%v", need.Durations)
		}
	}
	addHours := func(kind string, list []instance.Allowance) {
		for _, a := range list {
			add(true, "%s %d-%d", kind, a.From, a.To)
			addSome("x%d", a.Capacity)
		}
	}
	add(shop.Now != 0, "now %d", shop.Now)
	for _, r := range shop.Resources {
		add(true, "[%s]", r.Name)
		if addSome("x%d", r.Capacity); r.Shifts != nil {
			addHours("on", r.Shifts.Open)
		}
		addHours("extra", r.Overtime)
		addHours("off", r.Downtime)
	}
	for _, m := range shop.Machines {
		add(len(m.Needs)+len(m.Overtime)+len(m.Downtime) > 0 || m.Batch > 0, "<%s>", m.Name)
		addNeeds(m.Needs)
		add(m.Batch > 0, "batch %d", m.Batch)
		add(m.Overtime != nil, "extra %v", m.Overtime)
		add(m.Downtime != nil, "off %v", m.Downtime)
	}
	for _, job := range shop.Jobs {
		add(true, "| %s", job.Name)
		add(len(job.After) > 0, "after %v", job.After)
		add(job.Labels != nil, "%v", job.Labels)
		for _, op := range job.Operations {
			for _, o := range op.Options {
				add(true, "%s:%d", in.MachineName(o.Machine), o.Duration)
				add(o.Setup != 0, "setup %d", o.Setup)
				addNeeds(op.NeedsOn[o.Machine])
			}
			add(op.Needs != nil, "any")
			addNeeds(op.Needs)
			addSome("wait %d", op.MaxWait)
			add(op.Blocking, "blocking")
			add(op.Lots != 0, "lots %d", op.Lots)
			if addSome("size %d", op.Size); op.Actual != nil {
				add(true, "on %s from %d", in.MachineName(op.Actual.Machine), op.Actual.Start)
				addSome("to %d", op.Actual.End)
				addSome("left %d", op.Actual.Remaining)
			}
			add(op.Labels != nil, "%v", op.Labels)
		}
	}
	return strings.Join(parts, " ")
}

func TestReadingPeopleAndTools(t *testing.T) {
	oneStep := lines("Operations", "Job;Machine;Hours;Operator;Release\nA;Saw;1;Sawing;2027-01-04")
	people := lines("Resources", "Name;Capacity;Skills\nHand;;Sawing\nCrew;3;Sawing")
	runCases(t, briefRules, []readCase{
		{name: "skills", file: sample(t, "skills.xlsx"), want: "[Operator 1] x1 [Operator 2] x1 [Chuck 3] x1 | A Lathe:30 any work(Operator 1) both(Chuck 3) " +
			"| B Mill:40 any work(Operator 1/Operator 2) | C Drill:20 any work(Operator 2) both(Chuck 3)"},
		{
			name: "no list of resources", file: "Job,Step,Machine,Time,Operator,Tool\nA,1,Saw,2,P2,Jig\nA,1,Mill,3,p1 or P2,Jig",
			want: "[Jig] [p1] [P2] | A Saw:2 work(P2) Mill:3 work(p1/P2) any both(Jig)", warning: "names people or tools",
		},
		{name: "a count of operators", file: "Job,Machine,Time,Operators\nA,Saw,2,1.5", want: "| A [{Operators 1.5}] Saw:2", warning: "kept as labels"},
		{
			name: "a list of machines named Resources", file: workbook(t, lines("Operations", "Job;Resource;Time\nA;Saw;1"), lines("Resources", "Resource\nSaw")),
			want: "| A Saw:1", warning: "sheets not used",
		},
		{
			name: "a setter has a setup of its own",
			file: workbook(t, lines("Operations", "Job;Machine;Minutes;Setup (min)\nA;Press, Saw;40;15"), lines("Machines", "Machine;Setter\nPress;Hand\nSaw;"), people),
			want: "[Hand] [Crew] x3 <Press> setup(Hand) | A Press:40 setup 15 Saw:55", warning: "a setup of its own",
		},
		{
			name: "hours", file: workbook(t, oneStep, people,
				lines("Shifts", "Resource;Days;From;To;Capacity\nSaw, Sawing;Mon;6:00;14:00;\nCrew;Tue;14:00;22:00;1"),
				lines("Downtime", "Machine;Person;From;To;Capacity\n;Hand;2027-01-05;;\n;Crew;2027-01-06;;2\nall;;2027-01-07;;"),
				lines("Overtime", "Machine;From;To\nSaw, Hand;2027-01-09 06:00;2027-01-09 12:00")),
			want: "[Hand] on 6-14 extra 126-132 off 24-48 [Crew] x3 on 6-14 on 38-46 x1 off 48-72 x2 <Saw> extra [{126 132}] off [{72 96}] | A Saw:1 any work(Hand/Crew)",
		},
		{
			name: "holidays and breaks", want: "[Hand] on 0-12 on 13-24 off 24-48 [Crew] x3 | A Saw:1 any work(Hand/Crew)",
			file: workbook(t, oneStep, people, lines("Holidays", "Person;Date\nHand;2027-01-05"), lines("Breaks", "Resource;From;To\nHand;12:00;13:00")),
		},
		{name: "a machine named like a tool", file: "Job,Step,Saw,Mould\nA,1,2,3", want: "| A Saw:2 Mould:3", warning: "were read as machines"},
		{
			name: "the sheet Needs", file: workbook(t, lines("Operations", "Job;Step;Machine;Hours\nA;10;Saw;1"), people,
				lines("Needs", "Job;Step;Machine;Need;Resource;Amount;During;Hours\n;;Saw;;Crew;2;Setup;\nA;10;;a;Hand;;;2\nA;10;Saw;a;Crew;;;")),
			want: "[Hand] [Crew] x3 <Saw> setup(Crew) x2 | A Saw:1 work(Hand/Crew) map[0:2]",
		},
	})
}

func TestReadingFlow(t *testing.T) {
	runCases(t, briefRules, []readCase{
		{
			name: "all columns", want: "<Oven> batch 4 | A Saw:1 lots 3 Mill:1 wait 0 blocking Oven:2 size 3", warning: "last step",
			file: workbook(t, lines("Operations", "Job;Machine;Hours;Max wait (h);Blocking;Lots;Size\nA;Saw;1;;no;3;\nA;Mill;1;0;yes;;\nA;Oven;2;4;;;3"),
				lines("Machines", "Machine;Batch\nSaw;\nMill;\nOven;4")),
		},
		{
			name: "other meanings", file: "Job,Machine,Time,Size,Lots,Blocking,Status\nA,Saw,2,8,L-1,WO-7,red",
			want: "| A [{Size 8} {Lots L-1} {Blocking WO-7} {Status red}] Saw:2", warning: "kept as labels",
		},
	})
}

func TestReadingProgress(t *testing.T) {
	ten := table.WithNow(time.Date(2027, 3, 8, 10, 0, 0, 0, time.UTC))
	export := sample(t, "from-an-export.csv")
	const exported = "| A [{Qty 10}] Mill:120 on Mill from 355 to 500 Gauge:30 | B [{Qty 8}] Mill:240 on Mill from 498 left 180"
	runCases(t, briefRules, []readCase{
		{name: "an export", file: export, option: ten, want: "now 600 " + exported},
		{name: "no now", file: export, want: "now 500 " + exported, warning: "the time of the last record"},
		{
			name: "statuses alone", file: "Job,Machine,Hours,Status\nA,Saw,1,DONE\nA,Mill,2,In-Process\nA,Drill,1,Released\nB,Saw,1,odd", option: ten,
			want: "now 10 | A Saw:1 on Saw from 0 to 0 Mill:2 on Mill from 0 left 2 Drill:1 | B Saw:1", warning: `"odd" is none of`,
		},
		{
			name: "pieces alone", file: "Job,Machine,Cycle (h),Setup (h),Qty,Qty left\nA,Saw,1,1,4,0\nA,Mill,1,1,4,1\nA,Drill,1,1,4,4", option: ten,
			want: "now 600 | A [{Qty 4}] Saw:300 on Saw from 0 to 0 Mill:300 on Mill from 0 left 60 Drill:300",
		},
		{
			name: "the order's status on each step", file: "Job,Machine,Hours,Status\nA,Saw,1,started\nA,Mill,2,started", option: ten,
			want: "now 10 | A Saw:1 Mill:2", warning: "every step",
		},
		{
			name: "which machine", file: "Job,Step,Machine,Hours,Actual start\nA,1,Saw,1,\nA,1,Mill,2,2027-03-08 09:00", option: ten,
			want: "now 10 | A Saw:1 Mill:2 on Mill from 9",
		},
		{
			name: "on hold", file: "Job,Machine,Time,Status,After,Blocking\nC,Saw,1,,A,\nA,Saw,1,,,x\nA,Mill,1,On hold,,\nA,Saw,1,,,\nB,Saw,1,,,\nD,Saw,1,,B,",
			want: "| A Saw:1 | B Saw:1 | D after [1] Saw:1", warning: `job "C" was left out, as it waits for "A"`,
		},
		{
			name: "cancelled", file: "Job,Step,Machine,Time,Status,After\nA,1,Saw,,canceled,\nB,1,Saw,5,void,A\nB,1,Saw,2,open,",
			want: "| B Saw:2", warning: "nothing waits for it",
		},
		{
			name: "whole jobs", want: "| B Saw:1 on Saw from 0 to 0 | D Saw:1", warning: `job "C" was left out, as it is on hold`,
			file: workbook(t, lines("Operations", "Job;Machine;Time\nA;Saw;1\nB;Saw;1\nC;Saw;1\nD;Saw;1"), lines("Jobs", "Job;Status\nA;Cancelled\nB;Closed\nC;Hold\nD;Started")),
		},
	})
	for file, want := range map[string]bool{"Not started": true, "Done": true, "未着手": true, "Released": false, "offen": false, "": false, "red": false} {
		if _, reading := read(t, "Job,Machine,Time,Status\nA,Saw,1,"+file); reading.HasStatus != want {
			t.Errorf("the status %q gives HasStatus %v", file, !want)
		}
	}
}

func TestAColumnThatMeansSomethingElseIsALabel(t *testing.T) {
	var cases []readCase
	for title, text := range map[string]string{
		"Status": "Firm", "Operator": "Yes", "Tool": "#N/A", "Lots": "1.5", "Max wait": "see drawing", "Own setup": "yes",
		"Remaining time": "little", "Actual start": "TBD", "Actual end": "#REF!",
	} {
		cases = append(cases, readCase{
			name: title, file: "Job,Machine,Time," + title + "\nA,Saw,2," + text,
			want: fmt.Sprintf("| A [{%s %s}] Saw:2", title, text), warning: "kept as labels",
		})
	}
	runCases(t, briefRules, cases)
}

func TestExportsWithLooseColumns(t *testing.T) {
	runCases(t, briefRules, []readCase{
		{name: "free statuses", file: "Job,Machine,Time,Status\nA,Saw,2,Released\nB,Saw,3,Firm", want: "| A Saw:2 | B Saw:3", warning: `"Firm" is none of`},
		{
			name: "more made than ordered", file: "Job,Machine,Time,Qty,Qty left\nA,Saw,2,10,-1\nA,Mill,3,10,10",
			want: "| A [{Qty 10}] Saw:2 on Saw from 0 to 0 Mill:3",
		},
		{
			name: "machines on the sheet Resources", want: "[Ann] | A Saw:1 any work(Ann)", warning: "it lists machines",
			file: workbook(t, lines("Operations", "Job;Resource;Time;Operator\nA;Saw;1;Ann"), lines("Resources", "Resource\nSaw")),
		},
		{
			name: "words on the sheet Machines", want: "<Oven> batch 4 | A [{Size M8}] Oven:1", warning: `"Performance"`,
			file: workbook(t, lines("Operations", "Job;Machine;Time;Size\nA;Oven;1;M8"), lines("Machines", "Machine;Batch;Performance\nOven;4;good")),
		},
	})
}

func TestReadingLabels(t *testing.T) {
	runCases(t, briefRules, []readCase{
		{
			name: "of jobs and of steps", file: "Job,Part,Machine,Time,Note,Price\nA,P-1,Saw,1,,3\n,,Mill,1,soft jaws,\nB,007,Saw,1,,4", option: table.WithColumn("ignore", "Price"),
			want: "| A [{Part P-1}] Saw:1 Mill:1 [{Note soft jaws}] | B [{Part 007}] Saw:1", warning: `"Part", "Note"; they are kept as labels`,
		},
		{name: "said to be", file: "Job,Machine,Time,Step label: Machine,Job label: Due\nA,Saw,1,old,soon", want: "| A [{Due soon}] Saw:1 [{Machine old}]"},
	})
}
