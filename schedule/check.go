package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
)

// Check returns a plan as a Solution if it obeys every rule of the shop and claims nothing false.
// Otherwise the error is a [Violations] that lists each broken rule.
//
// Jobs and machines are matched by name, and operations by name or else by place in their job. The plan's own now
// and pins are ignored: for a plan that came of replanning, take the shop from [AsPlanned].
//
// Check shares no logic with the code that builds schedules. Its time grows with n log n,
// whatever the times in the plan.
func Check(in *instance.Instance, plan *Plan) (*Solution, error) {
	if checkInstance(in) != nil || plan == nil {
		return nil, errors.New("the instance or the plan is nil or empty")
	}
	c, clock := newChecker(in), newConversion(plan.Clock, in.Clock())
	c.match(plan.Operations, clock)
	c.checkJobs()
	c.checkMachines()
	c.checkMagnitude()
	if len(c.found) > 0 {
		return nil, c.found
	}
	s := newSolution(timetable.Timetable{Instance: in, Machine: c.machine, Start: c.start, End: c.end})
	if clock != nil {
		return s, nil // the claims are in other ticks
	}
	if plan.Makespan != nil && *plan.Makespan != s.Makespan() {
		c.found.add(FaultClaim, None, None, "the makespan is stated as %d, but is %d", *plan.Makespan, s.Makespan())
	}
	if plan.Search != nil {
		c.found = append(c.found, plan.Search.check(s)...)
	}
	if len(c.found) > 0 {
		return nil, c.found
	}
	return s, nil
}

type checker struct {
	in *instance.Instance
	// By operation. The machine is None where the plan gives no placement that can be judged.
	machine    []int32
	start, end []int64
	found      Violations
}

func newChecker(in *instance.Instance) *checker {
	n := in.NumOperations()
	return &checker{in: in, machine: slices.Repeat([]int32{None}, n), start: make([]int64, n), end: make([]int64, n)}
}

// at shows a time in a message.
func (c *checker) at(t int64) string { return c.in.Clock().Describe(t) }

// match gives each operation its placement, in the shop's ticks.
func (c *checker) match(placements []Placement, clock *conversion) {
	names, listed := newDirectory(c.in), make([]bool, len(c.machine))
	for _, p := range placements {
		op, _ := names.operation(p)
		if op == None {
			c.found.add(FaultListing, None, None, "%s is not in the shop", p.Describe())
			continue
		}
		machine := names.machine(p)
		start, startExact := clock.apply(p.Start)
		end, endExact := clock.apply(p.End)
		switch {
		case listed[op]:
			c.found.add(FaultListing, op, None, "%s is listed twice", c.in.Describe(op))
		case machine == None:
			c.found.add(FaultMachine, op, None, "%s is on machine %s, which is not in the shop",
				c.in.Describe(op), nameOrNumber(p.MachineName, p.Machine))
		case min(start, end) < 0 || max(start, end) > instance.MaxTime:
			c.found.add(FaultListing, op, None, "%s runs from %s to %s, but %s",
				c.in.Describe(op), c.at(start), c.at(end), c.timeRange(min(start, end)))
		case !startExact || !endExact:
			c.found.add(FaultListing, op, None, "%s starts or ends between two of the shop's ticks", c.in.Describe(op))
		case end < start:
			c.found.add(FaultDuration, op, None, "%s ends at %s, before its start at %s", c.in.Describe(op), c.at(end), c.at(start))
		default:
			c.machine[op], c.start[op], c.end[op] = int32(machine), start, end
		}
		listed[op] = true
	}
	for op, ok := range listed {
		if !ok {
			c.found.add(FaultListing, op, None, "%s is missing", c.in.Describe(op))
		}
	}
}

// timeRange names the bound that a placement breaks, given the earlier of its times.
func (c *checker) timeRange(earlier int64) string {
	if earlier < 0 {
		return "the shop's time begins at " + c.at(0)
	}
	return fmt.Sprintf("no time may exceed %d ticks", int64(instance.MaxTime))
}

func (c *checker) checkJobs() {
	in := c.in
	for op, machine := range c.machine {
		if machine == None {
			continue
		}
		job, start := in.JobOf(op), c.start[op]
		if in.Step(op) > 0 {
			c.checkOrder(op-1, op)
		} else {
			if start < in.Release(job) {
				c.found.add(FaultRelease, op, None, "%s starts at %s, before the job's release at %s",
					in.Describe(op), c.at(start), c.at(in.Release(job)))
			}
			for before := range in.After(job) {
				_, last := in.Route(before)
				c.checkOrder(last, op)
			}
		}
		switch pin, pinned := in.Pin(op); {
		case pinned && pin != instance.Pin{Machine: int(machine), Start: start}:
			c.found.add(FaultPin, op, None, "%s starts on machine %q at %s, but is pinned to machine %q at %s",
				in.Describe(op), in.MachineName(int(machine)), c.at(start), in.MachineName(pin.Machine), c.at(pin.Start))
		case !pinned && start < in.Now():
			c.found.add(FaultPast, op, None, "%s starts at %s, before the shop's now at %s, and is not pinned",
				in.Describe(op), c.at(start), c.at(in.Now()))
		}
	}
}

