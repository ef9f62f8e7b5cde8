package table_test

import (
	"testing"

	"github.com/jssp/jssp/table"
)

var asFlow, asChoice = table.WithLayout(table.Flow), table.WithLayout(table.Choice)

func TestRoutesInACell(t *testing.T) {
	const want = "| A M1:7 M2:4"
	var cases []readCase
	for _, route := range []string{
		"M1[7] -> M2[4]", "M1(7), M2(4)", "M1 (7) → M2 (4)", "M1(7)-M2(4)", "M1:7; M2:4", "M1:7,M2:4", "M1=7 > M2=4", "[(M1, 7), ('M2', 4)]", "M1[7] M2[4]",
	} {
		cases = append(cases, readCase{name: route, file: "Job\tRouting\nA\t" + route, want: want})
	}
	runReadCases(t, append(cases, []readCase{
		{name: "with job facts", file: "Job;Operations (min);Due (min)\nA;Saw[1,5] > Mill 1, Mill 2[1 h];90", want: "1s | A due 5400 Saw:90 Mill 1:3600/Mill 2:3600"},
		{name: "a cell for each step", file: "Job,Op 1,Op 2\nA,M1(7),M2(4)\nB,M2(1),", want: want + " | B M2:1"},
		{name: "times apart", file: "Job;Route;Times\nA;M1-M2;7,4", want: want},
		{name: "arrows under Machine", file: "Job;Machine;Time\nA;M1 > M2;7 4", want: want},
		{name: "too few times", file: "Job;Route;Time\nA;M1>M2;7,4\nB;M1>M2;7", refusal: `row 3, column C "Time"…one time for each`},
		{name: "bad time", file: "Job;Route\nA;M1[7] -> M2[tbd]", refusal: `row 2, column B "Route": "tbd"`},
		{name: "no time", file: "Job;Route\nA;M1[7] -> M2[4]\nB;M1[7] -> M2", refusal: `row 3…is not a route`},
		{name: "with steps, a choice", file: "Job;Step;Machines\nA;1;M1(7), M2(4)", want: "| A 1=M1:7/M2:4"},
		{name: "without, either", file: "Job;Machines\nA;M1(7), M2(4)", refusal: "--layout flow"},
		{name: "lists side by side", file: "Job;Machines;Time\nA;M1, M2;7, 4", option: asFlow, want: want},
		{name: "a route's number", file: "Job,Route,Machine,Time\nA,R(7),M1,7", want: "| A M1:7", warning: `not used: "Route"`},
		{name: "a plan", file: "Job,Machine,Start,End\nA,M1,Mon 06:00,Mon 07:00", refusal: "no header names the duration"},
	}...))
}

