// Package neighborhood proposes changes to a schedule.
//
// A [Neighborhood] draws one neighbour of the schedule in a [schedule.Evaluator], as the moves that
// lead there. A search applies them, looks at the score, and keeps or undoes the change:
//
//	path = e.CriticalPath(path[:0], rng)
//	moves = neighborhood.N7(moves[:0], e, path, rng)
//	if before := e.Score(); e.Apply(moves...) && before.Less(e.Score()) {
//		e.Undo()
//	}
//
// [N5], [CriticalBlock] and [N7] reorder a block: a run of operations on the critical path that share a
// machine. Each holds the one before. [ChangeMachine] is the one to add for a flexible shop. [Swap], [Insert]
// and [Reverse] reorder any stretch of a machine, which pays where setups or calendars matter.
//
// Where jobs are due, one operation moved alone seldom gains, since the rest of its job holds it back. [Overtake], [Exchange],
// [MoveBatch] and [MoveJob] move as many operations as one change needs, and [Mixed] draws from those as suits the shop.
//
// A [Scanner] lists all moves along a critical path with their estimates, for a search that takes the best.
//
// Any function with the signature of a [Neighborhood] is one too, and package anneal takes it as an option.
package neighborhood
