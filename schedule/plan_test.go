package schedule_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

// frozenSolution returns a file that every release must go on reading. Never edit one.
func frozenSolution(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/solution-1/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestReadPlanReadsFrozenFiles(t *testing.T) {
	in, full := validShop(t, gearShop()), frozenSolution(t, "full.json")
	want := checkedPlan(t, in, gearPlan()).Plan()
	for name, text := range map[string]string{
		"full":                 full,
		"bare":                 frozenSolution(t, "bare.json"),
		"saved on Windows":     "\uFEFF" + strings.ReplaceAll(full, "\n", "\r\n"),
		"in UTF-16":            "\xff\xfe" + strings.Join(strings.Split(full, ""), "\x00") + "\x00",
		"with a typed origin":  strings.Replace(full, "T00:00", " 00:00:00", 1),
		"with added fields":    strings.NewReplacer(`"format"`, `"note": [{}], "format"`, `"end"`, `"tool": 1, "end"`).Replace(full),
		"with numbers changed": strings.NewReplacer(`"job": 0`, `"job": 9`, `"machine": 2`, `"machine": 0`).Replace(full),
	} {
		plan, err := schedule.ReadPlan(strings.NewReader(text))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if diff := cmp.Diff(want, checkedPlan(t, in, plan).Plan()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestWritePlanWritesTheFrozenFile(t *testing.T) {
	s, file := checkedPlan(t, validShop(t, gearShop()), gearPlan()), new(strings.Builder)
	record := &schedule.SearchRecord{
		Objective: schedule.Tardiness, Value: 4,
		Solver: "tabu", Seed: 7, Workers: 2, Iterations: 1000, Elapsed: 250 * time.Millisecond, Stop: "iterations",
	}
	if err := schedule.WritePlan(file, s, record); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(frozenSolution(t, "full.json"), file.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	record.Value++
	if err := schedule.WritePlan(io.Discard, s, record); err == nil {
		t.Error("a false value was written")
	}
	reader, closed := io.Pipe()
	reader.Close()
	if err := schedule.WritePlan(closed, s, nil); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failing writer gives %v", err)
	}
}

func TestSolutionFileRoundTrips(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		shop := shoptest.Any(t, shoptest.Small).Shop()
		shop.Name = rapid.String().Draw(t, "name")
		shop.Jobs[0].Name, shop.Jobs[0].Operations[0].Name, shop.Machines[0].Name = "j"+shop.Name, shop.Name, "m"+shop.Name
		shop.Clock = instance.Clock{
			Origin: rapid.SampledFrom([]time.Time{{}, time.Unix(1800000000, 0), time.Unix(1800000001, 5)}).Draw(t, "origin"),
			Tick:   rapid.SampledFrom([]time.Duration{0, time.Millisecond, 10 * time.Minute, 90 * time.Minute, 10 * time.Hour, 70 * time.Second}).Draw(t, "tick"),
		}
		s, file := drawDecoded(t, validShop(t, shop)), new(bytes.Buffer)
		want := s.Plan()
		if want.Makespan = new(s.Makespan()); rapid.Bool().Draw(t, "has record") {
			want.Search = &schedule.SearchRecord{
				Objective: schedule.FlowTime, Value: s.Score(schedule.FlowTime).Value, Seed: rapid.Uint64().Draw(t, "seed"),
				Elapsed: time.Duration(rapid.Int64Range(0, 1e12).Draw(t, "elapsed")) * time.Microsecond,
			}
			want.Search.LowerBound = min(0, want.Search.Value) // Records before a release can make the flow time negative.
		}
		if s.Overrun() > 0 {
			want.Overrun = new(s.Overrun())
		}
		if err := schedule.WritePlan(file, s, want.Search); err != nil {
			t.Fatal(err)
		}
		got, err := schedule.ReadPlan(file)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Fatalf("%v (-written +read):\n%s", err, diff)
		}
	})
}

func TestTheOverrunAndTheLevelsAreWrittenAndJudged(t *testing.T) {
	shop := gearShop()
	shop.Jobs[0].Deadline = new(int64(1))
	in := validShop(t, shop)
	s, file := checkedPlan(t, in, gearPlan()), new(strings.Builder)
	if err := schedule.WritePlan(file, s, &schedule.SearchRecord{Objective: "2*tardiness,makespan", Value: 8}); err != nil {
		t.Fatal(err)
	}
	plan, overrun := shoptest.Must(schedule.ReadPlan(strings.NewReader(file.String()))), s.Completion(0)-1
	if plan.Overrun == nil || *plan.Overrun != overrun || !slices.Equal(plan.Levels, []int64{8, s.Makespan()}) {
		t.Fatalf("the file is\n%s", file)
	}
	if got := shoptest.Must(schedule.Explain(checkedPlan(t, in, plan))).Jobs; got[0].Overrun != overrun || got[1].Overrun != 0 {
		t.Errorf("the report is %+v", got)
	}
	plan.Overrun, plan.Levels[1] = new(overrun+1), 0
	_, err := schedule.Check(in, plan)
	wantErrors(t, "the overrun is stated as", err)
	wantErrors(t, "the levels of 2*tardiness,makespan are stated as [8 0]", err)
}

var badSolutionFiles = map[string]string{
	``:                                      "the file ends too soon",
	`[]`:                                    "is a JSON object",
	`6 6`:                                   "is a JSON object",
	`{}`:                                    `has no "operations"`,
	`{"format": "jssp-shop/1", "jobs": []}`: `the format is "jssp-shop/1"`,
	`{"operations": [],}`:                   "after byte 18",
	`{"operations": 3}`:                     "must be a list",
	`{"operations": [], "operations": []}`:  "appears twice",
	`{"operations": []} x`:                  "more text follows",
	`{"operations": [{"job": 0`:             "operations[0]: the file ends too soon",
	`{"operations": [7]}`:                   "operations[0]: it must be an object",
	`{"operations": [{"job": 0}]}`:          `operations[0]: "operation" is missing`,
	`{"operations": [{"start": 1.5}]}`:      `"start" must be a whole number`,
	`{"operations": [{"machine": "Mill"}]}`: `"machine" must be a whole number`,
	`{"objective": {"levels": 3}}`:          `"levels" must be a list`,
	`{"makespan": 99999999999999999999}`:    `"makespan": it must be a whole number`,
	`{"clock": {"tick": "-1m"}, "operations": []}`:      `the tick "-1m"`,
	`{"clock": {"origin": "monday"}, "operations": []}`: `the origin "monday"`,
}

func TestReadPlanNamesTheFault(t *testing.T) {
	for text, want := range badSolutionFiles {
		if _, err := schedule.ReadPlan(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the error is %v, want %s", text, err, want)
		}
	}
}

// FuzzReadPlan also hands each plan to all that take one, since a file may hold any numbers.
func FuzzReadPlan(f *testing.F) {
	f.Add(frozenSolution(f, "full.json"), int64(20))
	f.Add(frozenSolution(f, "bare.json"), int64(4))
	f.Add(frozenSolution(f, "coupled.json"), int64(4))
	f.Add(`{"clock": {"origin": "0001-01-02", "tick": "2000000h"}, "operations": [
		{"job": 0, "operation": 0, "machine": 0, "start": 9223372036854775807, "end": -9223372036854775808}]}`, int64(4))
	for text := range badSolutionFiles {
		f.Add(text, int64(0))
	}
	in := validShop(f, gearShop())
	f.Fuzz(func(t *testing.T, text string, now int64) {
		plan, err := schedule.ReadPlan(strings.NewReader(text))
		if err != nil {
			return
		}
		if planned, err := schedule.AsPlanned(in, plan); err == nil {
			schedule.Check(planned, plan)
		}
		if s, err := schedule.Check(in, plan); err == nil {
			shoptest.Feasible(t, s)
			shoptest.Must(schedule.Explain(s))
		}
		if r, err := schedule.Replan(in, plan); err == nil {
			shoptest.Feasible(t, r.Start)
		}
		if r, err := schedule.ReplanAt(in, plan, now); err == nil {
			shoptest.Feasible(t, r.Start)
		}
	})
}

func BenchmarkMillionOperations(b *testing.B) {
	in, err := instance.Generate(1000, 1000, 1, 2)
	if err != nil {
		b.Fatal(err)
	}
	s, err := schedule.Dispatch(in, schedule.MostWorkLeft)
	if err != nil {
		b.Fatal(err)
	}
	plan, file := s.Plan(), new(bytes.Buffer)
	if err := schedule.WritePlan(file, s, nil); err != nil {
		b.Fatal(err)
	}
	for _, step := range []struct {
		name string
		run  func() error
	}{
		{"write", func() error { return schedule.WritePlan(io.Discard, s, nil) }},
		{"read", func() error { _, err := schedule.ReadPlan(bytes.NewReader(file.Bytes())); return err }},
		{"check", func() error { _, err := schedule.Check(in, plan); return err }},
		{"explain", func() error { _, err := schedule.Explain(s); return err }},
		{"replan", func() error { _, err := schedule.ReplanAt(in, plan, s.Makespan()/2); return err }},
	} {
		b.Run(step.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := step.run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
