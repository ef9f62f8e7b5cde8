package schedule

import (
	"iter"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
)

// A Plan is a schedule as a file or a person gives it: a list of placements that nobody has checked.
// [Check] makes a [Solution] of it, and [Replan] carries it over to a shop that has changed.
type Plan struct {
	// Instance is the name of the shop that the plan was made for. It only informs.
	Instance string
	// Clock says what the plan's ticks mean. Where a shop has another,
	// times are converted and the two claims below are not judged.
	Clock instance.Clock
	// Now is the now of the shop that the plan was made for, such as the time of replanning. See [AsPlanned].
	Now int64
	// Makespan is what the plan claims for itself. Nil claims nothing.
	Makespan *int64
	// Search is what the plan claims of the search that found it. Nil claims nothing.
	Search *SearchRecord
	// Operations may be in any order.
	Operations []Placement
}

// A Placement says where and when one operation runs.
// Where a name is given it counts, and the number beside it does not.
type Placement struct {
	// Job and Machine count from 0 in the shop's order, and Operation from 0 within its job.
	Job, Operation, Machine int
	Start, End              int64
	// Pinned says that the operation was pinned when the plan was made. See [AsPlanned].
	Pinned bool

	JobName, OperationName, MachineName string
}

// A SearchRecord is what a solution file says of the search that found the schedule.
type SearchRecord struct {
	Objective Objective
	// Value is the schedule's under the objective, and LowerBound one that no schedule can beat.
	Value, LowerBound int64

	Solver     string
	Seed       uint64
	Workers    int
	Iterations int64
	Elapsed    time.Duration
	// Stop says why the search ended. It is "optimal" only where LowerBound meets Value.
	Stop string
}

// Plan returns a copy of s with names, to edit and [Check], or to [Replan] from.
func (s *Solution) Plan() *Plan {
	return &Plan{
		Instance: s.table.Instance.Name(), Clock: s.table.Instance.Clock(), Now: s.table.Instance.Now(),
		Operations: slices.AppendSeq(make([]Placement, 0, len(s.table.Start)), s.placements()),
	}
}

func (s *Solution) placements() iter.Seq[Placement] {
	return func(yield func(Placement) bool) {
		for op := range s.table.Start {
			if !yield(s.placement(op)) {
				return
			}
		}
	}
}

func (s *Solution) placement(op int) Placement {
	in, job, machine := s.table.Instance, s.table.Instance.JobOf(op), s.Machine(op)
	_, pinned := in.Pin(op)
	return Placement{
		Job: job, Operation: in.Step(op), Machine: machine, Start: s.table.Start[op], End: s.table.End[op], Pinned: pinned,
		JobName: in.JobName(job), OperationName: in.OperationName(op), MachineName: in.MachineName(machine),
	}
}
