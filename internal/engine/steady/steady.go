// Package steady trades a little of a search's best value for a schedule that keeps to the shop's planned places.
//
// Any solver first finds out what value can be had. Annealing then looks, among the schedules that give up no more
// of that than allowed, for the one that disturbs the floor least.
package steady

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/finite"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// solverShare is the part of the budget that goes to the solver.
const solverShare = 0.6

// Solve is [search.Solve], but may give up a percentage of the best value found.
// The result's objective and lower bound are the solver's, and its stop is true of its schedule.
func Solve(ctx context.Context, in *instance.Instance, solver search.Solver, settings search.Settings, percent float64) (*search.Result, error) {
	began := time.Now()
	if !(percent >= 0) || math.IsInf(percent, 0) {
		return nil, fmt.Errorf("the share to give up for a steady plan is %v%%, but must be a finite number from 0", percent)
	}
	if percent == 0 || ctx == nil || in == nil {
		return search.Solve(ctx, in, solver, settings)
	}
	plan := newYardstick(in)
	if plan == nil {
		return search.Solve(ctx, in, solver, settings)
	}
	if settings.Start == nil {
		repaired, err := schedule.Replan(in, plan.asPlan())
		if err != nil {
			return nil, err
		}
		settings.Start = repaired.Start
	}
	settings.TimeLimit = timeLimit(ctx, solver, settings)
	first := settings
	first.TimeLimit, first.Iterations = solverPart(settings.TimeLimit), solverPart(settings.Iterations)
	result, err := search.Solve(ctx, in, solver, first)
	if err != nil {
		return nil, err
	}

	p := &pool{plan: plan, objective: result.Objective, share: percent / 100, target: settings.Target}
	if err := p.add(settings.Start, result.Best); err != nil {
		return nil, err
	}
	if rest, ok := remainder(settings, result, time.Since(began)); ok && p.steadiest().disturbance > 0 {
		annealed, err := search.Solve(ctx, in, p, rest)
		if err != nil {
			return nil, err
		}
		if result.Iterations += annealed.Iterations; annealed.Stop == search.StopCancelled && ctx.Err() != nil {
			result.Stop = annealed.Stop
		}
	}
	p.conclude(result)
	result.Elapsed = time.Since(began)
	return result, nil
}

// timeLimit returns the time that [search.Solve] would take at most, or 0.
func timeLimit(ctx context.Context, solver search.Solver, settings search.Settings) time.Duration {
	limit := settings.TimeLimit
	if limit == 0 && settings.Iterations == 0 && !finite.EndsByItself(solver) {
		limit = search.DefaultTimeLimit
	}
	if deadline, ok := ctx.Deadline(); ok && limit > 0 {
		limit = max(1, min(limit, time.Until(deadline)))
	}
	return limit
}

func solverPart[T ~int64](limit T) T {
	if limit <= 0 {
		return limit
	}
	return max(1, T(solverShare*float64(limit)))
}

// remainder returns the settings for the annealing, if the solver has left any budget.
func remainder(whole search.Settings, solved *search.Result, spent time.Duration) (rest search.Settings, ok bool) {
	rest = search.Settings{Objective: solved.Objective, Patience: whole.Patience, Seed: whole.Seed, Workers: whole.Workers, Start: whole.Start}
	if whole.TimeLimit > 0 {
		if rest.TimeLimit = whole.TimeLimit - spent; rest.TimeLimit <= 0 {
			return rest, false
		}
	}
	rest.Iterations = cmp.Or(whole.Iterations, math.MaxInt64/2) - solved.Iterations // The annealing ends by itself.
	return rest, rest.Iterations > 0
}

// conclude puts the steadiest schedule into the solver's result.
func (p *pool) conclude(result *search.Result) {
	chosen := p.steadiest()
	same := chosen.score.Overrun == result.Overrun+result.Breach && slices.Equal(chosen.Levels(p.objective), result.Best.Levels(p.objective))
	if result.Stop == search.StopOptimal && !same {
		result.Stop = search.StopFinished
	}
	result.Best, result.Value, result.Forgone = chosen.Solution, chosen.score.Value, chosen.score.Value-p.best().score.Value
	result.Overrun, result.Breach = chosen.Overrun(), chosen.score.Overrun-chosen.Overrun()
}
