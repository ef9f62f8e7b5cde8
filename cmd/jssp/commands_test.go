package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	invoke(t, "check", weekFile, weekPlan).exits(0).prints("makespan 13 tardiness 2 tardy-jobs 1 max-tardiness 2 flow-time 43")
	moved := strings.Replace(textOf(t, weekPlan), "10:00,2027-01-04 13:00", "08:00,2027-01-04 11:00", 1)
	pipeInto(t, moved, "check", weekFile, "-").exits(exitFailure).prints(`"turn" starts on machine "Mill" at 2027-01-04 08:00`, `"hob"`).complains("infeasible, with 2 violations")
}

func TestConvertRoundTrips(t *testing.T) {
	for ext, from := range map[string]string{".json": weekFile, ".xlsx": weekFile, ".txt": pairsFile, ".fjs": pairsFile, ".tai": pairsFile, ".csv": pairsFile} {
		path := filepath.Join(t.TempDir(), "pairs"+ext)
		invoke(t, "convert", from, "--out", path).exits(0)
		if got, want := invoke(t, "convert", path).exits(0).stdout, invoke(t, "convert", from).exits(0).stdout; got != want {
			t.Errorf("%s gives\n%s\nwant\n%s", ext, got, want)
		}
	}
}

func TestConvertThatWouldLoseAFeatureKeepsTheOldFile(t *testing.T) {
	path := fileWith(t, "week.txt", "old")
	invoke(t, "convert", weekFile, "--out", path).exits(exitFailure).complains("cannot hold the shifts")
	if entries, _ := os.ReadDir(filepath.Dir(path)); textOf(t, path) != "old" || len(entries) != 1 {
		t.Errorf("the folder holds %v, and the file %q", entries, textOf(t, path))
	}
}

func TestInputFlags(t *testing.T) {
	pipeInto(t, "1 3\n1 1 2 3", "convert", "--format", "flexible", "-").exits(0).complains("1 operation (format flexible)")
	pipeInto(t, "1 1\n0 1\n1 1\n0 7", "convert", "-", "--pick", "2").exits(0).prints(`"duration": 7`)
	invoke(t, "convert", "testdata/day-or-month.csv", "--dates", "day-first").exits(0).prints("2027-04-03")
	pipeInto(t, "job;Zelle;duration;note\nA;\xe8;1,250;x\n", "convert", "-",
		"--column", "machine=Zelle", "--decimal", "comma", "--unit", "h", "--encoding", "windows-1250").exits(0).
		prints(`{"machine": "č", "duration": 75}`).complains("warning: ", "note")
	invoke(t, "convert", fileWith(t, "orders.csv", "A,Saw\n")).exits(exitFailure).complains("column")
}

func TestAFileHidesABuiltInName(t *testing.T) {
	t.Chdir(filepath.Dir(fileWith(t, "ta01", "1 1\n0 1")))
	invoke(t, "convert", "ta01").exits(0).complains("1 job")
	invoke(t, "convert", "ta02").exits(0).complains("15 jobs", "built in")
}

func TestGantt(t *testing.T) {
	chart := filepath.Join(t.TempDir(), "chart.svg")
	draw := func(flags ...string) string {
		invoke(t, append([]string{"gantt", weekFile, weekPlan, "--out", chart}, flags...)...).exits(0)
		return textOf(t, chart)
	}
	seen := map[string]bool{draw(): true}
	for _, flags := range [][]string{{"--rows", "jobs"}, {"--title", "Monday"}, {"--compare", weekPlan}, {"--width", "500"}, {"--start", "2"}, {"--end", "2027-01-04T08:00"}} {
		svg := draw(flags...)
		if seen[svg] {
			t.Errorf("%q changes nothing", flags)
		}
		seen[svg] = true
	}
	invoke(t, "gantt", "ta01", weekPlan, "--out", chart).exits(exitFailure).complains("only a feasible plan")
}

