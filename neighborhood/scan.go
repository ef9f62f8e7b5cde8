package neighborhood

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/graph"
	"github.com/jssp/jssp/schedule"
)

// A Candidate is a move, with the longest path that it would leave through the operations that it reorders.
type Candidate struct {
	schedule.Move
	Estimate int64
}

// A Scanner lists a whole neighbourhood at once, for a search that takes the best move and not a random one.
// Its estimates are meant for the makespan, and take no account of calendars. The zero value is ready for use, by one goroutine.
type Scanner struct {
	// WorkWeight adds to the estimate of a change of machine so much for each tick of work that it adds, and takes off
	// as much for each that it saves. Where machines are nearly full, the makespan falls only once the work does.
	WorkWeight float64

	path    []int
	members []member
	cursors []int // by machine: where the last look for a place on it ended
	flipped bool  // whether that look went from the path's end to its start
}

// tolerance leaves out a machine that is so slow that the job alone would
// lengthen the path by more than the operation's duration divided by this.
const tolerance = 4

// A member is an operation of the critical path.
type member struct {
	op, machine int
	duration    int64
	// early and late say how much earlier and later its job alone would let it run.
	early, late int64
}

// Scan appends to dst the moves along one random critical path. They are those of N7 (Zhang, Li, Guan and
// Rao, 2007), which takes an operation to either end of its block or an end into the block, and for each
// other machine of an operation the best place there. It takes constant time for a move within a block.
// On a machine with setups, where the order inside a block matters too, it adds the short moves there that save setup.
//
// A move that would close a cycle or leave the evaluator's focus may be listed too. Apply refuses it.
func (s *Scanner) Scan(dst []Candidate, e *schedule.Evaluator, rng *rand.Rand) []Candidate {
	s.path = e.CriticalPath(s.path[:0], rng)
	in, g, path := e.Instance(), (*graph.Graph)(e), s.path
	if _, pinned := in.Pin(path[0]); pinned {
		dst, path = scanPin(dst, e, path), path[1:]
	}
	members := slices.Grow(s.members[:0], len(path))[:len(path)]
	for i, op := range path {
		m := &members[i]
		m.op, m.machine, m.duration = op, e.Machine(op), e.Duration(op)
		m.early, m.late = g.Slack(op)
	}
	s.members = members
	for from, to := 0, 1; from < len(members); from, to = to, to+1 {
		for to < len(members) && members[to].machine == members[from].machine {
			to++
		}
		switch {
		case in.Traits().Has(instance.Setups) && in.HasSetups(members[from].machine):
			dst = scanSetups(dst, e, members[from:to])
		case to-from > 1:
			dst = scanBlock(dst, e, members[from:to])
		}
	}
	if in.Flexible() {
		dst = s.scanMachines(dst, e)
	}
	return dst
}

// scanBlock lists the moves within operations that follow each other on the path and on one machine.
// They run without a gap, so a move shifts all that it crosses alike, as far as the least slack allows.
func scanBlock(dst []Candidate, e *schedule.Evaluator, block []member) []Candidate {
	last, length := len(block)-1, e.Score().Value
	front, back := &block[0], &block[last]
	machine, before, start := front.machine, e.MachinePrev(front.op), e.Start(front.op)
	gapBefore, gapAfter := start-e.End(before), e.Tail(back.op)-back.duration-e.Tail(e.MachineNext(back.op))

	// No change of the last operation helps a block that ends the schedule.
	atEnd := e.End(back.op) == length
	if !atEnd {
		work, early, late := int64(0), back.early, back.duration+gapAfter // of block[i+1:last]
		for i := last - 1; ; i-- {
			m := &block[i]
			freed := m.duration
			if i == 0 {
				freed += gapBefore
			}
			change := passEnd(m.duration, work+back.duration, min(freed, early), m.late, gapAfter)
			dst = append(dst, Candidate{schedule.Move{Op: m.op, Machine: machine, After: back.op}, length + change})
			if i == 0 {
				break
			}
			if work, early, late = work+m.duration, min(early, m.early), min(late, m.late); i < last-1 {
				change = max(-min(back.early, work), back.duration+max(0, work-back.early)-late)
				dst = append(dst, Candidate{schedule.Move{Op: back.op, Machine: machine, After: block[i-1].op}, length + change})
			}
		}
	}
	// The mirror image. A block of two has only one move.
	if start > 0 && (last > 1 || atEnd) {
		work, late, early := int64(0), front.late, front.duration+gapBefore // of block[1:i]
		for i := 1; ; i++ {
			m := &block[i]
			freed := m.duration
			if i == last {
				freed += gapAfter
			}
			change := passEnd(m.duration, work+front.duration, min(freed, late), m.early, gapBefore)
			dst = append(dst, Candidate{schedule.Move{Op: m.op, Machine: machine, After: before}, length + change})
			if i == last {
				break
			}
			if work, late, early = work+m.duration, min(late, m.late), min(early, m.early); i > 1 {
				change = max(-min(front.late, work), front.duration+max(0, work-front.late)-early)
				dst = append(dst, Candidate{schedule.Move{Op: front.op, Machine: machine, After: m.op}, length + change})
			}
		}
	}
	return dst
}

