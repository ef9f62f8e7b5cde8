package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
)

// An Objective says what makes one schedule better than another. Its value is its name in files and flags.
type Objective string

// The objectives, each to be minimised. A job is complete when its last operation has ended and
// that operation's delay has passed, and is tardy by the time from its due date until then.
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

// Objectives returns all objectives.
func Objectives() []Objective { return slices.Clone(objectives[:]) }

var objectives = [...]Objective{
	cost.Makespan: Makespan, cost.Tardiness: Tardiness, cost.TardyJobs: TardyJobs, cost.MaxTardiness: MaxTardiness, cost.FlowTime: FlowTime,
}

// ParseObjective returns the objective of that name, or an error that lists the names.
func ParseObjective(name string) (Objective, error) {
	if err := Objective(name).check(); err != nil {
		return "", err
	}
	return Objective(name), nil
}

func (o Objective) check() error {
	if slices.Contains(Objectives(), o) {
		return nil
	}
	var names []string
	for _, known := range Objectives() {
		names = append(names, string(known))
	}
	return fmt.Errorf("unknown objective %q; choose one of %s", o, strings.Join(names, ", "))
}

// DefaultObjective returns [Tardiness] where any job has a due date, and [Makespan] otherwise.
func DefaultObjective(in *instance.Instance) Objective {
	for job := 0; in != nil && job < in.NumJobs(); job++ {
		if _, ok := in.Due(job); ok {
			return Tardiness
		}
	}
	return Makespan
}

// A Score is how good a schedule is under one objective. Less is better.
type Score struct {
	Value int64
	// TieBreak decides between equal values. It is 0 under [Makespan].
	TieBreak int64
}

// Compare returns -1, 0 or +1 as s is better than, equal to or worse than t.
func (s Score) Compare(t Score) int {
	return cmp.Or(cmp.Compare(s.Value, t.Value), cmp.Compare(s.TieBreak, t.TieBreak))
}

// Less reports whether s is better than t.
func (s Score) Less(t Score) bool {
	return s.Value < t.Value || s.Value == t.Value && s.TieBreak < t.TieBreak
}

// term takes an unknown objective for the makespan.
func (o Objective) term() cost.Term { return cost.Term(max(0, slices.Index(objectives[:], o))) }