func TestGrids(t *testing.T) {
	const route, choice, read = "| A Saw:3 Mill:4 | B Mill:5", "| A Saw:3/Mill:4 | B Mill:5", "read as"
	const grid, pairs = "Job,Saw,Mill\nA,3,4\nB,-,5\nTotal,3,9", "Job,Machine 1,Time 1,Machine 2,Time 2\nA,Saw,3,Mill,4\nB,Mill,5,,"
	runReadCases(t, []readCase{
		{name: "flow", file: grid, option: asFlow, want: route, warning: read},
		{name: "choice", file: grid, option: asChoice, want: choice, warning: read},
		{name: "empty corner", file: ",Saw,Mill\nA,3,4\nB,,5", option: asFlow, want: route, warning: read},
		{name: "unit in the corner", file: "Time (min),Saw,Mill\nA,3,4\nB,,5", option: asFlow, want: "1m " + route, warning: read},
		{name: "with a due date", file: "Job,1,2,Due\nA,3,4,9", option: asFlow, want: "| A due 9 1:3 2:4", warning: read},
		{name: "a column for each job", file: ",J1,J2\nSaw,3,1\nMill,4,5", option: asFlow, want: "| J1 Saw:3 Mill:4 | J2 Saw:1 Mill:5", warning: "read as jobs"},
		{name: "and a choice", file: "Machine,A,B\nSaw,3,\nMill,4,5", option: asChoice, want: "| A 1=Saw:3/Mill:4 | B 1=Mill:5", warning: "read as jobs"},
		{name: "no header", file: "J1,6,3,8\nJ2,2,7,4", option: asFlow, refusal: "no header names the job"},
		{name: "a column of units", file: "Job,Saw,Mill,Unit\nA,3,4,min\nB,,5,h", option: asFlow, want: "1m | A Saw:3 Mill:4 | B Mill:300", warning: read},
		{name: "lettered machines", file: "Job,Machine C,Machine D\nA,3,4", option: asFlow, want: "| A Machine C:3 Machine D:4", warning: read},
		{name: "lettered jobs", file: "Machine,Job A,Job H\nSaw,3,4", option: asFlow, want: "| Job A Saw:3 | Job H Saw:4", warning: "read as jobs"},
		{name: "a job without work", file: pairs + "\nC,,,,", option: asChoice, want: "| A 2=Saw:3/Mill:4 | B 3=Mill:5", warning: `"C" has no operations`},
		{name: "pairs", file: pairs, option: asFlow, want: route},
		{name: "pairs, either", file: pairs, refusal: "--layout"},
		{name: "no use", file: "Job,Machine,Time\nA,Saw,3", option: asFlow, want: "| A Saw:3", warning: "--layout has no effect"},
		{name: "unknown", file: grid, option: table.WithLayout("wide"), refusal: `unknown layout "wide"`},
	})
}

func TestTwoGrids(t *testing.T) {
	two := func(a, machines, b, times string) string { return workbook(t, lines(b, times), lines(a, machines)) }
	const routes, want, read = "Job;Op 1;Op 2\nA;Saw;Mill\nB;Mill", "| A Saw:3 Mill:4 | B Mill:5", "the machines were read from"
	runReadCases(t, []readCase{
		{name: "by name", file: two("Machines", routes, "Times (min)", "Job;Op 1;Op 2\nB;5\nA;3;4"), want: "1m " + want, warning: read},
		{name: "by content", file: two("One", routes, "Two", ";1;2\nA;3;4\nB;5;0"), want: want, warning: read},
		{name: "by numbers", file: two("One", ";1;2\nA;1;2\nB;2;1", "Two", ";1;2\nA;3;4\nB;5;6"), want: "| A 1:3 2:4 | B 2:5 1:6", warning: read},
		{name: "times by machine", file: two("Routing", routes, "Times", "Job;Mill;Saw\nA;4;3\nB;5;9"), want: want, warning: read},
		{name: "numbered machines", file: two("Sequence", "Job;O1;O2\nA;2;1", "Times", "Job;M1;M2\nA;3;4"), want: "| A 2:4 1:3", warning: read},
		{name: "machine or place", file: two("Sequence", "Job;M1;M2\nA;2;1", "Times", "Job;M1;M2\nA;3;4"), refusal: "could be a machine or its place"},
		{name: "job without times", file: two("Machines", routes, "Times", "Job;Op 1;Op 2\nA;3;4"), refusal: `"B" has no row`},
		{name: "job without machines", file: two("Machines", routes, "Times", "Job;Op 1;Op 2\nA;3;4\nB;5\nC;1"), refusal: `"C" has no row`},
		{name: "time without a machine", file: two("Machines", routes, "Times", "Job;Op 1;Op 2\nA;3;4\nB;5;6"), refusal: "the machine is missing"},
		{name: "bad time", file: two("Machines", routes, "Times", "Job;Op 1;Op 2\nA;3;x\nB;5"), refusal: `sheet "Times", row 2, column C "Op 2": "x"`},
		{name: "no header", file: two("Machines", "A;1;2\nB;2;1", "Times", "A;3;9\nB;5;1"), refusal: "a grid needs a header"},
	})
}
