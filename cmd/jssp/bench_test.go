package main

import (
	"context"
	"path/filepath"
	"strings"
	"testing"
)

func TestBenchPrintsAndWritesAStudy(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("JSSP_INSTANCES", dir) // so that nothing is downloaded
	gaps, chart, trace := filepath.Join(dir, "gaps.csv"), filepath.Join(dir, "chart.svg"), filepath.Join(dir, "trace.csv")
	args := []string{"bench", "ta01-ta02", pairsFile, "--solver", "dispatch,tabu", "--iterations", "50", "--seeds", "2", "--seed", "5"}
	invoke(t, append(args, "--out", gaps, "--out", chart, "--trace", trace)...).exits(0).
		prints("ta01 dispatch 1231", "ta02 tabu 1244", pairsFile+" tabu -", "mean gap %").complains("12/12", "ta02, tabu, seed 6")
	for path, want := range map[string]string{gaps: "ta02,tabu,2,1244,", chart: "<svg", trace: "ta01,dispatch,5,"} {
		if !strings.Contains(textOf(t, path), want) {
			t.Errorf("%s lacks %q", path, want)
		}
	}
	invoke(t, append(args, "--csv")...).exits(0).prints("instance,solver,runs,best_known", "ta01,tabu,2,1231,")
	invoke(t, "bench", "--list").exits(0).prints("jobshop 14", "hfsaq 88")
}

func TestBenchAndSolveRunAMethodAsPublished(t *testing.T) {
	chart := filepath.Join(t.TempDir(), "chart.svg")
	invoke(t, "bench", "ta11", "--as-published", "--solver", "hfsaq,fsa", "--iterations", "20", "--compare", "--by-iterations", "--out", chart).exits(0).
		prints("ta11 hfsaq 1357 30", "1361 1370.4 1377", "hfsaq fsa inconclusive 30 0 0")
	if !strings.Contains(textOf(t, chart), "Iterations") {
		t.Error("the chart is not by iterations")
	}
	invoke(t, "solve", pairsFile, "--solver", "flexible-sa", "--as-published").exits(0)
	invoke(t, "solve", "ta01", "--as-published").exits(exitUsage).complains("no paper's method", "hgapsa-psa")
}

func TestBenchRefuses(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("JSSP_INSTANCES", dir)
	both := filepath.Join(dir, "both.csv")
	for want, args := range map[string][]string{
		"unknown solver":          {"--solver", "magic"},
		"names tabu twice":        {"--solver", "tabu,tabu"},
		"no paper's method":       {"--solver", "tabu", "--papers"},
		"is no paper's":           {"--solver", "anneal", "--as-published"},
		"--seed needs --seeds":    {"--as-published", "--seed", "3"},
		"needs two solvers":       {"--compare"},
		"--seeds must lie":        {"--seeds", "0"},
		"--time must be positive": {"--time", "0s"},
		"unknown objective":       {"--objective", "profit"},
		"must end in":             {"--out", "gaps.pdf"},
		"would overwrite":         {"--out", both, "--trace", both},
		"the file of --out":       {"--out", both, "--trace", dir + "/./both.csv"},
	} {
		invoke(t, append([]string{"bench"}, args...)...).exits(exitUsage).complains(want)
	}
	invoke(t, "bench", "nonesuch").exits(exitFailure).complains("is no set")
	invoke(t, "bench", "la01").exits(exitFailure).complains("la01.txt")
}

func TestBenchEndsOnAnInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stdout strings.Builder
	args := []string{"bench", "ta01-ta03", "--solver", "dispatch"}
	if status := run(ctx, args, nil, &stdout, interrupter(cancel)); status != 0 || !strings.Contains(stdout.String(), "ta01") || strings.Contains(stdout.String(), "ta02") {
		t.Errorf("an interrupt after the first run gives status %d and\n%s", status, &stdout)
	}
}

// An interrupter interrupts the command at its first line of progress.
type interrupter context.CancelFunc

func (interrupt interrupter) Write(p []byte) (int, error) {
	interrupt()
	return len(p), nil
}
