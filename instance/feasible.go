package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// orderJobs puts every job after those that it waits for, or names a cycle of them.
func (in *Instance) orderJobs(faults *RecordErrors) {
	waits := make([]int, len(in.jobs))
	in.jobOrder = make([]int, 0, len(in.jobs))
	for j := range in.jobs {
		if waits[j] = len(in.jobs[j].after); waits[j] == 0 {
			in.jobOrder = append(in.jobOrder, j)
		}
	}
	for i := 0; i < len(in.jobOrder); i++ {
		for _, follower := range in.jobs[in.jobOrder[i]].followers {
			if waits[follower]--; waits[follower] == 0 {
				in.jobOrder = append(in.jobOrder, follower)
			}
		}
	}
	if len(in.jobOrder) < len(in.jobs) {
		first, names := in.cycle(waits)
		faults.addf(jobRecord(in.JobName(first)), "After", `jobs wait for each other: %s; remove one of these from "after"`, names)
	}
}

// cycle names jobs that wait for each other, given how many unordered jobs each still waits for.
func (in *Instance) cycle(waits []int) (first int, chain string) {
	const mostNamed = 6
	var names []string
	place := map[int]int{}
	for j := slices.IndexFunc(waits, func(n int) bool { return n > 0 }); ; {
		names = append(names, strconv.Quote(in.JobName(j)))
		if start, seen := place[j]; seen {
			if names = names[start:]; len(names) > mostNamed {
				names = slices.Replace(names, mostNamed-2, len(names)-1, "…")
			}
			return j, strings.Join(names, " comes after ")
		}
		place[j] = len(names) - 1
		after := in.jobs[j].after
		j = after[slices.IndexFunc(after, func(before int) bool { return waits[before] > 0 })]
	}
}

// checkOverflow bounds the end of any schedule without needless idle time, and so every objective.
func (in *Instance) checkOverflow(faults *RecordErrors) {
	latest, longestSetup := in.now, make([]int64, len(in.machines))
	for m, machine := range in.machines {
		longestSetup[m] = machine.setups.longest()
		settled, _ := machine.calendar.internal().Settled()
		latest = max(latest, settled)
	}
	var work float64
	for op := range in.jobOf {
		var longest float64
		for _, o := range in.usable(op) {
			longest = max(longest, in.Calendar(o.Machine).internal().LongestWait(o.Duration+longestSetup[o.Machine]+in.ofOption(in.ownSetups, op, o.Machine)))
		}
		work += longest + float64(in.Delay(op))
		pin, _ := in.Pin(op)
		latest = max(latest, pin.Start, in.Release(in.JobOf(op)))
	}
	horizon := float64(latest) + work
	if horizon > MaxTime {
		faults.addf(wholeShop, "", "a schedule could last %.3g ticks, above the limit of %d; use a coarser tick", horizon, int64(MaxTime))
		return
	}
	var cost float64
	for _, j := range in.jobs {
		if cost += float64(j.weight) * (1 + horizon - float64(min(0, j.due))); cost > Never {
			faults.add(jobRecord(j.name), "Weight", errors.New("weights times completion times could overflow; use smaller weights or a coarser tick"))
			return
		}
	}
	in.checkSums(horizon, work, faults)
}

// checkSums bounds the overrun, the cost and the deviation of schedules that end by the horizon,
// or that hold work back until its planned start.
func (in *Instance) checkSums(horizon, work float64, faults *RecordErrors) {
	for op := range in.details {
		if planned, ok := in.Planned(op); ok {
			horizon = max(horizon, float64(planned.Start)+work)
		}
	}
	var overrun, cost, deviation float64
	for _, j := range in.jobs {
		if j.hasDeadline {
			if overrun += max(0, horizon-float64(j.deadline)); overrun > Never {
				faults.add(jobRecord(j.name), "Deadline", errors.New("the sum of the times past the deadlines could overflow; use a coarser tick"))
				return
			}
		}
	}
	for op := range in.jobOf {
		if cost += float64(in.highestCost(op)); cost > Never {
			faults.add(in.operationRecord(op), "Cost", errors.New("the sum of the costs could overflow; use a larger unit of cost"))
			return
		}
		if planned, ok := in.Planned(op); ok {
			if deviation += horizon - float64(min(0, planned.Start)); deviation > Never {
				faults.add(in.operationRecord(op), "Planned", errors.New("the sum of the deviations from the planned starts could overflow; use a coarser tick"))
				return
			}
		}
	}
}

