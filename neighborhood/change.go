package neighborhood

import (
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/schedule"
)

const none = schedule.None

// A change collects the moves to one neighbour, made for the sake of one operation.
type change struct {
	e      *schedule.Evaluator
	in     *instance.Instance
	rng    *rand.Rand
	moves  []schedule.Move
	from   int    // where its own moves begin
	lifted [2]int // the jobs that are being inserted anew, and so count as absent
}

// newChange also draws the operation: mostly one of the path that waits for its machine.
func newChange(dst []schedule.Move, e *schedule.Evaluator, path []int, rng *rand.Rand) (c change, op int) {
	const oneAnyIn = 14 // so that no operation is out of reach
	c = change{e: e, in: e.Instance(), rng: rng, moves: dst, from: len(dst)}
	if rng.IntN(oneAnyIn) > 0 {
		if i := draw(len(path)-1, rng, func(i int) bool { return linked(e, path, i) }); i >= 0 {
			return c, path[i+1]
		}
		if len(path) > 0 && c.in.Flexible() && coin(rng) {
			return c, path[rng.IntN(len(path))]
		}
	}
	return c, rng.IntN(c.in.NumOperations())
}

// add appends a move, unless it plainly changes nothing.
func (c *change) add(op, machine, after int) {
	if after != op && (len(c.moves) > c.from || after != c.e.MachinePrev(op) || machine != c.e.Machine(op)) {
		c.moves = append(c.moves, schedule.Move{Op: op, Machine: machine, After: after})
	}
}

// placeAt returns the last operation on a machine that is half done at a time, or none.
func (c *change) placeAt(machine int, time int64) int {
	return (*graph.Graph)(c.e).PlaceAt(machine, time)
}

// arrival returns when op's job is ready for it.
func (c *change) arrival(op int) int64 { return (*graph.Graph)(c.e).Arrival(op) }

// earlier returns the operation so many places before op on its machine, or else the first.
func (c *change) earlier(op, places int) int {
	for ; places > 0 && c.e.MachinePrev(op) != none; places-- {
		op = c.e.MachinePrev(op)
	}
	return op
}

// later returns the operation so many places after op on its machine, or else the last.
func (c *change) later(op, places int) int {
	for ; places > 0 && c.e.MachineNext(op) != none; places-- {
		op = c.e.MachineNext(op)
	}
	return op
}

// either returns op or the operation before it on its machine.
func (c *change) either(op int) int { return c.earlier(op, c.rng.IntN(2)) }

// rival draws an operation before op on its machine. It returns op itself if that is the first.
func (c *change) rival(op int) int { return c.earlier(op, c.span()) }

// span draws how many places a move spans: mostly one or two, and now and then many.
func (c *change) span() int {
	const farthest = 32
	return int(farthest / (1 + (farthest-1)*c.rng.Float64()))
}

// nearby draws a time close to op's at which its job leaves it free to run.
func (c *change) nearby(op int) int64 {
	e := c.e
	span := e.Duration(op) * int64(c.span())
	from, to := max(c.arrival(op), e.Start(op)-span), e.End(op)+span
	if next := e.JobNext(op); next != none {
		to = min(to, e.Start(next))
	}
	return from + c.rng.Int64N(max(1, to-from))
}

// otherMachine draws a machine for op: another than its own, if it has a choice.
func (c *change) otherMachine(op int) int {
	last := c.in.NumOptions(op) - 1
	if last > 0 {
		if machine := c.in.Option(op, c.rng.IntN(last)).Machine; machine != c.e.Machine(op) {
			return machine
		}
	}
	return c.in.Option(op, last).Machine
}
