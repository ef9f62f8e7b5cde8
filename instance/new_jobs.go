package instance

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// takeJob adds the next job, and keeps no reference to its record.
func (a *assembler) takeJob(given Job) {
	i := len(a.firstOp) - 1
	if given.Name == "" {
		given.Name = "J" + strconv.Itoa(i)
	}
	if a.jobNames[given.Name] {
		a.faults.addf(jobRecord(given.Name), "Name", "two jobs are named %q", given.Name)
	}
	a.jobNames[given.Name] = true
	a.setJob(i, given)
	names := map[string]bool{}
	for k := range given.Operations {
		op := &given.Operations[k]
		at := record{job: given.Name, operation: op.Name, step: k}
		if op.Name != "" {
			if names[op.Name] {
				a.faults.addf(at, "Name", "job %q: two operations are named %q", given.Name, op.Name)
			}
			names[op.Name] = true
		}
		a.takeOperation(i, op, at)
	}
	a.firstOp = append(a.firstOp, int32(len(a.jobOf)))
}

func (a *assembler) setJob(i int, given Job) {
	j, at := &a.jobs[i], jobRecord(given.Name)
	j.name, j.release, j.weight = given.Name, given.Release, 1
	a.faults.add(at, "Release", checkTime("release", j.release))
	if given.Due != nil {
		j.due, j.hasDue = *given.Due, true
		a.faults.add(at, "Due", checkWish("due date", j.due))
	}
	if given.Deadline != nil {
		j.deadline, j.hasDeadline = *given.Deadline, true
		a.faults.add(at, "Deadline", checkWish("deadline", j.deadline))
	}
	if given.Weight != nil {
		if j.weight = *given.Weight; j.weight < 0 {
			a.faults.add(at, "Weight", fmt.Errorf("the weight %d is negative", j.weight))
		}
	}
	for _, before := range given.After {
		if before < 0 || before >= len(a.jobs) {
			a.faults.add(at, "After", fmt.Errorf("it comes after job %d, but the jobs are 0 to %d", before, len(a.jobs)-1))
		} else if followers := a.jobs[before].followers; len(followers) == 0 || followers[len(followers)-1] != i {
			j.after, a.jobs[before].followers = append(j.after, before), append(followers, i)
		}
	}
	if len(given.Operations) == 0 {
		a.faults.add(at, "Operations", errors.New("it has no operations"))
	}
	a.traits.note(Releases, j.release > 0)
	a.traits.note(Assemblies, len(j.after) > 0)
}

func (a *assembler) takeOperation(job int, given *Operation, at record) {
	op, first := len(a.jobOf), len(a.options)
	a.jobOf = append(a.jobOf, int32(job))
	if a.checkOptions(op, given.Options, at) {
		for _, o := range given.Options {
			if (given.Pinned == nil || given.Pinned.Machine == o.Machine) && a.Calendar(o.Machine).internal().Admits(o.Duration, given.Resumable) {
				a.addOption(o)
			}
		}
		if len(a.options) == first {
			a.explainUnusable(given, at)
		}
	}
	a.firstOption = append(a.firstOption, int32(len(a.options)))
	allUsable := a.NumOptions(op) == len(given.Options)
	if given.Name == "" && given.Family == "" && given.Delay == 0 && !given.Resumable && given.Pinned == nil && given.Planned == nil && allUsable {
		return
	}
	a.faults.add(at, "Delay", checkTime("delay", given.Delay))
	if given.Pinned != nil {
		a.faults.add(at, "Pinned", checkTime("pinned start", given.Pinned.Start))
	}
	if given.Planned != nil {
		a.faults.add(at, "Planned", a.checkMachine("it was planned on", given.Planned.Machine))
		a.faults.add(at, "Planned", checkWish("planned start", given.Planned.Start))
	}
	if a.details == nil {
		a.details = make([]detail, a.operations)
	}
	a.details[op] = detail{
		name: given.Name, family: a.family(given.Family), delay: given.Delay,
		resumable: given.Resumable, pin: clonePointer(given.Pinned), planned: clonePointer(given.Planned),
	}
	if !allUsable {
		a.details[op].declared = slices.Clone(given.Options)
	}
	a.traits.note(Delays, given.Delay > 0)
	a.traits.note(Pins, given.Pinned != nil)
}

func (a *assembler) addOption(o Option) {
	if o.Cost != 0 && a.costs == nil {
		a.costs = make([]int64, len(a.options), cap(a.options))
	}
	if a.costs != nil {
		a.costs = append(a.costs, o.Cost)
	}
	a.options = append(a.options, option{o.Machine, o.Duration})
}

// checkMachine checks an index, of which its message says that the operation has that relation to it.
func (a *assembler) checkMachine(relation string, machine int) error {
	if machine < 0 || machine >= len(a.machines) {
		return fmt.Errorf("%s machine %d, but the machines are 0 to %d", relation, machine, len(a.machines)-1)
	}
	return nil
}

// checkOptions reports whether the options are sound enough to be fitted into their machines' shifts.
func (a *assembler) checkOptions(op int, options []Option, at record) (sound bool) {
	sound = true
	fail := func(at record, field string, err error) {
		if err != nil {
			a.faults.add(at, field, err)
			sound = false
		}
	}
	if len(options) == 0 {
		fail(at, "Options", errors.New("it has no options, so no machine can run it"))
	}
	for _, o := range options {
		if err := a.checkMachine("it names", o.Machine); err != nil {
			fail(at, "Options", err)
			continue
		}
		at := at.on(a.MachineName(o.Machine))
		if a.lastOffered[o.Machine] == op+1 {
			fail(at, "Options", fmt.Errorf("machine %q appears twice among its options", at.machine))
		}
		a.lastOffered[o.Machine] = op + 1
		fail(at, "Duration", checkTime("duration", o.Duration))
		if o.Duration == 0 && a.HasSetups(o.Machine) {
			fail(at, "Duration", fmt.Errorf("it takes no time on machine %q, which has setups; give it a duration or remove it", at.machine))
		}
		fail(at, "Cost", checkTime("cost", o.Cost))
	}
	return sound
}

// explainUnusable says why none of an operation's options can be used.
func (a *assembler) explainUnusable(given *Operation, at record) {
	option := given.Options[0]
	if pin := given.Pinned; pin != nil {
		if err := a.checkMachine("it is pinned to", pin.Machine); err != nil {
			a.faults.add(at, "Pinned", err)
			return
		}
		k := slices.IndexFunc(given.Options, func(o Option) bool { return o.Machine == pin.Machine })
		if name := a.MachineName(pin.Machine); k < 0 {
			a.faults.add(at.on(name), "Pinned", fmt.Errorf("it is pinned to machine %q, which is not among its options", name))
			return
		}
		option = given.Options[k]
	}
	name, longest := a.MachineName(option.Machine), a.Calendar(option.Machine).internal().LongestShift()
	if longest == 0 {
		a.faults.add(at.on(name), "Options", fmt.Errorf("machine %q has no open shift; give it one, or offer another machine", name))
		return
	}
	a.faults.add(at.on(name), "Duration", fmt.Errorf("it takes %d, but the longest shift of machine %q lasts %d; make it resumable, or lengthen a shift",
		option.Duration, name, longest))
}
