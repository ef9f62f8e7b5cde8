package instance

import (
	"iter"
	"slices"
	"strconv"
)

// None stands for no operation, such as the one before a machine's first.
const None = -1

// An Instance is a valid shop, for which a feasible schedule exists. It is immutable and safe to share.
//
// Jobs and machines count from 0 in the shop's order. Operations count from 0 through all
// jobs, so that one number names an operation; see [Instance.Route]. As with a slice,
// a method panics on an index that is out of range.
type Instance struct {
	name      string
	clock     Clock
	now       int64
	machines  []machine
	resources []resource
	jobs      []job
	jobOrder  []int // every job after those that it waits for

	firstOp          []int32  // by job, with one more at the end
	jobOf            []int32  // by operation
	firstOption      []int32  // by operation, with one more at the end
	options          []option // only those that a schedule can use
	costs, ownSetups []int64  // by option; nil where none has any
	details          []detail // by operation; nil where no operation has any
	families         []string // by the numbers used in details and setup tables

	objective string
	terms     []Term

	placing
	traits   Traits
	format   Format
	warnings []string
}

type machine struct {
	given     Machine
	calendar  *Calendar
	setups    *setupTable
	hasSetups bool // in its table or in an option
}

type job struct {
	name                 string
	release, due, weight int64
	deadline             int64
	hasDue, hasDeadline  bool
	after, followers     []int
	labels               []Label
}

// An option is an [Option] without its cost and setup, which few shops have and the solvers' loops do not read.
type option struct {
	Machine  int
	Duration int64
}

// detail holds what benchmark shops leave out, so that they do not pay for it.
type detail struct {
	delay        int64
	family       int32
	resumable    bool
	pin, planned *Pin
	name         string
	declared     []Option // all options, where they differ from the usable ones
	rules        *rules
	labels       []Label
}

// Name returns the shop's name, which may be empty.
func (in *Instance) Name() string { return in.name }

// Format returns the format in which the shop was read. It is empty for one that [Read] did not make.
func (in *Instance) Format() Format { return in.format }

// Clock returns how to show the shop's times.
func (in *Instance) Clock() Clock { return in.clock }

// Now returns the time before which only pinned operations may start.
func (in *Instance) Now() int64 { return in.now }

// NumJobs returns the number of jobs.
func (in *Instance) NumJobs() int { return len(in.jobs) }

// NumMachines returns the number of machines.
func (in *Instance) NumMachines() int { return len(in.machines) }

// NumOperations returns the number of operations in all jobs.
func (in *Instance) NumOperations() int { return len(in.jobOf) }

// Flexible reports whether any operation has a choice of machines.
func (in *Instance) Flexible() bool { return len(in.options) > len(in.jobOf) }

// Warnings returns what is valid in the shop but may not be what its author meant.
func (in *Instance) Warnings() []string { return slices.Clone(in.warnings) }

// JobName returns a job's name.
func (in *Instance) JobName(job int) string { return in.jobs[job].name }

// Route returns a job's first and last operations. Its others are the numbers in between.
func (in *Instance) Route(job int) (first, last int) {
	return int(in.firstOp[job]), int(in.firstOp[job+1]) - 1
}

// Release returns the earliest start of a job.
func (in *Instance) Release(job int) int64 { return in.jobs[job].release }

// Due returns a job's due date, if it has one.
func (in *Instance) Due(job int) (due int64, ok bool) { return in.jobs[job].due, in.jobs[job].hasDue }

// Deadline returns a job's deadline, if it has one.
func (in *Instance) Deadline(job int) (deadline int64, ok bool) {
	return in.jobs[job].deadline, in.jobs[job].hasDeadline
}

// Weight returns a job's share in a weighted objective.
func (in *Instance) Weight(job int) int64 { return in.jobs[job].weight }

// After yields the jobs that must be complete before a job starts.
func (in *Instance) After(job int) iter.Seq[int] { return slices.Values(in.jobs[job].after) }

// Followers yields the jobs that cannot start before a job is complete.
func (in *Instance) Followers(job int) iter.Seq[int] { return slices.Values(in.jobs[job].followers) }

