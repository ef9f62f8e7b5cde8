package replan

import (
	"iter"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
	"github.com/jssp/jssp/internal/plans/check"
	"github.com/jssp/jssp/internal/plans/plan"
)

// Unchanged returns the old plan, less what is gone and with the shop's records, if that is feasible.
func (r *Replanning) Unchanged() (t timetable.Timetable, ok bool) { return r.unchangedIn(r.Instance) }

func (r *Replanning) unchangedIn(in *instance.Instance) (t timetable.Timetable, ok bool) {
	placements := make([]plan.Placement, len(r.old))
	for op, old := range r.old {
		p := plan.Placement{Job: in.JobOf(op), Operation: in.Step(op), Machine: old.machine, Start: old.start, End: old.end, Uses: old.uses.named(in)}
		switch actual, recorded := in.Actual(op); {
		case recorded && actual.End != nil:
			p.Machine, p.Start, p.End, p.Uses = actual.Machine, actual.Start, *actual.End, nil
		case !old.known:
			return timetable.Timetable{}, false
		case recorded:
			p.Machine, p.Start = actual.Machine, actual.Start
		}
		placements[op] = p
	}
	t, found := check.Rules(in, plan.Plan{Operations: slices.Values(placements)})
	return t, len(found) == 0
}

// Repair yields the operations that are not fixed, in the order in which to place them so as to stay
// near the old plan. Each comes with its old machine, or with None if it has none that can still run it.
func (r *Replanning) Repair() iter.Seq2[int, int] {
	return func(yield func(op, machine int) bool) {
		for _, op := range r.repairOrder() {
			if !fixed(r.Instance, op) && !yield(op, r.usableMachine(op)) {
				return
			}
		}
	}
}

func (r *Replanning) usableMachine(op int) int {
	old := r.old[op]
	if _, usable := r.Instance.Duration(op, old.machine); old.known && usable {
		return old.machine
	}
	return none
}

// repairOrder returns all operations by old start, each after those that must
// precede it. New work comes just before the old work that waits for it, or else last.
func (r *Replanning) repairOrder() []int {
	order := operationsInOrder(r.Instance)
	turn := slices.Repeat([]oldPlace{{start: instance.Never}}, len(order))
	for _, op := range slices.Backward(order) {
		if r.old[op].known {
			turn[op] = r.old[op]
		}
		for before := range r.Instance.Predecessors(op) {
			if compareOldPlaces(&turn[op], &turn[before]) < 0 {
				turn[before] = turn[op]
			}
		}
	}
	for _, op := range order {
		for before := range r.Instance.Predecessors(op) {
			if compareOldPlaces(&turn[op], &turn[before]) < 0 {
				turn[op] = turn[before]
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return compareOldPlaces(&turn[a], &turn[b]) })
	return order
}
