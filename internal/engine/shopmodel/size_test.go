package shopmodel

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

// staffed returns jobs of one operation, each on the machine that a function names and with a choice of people of its own.
func staffed(jobs, people int, during instance.Phase, machine func(job int) int) instance.Shop {
	shop := instance.Shop{Machines: make([]instance.Machine, machine(jobs-1)+1), Resources: make([]instance.Resource, jobs*people)}
	for job := range jobs {
		op := instance.Operation{Family: fmt.Sprint(job), Options: []instance.Option{{Machine: machine(job), Duration: 5}}}
		if people > 0 {
			op.Needs = []instance.Need{{During: during}}
		}
		for person := range people {
			op.Needs[0].AnyOf = append(op.Needs[0].AnyOf, job*people+person)
		}
		shop.Jobs = append(shop.Jobs, instance.Job{Operations: []instance.Operation{op}})
	}
	return shop
}

func apart(job int) int { return job }

func manySetupsInManyModes() instance.Shop {
	const jobs = 100
	shop := staffed(jobs, 64, instance.DuringSetup, func(int) int { return 0 })
	for from := range jobs {
		for to := range jobs {
			if to != from {
				shop.Machines[0].Setups = append(shop.Machines[0].Setups, instance.Setup{From: fmt.Sprint(from), To: fmt.Sprint(to), Duration: int64(1 + from)})
			}
		}
	}
	return shop
}

func manyLongRosters() instance.Shop {
	shop := staffed(8, 4, instance.DuringWork, apart)
	for r := range shop.Resources {
		shop.Resources[r].Shifts = &instance.Roster{Period: 24, Open: []instance.Allowance{{From: 0, To: 16}}}
		shop.Resources[r].Downtime = []instance.Allowance{{From: 200_000, To: 200_010}}
	}
	return shop
}

func TestAShopWithFewPairsMayStillBeTooLarge(t *testing.T) {
	const terms = "tardiness+tardy-jobs+max-tardiness+flow-time+earliness+setup-time+cost+deviation+reassigned"
	for name, c := range map[string]struct {
		shop      instance.Shop
		objective string
		want      error
	}{
		"setups":  {manySetupsInManyModes(), "makespan", errLarge},
		"rosters": {manyLongRosters(), "makespan", errLong},
		"terms":   {staffed(2000, 0, instance.DuringWork, apart), terms + strings.Repeat(","+terms, 5), errTerms},
	} {
		in := shoptest.Must(instance.New(c.shop))
		objective := shoptest.Must(cost.Parse(c.objective, in))
		if _, err := New(in, Goal{Objective: objective, Level: objective.Stated - 1, Limits: cost.Score{Value: 1e7}}, 1); !errors.Is(err, c.want) {
			t.Errorf("%s: the error is %v, want %v", name, err, c.want)
		}
	}
}
