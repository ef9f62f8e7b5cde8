// Package floor places the operations of a coupled shop: one in which resources, maximum waits, blocking, lots, batches
// or records tie an operation's times to more than the ends of its two predecessors.
//
// A [Floor] holds placed operations and finds the earliest place for another. A [Builder] fills one from
// scratch, and package graph keeps one up to date with its orders. The package lies below the model of a shop, because
// whether a coupled shop has a schedule is only known once one has been made.
package floor

import "github.com/jssp/jssp/internal/base/calendar"

const (
	// None stands for no operation, machine or resource, and for no time.
	None  = -1
	never = calendar.Never
)

// A Model is a shop laid out for placing. It is immutable once [Model.Settle] has passed it.
type Model struct {
	Now        int64
	Operations []Operation
	Jobs       []Job
	Machines   []Machine
	Resources  []*calendar.Capacity
	// Change returns the setup for the change of family between two operations, of which the first may be None.
	Change func(machine, prev, op int) int64
	// Horizon is the time by which all work must end, lest a cost overflow.
	Horizon int64

	mostNeeds      int
	recorded       bool    // whether there are records, so that work without one has not begun
	settled, cycle int64   // from when on all calendars only repeat, and how often they do so together
	fixed          []int32 // the operations that are not free, in an order in which they all find their resources
	anchored       []int32 // the free operations that are tied to one of those, likewise
	order          []int32 // the jobs, likewise
}

// A State says how much of an operation's place is left to choose.
type State uint8

// The states of an operation. One from Past on has begun, and never moves.
const (
	Free State = iota
	Pinned
	Past // pinned before now
	Running
	Done
)

// An Operation is one step of a job. The steps of a job are neighbours in [Model.Operations].
type Operation struct {
	Options []Option
	// MaxWait is Never for none, and Lots at least 1.
	Delay, MaxWait, Lots, Size int64
	// Start is set unless the state is Free, and End if it is Done.
	Start, End          int64
	Job, Family         int32
	State               State
	First, Last         bool
	Resumable, Blocking bool

	earliest, earliestSetup int64 // in a replay
}

// Begun reports whether the operation started before now.
func (o *Operation) Begun() bool { return o.State >= Past }

// Limited reports whether the job's next operation must start within the maximum wait. After a record that is only a wish.
func (o *Operation) Limited() bool { return o.MaxWait < never && o.State < Running }

// Blocks reports whether the operation keeps its machine until the job's next one starts.
func (o *Operation) Blocks() bool { return o.Blocking && o.State != Done }

// linked reports whether the operation cannot be placed without a thought for the next.
func (o *Operation) linked() bool { return o.Limited() || o.Blocks() }

// On returns the operation's option on a machine, or nil.
func (o *Operation) On(machine int32) *Option {
	for k := range o.Options {
		if o.Options[k].Machine == machine {
			return &o.Options[k]
		}
	}
	return nil
}

// An Option is one way to run an operation. Its duration is the least that any resources give.
type Option struct {
	Machine         int32
	Duration, Setup int64
	Needs           []Need
}

// A Need takes an amount of one of some resources, during the work, the setup, or both and all between.
type Need struct {
	AnyOf []int32
	// Durations is nil, or holds the work's duration for each resource.
	Durations   []int64
	Amount      int64
	Work, Setup bool
	// Pinned names the resource even where there is no setup to use it.
	Pinned bool
}

// A Job is a route of operations.
type Job struct {
	Release          int64
	First, Last      int32
	After, Followers []int32
}

// A Machine has a nil calendar if it always works, and a batch of 0 if it runs one operation at a time.
type Machine struct {
	Calendar *calendar.Calendar
	Batch    int64
}

// A Holder keeps a model within a value of a higher layer, without adding to that value's methods.
type Holder struct{ model *Model }

// Hold returns a Holder to embed.
func Hold(m *Model) Holder { return Holder{m} }

func (h Holder) held() *Model { return h.model }

// Of returns the model of a shop, or nil if that is not coupled.
func Of(shop interface{ held() *Model }) *Model { return shop.held() }

// measure derives what bounds the search for a place.
func (m *Model) measure() {
	m.cycle = 1
	repeat := func(from, period int64) {
		m.settled = max(m.settled, from)
		if period == 0 {
			return
		}
		common := m.cycle
		for rest := period; rest > 0; {
			common, rest = rest, common%rest
		}
		m.cycle = period * min(m.cycle/common, m.Horizon/period+1)
	}
	for _, machine := range m.Machines {
		repeat(machine.Calendar.Settled())
	}
	for _, capacity := range m.Resources {
		repeat(capacity.Settled())
	}
	for i := range m.Operations {
		m.recorded = m.recorded || m.Operations[i].State >= Running
		for _, o := range m.Operations[i].Options {
			m.mostNeeds = max(m.mostNeeds, len(o.Needs))
		}
	}
}
