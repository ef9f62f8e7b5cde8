package table_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/jssp/jssp/table"
)

func TestExports(t *testing.T) {
	cases := []readCase{
		{name: "bracketed-machines.csv", want: "| A 1=1:10/2:10 | B 1=1:10 | C 1=2:10/1:10"},
		{name: "capacity-three.xlsx", warning: "count of identical machines", want: "1m" +
			" | WO-1 10=Bench 1:50/Bench 2:50/Bench 3:50 | WO-2 10=Bench 1:50/Bench 2:50/Bench 3:50" +
			" | WO-3 10=Bench 1:50/Bench 2:50/Bench 3:50 | WO-4 10=Bench 1:50/Bench 2:50/Bench 3:50"},
		{name: "dashes-in-the-units-row.csv", want: "1m | A 10=Saw:30 20=Mill:45 | B 10=Saw:15"},
		{name: "error-in-french.csv", refusal: `row 3, column B "Machine": "#NOM?" is a spreadsheet's error`},
		{name: "formulas-never-computed.xlsx", refusal: `row 2, column D "Due (min)": its formula has no saved result`},
		{name: "general-cell-in-a-time-column.xlsx", want: "1m | A Saw:120 | B Saw:90"},
		{name: "leading-zeros.xlsx", want: "1m | 0042 due 3 Saw:5"},
		{name: "long-name-of-a-spare-sheet.xlsx", want: "1m | A Saw:5", warning: "sheets not used"},
		{
			name: "minutes-colon-seconds.csv", option: table.WithUnit("min"), warning: "read as m:ss",
			want: "1m | MO-11 Cut=Saw:60 Drill=Drill:30 | MO-12 Cut=Saw:45 Drill=Drill:90",
		},
		{name: "row-per-component.csv", want: "1h | 5001 10=SERRA:2 | 5002 10=PRENSA:4 | 5003 10=SERRA:1", warning: "row 3 repeats an operation"},
		{name: "same-step-both-needed.csv", want: "1m | WO-1 Cut=Saw:30 Bend=Brake:20 Weld=Booth:40 Pack=Bench:10", warning: "all are needed"},
		{name: "work-centres.xlsx", want: "1m | A 10=VMC 1:30/VMC 2:30 | B 10=VMC 1:40/VMC 2:40 | C 10=VMC 2:20"},
		{name: "zero-means-no-date.xlsx", want: "2027-01-05 00:00 1m | A Saw:5 | B due 720 Saw:5", warning: "read as no date"},
		{name: "two-grids.xlsx", want: "| J1 1:7 2:4 3:6 | J2 2:5 1:8 3:3 | J3 3:9 1:2 2:5", warning: `their times from the sheet "Processing Time"`},
		{name: "route-in-a-cell.csv", want: "| J1 M1:7 M2:4 M3:6 | J2 M2:5 M1:8 M3:3 | J3 M3:9 M1:2 M2:5"},
		{name: "flow-grid.xlsx", refusal: "--layout flow"},
		{name: "flow-grid.xlsx", option: table.WithLayout(table.Flow), warning: "read as machines", want: "| Job 1 Machine 1:6 Machine 2:3 Machine 3:8" +
			" | Job 2 Machine 1:2 Machine 2:7 Machine 3:4 | Job 3 Machine 1:5 Machine 2:5 Machine 3:1"},
	}
	for i := range cases {
		cases[i].file = sample(t, "exports/"+cases[i].name)
	}
	runReadCases(t, cases)
}

func TestEmptyCellsInTheLastColumnAreNotKept(t *testing.T) {
	file := sample(t, "exports/far-column.xlsx")
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	read(t, file)
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 50<<20 {
		t.Errorf("reading took %d MiB", (after.TotalAlloc-before.TotalAlloc)>>20)
	}
}

func TestRepeatedRows(t *testing.T) {
	const steps = "Job,Step,Operation,Machine,Time\n"
	runReadCases(t, []readCase{
		{name: "sorted by component", file: steps + "A,1,Cut,Saw,1\nA,2,Bend,Brake,2\nA,1,Cut,Saw,1", want: "| A Cut=Saw:1 Bend=Brake:2", warning: "counted once"},
		{name: "with a choice", file: steps + "A,1,Cut,M1;M2,1\nA,1,Cut,M1;M2,1", want: "| A Cut=M1:1/M2:1", warning: "counted once"},
		{name: "no steps", file: "Job,Machine,Time,Component\nA,Saw,1,x\nA,Saw,1,y\nA,Mill,1,y", want: "| A Saw:1 Mill:1", warning: "counted once"},
		{name: "a second visit", file: "Job,Machine,Time\nA,Saw,1\nA,Saw,1", want: "| A Saw:1 Saw:1"},
		{name: "one step, one machine", file: steps + "A,2,Drill,M1,1\nA,2,Tap,M1,1\nA,1,Cut,M2,3", want: "| A Cut=M2:3 Drill=M1:1 Tap=M1:1", warning: "all are needed"},
		{name: "one step, with choices", file: steps + "A,1,Drill,M1,1\nA,1,Tap,M1,2\nA,1,Drill,M2,3", want: "| A Drill=M1:1/M2:3 Tap=M1:2", warning: "all are needed"},
		{name: "described otherwise", file: "Job,Step,Machine,Time,Description\nA,1,M1,1,Bend\nA,1,M2,2,Weld", want: "| A 1=M1:1/M2:2", warning: "if both are needed"},
	})
}

