package large

import (
	"slices"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// state is one search: the schedule that it works on, and the best that it has seen.
type state struct {
	run          *search.Run
	whole        *graph
	best         snapshot
	meanDuration float64 // the unit of temperatures and of slack
	builder      *schedule.Builder
	err          error
}

// A snapshot is the least from which a schedule can be made again. It is far cheaper than a Solution.
type snapshot struct {
	order, machine []int32 // as in a graph that goes forward next
	makespan       int64
}

func newState(run *search.Run, start *schedule.Solution) *state {
	in := run.Instance()
	s := &state{run: run, whole: newGraph(in)}
	for op := range in.NumOperations() {
		s.meanDuration += float64(in.Fastest(op).Duration)
	}
	s.meanDuration /= float64(in.NumOperations())
	s.whole.load(start)
	s.best.take(s.whole)
	return s
}

func (s *snapshot) take(g *graph) {
	s.order, s.machine, s.makespan = append(s.order[:0], g.order...), append(s.machine[:0], g.machine...), g.makespan()
	if g.next == backward {
		slices.Reverse(s.order)
	}
}

// over reports whether the search must end, or may since its best schedule is optimal.
func (s *state) over() bool {
	return s.err != nil || s.best.makespan <= s.run.LowerBound() || s.run.Over()
}

// note remembers the present schedule if it is the best.
func (s *state) note() {
	if s.whole.makespan() < s.best.makespan {
		s.best.take(s.whole)
	}
}

// publish offers the best schedule, if the run does not have it yet. That costs as much as several sweeps.
func (s *state) publish() {
	if s.err == nil && s.best.makespan < s.run.Best().Makespan() {
		if solution := s.build(&s.best); s.err == nil {
			s.run.Offer(solution)
		}
	}
}

// present returns the schedule in the graph, good or not.
func (s *state) present() *schedule.Solution {
	var now snapshot
	now.take(s.whole)
	return s.build(&now)
}

func (s *state) build(from *snapshot) (solution *schedule.Solution) {
	if s.builder == nil {
		s.builder = schedule.NewBuilder(s.whole.in)
	}
	s.builder.Reset()
	for _, x := range from.order {
		s.builder.Append(int(s.whole.op[x]), int(from.machine[x]))
	}
	solution, s.err = s.builder.Solution()
	return solution
}

// revert goes back to the best schedule, which may be one that a child search has found.
func (s *state) revert() {
	g := s.whole
	switch best := s.run.Best(); {
	case best.Makespan() < s.best.makespan:
		g.load(best)
		s.best.take(g)
	case g.makespan() > s.best.makespan:
		for x, machine := range s.best.machine {
			if machine != g.machine[x] {
				g.machine[x] = machine
				g.nodes[x].duration, _ = g.in.Duration(int(g.op[x]), int(machine))
			}
		}
		g.order, g.next = append(g.order[:0], s.best.order...), forward
		g.follow()
	}
}
