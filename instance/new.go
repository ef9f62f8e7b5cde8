package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/jssp/jssp/internal/base/wallclock"
)

// The limits of a shop. [New] and the readers refuse what lies beyond them.
const (
	// MaxOperations is the most operations in a shop, and so the most jobs.
	MaxOperations = 10_000_000
	// MaxMachines is the most machines in a shop.
	MaxMachines = 1_000_000
	// MaxOptions is the most options of all operations together.
	MaxOptions = 50_000_000
	// MaxTime is the latest time and the longest duration, in ticks. A JSON number holds it exactly.
	MaxTime = 1 << 53
)

// New checks a shop and returns it as an Instance, which shares no memory with it.
//
// It refuses a shop that has no feasible schedule, or whose times or objectives could
// overflow, with an error that names the job or machine and the cause.
func New(shop Shop) (*Instance, error) {
	n := size{jobs: len(shop.Jobs)}
	for _, j := range shop.Jobs {
		n.operations += len(j.Operations)
		for k := range j.Operations {
			n.options += len(j.Operations[k].Options)
		}
	}
	b, err := newBuilder(shop, n)
	if err != nil {
		return nil, err
	}
	for _, j := range shop.Jobs {
		if err := b.addJob(j); err != nil {
			return nil, err
		}
	}
	return b.finish()
}

// size counts what the jobs of a shop hold.
type size struct{ jobs, operations, options int }

// A builder fills an Instance job by job, so that a reader need not hold the records of all.
type builder struct {
	*Instance
	familyNumbers map[string]int32
	jobNames      map[string]bool
	operations    int
	lastOffered   []int // by machine: the last operation with an option on it, counting from 1
}

// newBuilder takes all of a shop but its jobs, and makes room for those.
func newBuilder(shop Shop, n size) (*builder, error) {
	if err := checkWhole(shop, n); err != nil {
		return nil, err
	}
	b := &builder{
		Instance: &Instance{
			name: shop.Name, clock: shop.Clock, now: shop.Now,
			jobs:        make([]job, n.jobs),
			firstOp:     make([]int32, 1, n.jobs+1),
			jobOf:       make([]int32, 0, n.operations),
			firstOption: make([]int32, 1, n.operations+1),
			options:     make([]option, 0, n.options),
		},
		familyNumbers: map[string]int32{},
		jobNames:      make(map[string]bool, n.jobs),
		operations:    n.operations,
		lastOffered:   make([]int, len(shop.Machines)),
	}
	if o := shop.Clock.Origin; !o.IsZero() {
		b.clock.Origin = wallclock.Of(o)
	}
	if err := b.setGoal(shop.Objective, shop.Terms); err != nil {
		return nil, err
	}
	b.family("")
	return b, b.addMachines(shop)
}

func (b *builder) finish() (*Instance, error) {
	in := b.Instance
	for _, check := range []func() error{in.orderJobs, in.checkOverflow, in.checkPins} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	in.traits.note(Releases, in.now > 0)
	in.warnings = slices.Concat(in.warnOfZeroDurations(), in.warnOfUnlistedFamilies())
	return in, nil
}

func (b *builder) family(name string) int32 {
	number, ok := b.familyNumbers[name]
	if !ok {
		number = int32(len(b.families))
		b.familyNumbers[name], b.families = number, append(b.families, name)
	}
	return number
}

func checkTime(what string, t int64) error {
	if t < 0 {
		return fmt.Errorf("the %s %d is negative", what, t)
	}
	if t > MaxTime {
		return fmt.Errorf("the %s %d is above the limit of %d", what, t, int64(MaxTime))
	}
	return nil
}

// checkWish checks a time that binds nothing, and so may lie before 0.
func checkWish(what string, t int64) error {
	if t < -MaxTime || t > MaxTime {
		return fmt.Errorf("the %s %d is beyond the limit of ±%d", what, t, int64(MaxTime))
	}
	return nil
}

