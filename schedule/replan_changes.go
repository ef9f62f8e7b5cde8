package schedule

import (
	"errors"
	"slices"
)

// Changes are the differences between an old plan and the solution that replaces it.
// An operation is in at most one of the lists.
type Changes struct {
	// Moved holds the operations that had not started, and have another machine or start.
	Moved []Relocation
	// Restarted holds those that had started, and must start again. [Replanning.Freed] says why.
	Restarted []Relocation
	// New holds the operations that the old plan lacks.
	New []int
	// Dropped holds the placements of work that is gone, as the old plan gave them.
	Dropped []Placement
	// Late holds the jobs that miss their due date, and that the old plan lacks or completes by then.
	Late []int
}

// A Relocation says where the old plan had an operation that now lies elsewhere, in the new shop's numbers and ticks.
type Relocation struct {
	Op int
	// OldMachine is [None] if the machine is gone.
	OldMachine int
	OldStart   int64
}

// Changes compares the old plan with a solution of r's Instance.
func (r *Replanning) Changes(s *Solution) (Changes, error) {
	if r == nil || checkSolution(s) != nil || s.table.Instance != r.Instance || len(r.old) != len(s.table.Start) {
		return Changes{}, errors.New("the solution is not one of the replanned instance")
	}
	c := Changes{Dropped: slices.Clone(r.dropped)}
	for op, old := range r.old {
		switch moved := (Relocation{op, old.machine, old.start}); {
		case !old.known:
			c.New = append(c.New, op)
		case old.restarted:
			c.Restarted = append(c.Restarted, moved)
		case old.machine != s.Machine(op) || old.start != s.Start(op) || !old.exact:
			c.Moved = append(c.Moved, moved)
		}
	}
	for job := range s.table.Instance.NumJobs() {
		if due, ok := s.table.Instance.Due(job); ok && s.Completion(job) > due && !r.wasLate(job, due) {
			c.Late = append(c.Late, job)
		}
	}
	return c, nil
}

func (r *Replanning) wasLate(job int, due int64) bool {
	for op, last := r.Instance.Route(job); op <= last; op++ {
		if old := r.old[op]; old.known && old.end+r.Instance.Delay(op) > due {
			return true
		}
	}
	return false
}
