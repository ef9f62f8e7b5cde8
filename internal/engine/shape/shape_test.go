package shape_test

import (
	"slices"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/shape"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

// A route holds the machines of each of a job's operations.
type route [][]int

// shopOf returns a shop of five machines.
func shopOf(routes ...route) *instance.Instance {
	shop := instance.Shop{Machines: make([]instance.Machine, 5)}
	for _, r := range routes {
		ops := make([]instance.Operation, len(r))
		for k, machines := range r {
			for _, m := range machines {
				ops[k].Options = append(ops[k].Options, instance.Option{Machine: m, Duration: 1})
			}
		}
		shop.Jobs = append(shop.Jobs, instance.Job{Operations: ops})
	}
	return shoptest.Must(instance.New(shop))
}

func TestFlow(t *testing.T) {
	for name, c := range map[string]struct {
		in          *instance.Instance
		least, most float64
	}{
		"a flow shop":        {shoptest.FlowShop(10, 5, 1), 0.999, 1.001},
		"a hybrid flow shop": {shoptest.FlowShop(10, 4, 3), 0.999, 1.001},
		"two stages":         {shopOf(route{{0}, {1}, {2}, {3}}, route{{1}, {0}, {3}, {2}}), 0.999, 1.001},
		"random routes":      {shoptest.Must(instance.Taillard("ta41")), 0.01, 0.3},
		"opposite routes":    {shopOf(route{{0}, {1}}, route{{1}, {0}}), 0, 0},
		"single operations":  {shopOf(route{{0}}, route{{1}}), 0, 0},
	} {
		if got := shape.Flow(c.in); !(got >= c.least && got <= c.most) {
			t.Errorf("the flow of %s is %v, want %v to %v", name, got, c.least, c.most)
		}
	}
}

func TestCellsJoinMachinesThroughOtherOperations(t *testing.T) {
	if got, want := shape.Cells(shopOf(route{{4, 3}, {2}}, route{{3, 0}})), []int{0, 1, 2, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("the cells are %v, want %v", got, want)
	}
}

func TestStages(t *testing.T) {
	for name, c := range map[string]struct {
		in   *instance.Instance
		want [][]int
	}{
		"against the machines' order": {shopOf(route{{3}, {0, 1}}, route{{3}, {1}}), [][]int{{0, 2}, {1, 3}}},
		"skipped stages":              {shopOf(route{{0}, {2}}, route{{0}, {1}, {2}}, route{{1}}), [][]int{{0, 2}, {3, 5}, {1, 4}}},
		"opposite routes":             {shopOf(route{{0}, {1}}, route{{1}, {0}}), nil},
		"a cell twice in a row":       {shopOf(route{{0}, {1, 2}, {2}}), nil},
		"a return":                    {shopOf(route{{0}, {1}, {0}}), nil},
	} {
		if got := shape.Stages(c.in); !slices.EqualFunc(got, c.want, slices.Equal) {
			t.Errorf("%s: the stages are %v, want %v", name, got, c.want)
		}
	}
}