func checkWhole(shop Shop, n size) error {
	switch year := shop.Clock.Origin.Year(); {
	case len(shop.Machines) == 0:
		return errors.New("the shop has no machines")
	case n.jobs == 0:
		return errors.New("the shop has no jobs")
	case len(shop.Machines) > MaxMachines:
		return fmt.Errorf("the shop has %d machines, above the limit of %d", len(shop.Machines), MaxMachines)
	case shop.Clock.Tick < 0:
		return fmt.Errorf("the clock's tick %v is negative", shop.Clock.Tick)
	case year < 1 || year > 9999:
		return fmt.Errorf("the clock's origin is in the year %d, outside 1 to 9999", year)
	}
	return cmp.Or(n.check(), checkTime("time now", shop.Now))
}

func (n size) check() error {
	switch {
	case n.operations > MaxOperations:
		return fmt.Errorf("the shop has more operations than the limit of %d", MaxOperations)
	case n.jobs > MaxOperations:
		return fmt.Errorf("the shop has more jobs than the limit of %d", MaxOperations)
	case n.options > MaxOptions:
		return fmt.Errorf("the shop has more options than the limit of %d", MaxOptions)
	}
	return nil
}

func (b *builder) addMachines(shop Shop) error {
	b.machines = make([]machine, len(shop.Machines))
	seen := make(map[string]bool, len(shop.Machines))
	for i, given := range shop.Machines {
		if given.Name == "" {
			given.Name = "M" + strconv.Itoa(i)
		}
		if seen[given.Name] {
			return fmt.Errorf("two machines are named %q", given.Name)
		}
		seen[given.Name] = true
		calendar, err := newCalendar(given.Shifts, given.Downtime, b.clock)
		if err != nil {
			return fmt.Errorf("machine %q: %w", given.Name, err)
		}
		setups, err := newSetupTable(given, b.family)
		if err != nil {
			return fmt.Errorf("machine %q: %w", given.Name, err)
		}
		b.machines[i] = machine{given: given.clone(), calendar: calendar, setups: setups}
		b.traits.note(Calendars, calendar != nil)
		b.traits.note(Setups, setups != nil)
	}
	return nil
}

// addJob adds the next job, and keeps no reference to its record.
func (b *builder) addJob(given Job) error {
	i := len(b.firstOp) - 1
	if given.Name == "" {
		given.Name = "J" + strconv.Itoa(i)
	}
	if b.jobNames[given.Name] {
		return fmt.Errorf("two jobs are named %q", given.Name)
	}
	b.jobNames[given.Name] = true
	if err := b.setJob(i, given); err != nil {
		return fmt.Errorf("job %q: %w", given.Name, err)
	}
	for k := range given.Operations {
		if err := b.addOperation(i, &given.Operations[k]); err != nil {
			return fmt.Errorf("%s: %w", describe(given.Name, given.Operations[k].Name, k), err)
		}
	}
	b.firstOp = append(b.firstOp, int32(len(b.jobOf)))
	return nil
}

func (b *builder) setJob(i int, given Job) error {
	j := &b.jobs[i]
	j.name, j.release, j.weight = given.Name, given.Release, 1
	if given.Weight != nil {
		j.weight = *given.Weight
	}
	if given.Due != nil {
		j.due, j.hasDue = *given.Due, true
	}
	if given.Deadline != nil {
		j.deadline, j.hasDeadline = *given.Deadline, true
	}
	switch {
	case len(given.Operations) == 0:
		return errors.New("it has no operations")
	case j.weight < 0:
		return fmt.Errorf("the weight %d is negative", j.weight)
	}
	for _, before := range given.After {
		if before < 0 || before >= len(b.jobs) {
			return fmt.Errorf("it comes after job %d, but the jobs are 0 to %d", before, len(b.jobs)-1)
		}
		if followers := b.jobs[before].followers; len(followers) == 0 || followers[len(followers)-1] != i {
			j.after, b.jobs[before].followers = append(j.after, before), append(followers, i)
		}
	}
	names := map[string]bool{}
	for k := range given.Operations {
		if name := given.Operations[k].Name; name != "" {
			if names[name] {
				return fmt.Errorf("two operations are named %q", name)
			}
			names[name] = true
		}
	}
	b.traits.note(Releases, j.release > 0)
	b.traits.note(Assemblies, len(j.after) > 0)
	return cmp.Or(checkWish("due date", j.due), checkWish("deadline", j.deadline), checkTime("release", j.release))
}

