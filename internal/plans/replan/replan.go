// Package replan carries an old plan over to a shop that has changed. It matches the two, pins the
// work under way, says in what order to place the rest, and compares the result with the old plan.
package replan

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/check"
	"github.com/jssp/jssp/internal/plans/plan"
)

const none = instance.None

// A Replanning is an old plan, matched to a shop that has changed since.
type Replanning struct {
	// Instance is the shop to solve.
	Instance *instance.Instance
	// Freed lists the operations that had begun or are frozen but cannot stay, each with the rule that staying would break.
	Freed []check.Violation
	// Begun lists those that are taken to have started.
	Begun []int

	old     []oldPlace // by operation
	oldNow  int64
	dropped []plan.Placement
}

// An oldPlace is where the old plan has an operation, in the new shop's numbers and ticks.
type oldPlace struct {
	known      bool
	exact      bool // whether start needed no rounding
	restarted  bool
	machine    int // None if it is gone
	start, end int64
	uses       uses
	// machineFree is when the work before it on its machine ended, even work that is gone.
	machineFree int64
}

// New matches an old plan to a shop, and pins nothing.
func New(in *instance.Instance, old plan.Plan) (*Replanning, error) {
	names, clock := plan.NewDirectory(in), plan.NewConversion(old.Clock, in.Clock())
	ops, err := pair(in, names, old.Operations)
	if err != nil {
		return nil, err
	}
	r := &Replanning{Instance: in, old: make([]oldPlace, in.NumOperations())}
	r.oldNow, _ = clock.Apply(old.Now)
	places := make([]oldPlace, 0, len(ops))
	for p := range old.Operations {
		if ops[len(places)] == none {
			r.dropped = append(r.dropped, p)
		}
		place := oldPlace{known: true, machine: names.Machine(p), uses: usesOf(p, names, clock)}
		place.start, place.exact = clock.Apply(p.Start)
		place.end, _ = clock.Apply(p.End)
		places = append(places, place)
	}
	noteMachineFree(places, in.NumMachines())
	for i, op := range ops {
		if op != none {
			r.old[op] = places[i]
		}
	}
	return r, nil
}

// pair returns each placement's operation, or None. A match by name beats one by place.
func pair(in *instance.Instance, names *plan.Directory, placements iter.Seq[plan.Placement]) ([]int, error) {
	type claim struct{ byName, byPlace bool }
	n := in.NumOperations()
	ops, named, claims := make([]int, 0, n), make([]bool, 0, n), make([]claim, n)
	for p := range placements {
		op, byName := names.Operation(p)
		ops, named = append(ops, op), append(named, byName)
		if op == none {
			continue
		}
		claimed := &claims[op].byPlace
		if byName {
			claimed = &claims[op].byName
		}
		if *claimed {
			return nil, fmt.Errorf("the old plan lists %s twice", in.Describe(op))
		}
		*claimed = true
	}
	for i, op := range ops {
		if op != none && !named[i] && claims[op].byName {
			ops[i] = none
		}
	}
	return ops, nil
}

func noteMachineFree(places []oldPlace, machines int) {
	byStart := make([]*oldPlace, 0, len(places))
	for i := range places {
		if places[i].machine != none {
			byStart = append(byStart, &places[i])
		}
	}
	slices.SortFunc(byStart, compareOldPlaces)
	free := slices.Repeat([]int64{-instance.Never}, machines)
	for _, p := range byStart {
		p.machineFree, free[p.machine] = free[p.machine], max(free[p.machine], p.end)
	}
}

func compareOldPlaces(a, b *oldPlace) int {
	return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end))
}

// operationsInOrder returns all operations, each after those that must precede it.
func operationsInOrder(in *instance.Instance) []int {
	order := make([]int, 0, in.NumOperations())
	for _, job := range in.JobsInOrder() {
		for op, last := in.Route(job); op <= last; op++ {
			order = append(order, op)
		}
	}
	return order
}
