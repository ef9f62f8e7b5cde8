package schedule

import (
	"errors"
	"fmt"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/replan"
)

// A Replanning carries an old plan over to a shop that has changed since.
// Solve its Instance from its Start, then ask [Replanning.Compare] what has changed.
type Replanning struct {
	// Instance is the shop to solve: the one given, with the new now, the work under way pinned and the rest planned.
	// Its jobs, operations and machines have the same numbers.
	Instance *instance.Instance
	// Start is a schedule of Instance. It is the old plan if that is still feasible. Otherwise it keeps
	// the old machines and order as far as it can, and has the new work in the gaps or at the end.
	Start *Solution
	// Freed lists the operations whose work or setup had begun, or that are frozen, but which cannot
	// stay where they were, each with the rule that staying would break. Some have only slid.
	Freed []Violation
	// Finished and Running list the operations that are taken to be so on the old plan's word alone.
	Finished, Running []int

	matched *replan.Replanning
}

// Replan prepares a search that starts from an old plan, and is free to move all of it.
//
// Jobs and machines are matched by name, and operations by name or else by place in their job.
// New work is added, work that is gone is dropped, and times are converted where the clocks differ.
// The instance stays the very one given. To have its planned places filled in, see [ReplanWith].
func Replan(in *instance.Instance, old *Plan) (*Replanning, error) {
	r, err := matchOldPlan(in, old)
	if err != nil {
		return nil, err
	}
	return newReplanning(r)
}

// ReplanAt is like [Replan] from a time on, in the shop's ticks. Work is planned from then on, or from the shop's own now if that is later.
//
// If the shop has any [instance.Actual], what has none has not begun. Otherwise the old plan is taken to have been followed:
// what began before now is pinned, and so is an operation whose setup did, with all that precedes it. An overrun,
// entered as a longer duration, makes what follows slide in its order. A breakdown stretches resumable work and restarts any other.
//
// Work that is yet to start gets its old place as its planned one.
// The shop's own pins come first. It is an error if the shop's clock cannot express a start that must be kept.
func ReplanAt(in *instance.Instance, old *Plan, now int64) (*Replanning, error) {
	return ReplanWith(in, old, ReplanSettings{Now: &now})
}

// ReplanSettings say from when on to replan, and what stands.
type ReplanSettings struct {
	// Now is as for [ReplanAt]. Nil pins nothing, and only fills in the planned places that the shop lacks.
	Now *int64
	// Freeze pins what was planned for so many ticks after now, wherever it can still run. It slides if the work before it is late.
	Freeze int64
	// Recorded says that work without an [instance.Actual] has not begun, even in a shop that has none at all.
	Recorded bool
}

// ReplanWith is [ReplanAt] with further settings: it can also freeze the next hours, or only note the old places as planned.
func ReplanWith(in *instance.Instance, old *Plan, settings ReplanSettings) (*Replanning, error) {
	switch now := settings.Now; {
	case now != nil && (*now < 0 || *now > instance.MaxTime):
		return nil, fmt.Errorf("the time now is %d, but must lie between 0 and %d", *now, int64(instance.MaxTime))
	case settings.Freeze < 0:
		return nil, fmt.Errorf("the time to freeze is %d, which is negative", settings.Freeze)
	case settings.Freeze > 0 && now == nil:
		return nil, errors.New("the time to freeze counts from now, but there is no now")
	}
	r, err := matchOldPlan(in, old)
	if err != nil {
		return nil, err
	}
	if settings.Now == nil {
		err = r.FillPlanned()
	} else {
		err = r.Keep(replan.Moment{Now: *settings.Now, Freeze: settings.Freeze, Recorded: settings.Recorded})
	}
	if err != nil {
		return nil, err
	}
	return newReplanning(r)
}

func matchOldPlan(in *instance.Instance, old *Plan) (*replan.Replanning, error) {
	if checkInstance(in) != nil || old == nil {
		return nil, errors.New("the instance or the old plan is nil or empty")
	}
	return replan.New(in, old.internal())
}

func newReplanning(r *replan.Replanning) (*Replanning, error) {
	start, err := firstSchedule(r)
	if err != nil {
		return nil, err
	}
	replanning := &Replanning{Instance: r.Instance, Start: start, Freed: violationsOf(r.Freed), matched: r}
	for _, op := range r.Begun {
		if start.End(op) <= r.Instance.Now() {
			replanning.Finished = append(replanning.Finished, op)
		} else {
			replanning.Running = append(replanning.Running, op)
		}
	}
	return replanning, nil
}

// firstSchedule returns the old plan if that is feasible, and else repairs it.
func firstSchedule(r *replan.Replanning) (*Solution, error) {
	if table, ok := r.Unchanged(); ok {
		return newSolution(table), nil
	}
	if table, ok := r.Slid(); ok {
		return newSolution(table), nil
	}
	b := NewBuilder(r.Instance)
	for op, machine := range r.Repair() {
		if machine != None {
			b.Append(op, machine)
		} else {
			b.Insert(op, soonestMachine(b, op))
		}
	}
	return b.Solution()
}

// soonestMachine returns the machine that would be done with op first.
func soonestMachine(b *Builder, op int) int {
	in, best, soonest := b.Instance(), None, int64(0)
	for k := range in.NumOptions(op) {
		machine := in.Option(op, k).Machine
		if _, end := b.Peek(op, machine); best == None || end < soonest {
			best, soonest = machine, end
		}
	}
	return best
}

// AsPlanned returns the shop against which to [Check] a plan that was made from some time on, as after
// [ReplanAt]: the one given, with the plan's now if that is later, and with the plan's pins added.
// Without them, work that had begun could lack room for its setup, or lie before the shop's now.
//
// It returns in itself for a plan that has no now or adds nothing. It is an error if the pins do not fit the shop.
func AsPlanned(in *instance.Instance, plan *Plan) (*instance.Instance, error) {
	if checkInstance(in) != nil || plan == nil {
		return nil, errors.New("the instance or the plan is nil or empty")
	}
	return replan.AsPlanned(in, plan.internal())
}
