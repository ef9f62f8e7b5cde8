package schedule_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestNoBoundExceedsTheOptimum(t *testing.T) {
	for _, size := range []shoptest.Size{shoptest.Tiny, {Jobs: 4, Steps: 1, Machines: 2}, {Jobs: 2, Steps: 3, Machines: 2}} {
		shoptest.Check(t, func(t *rapid.T) {
			in := shoptest.Rich(t, size)
			for _, objective := range schedule.Objectives() {
				bound, best := shoptest.Must(schedule.LowerBound(in, objective)), shoptest.Optimum(in, objective)
				if bound.Value > best.Value || bound.TieBreak > best.TieBreak {
					t.Fatalf("%s: the bound is %v, but the optimum %v", objective, bound, best)
				}
			}
		})
	}
}

func TestNoScheduleBeatsAnyPartOfTheBound(t *testing.T) {
	parts := func(s schedule.Score) []int64 { return append(s.Further[:], s.Overrun, s.Value, s.TieBreak) }
	shoptest.Check(t, func(t *rapid.T) {
		in, objective := shoptest.TinyGoal(t)
		bound := shoptest.Must(schedule.LowerBound(in, objective))
		least := parts(bound)
		shoptest.EachScore(in, objective, func(score schedule.Score) {
			for i, part := range parts(score) {
				if part < least[i] {
					t.Fatalf("%s: the bound is %v, but a schedule has %v", objective, bound, score)
				}
			}
		})
	})
}

func TestBoundsSeeJobsHoldEachOtherUp(t *testing.T) {
	// Three jobs of 4 ticks, all due at 5, end at 4, 8 and 12. That of weight 3 goes first.
	var jobs []instance.Job
	for _, weight := range []int64{1, 3, 1} {
		route := []instance.Operation{{Options: []instance.Option{{Machine: 0, Duration: 4}}}}
		jobs = append(jobs, instance.Job{Due: new(int64(5)), Weight: &weight, Operations: route})
	}
	in, err := instance.New(instance.Shop{Machines: make([]instance.Machine, 1), Jobs: jobs})
	if err != nil {
		t.Fatal(err)
	}
	for objective, want := range map[schedule.Objective]int64{
		schedule.Tardiness: 3 + 7, schedule.TardyJobs: 2, schedule.MaxTardiness: 7, schedule.FlowTime: 3*4 + 8 + 12,
	} {
		if got := shoptest.Must(schedule.LowerBound(in, objective)).Value; got != want {
			t.Errorf("%s: the bound is %d, want the optimum, %d", objective, got, want)
		}
	}
}
