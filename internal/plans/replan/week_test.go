package replan_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func drawShop(t *rapid.T) *instance.Instance {
	if rapid.IntRange(0, 4).Draw(t, "kind") == 4 {
		return shoptest.Rich(t, shoptest.Small)
	}
	return shoptest.Coupled(t, shoptest.Small)
}

func solve(t *rapid.T, in *instance.Instance, options ...jssp.Option) *schedule.Solution {
	result, err := jssp.Solve(context.Background(), in, append(options, jssp.WithIterations(100), jssp.WithWorkers(1))...)
	if err != nil {
		t.Fatal(err)
	}
	shoptest.Feasible(t, result.Best)
	return result.Best
}

// replan demands that the new plan also stands against the shop as it was given.
func replan(t *rapid.T, in *instance.Instance, old *schedule.Solution, settings schedule.ReplanSettings) (*schedule.Replanning, *schedule.Solution) {
	r, err := schedule.ReplanWith(in, old.Plan(), settings)
	if err != nil {
		t.Fatal(err)
	}
	shoptest.Feasible(t, r.Start)
	s := solve(t, r.Instance, jssp.WithStart(r.Start), jssp.WithSteady(10))
	planned, err := schedule.AsPlanned(in, s.Plan())
	if err == nil {
		_, err = schedule.Check(planned, s.Plan())
	}
	if err != nil {
		t.Fatalf("the new plan fails against the shop as it was given: %v", err)
	}
	return r, s
}

// A tally counts replannings, and those in which pinned setups found no turns at their resources. These are packed
// greedily, so the old packing is now and then missed, and the work slides.
type tally struct{ replannings, slid int }

func (c *tally) check(t *testing.T) {
	if c.slid > c.replannings/500 {
		t.Errorf("an unchanged shop's work has slid in %d of %d replannings", c.slid, c.replannings)
	}
}

// comesBack demands that a shop which has not changed starts from its old plan, keeps what is frozen, and ends no worse.
func (c *tally) comesBack(t *rapid.T, in *instance.Instance, old *schedule.Solution, settings schedule.ReplanSettings) {
	r, s := replan(t, in, old, settings)
	if c.replannings++; len(r.Freed) > 0 && in.Traits().Has(instance.Resources) && in.Traits().Has(instance.Setups) && moved(r.Start, old) {
		c.slid++
		return
	}
	for op := range in.NumOperations() {
		stays := func(s *schedule.Solution) bool {
			return s.Start(op) == old.Start(op) && s.Machine(op) == old.Machine(op)
		}
		if !stays(r.Start) || len(r.Freed) == 0 && old.Start(op) < *settings.Now+settings.Freeze && !stays(s) {
			t.Fatalf("%s has moved from %d to %d and %d; freed: %v", in.Describe(op), old.Start(op), r.Start.Start(op), s.Start(op), r.Freed)
		}
	}
	if objective := schedule.DefaultObjective(in); r.Start.Score(objective).Less(s.Score(objective)) {
		t.Fatalf("the score has gone from %v to %v", r.Start.Score(objective), s.Score(objective))
	}
}

func moved(s, old *schedule.Solution) bool {
	return slices.ContainsFunc(s.Order(), func(op int) bool { return s.Start(op) != old.Start(op) })
}

// A week is a shop and what truly happens in it. Rush orders go last, so operations keep their numbers.
type week struct {
	*rand.Rand
	shop  instance.Shop           // without records
	truth map[int]instance.Actual // of what has begun, with its end even if that is yet to come
}

func newWeek(t *rapid.T) *week {
	w := &week{Rand: shoptest.Rand(t), shop: drawShop(t).Shop(), truth: map[int]instance.Actual{}}
	for _, job := range w.shop.Jobs {
		for k := range job.Operations {
			o := &job.Operations[k]
			o.Actual, o.Pinned, o.PinnedResources, o.Planned = nil, nil, nil, nil
		}
	}
	return w
}

// work follows a plan's order until a time, with each operation taking 0.8 to 1.3 times as long.
func (w *week) work(plan *schedule.Solution, until int64) {
	in, free := plan.Instance(), map[int]int64{}
	for _, a := range w.truth {
		free[a.Machine] = max(free[a.Machine], *a.End)
	}
	ready := func(op int) int64 {
		if a, begun := w.truth[op]; !begun {
			return until
		} else if in.Lots(op) > 1 {
			return (a.Start + *a.End + 1) / 2
		}
		return *w.truth[op].End + in.Delay(op)
	}
	for _, op := range plan.Order() {
		if _, begun := w.truth[op]; begun {
			continue
		}
		machine, start := plan.Machine(op), plan.Start(op)
		if in.Batch(machine) == 0 {
			start = max(start, free[machine])
		}
		if in.Step(op) > 0 {
			start = max(start, ready(op-1))
		}
		for job := range in.After(in.JobOf(op)) {
			_, last := in.Route(job)
			start = max(start, ready(last))
		}
		if start < until {
			end := start + int64(float64(plan.End(op)-plan.Start(op))*(0.8+0.5*w.Float64())+w.Float64())
			if in.Step(op) > 0 {
				end = max(end, *w.truth[op-1].End)
			}
			w.truth[op], free[machine] = instance.Actual{Machine: machine, Start: start, End: &end}, max(free[machine], end)
		}
	}
}