func TestListsInBrackets(t *testing.T) {
	one := func(list string) string { return "Job\tMachine\tTime\nA\t" + list + "\t1" }
	runReadCases(t, []readCase{
		{name: "commas", file: one("[Mill 1, Mill 2]"), want: "| A Mill 1:1/Mill 2:1"},
		{name: "quotes", file: one("['Saw' 'Big mill']"), want: "| A Saw:1/Big mill:1"},
		{name: "braces", file: one("{M1 M2}"), want: "| A M1:1/M2:1"},
		{name: "tuple", file: one("(1, 2)"), want: "| A 1:1/2:1"},
		{name: "one name", file: one("[Mill 1]"), want: "| A Mill 1:1"},
		{name: "known words", file: one("[Saw Mill]\t1\nB\t[Saw]\t1\nB\t[Mill]"), want: "| A Saw:1/Mill:1 | B Saw:1 Mill:1"},
		{name: "unknown words", file: one("[Saw Mill]"), want: "| A Saw Mill:1", warning: "read as one machine"},
		{name: "empty", file: one("[]"), refusal: "the machine is missing"},
	})
}

func TestColumnsOfUnits(t *testing.T) {
	runReadCases(t, []readCase{
		{name: "one", file: "Job,Machine,Time,Unit\nA,M,2,h\nA,M,30,MIN", want: "1m | A M:120 M:30"},
		{name: "each its own", file: "Job,Machine,Setup,Unit,Cycle,Unit,Qty,Unit\nA,M,1,h,30,s,10,pcs", want: "1m | A M:65", warning: `not used: "Unit"`},
		{name: "named", file: "Job,Machine,Setup unit,Setup,Hours\nA,M,min,30,1", want: "1m | A M:90", warning: "was added"},
		{name: "metres", file: "Job,Machine,Time,Qty,Unit\nA,M,2,5,m", want: "| A M:2", warning: "not used"},
		{name: "beside a header's", file: "Job,Machine,Time (min),Unit\nA,M,2,h", want: "1m | A M:2", warning: "holds units of time, but was not used"},
	})
}

func TestWhatIsLeftUnread(t *testing.T) {
	runReadCases(t, []readCase{
		{name: "deadline", file: "Job,Machine,Time,Deadline\nA,M,1,5", want: "| A due 5 M:1", warning: `read as a due date, which a plan may miss; head it "Firm deadline"`},
		{name: "column", file: "Job,Machine,Time,Scrap %\nA,M,1,5", want: "| A M:1", warning: `"Scrap %" seems to bear on how long work takes`},
		{name: "sheet", file: withSheets(t, "Job;Machine;Time\nA;M;1", "Plant calendar", "x"), want: "| A M:1", warning: `"Plant calendar" seems to bear on working time`},
		{name: "sheet that does not fit", file: withSheets(t, "Job;Machine;Time\nA;M;1", "Setup", "Author;Me"), want: "| A M:1", warning: `the sheet "Setup" was not read`},
		{name: "no column to name", file: "Job,Machine\nA,M", refusal: "add such a column"},
		{name: "hours or minutes", file: "Job,Machine,Time\nA,M,60:00", want: "1h | A M:60", warning: "--unit min makes them m:ss"},
	})
}

func TestNoDate(t *testing.T) {
	const want = "2027-01-04 00:00 1h | A M:1 | B due 24 M:1"
	var cases []readCase
	for _, due := range []any{
		"1/0/1900", "00.01.1900 00:00", "1/0/00", "01/02/1900", "0000-00-00", "00.00.0000", "00000000", "0001-01-01T00:00:00", "1753-01-01", "30-Dec-1899",
		"1904-01-01", "9999-12-31 23:59:59.999", "0", "00:00:00", 99991231, 2958465,
		formatted{builtIn: 14}, formatted{builtIn: 22}, formatted{builtIn: 21}, formatted{number: 0.5, builtIn: 22}, formatted{number: 2958465.999999999, builtIn: 22},
	} {
		file := workbook(t, sheet{"Data", [][]any{{"Job", "Machine", "Hours", "Due"}, {"A", "M", 1, due}, {"B", "M", 1, "2027-01-04"}}})
		cases = append(cases, readCase{name: fmt.Sprint(due), file: file, want: want, warning: "read as no date"})
		if _, typed := due.(formatted); typed {
			cases = append(cases, readCase{name: fmt.Sprint(due, " in 1904"), file: in1904(t, file), want: want, warning: "read as no date"})
		}
	}
	runReadCases(t, append(cases, readCase{name: "0 among times", file: "Job,Machine,Time,Due\nA,M,1,0", want: "| A due 0 M:1"}))
}

