// Package bound finds lower bounds on the objectives. It starts from what each job needs alone,
// and adds what the jobs must cost each other on one machine or a group of them.
package bound

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
)

// Lower returns a value and a tie-break, each of which no schedule can beat.
func Lower(in *instance.Instance, objective cost.Term) cost.Score {
	w := newWindows(in)
	t := cost.Total(in, w.earliestEnd)
	t[cost.Makespan] = max(t[cost.Makespan], w.makespanBound())
	if objective != cost.Makespan {
		t = w.crowdedBound(t)
	}
	return t.Score(objective)
}
