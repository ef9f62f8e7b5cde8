package check

import (
	"cmp"
	"iter"
	"slices"

	"github.com/jssp/jssp/instance"
)

// A machine is one of the shop's, with the work that the plan gives it.
type machine struct {
	instance.Machine
	number int
	queue  []int // its operations, by start
	hours  *workingHours
	setups map[[2]string]int64 // by the families before and after
}

// machines yields those that have work.
func (c *checker) machines() iter.Seq[*machine] {
	return func(yield func(*machine) bool) {
		queues := make([][]int, c.Instance.NumMachines())
		for op, number := range c.Machine {
			if c.placed(op) {
				queues[number] = append(queues[number], op)
			}
		}
		for number, queue := range queues {
			if len(queue) > 0 && !yield(c.newMachine(number, queue)) {
				return
			}
		}
	}
}

func (c *checker) newMachine(number int, queue []int) *machine {
	slices.SortFunc(queue, func(a, b int) int {
		return cmp.Or(cmp.Compare(c.Start[a], c.Start[b]), cmp.Compare(c.End[a], c.End[b]), cmp.Compare(a, b))
	})
	record := c.Instance.Machine(number)
	setups := make(map[[2]string]int64, len(record.Setups))
	for _, s := range record.Setups {
		setups[[2]string{s.From, s.To}] = s.Duration
	}
	return &machine{Machine: record, number: number, queue: queue, hours: newWorkingHours(record), setups: setups}
}

// checkWork checks that each operation gets its working time, in a way that it allows.
func checkWork(c *checker, m *machine) {
	in := c.Instance
	for _, op := range m.queue {
		record, start, end := in.Operation(op), c.Start[op], c.End[op]
		k := slices.IndexFunc(record.Options, func(o instance.Option) bool { return o.Machine == m.number })
		switch worked := m.hours.between(start, end); {
		case k < 0:
			c.found.add(FaultMachine, op, none, "%s cannot run on machine %q", in.Describe(op), m.Name)
		case worked != record.Options[k].Duration:
			c.found.add(FaultDuration, op, none, "%s takes %d on machine %q, but gets %d of working time from %s to %s",
				in.Describe(op), record.Options[k].Duration, m.Name, worked, c.at(start), c.at(end))
		case worked == end-start:
		case !record.Resumable:
			c.found.add(FaultPause, op, none, "%s is not resumable, but machine %q stops between %s and %s",
				in.Describe(op), m.Name, c.at(start), c.at(end))
		case m.hours.between(start, start+1) == 0 || m.hours.between(end-1, end) == 0:
			c.found.add(FaultPause, op, none, "%s, from %s to %s, starts or ends while machine %q does not work",
				in.Describe(op), c.at(start), c.at(end), m.Name)
		}
	}
}

// checkQueue checks that a machine's operations leave room for each other and for their setups.
func checkQueue(c *checker, m *machine) {
	in, prev, free := c.Instance, none, int64(0) // prev is the operation that ends last so far
	for _, op := range m.queue {
		if c.Start[op] < free {
			c.found.add(FaultOverlap, op, prev, "%s starts on machine %q at %s, while %s runs there until %s",
				in.Describe(op), m.Name, c.at(c.Start[op]), in.Describe(prev), c.at(free))
		} else {
			checkSetup(c, m, prev, free, op)
		}
		if c.End[op] >= free {
			prev, free = op, c.End[op]
		}
	}
}

// checkSetup checks that a machine that is free after prev has the working time to be set up for op.
func checkSetup(c *checker, m *machine, prev int, free int64, op int) {
	in, start, family := c.Instance, c.Start[op], m.Initial
	if prev != none {
		family = new(in.Family(prev))
	}
	if family == nil || start < in.Now() {
		return
	}
	from := free
	if _, pinned := in.Pin(op); !pinned {
		from = max(free, in.Now())
	}
	if needed := m.setups[[2]string{*family, in.Family(op)}]; needed > 0 && m.hours.between(from, start) < needed {
		c.found.add(FaultSetup, op, prev, "%s needs a setup of %d on machine %q, but gets %d of working time from %s to %s",
			in.Describe(op), needed, m.Name, m.hours.between(from, start), c.at(from), c.at(start))
	}
}
