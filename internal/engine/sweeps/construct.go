package sweeps

import (
	"github.com/jssp/jssp/internal/core/sweep"
	"github.com/jssp/jssp/internal/plans/propagate"
)

// construct tries the methods that build a schedule anew, and leaves the best one in the graph.
func (s *state) construct() {
	// Narrowing needs about this many times the cost of dispatching before it has anything to show.
	const narrowingCost = 20
	began := s.run.Spent()
	passes := s.dispatchBothWays()
	passCost := (s.run.Spent() - began) / float64(max(1, passes))
	if s.publish(); !s.over() && s.run.Instance().Plain() && narrowingCost*passCost < narrowingShare {
		if s.narrow() != propagate.Settled && s.raiseBound() {
			s.narrow()
		}
	}
	if !s.over() {
		s.revert()
	}
}

// The shares of the budget at which the constructive methods stop, even if they are making headway.
const (
	dispatchingShare = 0.2
	narrowingShare   = 0.7
)

// dispatchBothWays dispatches backwards and forwards until neither gains much, and returns the number of passes.
func (s *state) dispatchBothWays() (passes int) {
	const leastGain = 0.005
	// Where queues are short, few machines are bottlenecks, and it matters more that short operations do not wait.
	var d sweep.Dispatcher
	if in := s.run.Instance(); in.NumJobs() <= 2*in.NumMachines() {
		d.Haste = 8
	}
	for misses := 0; misses < 2 && !s.over() && (passes == 0 || s.run.Spent() < dispatchingShare) && s.run.Step(); passes++ {
		d.Redispatch(s.whole)
		if misses++; float64(s.whole.Makespan()) < (1-leastGain)*float64(s.best.Makespan) {
			misses = 0
		}
		s.note()
	}
	return passes
}

// narrow narrows the operations' windows against the lower bound for as long as they shrink.
// Once they are narrow enough to tell the operations' order, it schedules by that.
func (s *state) narrow() propagate.Verdict {
	const (
		tellingSlack  = 4    // in mean durations
		leastShrink   = 3e-4 // of the slack, in one round
		roundsPerLook = 16
	)
	windows, verdict := propagate.New(s.run.Instance(), s.run.LowerBound()), propagate.Open
	slack := windows.MeanSlack()
	for round, last := 1, false; !last && !s.over() && s.run.Step(); round++ {
		if verdict = windows.Narrow(s.run.Over); verdict == propagate.Refuted {
			s.run.RaiseBound(s.run.LowerBound() + 1)
			break
		}
		before := slack
		slack = windows.MeanSlack()
		telling := slack <= tellingSlack*s.meanDuration
		last = verdict == propagate.Settled || s.run.Spent() >= narrowingShare || !telling && slack > (1-leastShrink)*before
		if telling && (last || round%roundsPerLook == 0) {
			s.whole.Follow(func(op int) int64 {
				from, to := windows.Window(op)
				return from + to
			})
			s.note()
			s.publish()
		}
	}
	return verdict
}

// raiseBound spends a little on refuting makespans. It reports whether it has found a new bound that stands.
func (s *state) raiseBound() bool {
	const (
		effort      = 2_000_000
		leastRounds = 20
		share       = 0.02
	)
	run, in := s.run, s.run.Instance()
	if in.NumOperations() > effort/leastRounds {
		return false
	}
	bound, until := run.LowerBound(), run.Spent()+share
	over := func() bool { return run.Over() || run.Spent() > until }
	run.RaiseBound(propagate.RaiseBound(in, bound, s.best.Makespan, effort, over))
	return run.LowerBound() > bound && !over()
}
