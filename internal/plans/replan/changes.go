package replan

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
	"github.com/jssp/jssp/internal/plans/plan"
)

// Changes are the differences between the old plan and its successor. Package schedule documents the fields.
type Changes struct {
	Moved, Restarted []Relocation
	New              []int
	Dropped          []plan.Placement // shared with the Replanning
	Late             []int
}

// A Relocation says where the old plan had an operation. It converts to schedule.Relocation.
type Relocation struct {
	Op         int
	OldMachine int
	OldStart   int64
}

// Changes compares the old plan with a timetable of r's Instance.
func (r *Replanning) Changes(t *timetable.Timetable) Changes {
	in, c := t.Instance, Changes{Dropped: r.dropped}
	for op, old := range r.old {
		switch moved := (Relocation{op, old.machine, old.start}); {
		case !old.known:
			c.New = append(c.New, op)
		case old.restarted:
			c.Restarted = append(c.Restarted, moved)
		case old.machine != int(t.Machine[op]) || old.start != t.Start[op] || !old.exact:
			c.Moved = append(c.Moved, moved)
		}
	}
	for job := range in.NumJobs() {
		if due, ok := in.Due(job); ok && t.Completion(job) > due && !r.wasLate(in, job, due) {
			c.Late = append(c.Late, job)
		}
	}
	return c
}

func (r *Replanning) wasLate(in *instance.Instance, job int, due int64) bool {
	for op, last := in.Route(job); op <= last; op++ {
		if old := r.old[op]; old.known && old.end+in.Delay(op) > due {
			return true
		}
	}
	return false
}
