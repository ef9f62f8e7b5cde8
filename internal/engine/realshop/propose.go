package realshop

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

const none = schedule.None

// A proposer draws changes to an evaluator's schedule. A change is a few moves that are applied together.
type proposer struct {
	locator
	in    *instance.Instance
	rng   *rand.Rand
	kinds []kind // each as often as it should be drawn
	moves []schedule.Move

	criticalShare float64 // the share of the subjects that are drawn from the path
	path          []int   // the operations on a critical path that wait for their machine; it may be a little out of date
	pathUses      int     // how often it may still be drawn from

	lifted    [2]int          // the jobs that are being threaded anew, and so count as absent
	postponed []schedule.Move // scratch space of thread
}

// A kind adds the moves of one kind of change, made for the sake of an operation.
type kind func(p *proposer, op int)

func newProposer(e *schedule.Evaluator, rng *rand.Rand) *proposer {
	return &proposer{locator: newLocator(e), in: e.Instance(), rng: rng, kinds: kindsFor(e.Instance()), criticalShare: 0.93}
}

// kindsFor returns the mix of changes that suits a shop.
func kindsFor(in *instance.Instance) (kinds []kind) {
	add := func(k kind, weight float64) {
		kinds = append(kinds, slices.Repeat([]kind{k}, int(math.Round(weight)))...)
	}
	add((*proposer).advance, 8)
	add((*proposer).postponeRival, 8)
	add((*proposer).swapWithRival, 8)
	add((*proposer).exchange, 2)
	if in.Flexible() {
		add((*proposer).reassign, 6)
		add((*proposer).exchange, 4)
	}
	for m := range in.NumMachines() {
		if in.HasSetups(m) {
			add((*proposer).moveBatch, 4)
			break
		}
	}
	// A job spans much of a schedule, all of which its move retimes. In a large shop that costs more than it gains.
	size := float64(in.NumOperations()) / 1000
	affordable := 1 / (1 + size*size*size)
	add((*proposer).shiftJob, 2*affordable)
	if !in.Plain() {
		add((*proposer).reinsertJob, 3*affordable)
		add((*proposer).tradeJobs, 3*affordable)
	}
	return kinds
}

// propose returns a change, which is valid until the next call. It may be empty or impossible.
func (p *proposer) propose() []schedule.Move {
	p.moves = p.moves[:0]
	p.kinds[p.rng.IntN(len(p.kinds))](p, p.subject())
	return p.moves
}

// subject draws an operation, most often one that holds up a costly job by waiting for its machine.
func (p *proposer) subject() int {
	if p.rng.Float64() < p.criticalShare {
		if p.pathUses--; p.pathUses < 0 {
			p.drawPath()
		}
		if len(p.path) > 0 {
			return p.path[p.rng.IntN(len(p.path))]
		}
	}
	return p.rng.IntN(p.in.NumOperations())
}

func (p *proposer) drawPath() {
	path, prev := p.e.CriticalPath(p.path[:0], p.rng), none
	p.path = path[:0]
	for _, op := range path {
		if prev != none && p.e.MachinePrev(op) == prev {
			p.path = append(p.path, op)
		}
		prev = op
	}
	p.pathUses = len(p.path)/2 + 1
}

// either returns op or the operation before it on its machine.
func (p *proposer) either(op int) int { return p.earlier(op, p.rng.IntN(2)) }

// rival draws an operation before op on its machine. It returns op itself if that is the first.
func (p *proposer) rival(op int) int { return p.earlier(op, p.reach()) }

// reach draws how many places a move spans: mostly one or two, and now and then many.
func (p *proposer) reach() int {
	const farthest = 32
	return int(farthest / (1 + (farthest-1)*p.rng.Float64()))
}

// nearby draws a time close to op's at which its job leaves it free to run.
func (p *proposer) nearby(op int) int64 {
	e := p.e
	span := e.Duration(op) * int64(p.reach())
	from, to := max(p.arrival(op), e.Start(op)-span), e.End(op)+span
	if next := e.JobNext(op); next != none {
		to = min(to, e.Start(next))
	}
	return from + p.rng.Int64N(max(1, to-from))
}

// arrival returns when op's job is ready for it, leaving aside any jobs that it waits for.
func (p *proposer) arrival(op int) int64 {
	if prev := p.e.JobPrev(op); prev != none {
		return p.e.End(prev) + p.in.Delay(prev)
	}
	return p.in.Release(p.in.JobOf(op))
}

// otherMachine draws a machine for op: another than its own, if it has a choice.
func (p *proposer) otherMachine(op int) int {
	last := p.in.NumOptions(op) - 1
	if last > 0 {
		if machine := p.in.Option(op, p.rng.IntN(last)).Machine; machine != p.e.Machine(op) {
			return machine
		}
	}
	return p.in.Option(op, last).Machine
}

// add appends a move, unless it plainly changes nothing.
func (p *proposer) add(op, machine, after int) {
	if after != op && (len(p.moves) > 0 || after != p.e.MachinePrev(op) || machine != p.e.Machine(op)) {
		p.moves = append(p.moves, schedule.Move{Op: op, Machine: machine, After: after})
	}
}
