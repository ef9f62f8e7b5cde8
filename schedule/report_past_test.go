package schedule_test

import (
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

func TestExplainWhereAllWorkEndedBeforeTickZero(t *testing.T) {
	in, err := instance.New(instance.Shop{
		Machines: make([]instance.Machine, 1),
		Jobs: []instance.Job{{Operations: []instance.Operation{{
			Options: []instance.Option{{Duration: 5}},
			Actual:  &instance.Actual{Start: -10, End: new(int64(-5))},
		}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	s, err := schedule.Dispatch(in, schedule.MostWorkLeft)
	if err != nil {
		t.Fatal(err)
	}
	report, err := schedule.Explain(s)
	if err != nil {
		t.Fatal(err)
	}
	if len(report.CriticalPath) != 0 || report.Jobs[0].Completion != -5 {
		t.Errorf("the critical path is %v and the completion %d, want none and -5", report.CriticalPath, report.Jobs[0].Completion)
	}
}
