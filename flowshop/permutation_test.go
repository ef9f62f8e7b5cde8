package flowshop

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

// foreseenShop returns a flow shop with the rules that the models foresee: releases, delays, setups and work that has begun.
func foreseenShop(rng *rand.Rand, width int) *instance.Instance {
	shop, families := shoptest.FlowShop(2+rng.IntN(6), 1+rng.IntN(4), width).Shop(), []string{"a", "b", "c"}
	sometimes := func(most int64) int64 { return rng.Int64N(most) * rng.Int64N(2) }
	for m := range shop.Machines[:rng.IntN(len(shop.Machines)+1)] {
		shop.Machines[m].Initial = &families[0]
		for k := range 9 {
			shop.Machines[m].Setups = append(shop.Machines[m].Setups, instance.Setup{From: families[k/3], To: families[k%3], Duration: rng.Int64N(60)})
		}
	}
	for j := range shop.Jobs {
		job := &shop.Jobs[j]
		job.Release = sometimes(200)
		if skipped := rng.IntN(2 * len(job.Operations)); skipped > 0 && skipped < len(job.Operations) {
			job.Operations = slices.Delete(job.Operations, skipped, skipped+1)
		}
		for k := range job.Operations {
			job.Operations[k].Family, job.Operations[k].Delay = families[rng.IntN(3)], sometimes(80)
		}
	}
	in := shoptest.Must(instance.New(shop))
	earlier := shoptest.Must(schedule.Dispatch(in, schedule.MostWorkLeft))
	shop.Now = sometimes(earlier.Start(earlier.Order()[in.NumOperations()-1]) + 1)
	for op := range in.NumOperations() {
		if earlier.Start(op) < shop.Now {
			shop.Jobs[in.JobOf(op)].Operations[in.Step(op)].Pinned = &instance.Pin{Machine: earlier.Machine(op), Start: earlier.Start(op)}
		}
	}
	return shoptest.Must(instance.New(shop))
}

// trueMakespan returns that of the schedule in which every machine takes the jobs in one order.
func trueMakespan(in *instance.Instance, machines, order []int) int64 {
	seq := schedule.Sequence{Machines: machines}
	for _, pinned := range []bool{true, false} {
		for _, job := range order {
			for op, last := in.Route(job); op <= last; op++ {
				if _, ok := in.Pin(op); ok == pinned {
					seq.Jobs = append(seq.Jobs, job)
				}
			}
		}
	}
	return shoptest.Must(schedule.Decode(in, schedule.SemiActive, seq)).Makespan()
}

func TestInsertFindsTheBestPlaceAndItsTrueMakespan(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for shop := range 500 {
		in := foreseenShop(rng, 1)
		machines, order := schedule.RandomSequence(in, rng).Machines, rng.Perm(in.NumJobs())
		// One model serves all moves, since it keeps the rows that a move leaves valid.
		p := newPermutation(in, machines)
		for range 6 {
			at := rng.IntN(len(order))
			job := order[at]
			rest := slices.Delete(order, at, at+1)
			want := int64(math.MaxInt64)
			for place := range len(rest) + 1 {
				want = min(want, trueMakespan(in, machines, slices.Insert(slices.Clone(rest), place, job)))
			}
			var foreseen int64
			order, foreseen = p.insert(rest, job)
			if got := trueMakespan(in, machines, order); got != want || foreseen != want {
				t.Fatalf("shop %d: the order %v has the makespan %d and is foreseen at %d, but the best place of job %d gives %d", shop, order, got, foreseen, job, want)
			}
		}
	}
}
