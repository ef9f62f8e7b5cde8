package schedule

import (
	"errors"
	"fmt"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/replan"
)

// A Replanning carries an old plan over to a shop that has changed since.
// Solve its Instance from its Start, then ask it for the [Replanning.Changes].
type Replanning struct {
	// Instance is the shop to solve: the one given, with the new now and the work under way pinned.
	// Its jobs, operations and machines have the same numbers.
	Instance *instance.Instance
	// Start is a schedule of Instance. It is the old plan if that is still feasible. Otherwise it keeps
	// the old machines and order as far as it can, and has the new work in the gaps or at the end.
	Start *Solution
	// Freed lists the operations whose work or setup had begun but which cannot
	// stay where they were, each with the rule that staying would break.
	Freed []Violation

	matched *replan.Replanning
}

// Replan prepares a search that starts from an old plan, and is free to move all of it.
//
// Jobs and machines are matched by name, and operations by name or else by place in their job.
// New work is added, work that is gone is dropped, and times are converted where the clocks differ.
func Replan(in *instance.Instance, old *Plan) (*Replanning, error) {
	r, err := matchOldPlan(in, old)
	if err != nil {
		return nil, err
	}
	return newReplanning(r)
}

// ReplanAt is like [Replan] for a plan that has been followed until now, a time in the shop's ticks.
//
// It reads the old plan in order of start. An operation whose work or setup began before now is pinned,
// if what must precede it is pinned and it can still run there. So an overrun, entered as a longer
// duration, frees what followed it; and a breakdown stretches resumable work and restarts any other.
// Everything else is planned from now on, or from the shop's own now if that is later.
//
// The shop's own pins come first. It is an error if the shop's clock cannot express a start that must be kept.
func ReplanAt(in *instance.Instance, old *Plan, now int64) (*Replanning, error) {
	if now < 0 || now > instance.MaxTime {
		return nil, fmt.Errorf("the time now is %d, but must lie between 0 and %d", now, int64(instance.MaxTime))
	}
	r, err := matchOldPlan(in, old)
	if err != nil {
		return nil, err
	}
	if err := r.PinBegunWork(now); err != nil {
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
	return &Replanning{Instance: r.Instance, Start: start, Freed: violationsOf(r.Freed), matched: r}, nil
}

// firstSchedule returns the old plan if that is feasible, and else repairs it.
func firstSchedule(r *replan.Replanning) (*Solution, error) {
	if table, ok := r.Unchanged(); ok {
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
