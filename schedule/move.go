package schedule

import (
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/core/graph"
)

// A Move takes an operation off its machine and puts it back on that one or another.
type Move struct {
	Op      int
	Machine int
	// After is the operation that Op will directly follow there, or [None] for the front.
	After int
}

// Apply makes the moves, one after another, and then retimes the schedule once.
//
// It reports false and leaves the schedule as it was if a move names what does not exist or cannot run
// there, makes operations wait for each other in a cycle, or if the result would push a pinned operation.
//
// In a coupled shop it also does so for work that has begun, and where it finds no times that keep to the maximum waits and
// blocking. A moved operation joins the batch before it if it fits there, or else the one after. Whatever is retimed takes the
// resources with which it ends first, and gets them before work that started later.
func (e *Evaluator) Apply(moves ...Move) bool { return graph.Stage(e.graph(), moves...).Apply() }

// Try is like [Evaluator.Apply], but also refuses moves that would leave the score worse than limit, as [Score.Less] ranks them.
// It refuses no others. Without calendars, and under most objectives, it turns down a bad move in a fraction of the time.
func (e *Evaluator) Try(limit Score, moves ...Move) bool {
	return graph.Stage(e.graph(), moves...).Try(cost.Score(limit))
}

// Undo takes back the last Apply, Try or Hold. It does nothing if that failed or has been
// undone, or if Estimate, Load or Restore has been called since.
func (e *Evaluator) Undo() { e.graph().Undo() }

// Estimate returns about the score that a move would give, and false if [Evaluator.Apply] may refuse it.
//
// On a plain shop under [Makespan] it is the longest path through the operations that the move reorders,
// from their neighbours' present heads and tails (Balas and Vazacopoulos, 1998), which costs far
// less than the move. On any other it is exact, and costs the move and its undoing.
func (e *Evaluator) Estimate(m Move) (Score, bool) {
	if g := e.graph(); g.Longest() && g.Instance().Plain() {
		longest, ok := g.Estimate(graph.Move(m))
		return Score{Value: longest}, ok
	}
	ok := e.Apply(m)
	score := e.Score()
	e.Undo()
	return score, ok
}

// Hold keeps an operation from starting before a time, until it is moved or held anew. Undo takes that back.
// A time of 0 lets it start as early as it can.
//
// Under [Earliness] and [Deviation] the evaluator holds work back by itself, as far as that pays and pushes no other work,
// so this is for going further. Where a term of the shop's own counts, it is the only way. It reports
// false and changes nothing where earlier is always better, for a pinned operation, and if the result would push one.
func (e *Evaluator) Hold(op int, until int64) bool { return e.graph().Hold(op, until) }