// JobsInOrder returns all jobs, each after those that it waits for.
func (in *Instance) JobsInOrder() []int { return slices.Clone(in.jobOrder) }

// JobOf returns the job to which an operation belongs.
func (in *Instance) JobOf(op int) int { return int(in.jobOf[op]) }

// Step returns an operation's place in its job, from 0.
func (in *Instance) Step(op int) int { return op - int(in.firstOp[in.jobOf[op]]) }

// Predecessors yields the operations that one directly waits for: the one before it in its job,
// or else the last ones of the jobs that its job comes after.
func (in *Instance) Predecessors(op int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if in.Step(op) > 0 {
			yield(op - 1)
			return
		}
		for _, job := range in.jobs[in.jobOf[op]].after {
			if _, last := in.Route(job); !yield(last) {
				return
			}
		}
	}
}

// OperationName returns an operation's name, which may be empty.
func (in *Instance) OperationName(op int) string { return in.detail(op).name }

// Family returns the family that selects an operation's setups.
func (in *Instance) Family(op int) string { return in.families[in.detail(op).family] }

// Delay returns how long the job waits after an operation.
func (in *Instance) Delay(op int) int64 { return in.detail(op).delay }

// Resumable reports whether an operation pauses while its machine or its resources do not work.
func (in *Instance) Resumable(op int) bool { return in.detail(op).resumable }

// Pin returns an operation's fixed machine and start, if it has them.
// One that has begun has its [Instance.Actual] instead.
func (in *Instance) Pin(op int) (pin Pin, ok bool) {
	if d := in.detail(op); d.pin != nil && (d.rules == nil || d.rules.actual == nil) {
		return *d.pin, true
	}
	return Pin{}, false
}

// Planned returns where an earlier plan had an operation, if the shop says and the operation has not begun.
func (in *Instance) Planned(op int) (planned Pin, ok bool) {
	if d := in.detail(op); d.planned != nil && (d.rules == nil || d.rules.actual == nil) {
		return *d.planned, true
	}
	return Pin{}, false
}

var noDetail detail

func (in *Instance) detail(op int) *detail {
	if in.details == nil {
		return &noDetail
	}
	return &in.details[op]
}

// NumOptions returns how many usable options an operation has: at least one. An option is of no use
// if the operation is pinned to another machine or has begun there, or fits into none of the machine's shifts or batches.
//
// A usable option's duration is that with the fastest resource. For work that has begun it is the time that is left from now.
func (in *Instance) NumOptions(op int) int { return int(in.firstOption[op+1] - in.firstOption[op]) }

// Option returns an operation's usable option number k, from 0.
func (in *Instance) Option(op, k int) Option {
	o := in.usable(op)[k]
	whole := Option{Machine: o.Machine, Duration: o.Duration}
	if in.costs != nil {
		whole.Cost = in.costs[int(in.firstOption[op])+k]
	}
	if in.ownSetups != nil {
		whole.Setup = in.ownSetups[int(in.firstOption[op])+k]
	}
	return whole
}

// Duration returns an operation's working time on a machine, if that is one of its usable options.
func (in *Instance) Duration(op, machine int) (duration int64, ok bool) {
	for _, o := range in.usable(op) {
		if o.Machine == machine {
			return o.Duration, true
		}
	}
	return 0, false
}

// Cost returns what it costs to run an operation on a machine, or 0 if that is none of its usable options.
func (in *Instance) Cost(op, machine int) int64 { return in.ofOption(in.costs, op, machine) }

func (in *Instance) ofOption(values []int64, op, machine int) int64 {
	if values != nil {
		for k, o := range in.usable(op) {
			if o.Machine == machine {
				return values[int(in.firstOption[op])+k]
			}
		}
	}
	return 0
}

func (in *Instance) highestCost(op int) int64 {
	if in.costs == nil {
		return 0
	}
	return slices.Max(in.costs[in.firstOption[op]:in.firstOption[op+1]])
}

// Fastest returns an operation's usable option of least duration.
func (in *Instance) Fastest(op int) Option {
	options, best := in.usable(op), 0
	for k := 1; k < len(options); k++ {
		if options[k].Duration < options[best].Duration {
			best = k
		}
	}
	return in.Option(op, best)
}