// pinned is a pinned operation with its times.
type pinned struct {
	op, machine int
	start, end  int64
}

// checkPins makes sure that each pin suits its machine's calendar and its job.
func (in *Instance) checkPins(faults *RecordErrors) {
	at := in.clock.inFull
	for op := range in.details {
		pin, ok := in.Pin(op)
		if !ok {
			continue
		}
		if start, _ := in.fitPin(op); start != pin.Start {
			faults.addf(in.pinRecord(op), "Pinned", "%s is pinned at %s, where machine %q does not work for it; the next start that fits is %s",
				in.Describe(op), at(pin.Start), in.MachineName(pin.Machine), at(start))
		} else if err := in.checkPinInJob(op, start); err != nil {
			faults.addf(in.pinRecord(op), "Pinned", "%v", err)
		}
	}
}

// checkPinsOnMachines makes sure that the pinned operations leave room for each other and for their setups.
func (in *Instance) checkPinsOnMachines(faults *RecordErrors) {
	var pins []pinned
	at := in.clock.inFull
	for op := range in.details {
		if pin, ok := in.Pin(op); ok {
			start, end := in.fitPin(op)
			pins = append(pins, pinned{op, pin.Machine, start, end})
		}
	}
	slices.SortStableFunc(pins, func(a, b pinned) int {
		return cmp.Or(cmp.Compare(a.machine, b.machine), cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end))
	})
	for i, p := range pins {
		prev := pinned{op: None}
		if i > 0 && pins[i-1].machine == p.machine {
			prev = pins[i-1]
		}
		if p.start < prev.end {
			faults.addf(in.pinRecord(p.op), "Pinned", "the pins of %s and %s collide on machine %q at %s; move or remove one",
				in.Describe(prev.op), in.Describe(p.op), in.MachineName(p.machine), at(p.start))
			continue
		}
		setup := in.SetupTime(p.machine, prev.op, p.op)
		if ready := in.Calendar(p.machine).Advance(prev.end, setup); p.start >= in.now && p.start < ready {
			faults.addf(in.pinRecord(p.op), "Pinned", "%s is pinned at %s, which leaves machine %q no room for its setup of %d; pin it at %s or later",
				in.Describe(p.op), at(p.start), in.MachineName(p.machine), setup, at(ready))
		}
	}
}

func (in *Instance) pinRecord(op int) record {
	pin, _ := in.Pin(op)
	return in.operationRecord(op).on(in.MachineName(pin.Machine))
}

func (in *Instance) fitPin(op int) (start, end int64) {
	pin, _ := in.Pin(op)
	return in.Calendar(pin.Machine).Fit(pin.Start, in.Option(op, 0).Duration, in.Resumable(op))
}

// checkPinInJob makes sure that what must precede a pinned operation is pinned, and over in time.
func (in *Instance) checkPinInJob(op int, start int64) error {
	job, at := in.JobOf(op), in.clock.inFull
	if in.Step(op) == 0 && start < in.Release(job) {
		return fmt.Errorf("%s is pinned at %s, before the job's release at %s", in.Describe(op), at(start), at(in.Release(job)))
	}
	for prev := range in.Predecessors(op) {
		if _, ok := in.Pin(prev); !ok {
			return in.pinnedAfterFree(op, prev)
		}
		if _, end := in.fitPin(prev); start < end+in.Delay(prev) {
			return fmt.Errorf("%s is pinned at %s, but must wait for %s until %s; move or remove a pin",
				in.Describe(op), at(start), in.Describe(prev), at(end+in.Delay(prev)))
		}
	}
	return nil
}

func (in *Instance) pinnedAfterFree(op, prev int) error {
	return fmt.Errorf("%s is pinned, but %s, which must precede it, is not; pin both or neither", in.Describe(op), in.Describe(prev))
}