func (b *builder) addOperation(job int, given *Operation) error {
	op := len(b.jobOf)
	b.jobOf = append(b.jobOf, int32(job))
	if err := b.checkOptions(op, given); err != nil {
		return err
	}
	if err := cmp.Or(checkTime("delay", given.Delay), b.checkPlanned(given.Planned)); err != nil {
		return err
	}
	for _, o := range given.Options {
		if (given.Pinned == nil || given.Pinned.Machine == o.Machine) && b.Calendar(o.Machine).internal().Admits(o.Duration, given.Resumable) {
			b.addOption(o)
		}
	}
	b.firstOption = append(b.firstOption, int32(len(b.options)))
	usable := b.NumOptions(op)
	if usable == 0 {
		return b.explainUnusable(given)
	}
	if given.Name == "" && given.Family == "" && given.Delay == 0 && !given.Resumable && given.Pinned == nil && given.Planned == nil && usable == len(given.Options) {
		return nil
	}
	if b.details == nil {
		b.details = make([]detail, b.operations)
	}
	b.details[op] = detail{
		name: given.Name, family: b.family(given.Family), delay: given.Delay,
		resumable: given.Resumable, pin: clonePointer(given.Pinned), planned: clonePointer(given.Planned),
	}
	if usable < len(given.Options) {
		b.details[op].declared = slices.Clone(given.Options)
	}
	b.traits.note(Delays, given.Delay > 0)
	b.traits.note(Pins, given.Pinned != nil)
	if given.Pinned != nil {
		return checkTime("pinned start", given.Pinned.Start)
	}
	return nil
}

func (b *builder) addOption(o Option) {
	if o.Cost != 0 && b.costs == nil {
		b.costs = make([]int64, len(b.options), cap(b.options))
	}
	if b.costs != nil {
		b.costs = append(b.costs, o.Cost)
	}
	b.options = append(b.options, option{o.Machine, o.Duration})
}

func (b *builder) checkPlanned(planned *Pin) error {
	if planned == nil {
		return nil
	}
	if planned.Machine < 0 || planned.Machine >= len(b.machines) {
		return fmt.Errorf("it was planned on machine %d, but the machines are 0 to %d", planned.Machine, len(b.machines)-1)
	}
	return checkWish("planned start", planned.Start)
}

func (b *builder) checkOptions(op int, given *Operation) error {
	if len(given.Options) == 0 {
		return errors.New("it has no options, so no machine can run it")
	}
	for _, o := range given.Options {
		if o.Machine < 0 || o.Machine >= len(b.machines) {
			return fmt.Errorf("it names machine %d, but the machines are 0 to %d", o.Machine, len(b.machines)-1)
		}
		if b.lastOffered[o.Machine] == op+1 {
			return fmt.Errorf("machine %q appears twice among its options", b.MachineName(o.Machine))
		}
		b.lastOffered[o.Machine] = op + 1
		if err := cmp.Or(checkTime("duration", o.Duration), checkTime("cost", o.Cost)); err != nil {
			return err
		}
		if o.Duration == 0 && b.HasSetups(o.Machine) {
			return fmt.Errorf("it takes no time on machine %q, which has setups; give it a duration or remove it", b.MachineName(o.Machine))
		}
	}
	return nil
}

// explainUnusable says why none of an operation's options can be used.
func (b *builder) explainUnusable(given *Operation) error {
	option := given.Options[0]
	if pin := given.Pinned; pin != nil {
		k := slices.IndexFunc(given.Options, func(o Option) bool { return o.Machine == pin.Machine })
		switch {
		case pin.Machine < 0 || pin.Machine >= len(b.machines):
			return fmt.Errorf("it is pinned to machine %d, but the machines are 0 to %d", pin.Machine, len(b.machines)-1)
		case k < 0:
			return fmt.Errorf("it is pinned to machine %q, which is not among its options", b.MachineName(pin.Machine))
		}
		option = given.Options[k]
	}
	name, longest := b.MachineName(option.Machine), b.Calendar(option.Machine).internal().LongestShift()
	if longest == 0 {
		return fmt.Errorf("machine %q has no open shift; give it one, or offer another machine", name)
	}
	return fmt.Errorf("it takes %d, but the longest shift of machine %q lasts %d; make it resumable, or lengthen a shift",
		option.Duration, name, longest)
}
