package shoptest

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
)

// FlowShop returns a plain flow shop of any size, always the same. Each stage has so many equal machines.
func FlowShop(jobs, stages, width int) *instance.Instance {
	rng, all := rand.New(rand.NewPCG(1, 0)), make([]instance.Job, jobs)
	for j := range all {
		for stage := range stages {
			all[j].Operations = append(all[j].Operations, atStage(stage, width, 1+rng.Int64N(99)))
		}
	}
	return Must(instance.New(instance.Shop{Machines: make([]instance.Machine, stages*width), Jobs: all}))
}

// RichFlow draws a flow shop, hybrid or not, whose jobs may skip stages and in which every feature of the model may occur.
func RichFlow(t *rapid.T, size Size) *instance.Instance {
	stages, width := rapid.IntRange(1, size.Steps).Draw(t, "stages"), rapid.IntRange(1, 2).Draw(t, "width")
	shop := instance.Shop{Machines: make([]instance.Machine, stages*width), Jobs: make([]instance.Job, rapid.IntRange(1, size.Jobs).Draw(t, "jobs"))}
	for j := range shop.Jobs {
		job := &shop.Jobs[j]
		for stage := range stages {
			if stage == stages-1 && job.Operations == nil || !oneIn(t, 5, "skips") {
				job.Operations = append(job.Operations, atStage(stage, width, rapid.Int64Range(1, 9).Draw(t, "duration")))
			}
		}
	}
	return enrich(t, shop)
}

func atStage(stage, width int, duration int64) (op instance.Operation) {
	for k := range width {
		op.Options = append(op.Options, instance.Option{Machine: stage*width + k, Duration: duration})
	}
	return op
}
