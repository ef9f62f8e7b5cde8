package schedule

import "github.com/jssp/jssp/internal/plans/replan"

// Changes are the differences between an old plan and the solution that replaces it.
// An operation is in at most one of the lists, and in none if it has a record of having begun.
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

// Changes returns just the Changes of [Replanning.Compare].
func (r *Replanning) Changes(s *Solution) (Changes, error) {
	c, err := r.Compare(s)
	return c.Changes, err
}

// changesOf leaves Late to the caller.
func changesOf(c replan.Changes) Changes {
	relocation := func(r replan.Relocation) Relocation { return Relocation(r) }
	return Changes{
		Moved:     convertAll(c.Moved, relocation),
		Restarted: convertAll(c.Restarted, relocation),
		New:       c.New,
		Dropped:   convertAll(c.Dropped, placementOf),
	}
}
