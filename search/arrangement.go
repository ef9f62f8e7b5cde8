package search

import (
	"strings"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
	"github.com/jssp/jssp/schedule"
)

// This file holds what [Relaxed] and [Windows] share: they carry a schedule into another shop, search that, and carry it back.

// An arrangement is an order of all operations and their machines, from which a schedule follows.
type arrangement struct {
	in              *instance.Instance
	order, machines []int
}

func arrangementOf(s *schedule.Solution) arrangement {
	a := arrangement{s.Instance(), s.Order(), make([]int, s.Instance().NumOperations())}
	for op := range a.machines {
		a.machines[op] = s.Machine(op)
	}
	return a
}

func timetableOf(s *schedule.Solution) *timetable.Timetable {
	t := timetable.New(s.Instance())
	for op := range t.Start {
		t.Machine[op], t.Start[op], t.End[op] = int32(s.Machine(op)), s.Start(op), s.End(op)
	}
	return &t
}

func (a arrangement) schedule(decode schedule.Decoder) (*schedule.Solution, error) {
	jobs := make([]int, len(a.order))
	for i, op := range a.order {
		jobs[i] = a.in.JobOf(op)
	}
	return schedule.Decode(a.in, decode, schedule.Sequence{Jobs: jobs, Machines: a.machines})
}

// searchOther hands the rest of r's budget to a search of another shop, and returns that shop's best schedule,
// which is the start if nothing is left. It takes over the search's iterations and warnings.
func (r *Run) searchOther(start *schedule.Solution, search func(iterations int64, timeLimit time.Duration) (*Result, error)) (*schedule.Solution, error) {
	if r.Over() || r.unreserved() <= 0 {
		return start, nil
	}
	result, err := search(r.iterationsFor(Task{}, 1), r.timeFor(Task{}, 1))
	if err != nil {
		return nil, err
	}
	r.steps += result.Iterations
	for line := range strings.Lines(result.Warning) {
		r.Warn(strings.TrimSuffix(line, "\n"))
	}
	return result.Best, nil
}
