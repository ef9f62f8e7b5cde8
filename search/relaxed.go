package search

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/jssp/jssp/internal/plans/relax"
	"github.com/jssp/jssp/schedule"
)

// Relaxed returns a solver that has another search a coupled shop as if it were not (see [instance.Instance.Coupled]),
// which is many times faster, and then makes a true schedule with the orders and machines that it has found.
//
// The other solver gets only the work that has not begun, with no resources, maximum waits, blocking, lots or terms
// of the shop's own, and with each member of a batch taking its share of the machine. The less those rules bind, the
// better the result. A shop that is not coupled it gets as it is.
//
// Any further solvers follow as in a [Chain], with what the first has left of the budget. They start from the
// true schedule even if the run has a better one, since its faults are mostly quick to mend:
//
//	search.Relaxed(search.Within(0.7, portfolio.New()), anneal.Trials(0.2))
//
// Relaxed is [Portable] if all its solvers are.
func Relaxed(solver Solver, then ...Solver) Solver { return relaxed{solver, Chain(then...)} }

type relaxed struct{ solver, then Solver }

func (x relaxed) Search(run *Run) error {
	if x.solver == nil {
		return errors.New("the solver for the relaxed shop is nil")
	}
	if !run.Instance().Coupled() {
		if err := x.solver.Search(run); err != nil {
			return err
		}
		return x.then.Search(run)
	}
	s, err := x.solve(run)
	if err != nil {
		return err
	}
	if run.Offer(s); run.Over() {
		return nil
	}
	return run.phase(x.then, []*schedule.Solution{s}, 1)
}

// solve returns the true schedule that comes of searching the relaxed shop.
func (x relaxed) solve(run *Run) (*schedule.Solution, error) {
	base := run.Best()
	shop, err := relax.Of(timetableOf(base))
	if err != nil || shop.Instance.Coupled() {
		return base, nil // Nothing is left to plan, or only the true rules let it be planned.
	}
	objective := run.Objective()
	if run.driver.objective.UsesOwn() {
		objective = schedule.Objective(run.driver.objective.Lead().Name())
	}
	start, err := narrowTo(shop, base).schedule(schedule.SemiActive)
	if err != nil {
		return nil, err
	}
	settings := Settings{Objective: objective, Start: start, Progress: repairing(run, shop, start), Workers: run.workers, Seed: run.rng.Uint64()}
	if run.session != nil {
		settings.Cluster = run.driver.settings.Cluster
	}
	best, err := run.searchOther(start, func(iterations int64, timeLimit time.Duration) (*Result, error) {
		settings.Iterations, settings.TimeLimit = iterations, timeLimit
		return Solve(run.ctx, shop.Instance, x.solver, settings)
	})
	if err != nil {
		return nil, err
	}
	whole := widenFrom(shop, best, base)
	inOrder, err := whole.schedule(schedule.SemiActive)
	// Looking for gaps takes time that grows with the square of the shop.
	const mostPacked = 4000 // operations
	if err != nil || len(whole.order) > mostPacked {
		return inOrder, err
	}
	packed, err := whole.schedule(schedule.GapFilling)
	if err != nil {
		return nil, err
	}
	return bestOf([]*schedule.Solution{inOrder, packed}, run.Objective()), nil
}

// repairing returns a function for the relaxed search's progress that offers the run true schedules. That takes a while, so it
// does so only now and then, and is nil where the clock must not count. It may use the run, whose goroutine waits meanwhile.
func repairing(run *Run, shop *relax.Shop, start *schedule.Solution) func(Progress) {
	const patience = 40 // times as long as the last repair took
	if run.driver.repeatable {
		return nil
	}
	base, next := run.Best(), time.Now()
	return func(p Progress) {
		if began := time.Now(); began.After(next) && p.Best != start {
			if s, err := widenFrom(shop, p.Best, base).schedule(schedule.SemiActive); err == nil {
				run.Offer(s)
			}
			next = time.Now().Add(patience * time.Since(began))
		}
	}
}

// narrowTo returns a schedule's arrangement in its relaxed shop.
func narrowTo(shop *relax.Shop, s *schedule.Solution) arrangement {
	a := arrangement{in: shop.Instance, machines: make([]int, len(shop.Original))}
	number := slices.Repeat([]int{schedule.None}, s.Instance().NumOperations())
	for op, original := range shop.Original {
		number[original], a.machines[op] = op, s.Machine(original)
		if _, usable := a.in.Duration(op, a.machines[op]); !usable {
			a.machines[op] = a.in.Fastest(op).Machine
		}
	}
	for _, original := range s.Order() {
		if number[original] != schedule.None {
			a.order = append(a.order, number[original])
		}
	}
	return a
}

// widenFrom returns the arrangement of a relaxed schedule in the shop of another, from which it takes the work that has begun.
func widenFrom(shop *relax.Shop, s, base *schedule.Solution) arrangement {
	a, planned := arrangementOf(base), make([]bool, base.Instance().NumOperations())
	for op, original := range shop.Original {
		planned[original], a.machines[original] = true, s.Machine(op)
	}
	a.order = slices.DeleteFunc(a.order, func(op int) bool { return planned[op] })
	for _, op := range s.Order() {
		a.order = append(a.order, shop.Original[op])
	}
	return a
}

// relaxedParams are a relaxed search as data.
type relaxedParams struct{ Solver, Then part }

func (x relaxed) Encode() (name string, params []byte, err error) {
	solver, solverErr := encodePart(x.solver)
	then, thenErr := encodePart(x.then)
	if err := cmp.Or(solverErr, thenErr); err != nil {
		return "", nil, err
	}
	params, err = json.Marshal(relaxedParams{solver, then})
	return "relaxed", params, err
}

func (x relaxed) Decode(params []byte) (Solver, error) {
	return x.DecodeParts(params, func(name string) Portable { return findPart(x, name) })
}

// DecodeParts is Decode for a worker, which knows more solvers than x holds.
func (relaxed) DecodeParts(params []byte, find func(name string) Portable) (Solver, error) {
	var p relaxedParams
	if err := json.Unmarshal(params, &p); err != nil {
		return nil, fmt.Errorf("the parameters of a relaxed search: %w", err)
	}
	solver, solverErr := p.Solver.decode(find)
	then, thenErr := p.Then.decode(find)
	if err := cmp.Or(solverErr, thenErr); err != nil {
		return nil, err
	}
	return relaxed{solver, then}, nil
}

func (x relaxed) parts() []Solver { return []Solver{x.solver, x.then} }