// passEnd returns how the path changes when an operation passes so much work to the end of its block, and that work
// gains by taking its place. Slack is what the operation's job leaves it on that side, and gap what its machine does.
func passEnd(duration, passed, gain, slack, gap int64) int64 {
	return max(-gain, duration+max(passed-slack, -gap)-min(gain, duration+passed))
}

// scanMachines lists the best place on each other machine for each operation of the path. It goes along
// the path one way and the next time the other, so that each machine's cursor has only a short way to go.
func (s *Scanner) scanMachines(dst []Candidate, e *schedule.Evaluator) []Candidate {
	in := e.Instance()
	for len(s.cursors) < in.NumMachines() {
		s.cursors = append(s.cursors, schedule.None)
	}
	for machine, op := range s.cursors[:in.NumMachines()] {
		if op >= in.NumOperations() || op != schedule.None && e.Machine(op) != machine {
			s.cursors[machine] = schedule.None
		}
	}
	s.flipped = !s.flipped
	for i := range s.members {
		if s.flipped {
			i = len(s.members) - 1 - i
		}
		m := &s.members[i]
		start, tail := e.Start(m.op), e.Tail(m.op)
		ready, rest := start-m.early, tail-m.duration-m.late
		// Closed time after the operation is in the score, but not in its tail.
		closed := e.Score().Value - start - tail
		for k := range in.NumOptions(m.op) {
			o := in.Option(m.op, k)
			if extra := o.Duration - m.duration; o.Machine != m.machine && extra <= m.early+m.late+m.duration/tolerance {
				after, length := s.bestPlace(e, m.op, o.Machine, ready, rest)
				dst = append(dst, Candidate{schedule.Move{Op: m.op, Machine: o.Machine, After: after}, closed + length + o.Duration + int64(s.WorkWeight*float64(extra))})
			}
		}
	}
	return dst
}

// bestPlace returns where on a machine the head and the tail of an operation
// add up to the least, given those that its job imposes, and that sum.
func (s *Scanner) bestPlace(e *schedule.Evaluator, op, machine int, ready, rest int64) (after int, length int64) {
	// Whatever ends before the job arrives may as well stay ahead.
	prev := s.cursors[machine]
	for e.End(prev) > ready {
		prev = e.MachinePrev(prev)
	}
	next := e.First(machine)
	if prev != schedule.None {
		next = e.MachineNext(prev)
	}
	for next != schedule.None && e.End(next) <= ready {
		prev, next = next, e.MachineNext(next)
	}
	s.cursors[machine], length = prev, math.MaxInt64
	for in := e.Instance(); ; {
		free, tail := e.End(prev), e.Tail(next)
		if in.Traits().Has(instance.Setups) {
			if free += in.SetupTime(machine, prev, op); next != schedule.None {
				tail += in.SetupTime(machine, op, next)
			}
		}
		if through := max(ready, free) + max(rest, tail); through < length {
			after, length = prev, through
		}
		if e.Tail(next) <= rest {
			return after, length
		}
		prev, next = next, e.MachineNext(next)
	}
}
