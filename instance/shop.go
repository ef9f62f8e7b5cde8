package instance

import "slices"

// A Shop is the plain, unchecked description from which [New] makes an [Instance].
// Every time in it is a whole number of ticks from 0.
type Shop struct {
	Name  string
	Clock Clock
	// Now is the time before which only pinned operations may start.
	Now      int64
	Machines []Machine
	Jobs     []Job
	// Objective says what a good plan is, as in "tardiness+2*setup-time,makespan": levels with commas
	// between, the first the most important, each a sum of terms with optional whole weights.
	// Empty leaves that to whoever solves the shop.
	Objective string
	// Terms are costs and rules of your own.
	Terms []Term
}

// A Machine runs one operation at a time.
type Machine struct {
	// Name is unique among machines. Empty means "M" and the machine's index.
	Name string
	// Shifts are the machine's repeating working hours. Nil means around the clock.
	Shifts *Shifts
	// Downtime is when the machine does no work, whatever its shifts say.
	Downtime []Stretch
	// Initial is the family that the machine is set up for at first.
	// Nil means that its first operation needs no setup.
	Initial *string
	// Setups lists the changes of family that take time. Any other takes none.
	Setups []Setup
}

// A Stretch is the half-open span of time [From, To).
type Stretch struct{ From, To int64 }

// Shifts are working hours that repeat.
type Shifts struct {
	Period int64
	// Open holds the shifts of one period. One whose To is below its From or above
	// the period runs on into the next period, and so also opens the first.
	Open []Stretch
}

// A Setup is the working time that a machine needs between operations of two families.
type Setup struct {
	From, To string
	Duration int64
}

// A Job is a route of operations that run in order.
type Job struct {
	// Name is unique among jobs. Empty means "J" and the job's index.
	Name string
	// Release is the earliest start of the first operation.
	Release int64
	// Due is when the job should be complete: a wish, never a constraint. Nil means no due date.
	Due *int64
	// Deadline is a firm due date: the time by which jobs overrun theirs is minimised before
	// any objective. Nil means no deadline.
	Deadline *int64
	// Weight is the job's share in a weighted objective. Nil means 1.
	Weight *int64
	// After holds the indexes of the jobs that must be complete before this one starts.
	After      []int
	Operations []Operation
}

// An Operation is one step of a job.
type Operation struct {
	// Name is optional, and unique within the job.
	Name string
	// Family selects the setups before and after the operation.
	Family string
	// Delay is how long the job waits after the operation, while the machine is free.
	Delay int64
	// Resumable work pauses while its machine does not work. Other work needs one unbroken stretch.
	Resumable bool
	// Options are the machines that can run the operation, each at most once.
	Options []Option
	// Pinned fixes the machine and the start. Nil leaves both to the solver.
	Pinned *Pin
	// Planned is where an earlier plan had the operation, on any machine of the shop. It binds nothing:
	// the terms deviation and reassigned measure how far a schedule is from it. Nil means nowhere.
	Planned *Pin
}

// An Option is one way to run an operation.
type Option struct {
	// Machine is an index into [Shop.Machines].
	Machine int
	// Duration is the working time on that machine.
	Duration int64
	// Cost is what choosing the option adds to the term cost. It is not negative.
	Cost int64
}

// A Pin says where and when an operation starts.
type Pin struct {
	Machine int
	Start   int64
}

func (m Machine) clone() Machine {
	if m.Shifts != nil {
		m.Shifts = &Shifts{Period: m.Shifts.Period, Open: slices.Clone(m.Shifts.Open)}
	}
	m.Downtime, m.Initial, m.Setups = slices.Clone(m.Downtime), clonePointer(m.Initial), slices.Clone(m.Setups)
	return m
}

func clonePointer[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}
