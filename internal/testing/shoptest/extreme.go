package shoptest

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// Extremes returns by name a job shop, a flow shop and the flexible kind of each, taken to each edge of the model.
func Extremes() map[string]*instance.Instance {
	shops := map[string]*instance.Instance{}
	for kind, in := range map[string]*instance.Instance{
		"job shop": Random(6, 4, 4, 1), "flexible shop": Random(6, 4, 4, 2), "flow shop": FlowShop(6, 4, 1), "hybrid flow shop": FlowShop(6, 3, 2),
	} {
		for edge, change := range edges {
			shop := in.Shop()
			for j := range shop.Jobs {
				shop.Jobs[j].Due = new(int64(40 * j))
			}
			change(&shop)
			shops[kind+" with "+edge] = Must(instance.New(shop))
		}
	}
	return shops
}

var edges = map[string]func(*instance.Shop){
	"one job": func(s *instance.Shop) { s.Jobs = s.Jobs[:1] },
	"one operation": func(s *instance.Shop) {
		s.Jobs = s.Jobs[:1]
		s.Jobs[0].Operations = s.Jobs[0].Operations[:1]
	},
	"unused machines": func(s *instance.Shop) { s.Machines = append(s.Machines, make([]instance.Machine, 30)...) },
	"no work":         func(s *instance.Shop) { scaleDurations(s, 0) },
	"delays alone": func(s *instance.Shop) {
		for j := range s.Jobs {
			s.Jobs[j].Operations[0].Delay = int64(j)
		}
		scaleDurations(s, 0)
	},
	"no weight": func(s *instance.Shop) {
		for j := range s.Jobs {
			s.Jobs[j].Weight = new(int64(0))
		}
	},
	"huge durations": func(s *instance.Shop) { scaleDurations(s, instance.MaxTime/4000) },
	"a huge now":     func(s *instance.Shop) { s.Now = instance.MaxTime - 4000 },
	"a huge delay":   func(s *instance.Shop) { s.Jobs[0].Operations[0].Delay = instance.MaxTime / 2 },
	"rare shifts": func(s *instance.Shop) {
		for m := range s.Machines {
			s.Machines[m].Shifts = &instance.Shifts{Period: 1 << 40, Open: []instance.Stretch{{From: 7, To: 207}}}
		}
	},
	"one line of assemblies": func(s *instance.Shop) {
		for j := range s.Jobs[1:] {
			s.Jobs[j].After = []int{j + 1}
		}
	},
	"first steps pinned": func(s *instance.Shop) { pinSteps(s, 1) },
	"everything pinned":  func(s *instance.Shop) { pinSteps(s, len(s.Jobs[0].Operations)) },
	"everything done": func(s *instance.Shop) {
		pinSteps(s, len(s.Jobs[0].Operations))
		s.Now = 5000
	},
}

func scaleDurations(s *instance.Shop, factor int64) {
	for _, job := range s.Jobs {
		for _, op := range job.Operations {
			for k := range op.Options {
				op.Options[k].Duration *= factor
			}
		}
	}
}

// pinSteps pins the first so many operations of every job where a dispatching rule has them.
func pinSteps(s *instance.Shop, steps int) {
	in := Must(instance.New(*s))
	plan := Must(schedule.Dispatch(in, schedule.MostWorkLeft))
	for op := range in.NumOperations() {
		if step := in.Step(op); step < steps {
			s.Jobs[in.JobOf(op)].Operations[step].Pinned = &instance.Pin{Machine: plan.Machine(op), Start: plan.Start(op)}
		}
	}
}
