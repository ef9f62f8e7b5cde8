package main

import (
	"testing"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestTheJobsAreCompleteTogether(t *testing.T) {
	in := shoptest.Must(instance.Taillard("ta01"))
	in = shoptest.Must(in.WithTerms(together(in, 0, 1, 10)))
	start := shoptest.Must(schedule.Dispatch(in, schedule.MostWorkLeft))
	if start.Score(schedule.Makespan).Overrun == 0 {
		t.Fatal("the start meets the rule already")
	}
	res := shoptest.Must(jssp.Solve(t.Context(), in, jssp.WithStart(start), jssp.WithIterations(30_000), jssp.WithWorkers(1)))
	if apart := res.Best.Completion(0) - res.Best.Completion(1); res.Breach != 0 || max(apart, -apart) > 10 || res.Value >= start.Makespan() {
		t.Errorf("the jobs are %d apart in %+v", apart, res)
	}
}
