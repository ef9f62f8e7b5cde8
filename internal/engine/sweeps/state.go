package sweeps

import (
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/core/sweep"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// state is one search: the schedule that it works on, and the best that it has seen.
type state struct {
	run          *search.Run
	whole        *sweep.Graph
	best         sweep.Snapshot
	published    int64   // the makespan of the last snapshot that was offered
	meanDuration float64 // the unit of temperatures and of slack
	builder      *schedule.Builder
	err          error
}

func newState(run *search.Run) *state {
	in := run.Instance()
	s := &state{run: run, whole: sweep.New(in), meanDuration: cost.ScaleOf(in).Duration}
	s.load(run.Best())
	return s
}

func (s *state) load(start *schedule.Solution) {
	s.whole.Load(start.Order(), start.Machine)
	s.whole.Save(&s.best)
	s.published = start.Makespan()
}

// over reports whether the search must end.
func (s *state) over() bool { return s.err != nil || s.run.Over() }

// note remembers the present schedule if it is the best.
func (s *state) note() {
	if s.whole.Makespan() < s.best.Makespan {
		if s.whole.Save(&s.best); s.best.Makespan <= s.run.LowerBound() {
			s.publish()
		}
	}
}

// publish offers the best schedule, if the run does not have it yet. That costs as much as several sweeps.
func (s *state) publish() {
	if s.err == nil && s.best.Makespan < s.published {
		if solution := s.build(&s.best); s.err == nil {
			s.published = s.best.Makespan
			s.run.Offer(solution)
		}
	}
}

// present returns the schedule in the graph, good or not.
func (s *state) present() *schedule.Solution {
	var now sweep.Snapshot
	s.whole.Save(&now)
	return s.build(&now)
}

func (s *state) build(from *sweep.Snapshot) (solution *schedule.Solution) {
	if s.builder == nil {
		s.builder = schedule.NewBuilder(s.run.Instance())
	}
	s.builder.Reset()
	for op, machine := range s.whole.Placements(from) {
		s.builder.Append(op, machine)
	}
	solution, s.err = s.builder.Solution()
	return solution
}

// revert goes back to the best schedule, which may be one that a child search has found.
func (s *state) revert() {
	switch best := s.run.Best(); {
	case best.Makespan() < s.best.Makespan:
		s.load(best)
	case s.whole.Makespan() > s.best.Makespan:
		s.whole.Restore(&s.best)
	}
}