func in1904(t *testing.T, file string) string {
	return edit(t, file, func(f *excelize.File) error {
		return f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)})
	})
}

func TestCellsAsTheyShow(t *testing.T) {
	one := func(job, duration, due any) string {
		return workbook(t, sheet{"Data", [][]any{{"Job", "Machine", "Hours", "Due"}, {job, "M", duration, due}}})
	}
	stale := func(file string) string {
		return edit(t, file, func(f *excelize.File) error {
			return f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)})
		})
	}
	due := func(cell string) string {
		return patch(t, one("A", 1, 777), `<c r="D2"><v>777</v></c>`, cell)
	}
	const dated, unsaved = "2027-01-04 00:00 1h | A due 24 M:1", "its formula has no saved result"
	cases := []readCase{
		{name: "placeholder", file: stale(due(`<c r="D2"><f>C2+1</f><v>0</v></c>`)), refusal: unsaved},
		{name: "empty placeholder", file: stale(due(`<c r="D2" t="str"><f>C2+1</f><v></v></c>`)), refusal: unsaved},
		{name: "shared formula", file: due(`<c r="D2"><f t="shared" si="0"/></c>`), refusal: unsaved},
		{name: "saved empty text", file: due(`<c r="D2" t="str"><f>IF(C2>0,"","x")</f><v></v></c>`), want: "1h | A M:1"},
		{name: "saved 0", file: due(`<c r="D2"><f>C2-1</f><v>0</v></c>`), want: "1h | A due 0 M:1"},
		{name: "formula that is not needed", file: due(`<c r="E2"><f>C2</f></c>`), want: "1h | A M:1", warning: "not used"},
		{name: "runs of text", want: dated, warning: "--now", file: due(
			`<!-- > --><x:c t='inlineStr' note="a>b"><is><r><t>2027&#45;</t></r><r><t><![CDATA[01]]>_x002D_04</t></r><rPh><t>x</t></rPh></is></x:c>`)},
		{name: "serial in 1904", file: in1904(t, one("A", 1, 46391-1462)), want: dated, warning: "read as dates"},
		{name: "code", file: one(formatted{number: 42, custom: `"WO-"00\-00`}, formatted{number: 1, custom: "00"}, nil), want: "1h | WO-00-42 M:1"},
		{name: "code on one sheet only", want: "| 0042 due 3 M:1", file: workbook(t,
			sheet{"Data", [][]any{{"Job", "Machine", "Time"}, {formatted{number: 42, custom: "0000"}, "M", 1}}}, sheet{"Jobs", [][]any{{"Job", "Due"}, {42, 3}}})},
		{name: "hidden sheet", want: "| B M:2", warning: `not used: "Operations"`, file: edit(t,
			workbook(t, lines("Operations", "Job;Machine;Time\nA;M;1"), lines("This week", "Job;Machine;Time\nB;M;2")),
			func(f *excelize.File) error { return f.SetSheetVisible("Operations", false, true) })},
	}
	for _, id := range []string{"31", "34", "55", "57", "71", "81"} {
		file := one("A", 1, formatted{number: 46391, builtIn: 14})
		cases = append(cases, readCase{name: "format " + id, file: patch(t, file, `numFmtId="14"`, `numFmtId="`+id+`"`), want: dated, warning: "--now"})
	}
	for _, id := range []string{"32", "35", "56", "76", "79"} {
		file := one("A", formatted{number: 0.125, builtIn: 21}, nil)
		cases = append(cases, readCase{name: "format " + id, file: patch(t, file, `numFmtId="21"`, `numFmtId="`+id+`"`), want: "1h | A M:3"})
	}
	runReadCases(t, cases)
}

func TestDamageInASheetThatIsNotNeeded(t *testing.T) {
	file := withSheets(t, "Job;Machine;Time\nA;M;1", "Log", strings.Repeat("x\n", 60)+"y")
	runReadCases(t, []readCase{{name: "is not seen", file: patch(t, file, `<row r="61">`, `</broken>`), want: "| A M:1", warning: `not used: "Log"`}})
}