// surprise may bring a breakdown and a rush order.
func (w *week) surprise(now int64) {
	if w.IntN(3) == 0 {
		m := &w.shop.Machines[w.IntN(len(w.shop.Machines))]
		m.Downtime = append(m.Downtime, instance.Stretch{From: now, To: now + 1 + w.Int64N(10)})
	}
	if w.IntN(3) == 0 {
		like := w.shop.Jobs[w.IntN(len(w.shop.Jobs))]
		w.shop.Jobs = append(w.shop.Jobs, instance.Job{Name: "Rush " + strconv.Itoa(len(w.shop.Jobs)), Release: now, Due: &now, Operations: like.Operations})
	}
}

// export returns the shop with sloppy records, and the operations that those show to be finished.
func (w *week) export(now int64) (shop instance.Shop, finished []int) {
	shop = w.shop
	shop.Now, shop.Jobs = now, slices.Clone(shop.Jobs)
	op := 0
	for j := range shop.Jobs {
		route := slices.Clone(shop.Jobs[j].Operations)
		shop.Jobs[j].Operations = route
		for k := range route {
			actual, begun := w.truth[op]
			_, goneOn := w.truth[op+1]
			goneOn = goneOn && k+1 < len(route)
			switch over, slip := begun && *actual.End <= now, w.IntN(8); {
			case !begun:
			case over && goneOn && slip == 0: // not booked at all
				finished = append(finished, op)
			case !over || slip == 1: // or not booked off
				if actual.End, route[k].Actual = nil, &actual; over && goneOn && route[k].Lots <= 1 {
					finished = append(finished, op)
				}
			default:
				actual.Start -= w.Int64N(2) * w.Int64N(6)
				route[k].Actual, finished = &actual, append(finished, op)
			}
			op++
		}
	}
	return shop, finished
}

// accept ends a week in which work can no longer be done at all, as when the overtime that it needs is over.
func accept(t *rapid.T, shop instance.Shop) (in *instance.Instance, ok bool) {
	in, err := instance.New(shop)
	if fault, refused := errors.AsType[*instance.RecordError](err); refused && fault.Field == "Actual" {
		t.Fatalf("the records are refused: %v", err)
	}
	return in, err == nil
}

func TestAWeekOfDailyReplanning(t *testing.T) {
	weeks, days, count := 0, 0, new(tally)
	defer count.check(t)
	shoptest.Check(t, func(t *rapid.T) {
		w := newWeek(t)
		in, ok := accept(t, w.shop)
		if !ok {
			t.Skip("the shop needs its records")
		}
		plan := solve(t, in)
		weeks++
		for day, length := 1, 1+(plan.Makespan()-in.Now())/6; day <= 5; day++ {
			now := w.shop.Now + int64(day)*length
			w.work(plan, now)
			w.surprise(now)
			shop, finished := w.export(now)
			if in, ok = accept(t, shop); !ok {
				return
			}
			settings := schedule.ReplanSettings{Now: &now, Recorded: true, Freeze: w.Int64N(2) * length}
			_, plan = replan(t, in, plan, settings)
			for op := range in.NumOperations() {
				actual, begun := w.truth[op]
				switch {
				case slices.Contains(finished, op) && plan.End(op) > now:
					t.Fatalf("at %d, %s is finished but runs until %d", now, in.Describe(op), plan.End(op))
				case !begun && plan.Start(op) < now:
					t.Fatalf("at %d, %s has not begun but starts at %d", now, in.Describe(op), plan.Start(op))
				case begun && *actual.End > now && plan.End(op) <= now && in.Lots(op) == 1:
					t.Fatalf("at %d, %s is running but ends at %d", now, in.Describe(op), plan.End(op))
				}
			}
			count.comesBack(t, in, plan, settings)
			days++
		}
	})
	if days < 4*weeks {
		t.Errorf("%d weeks had only %d days", weeks, days)
	}
}

func TestAWeekWithoutRecords(t *testing.T) {
	count := new(tally)
	defer count.check(t)
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := drawShop(t), shoptest.Rand(t)
		plan, now := solve(t, in), in.Now()
		for day, length := 0, 1+(plan.Makespan()-now)/4; day < 3 && !in.Traits().Has(instance.Actuals); day++ {
			now += 1 + rng.Int64N(length)
			settings := schedule.ReplanSettings{Now: &now, Freeze: rng.Int64N(2) * length}
			count.comesBack(t, in, plan, settings)

			// An overrun, which is entered as a longer duration.
			shop, slow := in.Shop(), rng.IntN(in.NumOperations())
			for k := range shop.Jobs[in.JobOf(slow)].Operations[in.Step(slow)].Options {
				shop.Jobs[in.JobOf(slow)].Operations[in.Step(slow)].Options[k].Duration++
			}
			longer, err := instance.New(shop)
			if err != nil || in.Traits().Has(instance.ScarceHours) || longer.Traits().Has(instance.ScarceHours) {
				continue
			}
			r, s := replan(t, longer, plan, settings)
			for op := range in.NumOperations() {
				if s.Start(op) < now && (s.Start(op) < plan.Start(op) || s.Machine(op) != plan.Machine(op)) {
					t.Fatalf("%s has not slid, but gone from %d to %d", in.Describe(op), plan.Start(op), s.Start(op))
				}
				if _, pinned := in.Pin(op); !pinned && s.Start(op) < now != (slices.Contains(r.Finished, op) || slices.Contains(r.Running, op)) {
					t.Fatalf("%s starts at %d, but at %d %v are finished and %v running", in.Describe(op), s.Start(op), now, r.Finished, r.Running)
				}
			}
			in, plan = longer, s
		}
	})
}
