// Package method holds what solvers have in common: the checking of options, their encoding for a cluster,
// the scale of scores, and the scoring and improving of sequences.
package method

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Configure applies options to a solver's configuration, and returns the faults of all.
func Configure[C any, O ~func(*C) error](config *C, options []O) error {
	var faults []error
	for _, option := range options {
		if option == nil {
			faults = append(faults, errors.New("an option is nil"))
		} else {
			faults = append(faults, option(config))
		}
	}
	return errors.Join(faults...)
}

// Need returns an error that says what is wrong, unless all is well.
func Need(ok bool, format string, args ...any) error {
	if ok {
		return nil
	}
	return fmt.Errorf(format, args...)
}

// CheckTemperatures refuses a range that no cooling can run through.
func CheckTemperatures(hot, cold float64) error {
	return Need(0 < cold && cold <= hot && hot/cold <= math.MaxFloat64,
		"the temperatures run from %v to %v, but must be finite and positive, and must not rise", hot, cold)
}

// CheckMutations refuses a list from which no mutation can be drawn.
func CheckMutations(mutations []schedule.Mutation) error {
	return Need(len(mutations) > 0 && !slices.ContainsFunc(mutations, func(m schedule.Mutation) bool { return m == nil }),
		"there is no mutation, or one is nil")
}

// OnEveryWorker runs a search directly where the run has one worker. Otherwise each worker runs
// the solver as a child, in which it has one worker, with an equal part of the budget.
func OnEveryWorker(run *search.Run, solver search.Solver, alone func(*search.Run) error) error {
	if run.Workers() == 1 {
		return alone(run)
	}
	_, err := run.All(slices.Repeat([]search.Task{{Solver: solver, Starts: run.Starts()}}, run.Workers())...)
	return err
}

// Room returns how many sequences of a shop a population may hold: as many as wanted, unless the shop is huge.
func Room(in *instance.Instance, wanted int) int {
	const genes = 1 << 21 // 32 MB
	return min(wanted, max(2, genes/in.NumOperations()))
}

// Affordable returns a decoder whose time may grow with the square of the shop,
// or [schedule.SemiActive] for a shop on which one call could overrun a limit on time.
func Affordable(in *instance.Instance, decode schedule.Decoder) schedule.Decoder {
	const mostSteps = 2e7
	if n := in.NumOperations(); float64(n)*float64(max(in.NumJobs(), n/in.NumMachines())) > mostSteps {
		return schedule.SemiActive
	}
	return decode
}

// CheckStages refuses counts that leave nothing to run.
func CheckStages(stages, iterations int64) error {
	return Need(stages > 0 && iterations > 0, "%d stages of %d iterations: both must be positive", stages, iterations)
}
