package schedule

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/core/timetable"
)

// None stands for no operation, such as the one before a machine's first.
const None = instance.None

// A Solution is a feasible schedule of one instance. It is immutable and safe to share.
// Operations are numbered as in the instance.
type Solution struct {
	table  timetable.Timetable
	totals cost.Totals // of the terms of jobs
}

// newSolution takes over a timetable, which must be feasible.
func newSolution(t timetable.Timetable) *Solution {
	return &Solution{table: t, totals: cost.OfTimetable(&t)}
}

// Instance returns the shop that s schedules.
func (s *Solution) Instance() *instance.Instance { return s.table.Instance }

// Makespan returns when the last job is complete.
func (s *Solution) Makespan() int64 { return s.totals[cost.Makespan] }

// Score returns how good s is under an objective. One that is not valid for the shop counts as [Makespan].
func (s *Solution) Score(o Objective) Score { return score(&s.table, s.totals, o.in(s.Instance())) }

func score(t *timetable.Timetable, totals cost.Totals, o *cost.Objective) Score {
	o.Complete(&totals, t)
	return Score(o.Score(&totals))
}

// Levels returns the value of each level that an objective states, which leaves out a tie-break that a term brings along.
func (s *Solution) Levels(o Objective) []int64 {
	parsed := o.in(s.Instance())
	all, levels := cost.Score(score(&s.table, s.totals, parsed)), make([]int64, parsed.Stated)
	for l := range levels {
		levels[l] = *all.Level(l)
	}
	return levels
}

// Overrun returns the sum of how long after their deadlines jobs are complete.
// It also counts by how much the maximum waits after recorded work are exceeded, as those may be past saving.
func (s *Solution) Overrun() int64 { return s.totals[cost.Overrun] }

// Machine returns the machine that runs an operation.
func (s *Solution) Machine(op int) int { return int(s.table.Machine[op]) }

// Start returns when an operation's work starts, after any setup.
func (s *Solution) Start(op int) int64 { return s.table.Start[op] }

// End returns when an operation ends. Resumable work may have paused on the way.
func (s *Solution) End(op int) int64 { return s.table.End[op] }

// Resources returns the resource that meets each of an operation's [instance.Instance.Needs] on its machine.
// It is [None] for a need of a setup that the operation does not have.
func (s *Solution) Resources(op int) []int {
	if s.table.Resources == nil {
		return nil
	}
	return convertAll(s.table.Resources[op], func(r int32) int { return int(r) })
}

// SetupStart returns when an operation's setup starts, if that needs a resource. Other setups lie as late as they can.
func (s *Solution) SetupStart(op int) (start int64, ok bool) {
	if s.table.SetupStart == nil || s.table.SetupStart[op] == timetable.NoSetupStart {
		return 0, false
	}
	return s.table.SetupStart[op], true
}

// Completion returns when a job's last operation has ended and its delay has passed.
func (s *Solution) Completion(job int) int64 { return s.table.Completion(job) }

// Order returns all operations by start, each after whatever precedes it in its job or on its machine.
func (s *Solution) Order() []int { return s.table.Order() }

// Sequence returns a sequence that [SemiActive] decodes to s, less any needless idle time.
// In a coupled shop it only comes close, since it does not hold the resources and batches.
func (s *Solution) Sequence() Sequence {
	seq := Sequence{Jobs: s.Order(), Machines: make([]int, len(s.table.Machine))}
	for i, op := range seq.Jobs {
		seq.Jobs[i], seq.Machines[i] = s.table.Instance.JobOf(op), int(s.table.Machine[i])
	}
	return seq
}
