package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func replanSample(name string, flags ...string) []string {
	base := filepath.Join("testdata", "replan", name)
	return append([]string{"solve", base + ".json", "--from", base + ".plan.json", "--iterations", "200"}, flags...)
}

func TestReplanKeepsASetupUnderWay(t *testing.T) {
	invoke(t, replanSample("setup-restart", "--now", "4")...).exits(0).
		prints("makespan 15 ", "assumed 0 operations finished and 1 running", "moved 0 operations")
}

func TestReplanRunsNothingAgainForTheSakeOfAPin(t *testing.T) {
	invoke(t, replanSample("finished-restarts", "--now", "7")...).exits(0).
		prints("makespan 25 ", "assumed 1 operation finished and 0 running", "moved 0 operations", "restarted 0 operations")
}

func TestWorkBehindAnOverrunSlides(t *testing.T) {
	overran := strings.Replace(textOf(t, "testdata/replan/setup-restart.json"), `5`, `6`, 1)
	pipeInto(t, overran, "solve", "-", "--from", "testdata/replan/setup-restart.plan.json", "--now", "13", "--iterations", "50").exits(0).
		prints("makespan 16 ", "assumed 2 operations finished and 1 running", "restarted 0 operations", "later 1 job A by 1: from 15 to 16")
}

// rushed returns the week with an urgent order for the mill.
func rushed(t *testing.T) string {
	return fileWith(t, "rush.json", strings.Replace(textOf(t, weekFile), `"jobs": [`,
		`"jobs": [{"name": "Rush", "due": 0, "weight": 100, "operations": [{"options": [{"machine": "Mill", "duration": 1}]}]},`, 1))
}

func TestFreezeAndSteadyKeepWorkInPlace(t *testing.T) {
	replan := func(flags ...string) invocation {
		return invoke(t, append([]string{"solve", rushed(t), "--from", weekPlan, "--now", "5", "--iterations", "2000"}, flags...)...).exits(0)
	}
	replan("--steady", "0").prints("moved 2 operations; 1 new", "new 1 job Rush is complete at")
	replan("--steady", "0", "--freeze", "8h").prints("moved 0 operations; 1 new")
	replan("--steady", "100").prints("moved 0 operations; 1 new", "steady gave up")
	invoke(t, "solve", weekFile, "--from", weekPlan, "--freeze", "8h").exits(exitUsage).complains("counts from --now")
}

func TestAReplanUnderTheDeviationPassesTheCheck(t *testing.T) {
	shop, plan := rushed(t), filepath.Join(t.TempDir(), "plan.json")
	invoke(t, "solve", shop, "--from", weekPlan, "--objective", "tardiness+deviation", "--iterations", "500", "--out", plan).exits(0).prints("deviation ")
	invoke(t, "check", shop, plan).exits(0)
}

func TestCompare(t *testing.T) {
	shop, plan := rushed(t), filepath.Join(t.TempDir(), "plan.json")
	invoke(t, "solve", shop, "--from", weekPlan, "--now", "5", "--steady", "0", "--iterations", "2000", "--out", plan).exits(0)
	invoke(t, "compare", weekFile, weekPlan, shop, plan).exits(0).prints("before after change", "late jobs", "later 2 jobs Gear by 1 h", "Rush is complete at")
	invoke(t, "compare", shop, plan, weekFile, weekPlan).exits(0).prints("0 new, 1 dropped", "no longer late 1 job Gear later 0 jobs sooner 2 jobs")
	invoke(t, "compare", weekFile, weekPlan, weekPlan).exits(0).prints("moved 0 operations")
	invoke(t, "compare", shop, plan, weekPlan).exits(exitFailure).complains("is no feasible plan of")
}

func TestWhichStatusOverrulesTheOldPlan(t *testing.T) {
	old := fileWith(t, "plan.csv", "Job,Step,Machine,Start,End\nA,1,Saw,0,5\nB,1,Saw,5,9")
	replan := func(status string) invocation {
		shop := "Job,Machine,Time,Status\nA,Saw,5," + status + "\nB,Saw,4," + status
		return pipeInto(t, shop, "solve", "-", "--from", old, "--now", "6", "--iterations", "20").exits(0)
	}
	replan("Released").prints("makespan 9 ", "assumed 1 operation finished and 1 running")
	replan("Not started").prints("makespan 15 ").complains("shows no work as begun")
}
