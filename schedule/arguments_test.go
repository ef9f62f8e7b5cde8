package schedule_test

import (
	"io"
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func errorOf[V any](_ V, err error) error { return err }

func wantErrors(t *testing.T, says string, errs ...error) {
	t.Helper()
	for i, err := range errs {
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("call %d gives the error %v, want one that says %q", i, err, says)
		}
	}
}

func TestMissingInstanceIsAnError(t *testing.T) {
	for _, in := range []*instance.Instance{nil, {}} {
		wantErrors(t, "nil or empty",
			errorOf(schedule.Check(in, gearPlan())),
			errorOf(schedule.AsPlanned(in, gearPlan())),
			errorOf(schedule.Replan(in, gearPlan())),
			errorOf(schedule.ReplanAt(in, gearPlan(), 0)),
			errorOf(schedule.LowerBound(in, schedule.Makespan)),
			errorOf(schedule.Dispatch(in, schedule.EarliestDue)),
			errorOf(schedule.Decode(in, schedule.SemiActive, schedule.Sequence{})),
		)
	}
	for _, b := range []*schedule.Builder{nil, {}, schedule.NewBuilder(nil)} {
		wantErrors(t, "nil or empty", b.Decode(schedule.SemiActive, schedule.Sequence{}), errorOf(b.Solution()))
	}
}

func TestMissingSolutionIsAnError(t *testing.T) {
	in := validShop(t, gearShop())
	e := shoptest.Must(schedule.NewEvaluator(checkedPlan(t, in, gearPlan()), schedule.Makespan))
	r := shoptest.Must(schedule.Replan(in, gearPlan()))
	for _, s := range []*schedule.Solution{nil, {}} {
		wantErrors(t, "nil", errorOf(schedule.Explain(s)), errorOf(schedule.NewEvaluator(s, schedule.Makespan)), schedule.WritePlan(io.Discard, s, nil))
		wantErrors(t, "not one of", e.Load(s), new(schedule.Evaluator).Load(s), errorOf(r.Changes(s)))
	}
}

func TestOtherBadArgumentsAreErrors(t *testing.T) {
	in := validShop(t, gearShop())
	s := checkedPlan(t, in, gearPlan())
	wantErrors(t, "nil",
		errorOf(schedule.Check(in, nil)), errorOf(schedule.ReplanAt(in, nil, 0)), errorOf(schedule.ReadPlan(nil)), schedule.WritePlan(nil, s, nil))
	wantErrors(t, "not one of", (*schedule.Evaluator)(nil).Load(s), errorOf(new(schedule.Replanning).Changes(s)))
	wantErrors(t, "must lie between", errorOf(schedule.ReplanAt(in, gearPlan(), -1)))
	wantErrors(t, `unknown objective "speed"`, errorOf(schedule.LowerBound(in, "speed")), errorOf(schedule.NewEvaluator(s, "speed")))
}
