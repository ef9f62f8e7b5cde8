// Package solvertest tests an implementation of [search.Solver].
//
// One call in a test is enough:
//
//	func TestConforms(t *testing.T) {
//		if err := solvertest.Check(mySolver{}); err != nil {
//			t.Fatal(err)
//		}
//	}
//
// It says nothing of how good the solver's schedules are. Run it with -race as well,
// since it lets one solver value serve two searches at once.
package solvertest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Check runs a solver on a classic shop, a flexible one and two with every feature of
// the model between them, under every objective, and returns the first fault that it finds. The solver must:
//
//   - give feasible schedules and true bounds, and neither fail nor panic;
//   - end at a limit on iterations, however small, at a limit on time, and when cancelled;
//   - give the same schedule for the same seed, workers and iterations;
//   - take a warm start, even one with idle time, and serve as a child search with several starts;
//   - if it is [search.Portable] and can be encoded, decode to a solver that searches just as
//     it does, and not panic at damaged parameters.
//
// Check takes about 50,000 iterations. Its verdict does not depend on the machine's
// speed, except that it gives up on a search that has not ended after a minute.
func Check(solver search.Solver) error { return check(solver, time.Minute) }

func check(solver search.Solver, deadline time.Duration) error {
	if solver == nil {
		return errors.New("the solver is nil")
	}
	for _, shop := range shops() {
		in, err := instance.New(shop)
		if err != nil {
			return err
		}
		t := trial{solver: solver, in: in, objective: schedule.Makespan, deadline: deadline}
		if !in.Plain() {
			t.objective = schedule.Tardiness
		}
		if t.references, err = references(in); err != nil {
			return err
		}
		for _, p := range properties {
			if err := p.check(t); err != nil {
				return fmt.Errorf("%s, on the %s shop: %w", p.name, in.Name(), err)
			}
		}
	}
	return nil
}

// A trial is one solver on one shop.
type trial struct {
	solver     search.Solver
	in         *instance.Instance
	objective  schedule.Objective                        // of a search that names none
	references map[schedule.Objective]*schedule.Solution // good schedules, found without the solver
	deadline   time.Duration
}

// with returns the same trial of another solver.
func (t trial) with(solver search.Solver) trial {
	t.solver = solver
	return t
}

// solve runs one search, and checks what must hold of every result.
func (t trial) solve(ctx context.Context, settings search.Settings) (*search.Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	settings.Objective = cmp.Or(settings.Objective, t.objective)
	var result *search.Result
	ended := make(chan error, 1)
	go func() {
		err := errors.New("the solver ended its goroutine")
		defer func() { ended <- err }()
		result, err = search.Solve(ctx, t.in, t.solver, settings)
	}()
	select {
	case err := <-ended:
		if err != nil {
			return nil, err
		}
		return result, t.verify(result)
	case <-time.After(t.deadline):
		return nil, fmt.Errorf("the search has not ended after %v; a solver must call Step for each iteration, and return once it reports false", t.deadline)
	}
}

func (t trial) verify(result *search.Result) error {
	if _, err := schedule.Check(t.in, result.Best.Plan()); err != nil {
		return fmt.Errorf("the schedule is not feasible: %w", err)
	}
	if known := t.references[result.Objective].Score(result.Objective).Value; result.LowerBound > known {
		return fmt.Errorf("the lower bound %d is false: a schedule has the value %d", result.LowerBound, known)
	}
	return nil
}

// differ reports how two results of what should be the same search differ.
func differ(a, b *search.Result) error {
	if a.Iterations != b.Iterations {
		return fmt.Errorf("one search took %d iterations and the other %d", a.Iterations, b.Iterations)
	}
	for op := range a.Best.Instance().NumOperations() {
		if a.Best.Start(op) != b.Best.Start(op) || a.Best.Machine(op) != b.Best.Machine(op) {
			return fmt.Errorf("the two schedules differ at %s", a.Best.Instance().Describe(op))
		}
	}
	return nil
}