func TestFlagsWithoutEffectDrawAWarning(t *testing.T) {
	invoke(t, "convert", weekFile, "--unit", "h", "--sheet", "A").exits(0).complains("no table, so these flags have no effect: --unit, --sheet")
	invoke(t, "convert", "ta01", "--pick", "2").exits(0).complains("--pick have no effect")
	if i := invoke(t, "check", weekFile, weekPlan, "--dates", "day-first").exits(0); i.stderr != "" {
		t.Errorf("a flag for the plan draws %s", i.stderr)
	}
}

func TestCheckAndGanttTakeWhatReplanningWrote(t *testing.T) {
	// Cutting the gear overran and left no room for the shaft's setup, and the shop's now has moved on.
	shop := fileWith(t, "week.json", strings.NewReplacer(
		`{"name": "Saw"}`, `{"name": "Saw", "setups": [{"duration": 1}]}`, `"machines"`, `"now": 5, "machines"`).Replace(textOf(t, weekFile)))
	base := filepath.Join(t.TempDir(), "plan")
	invoke(t, "solve", shop, "--from", weekPlan, "--now", "7", "--iterations", "50", "-o", base+".json", "-o", base+".csv", "-o", base+".xlsx", "-o", base+".html").exits(0)
	if !strings.Contains(textOf(t, base+".html"), "Moved operations") {
		t.Error("the page of a replan does not say what moved")
	}
	for _, ext := range []string{".json", ".csv", ".xlsx"} {
		invoke(t, "check", shop, base+ext).exits(0).prints("feasible as planned at 2027-01-04 07:00, when 3 operations had begun.")
		invoke(t, "gantt", shop, base+ext, "-o", base+".svg").exits(0)
	}
	invoke(t, "solve", shop, "--from", base+".csv", "--iterations", "1").exits(0).complains("old plan was made at 2027-01-04 07:00")
	early := strings.Replace(textOf(t, base+".csv"), "10:00,2027-01-04 13:00", "06:00,", 1)
	pipeInto(t, early, "check", shop, "-").exits(exitFailure).prints("starts at 2027-01-04 06:00, before the shop's now at 2027-01-04 07:00")
	collides := strings.Replace(textOf(t, base+".csv"), "04:00,2027-01-04 09:00", "03:00,", 1)
	pipeInto(t, collides, "check", shop, "-").exits(exitFailure).complains("do not fit the shop").prints("runs there until 2027-01-04 04:00")
}

func TestAPlanWithABadCellIsNotTakenForAShop(t *testing.T) {
	const shop = "Job,Step,Machine,Work (min)\nGear,1,Saw,30\n"
	const plan = "Job,Step,Machine,Start,End,Work (min)\nGear,1,Saw,04/01/2027 06:00,04/01/2027 06:30,30\n"
	pipeInto(t, shop, "check", weekFile, "-").exits(exitFailure).complains("reads as a shop")
	if i := pipeInto(t, plan, "check", weekFile, "-").exits(exitFailure).complains("--dates"); strings.Contains(i.stderr, "reads as a shop") {
		t.Errorf("got %s", i.stderr)
	}
}

func TestSlipsArePointedOut(t *testing.T) {
	invoke(t, "check", weekPlan, weekFile).exits(exitFailure).complains("reads as a shop, but a plan is expected")
	invoke(t, "solve", weekPlan).exits(exitFailure).complains("reads as a plan, but a shop is expected")
	invoke(t, "solve", "ta01", "--from", weekPlan, "--iterations", "1").exits(0).complains("none of this shop's operations")
	invoke(t, "solve", "ta01", "--objective", "tardy-jobs", "--iterations", "1").exits(0).complains("no job has a due date")
	invoke(t, "gantt", weekFile, weekPlan, "--start", "2027-02-01", "-o", filepath.Join(t.TempDir(), "a.svg")).exits(exitUsage).complains("from 2027-02-01 00:00")
	timeAlone := strings.Replace(textOf(t, weekPlan), "Mill,2027-01-04 10:00", "Mill,10:00", 1)
	pipeInto(t, timeAlone, "check", weekFile, "-", "--unit", "h").exits(exitFailure).complains("row 5", "give the day too")
}
