// Package tabusearch is one tabu search. It lies below package tabu, whose released New is the whole default solver.
//
// Each step takes the best move along a critical path, even a move for the worse. To keep the
// search from stepping straight back, a move makes the orders that it reverses tabu for a few steps.
// Estimates take no account of calendars, so there a trial confirms the best.
package tabusearch

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/internal/core/timing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// LightWork is the work weight that suits most flexible shops, and HeavyWork that for nearly full machines.
// They were tuned on the flexible benchmarks.
const (
	LightWork = 0.5
	HeavyWork = 3.0
)

// A Solver is one tabu search on each worker. One iteration is one move.
type Solver struct {
	// Stall ends it after so many moves in a row without a better schedule. Zero means never.
	Stall int `json:"stall,omitempty"`
	// WorkWeight is that of the [neighborhood.Scanner].
	WorkWeight float64 `json:"work_weight,omitempty"`
	// MakespanOnly has it move by the makespan alone, whatever else counts, since only that can be estimated.
	MakespanOnly bool `json:"makespan_only,omitempty"`
}

// Search implements [search.Solver].
func (s Solver) Search(run *search.Run) error {
	if err := s.Check(); err != nil {
		return err
	}
	return method.OnEveryWorker(run, s, s.walk)
}

func (s Solver) walk(run *search.Run) error {
	const (
		window      = 8000 // operations
		windowStall = 200  // moves
	)
	in, objective, clock := run.Instance(), run.Objective(), (*instance.Calendar)(nil)
	if s.MakespanOnly || method.Longest(run) {
		objective = schedule.Makespan
		in, clock = timing.InWorkingTime(withoutOverrun(in))
	}
	start, err := carry(run.Best(), in)
	if err != nil {
		return err
	}
	e, err := schedule.NewEvaluator(start, objective)
	if err != nil {
		return err
	}
	w, n := newWalker(e, run.Rand(), s.WorkWeight), in.NumOperations()
	if w.bound = run.Bound(); s.MakespanOnly || clock != nil {
		w.bound = schedule.Score{Value: clock.Working(0, w.bound.Value)}
	}
	offer := func() {
		if run.Improves(e.Score()) && err == nil {
			var best *schedule.Solution
			if best, err = carry(e.Solution(), run.Instance()); err == nil {
				run.Offer(best)
			}
		}
	}
	if s.Stall > 0 || n <= 2*window || !e.Focus(0, n) {
		w.improve(run, cmp.Or(s.Stall, math.MaxInt), offer)
	} else {
		// In one window of time after another, a move's cost does not grow with the shop.
		// A step here ends the loop even if no window has a move.
		for middle := run.Rand().IntN(n); run.Step(); middle = (middle + window/2) % n {
			e.Focus(middle-window/2, middle+window/2)
			w.improve(run, windowStall, nil)
		}
		e.Focus(0, n)
	}
	offer()
	return err
}

// withoutOverrun returns a shop without its deadlines and own terms.
func withoutOverrun(in *instance.Instance) *instance.Instance {
	if !cost.CanOverrun(in) && len(in.Terms()) == 0 {
		return in
	}
	shop := in.Shop()
	shop.Objective, shop.Terms = "", nil
	for j := range shop.Jobs {
		shop.Jobs[j].Deadline = nil
	}
	relaxed, _ := instance.New(shop) // It is as valid as the shop was.
	return relaxed
}

// carry returns a schedule's orders and machines in a shop that differs in its times and costs alone.
func carry(s *schedule.Solution, to *instance.Instance) (*schedule.Solution, error) {
	if s.Instance() == to {
		return s, nil
	}
	return schedule.Decode(to, schedule.SemiActive, s.Sequence())
}

func newWalker(e *schedule.Evaluator, rng *rand.Rand, workWeight float64) *walker {
	w := &walker{e: e, rng: rng, scanner: neighborhood.Scanner{WorkWeight: workWeight}}
	if e.Instance().Traits().Has(instance.Calendars) && (*graph.Graph)(e).Longest() {
		w.doubts = 2
	}
	return w
}

// Encode implements [search.Portable].
func (s Solver) Encode() (string, []byte, error) { return method.Encode("tabu-search", s) }

// Decode implements [search.Portable].
func (Solver) Decode(params []byte) (search.Solver, error) { return method.Decode[Solver](params) }

// Check implements [method.Plain].
func (s Solver) Check() error {
	return method.Need(s.Stall >= 0 && s.WorkWeight >= 0 && s.WorkWeight <= 1e6,
		"tabu: the stall %d is negative, or the work weight %v does not lie from 0 to a million", s.Stall, s.WorkWeight)
}
