package search

import "github.com/jssp/jssp/schedule"

// Bound returns the lower bounds of the overrun and of each level: no part of an optimal schedule's score lies below its own.
// [Run.LowerBound] is that of the first level.
func (r *Run) Bound() schedule.Score { return r.bound }

// LowerBound returns a value that no schedule can beat.
func (r *Run) LowerBound() int64 { return r.bound.Value }

// RaiseBound records the solver's proof that no schedule has a value below bound.
// A bound above the best value cannot be true, and ends the search with an error.
func (r *Run) RaiseBound(bound int64) {
	bounds := r.bound
	bounds.Value = bound
	r.RaiseBounds(bounds)
}

// RaiseBounds is [Run.RaiseBound] for the overrun and all levels: give it [Run.Bound] with some parts raised. The proof
// of a part may assume that those before it are as low as they can be, provided that the best schedule meets their bounds.
func (r *Run) RaiseBounds(bound schedule.Score) {
	if raised := highest(r.bound, bound); raised != r.bound {
		r.bound = raised
		r.review()
	}
}

// highest returns the greater of each part of two bounds.
func highest(a, b schedule.Score) schedule.Score {
	a.Overrun, a.Value, a.TieBreak = max(a.Overrun, b.Overrun), max(a.Value, b.Value), max(a.TieBreak, b.TieBreak)
	for i := range a.Further {
		a.Further[i] = max(a.Further[i], b.Further[i])
	}
	return a
}
