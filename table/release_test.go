package table_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table"
)

// The files named coupled have every field of resources, flow, records and labels. They stand for those that users keep, and must never be edited.
const coupledShop, coupledSolution = "../instance/testdata/shop-1/coupled.json", "../schedule/testdata/solution-1/coupled.json"

func TestAKeptCoupledShopOpensWhole(t *testing.T) {
	text, in := string(shoptest.Must(os.ReadFile(coupledShop))), shoptest.Must(instance.ReadFile(coupledShop))
	fromWorkbook, _ := read(t, sample(t, "coupled.xlsx"))
	for name, in := range map[string]*instance.Instance{"shop file": in, "workbook": fromWorkbook} {
		var again strings.Builder
		if err := instance.Write(&again, in, instance.FormatShop); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(text, again.String()); diff != "" {
			t.Errorf("the %s comes back otherwise (-kept +read):\n%s", name, diff)
		}
	}
}

func TestKeptCoupledPlansOpenWhole(t *testing.T) {
	in := shoptest.Must(instance.ReadFile(coupledShop))
	kept := shoptest.Must(schedule.ReadPlan(strings.NewReader(string(shoptest.Must(os.ReadFile(coupledSolution))))))
	want := shoptest.Must(schedule.Check(in, kept))
	const draw = 1
	if _, timed := want.SetupStart(draw); !timed || len(want.Resources(draw)) != 3 {
		t.Fatalf("the solution file has lost a setup's start or the resources %v", want.Resources(draw))
	}
	for _, name := range []string{"coupled-plan.xlsx", "coupled-plan.csv"} {
		plan := shoptest.Must(table.ReadPlan(strings.NewReader(sample(t, name)), in))
		if diff := cmp.Diff(want.Plan().Operations, shoptest.Must(schedule.Check(in, plan)).Plan().Operations); diff != "" {
			t.Errorf("%s differs from the solution file (-want +got):\n%s", name, diff)
		}
	}
}

// The files named overrun have what the others lack: an overrun, times before 0, and needs that name no resource.
func TestAKeptOverrunOpensWhole(t *testing.T) {
	text := string(shoptest.Must(os.ReadFile("../instance/testdata/shop-1/overrun.json")))
	in := shoptest.Must(instance.Read(strings.NewReader(text)))
	var again strings.Builder
	if err := instance.Write(&again, in, instance.FormatShop); err != nil || again.String() != text {
		t.Errorf("the shop comes back with the error %v as\n%s", err, &again)
	}
	kept := shoptest.Must(schedule.ReadPlan(strings.NewReader(string(shoptest.Must(os.ReadFile("../schedule/testdata/solution-1/overrun.json"))))))
	s := shoptest.Must(schedule.Check(in, kept))
	if overrun := s.Score(schedule.Makespan).Overrun; overrun != 28 || s.Start(0) != -4 || !cmp.Equal(s.Resources(2), []int{instance.None, 2}) {
		t.Errorf("the overrun is %d, the first start %d, and the pin has the resources %v", overrun, s.Start(0), s.Resources(2))
	}
}
