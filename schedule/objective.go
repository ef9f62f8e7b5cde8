package schedule

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/core/cost"
)

// An Objective says what makes one schedule better than another. Its value is how files and flags spell it.
//
// It is levels with commas between, the most important first. A level is a sum of terms, each with an optional whole
// weight, as in "tardiness+2*setup-time,makespan". In Go that is
//
//	schedule.Tardiness.Plus(schedule.SetupTime.Times(2)).Then(schedule.Makespan)
//
// A term is one of the constants below, or the name of one of the shop's own: see [instance.Term].
// Before any level comes the overrun of the shop's deadlines and own rules.
type Objective string

// The classic terms, each to be minimised. All but Makespan bring a tie-break along where they stand alone. A job is complete when
// its last operation has ended and that operation's delay has passed, and is tardy by the time from its due date until then.
const (
	// Makespan is the time when the last job is complete.
	Makespan Objective = "makespan"
	// Tardiness is the sum of weight × tardiness. Ties go to the lesser makespan.
	Tardiness Objective = "tardiness"
	// TardyJobs is the sum of the weights of the tardy jobs. Ties go to the lesser Tardiness.
	TardyJobs Objective = "tardy-jobs"
	// MaxTardiness is the largest weight × tardiness. Ties go to the lesser Tardiness.
	MaxTardiness Objective = "max-tardiness"
	// FlowTime is the sum of weight × (completion − release). Ties go to the lesser makespan.
	FlowTime Objective = "flow-time"
)

// The other terms.
const (
	// Earliness is the sum of weight × the time from a job's completion until its due date. It can pay to hold work back.
	Earliness Objective = "earliness"
	// SetupTime is the working time of all setups that are still to be done.
	SetupTime Objective = "setup-time"
	// Cost is the sum of the chosen options' costs.
	Cost Objective = "cost"
	// Deviation is the sum of how far operations start from their planned starts. It can pay to hold work back.
	Deviation Objective = "deviation"
	// Reassigned is how many operations run on another machine than planned.
	Reassigned Objective = "reassigned"
)

// Objectives returns the five classic terms, from [Makespan] to [FlowTime]. It leaves out the others, such as [SetupTime].
func Objectives() []Objective {
	return []Objective{Makespan, Tardiness, TardyJobs, MaxTardiness, FlowTime}
}

// Plus returns the objective with another's terms added to its last level.
func (o Objective) Plus(other Objective) Objective { return o + "+" + other }

// Then returns the objective with another's levels after its own.
func (o Objective) Then(other Objective) Objective { return o + "," + other }

// Times returns the objective with the weights of all its terms multiplied. A weight must lie from 1 to a million.
func (o Objective) Times(weight int64) Objective { return Objective(goal.Multiply(string(o), weight)) }

// ParseObjective returns an objective of built-in terms, spelt without spaces, or an error that lists the terms.
func ParseObjective(name string) (Objective, error) {
	levels, err := goal.Parse(name)
	return Objective(goal.Format(levels)), err
}

// DefaultObjective returns the shop's own objective. Failing that it
// is [Tardiness] where any job has a due date, and [Makespan] otherwise.
func DefaultObjective(in *instance.Instance) Objective {
	switch {
	case in != nil && in.Objective() != "":
		return Objective(in.Objective())
	case in != nil && cost.HasDueDates(in):
		return Tardiness
	}
	return Makespan
}

// in returns the objective for a shop, or the makespan if it is not valid there.
func (o Objective) in(in *instance.Instance) *cost.Objective {
	parsed, err := cost.Parse(string(o), in)
	if err != nil {
		return Makespan.in(in)
	}
	return parsed
}

// A Score is how good a schedule is under one objective. Less is better: first in the overrun, and then level by level.
type Score struct {
	// Value is that of the first level.
	Value int64
	// TieBreak is that of the second, which decides between equal values. It is 0 where there is none, as under [Makespan].
	TieBreak int64
	// Further holds the values of the levels from the third on.
	Further [4]int64
	// Overrun is the [Solution.Overrun] plus the values of the shop's own rules.
	Overrun int64
}

// Compare returns -1, 0 or +1 as s is better than, equal to or worse than t.
func (s Score) Compare(t Score) int { return (*cost.Score)(&s).Compare((*cost.Score)(&t)) }

// Less reports whether s is better than t.
func (s Score) Less(t Score) bool { return s.Compare(t) < 0 }