func (c *checker) checkOrder(before, op int) {
	if ready := c.end[before] + c.in.Delay(before); c.machine[before] != None && c.start[op] < ready {
		c.found.add(FaultOrder, op, before, "%s starts at %s, but must wait for %s until %s",
			c.in.Describe(op), c.at(c.start[op]), c.in.Describe(before), c.at(ready))
	}
}

func (c *checker) checkMachines() {
	queues := make([][]int, c.in.NumMachines())
	for op, machine := range c.machine {
		if machine != None {
			queues[machine] = append(queues[machine], op)
		}
	}
	for machine, queue := range queues {
		if len(queue) == 0 {
			continue
		}
		slices.SortFunc(queue, func(a, b int) int {
			return cmp.Or(cmp.Compare(c.start[a], c.start[b]), cmp.Compare(c.end[a], c.end[b]), cmp.Compare(a, b))
		})
		record := c.in.Machine(machine)
		hours := newWorkingHours(record)
		for _, op := range queue {
			c.checkWork(op, hours)
		}
		c.checkQueue(queue, record, hours)
	}
}

// checkWork checks that an operation gets its working time, in a way that it allows.
func (c *checker) checkWork(op int, hours *workingHours) {
	record, machine, start, end := c.in.Operation(op), int(c.machine[op]), c.start[op], c.end[op]
	name := c.in.MachineName(machine)
	k := slices.IndexFunc(record.Options, func(o instance.Option) bool { return o.Machine == machine })
	switch worked := hours.between(start, end); {
	case k < 0:
		c.found.add(FaultMachine, op, None, "%s cannot run on machine %q", c.in.Describe(op), name)
	case worked != record.Options[k].Duration:
		c.found.add(FaultDuration, op, None, "%s takes %d on machine %q, but gets %d of working time from %s to %s",
			c.in.Describe(op), record.Options[k].Duration, name, worked, c.at(start), c.at(end))
	case worked == end-start:
	case !record.Resumable:
		c.found.add(FaultPause, op, None, "%s is not resumable, but machine %q stops between %s and %s",
			c.in.Describe(op), name, c.at(start), c.at(end))
	case hours.between(start, start+1) == 0 || hours.between(end-1, end) == 0:
		c.found.add(FaultPause, op, None, "%s, from %s to %s, starts or ends while machine %q does not work",
			c.in.Describe(op), c.at(start), c.at(end), name)
	}
}

// checkQueue checks that a machine's operations, given by start, leave room for each other and for their setups.
func (c *checker) checkQueue(queue []int, machine instance.Machine, hours *workingHours) {
	setups := make(map[[2]string]int64, len(machine.Setups))
	for _, s := range machine.Setups {
		setups[[2]string{s.From, s.To}] = s.Duration
	}
	in, prev, free := c.in, None, int64(0) // prev is the operation that ends last so far
	for _, op := range queue {
		start, family := c.start[op], machine.Initial
		if prev != None {
			family = new(in.Family(prev))
		}
		if start < free {
			c.found.add(FaultOverlap, op, prev, "%s starts on machine %q at %s, while %s runs there until %s",
				in.Describe(op), machine.Name, c.at(start), in.Describe(prev), c.at(free))
		} else if family != nil && start >= in.Now() {
			from := free
			if _, pinned := in.Pin(op); !pinned {
				from = max(free, in.Now())
			}
			if needed := setups[[2]string{*family, in.Family(op)}]; needed > 0 && hours.between(from, start) < needed {
				c.found.add(FaultSetup, op, prev, "%s needs a setup of %d on machine %q, but gets %d of working time from %s to %s",
					in.Describe(op), needed, machine.Name, hours.between(from, start), c.at(from), c.at(start))
			}
		}
		if c.end[op] >= free {
			prev, free = op, c.end[op]
		}
	}
}

// checkMagnitude refuses needless idle time so long that an objective would overflow.
func (c *checker) checkMagnitude() {
	var cost float64
	for job := range c.in.NumJobs() {
		_, last := c.in.Route(job)
		due, _ := c.in.Due(job)
		if cost += float64(c.in.Weight(job)) * float64(c.end[last]+c.in.Delay(last)-min(0, due)); cost > math.MaxInt64/2 {
			c.found.add(FaultListing, last, None, "%s ends at %s, so late that the objectives overflow", c.in.Describe(last), c.at(c.end[last]))
			return
		}
	}
}
