package schedule_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func ExampleCompare() {
	before := millPlan()
	in := before.Instance()
	after, err := schedule.Decode(in, schedule.SemiActive, schedule.Sequence{Jobs: []int{1, 0}, Machines: []int{0, 0}})
	if err != nil {
		log.Fatal(err)
	}
	c, err := schedule.Compare(before, after)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("tardiness:", before.Score(schedule.Tardiness).Value, "to", after.Score(schedule.Tardiness).Value)
	for job, j := range c.Jobs {
		fmt.Printf("%s: %+d, late: %v\n", in.JobName(job), j.Slip(), j.Late)
	}
	// Output:
	// tardiness: 1 to 3
	// Shaft: +3, late: true
	// Gear: -6, late: false
}

func TestCompareJudgesEachPlanByItsOwnShop(t *testing.T) {
	before := millPlan()
	shop := before.Instance().Shop()
	shop.Machines = append(shop.Machines, instance.Machine{Name: "Lathe"})
	shop.Jobs[1].Due, shop.Jobs[1].Operations[0].Options[0].Machine = new(int64(9)), 1
	shop.Jobs = append(shop.Jobs, instance.Job{Name: "Rush", Operations: []instance.Operation{{Options: []instance.Option{{Duration: 2}}}}})
	after, err := schedule.Decode(validShop(t, shop), schedule.SemiActive, schedule.Sequence{Jobs: []int{2, 0, 1}, Machines: []int{0, 1, 0}})
	if err != nil {
		t.Fatal(err)
	}
	want := schedule.Comparison{
		Changes:    schedule.Changes{Moved: []schedule.Relocation{{Op: 0}, {Op: 1, OldStart: 6}}, New: []int{2}, Late: []int{0}},
		Reassigned: 1, Deviation: 8,
		Jobs:  []schedule.JobComparison{{Before: 4, After: 6, Late: true}, {Before: 9, After: 3, WasLate: true}, {Before: 2, After: 2}},
		Later: []int{0}, Sooner: []int{1}, NewJobs: []int{2},
	}
	got, err := schedule.Compare(before, after)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
	want.Jobs[1].WasLate = false // by the later due date
	got, err = shoptest.Must(schedule.Replan(after.Instance(), before.Plan())).Compare(after)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("without its shop: %v (-want +got):\n%s", err, diff)
	}
}