func (in *Instance) usable(op int) []option {
	return in.options[in.firstOption[op]:in.firstOption[op+1]]
}

// MachineName returns a machine's name.
func (in *Instance) MachineName(machine int) string { return in.machines[machine].given.Name }

// Calendar returns when a machine works. It is nil, and still usable, for one that always does.
func (in *Instance) Calendar(machine int) *Calendar { return in.machines[machine].calendar }

// HasSetups reports whether a machine lists any setup, or an option on it has one.
func (in *Instance) HasSetups(machine int) bool { return in.machines[machine].hasSetups }

// SetupTime returns the working time that a machine needs between two operations: the change of family and the option's own setup.
// Before the machine's first operation, prev is [None].
func (in *Instance) SetupTime(machine, prev, op int) int64 {
	if in.ownSetups == nil {
		return in.changeTime(machine, prev, op)
	}
	return in.changeTime(machine, prev, op) + in.ofOption(in.ownSetups, op, machine)
}

func (in *Instance) changeTime(machine, prev, op int) int64 {
	table := in.machines[machine].setups
	if table == nil {
		return 0
	}
	from := table.initial
	if prev != None {
		from = in.detail(prev).family
	}
	return table.between(from, in.detail(op).family)
}

// Machine returns a copy of a machine's record.
func (in *Instance) Machine(machine int) Machine { return in.machines[machine].given.clone() }

// Operation returns a copy of an operation's record, with all its options, usable or not.
func (in *Instance) Operation(op int) Operation {
	d, r := in.detail(op), in.rules(op)
	options := slices.Clone(d.declared)
	if options == nil {
		options = make([]Option, in.NumOptions(op))
		for k := range options {
			options[k] = in.Option(op, k)
		}
	}
	return Operation{
		Name: d.name, Family: in.families[d.family], Delay: d.delay, Resumable: d.resumable,
		Options: options, Pinned: clonePointer(d.pin), Planned: clonePointer(d.planned),
		Needs: cloneNeeds(r.needs), NeedsOn: cloneNeedsOn(r.needsOn), PinnedResources: slices.Clone(r.pinnedResources),
		MaxWait: clonePointer(r.maxWait), Blocking: r.blocking, Lots: r.lots, Size: clonePointer(r.size),
		Actual: r.actual.clone(), Labels: slices.Clone(d.labels),
	}
}

// Job returns a copy of a job's record. A weight of 1 comes back as nil.
func (in *Instance) Job(job int) Job {
	j := &in.jobs[job]
	record := Job{Name: j.name, Release: j.release, After: slices.Clone(j.after), Labels: slices.Clone(j.labels)}
	if j.hasDue {
		record.Due = new(j.due)
	}
	if j.hasDeadline {
		record.Deadline = new(j.deadline)
	}
	if j.weight != 1 {
		record.Weight = new(j.weight)
	}
	first, last := in.Route(job)
	record.Operations = make([]Operation, last-first+1)
	for k := range record.Operations {
		record.Operations[k] = in.Operation(first + k)
	}
	return record
}

// Shop returns a copy of the whole description, to change and pass to [New].
func (in *Instance) Shop() Shop {
	shop := Shop{Name: in.name, Clock: in.clock, Now: in.now, Objective: in.objective, Terms: in.Terms()}
	for m := range in.machines {
		shop.Machines = append(shop.Machines, in.Machine(m))
	}
	for r := range in.resources {
		shop.Resources = append(shop.Resources, in.Resource(r))
	}
	for j := range in.jobs {
		shop.Jobs = append(shop.Jobs, in.Job(j))
	}
	return shop
}

// Describe names an operation for a message, as in `job "Gear" operation "OP10"`.
// One without a name goes by its place in the job, from 0.
func (in *Instance) Describe(op int) string {
	return describe(in.JobName(in.JobOf(op)), in.OperationName(op), in.Step(op))
}

func describe(job, operation string, step int) string {
	label := strconv.Itoa(step)
	if operation != "" {
		label = strconv.Quote(operation)
	}
	return "job " + strconv.Quote(job) + " operation " + label
}
