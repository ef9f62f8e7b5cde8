package flowshop

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestTheForwardModelGivesTheTimesOfTheBuilder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for shop := range 500 {
		in := foreseenShop(rng, 2)
		b := schedule.NewBuilder(in)
		newHybrid(in, false).simulate(rng.Perm(in.NumJobs()), func(op int, start, end int64) {
			machine, soonest := 0, int64(instance.Never)
			for k := range in.NumOptions(op) {
				if _, to := b.Peek(op, in.Option(op, k).Machine); to < soonest {
					machine, soonest = in.Option(op, k).Machine, to
				}
			}
			if from, to := b.Append(op, machine); from != start || to != end {
				t.Fatalf("shop %d: %s is foreseen from %d to %d, but runs from %d to %d", shop, in.Describe(op), start, end, from, to)
			}
		})
		if b.Left() > 0 {
			t.Fatalf("shop %d: %d operations are left out", shop, b.Left())
		}
	}
}

func TestTheBackwardModelIsTheForwardOneOfTheReversedShop(t *testing.T) {
	in := shoptest.FlowShop(12, 4, 3)
	shop, order := in.Shop(), rand.New(rand.NewPCG(1, 0)).Perm(in.NumJobs())
	for _, job := range shop.Jobs {
		slices.Reverse(job.Operations)
	}
	backward, forward := newHybrid(in, true), newHybrid(shoptest.Must(instance.New(shop)), false)
	backward.simulate(order, nil)
	if forward.simulate(order, nil); !slices.Equal(backward.busyUntil, forward.busyUntil) {
		t.Errorf("the machines are busy until %v, want %v", backward.busyUntil, forward.busyUntil)
	}
}
