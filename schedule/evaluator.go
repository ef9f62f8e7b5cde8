package schedule

import (
	"cmp"
	"errors"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
)

// An Evaluator is a schedule that a search can change. It holds an order of operations on each
// machine and keeps every operation as early as that order and the shop's rules allow, so its
// schedule is always feasible. Moves allocate nothing. It is not safe for concurrent use.
//
// [Evaluator.End] and [Evaluator.Tail] take [None] and return 0 for it, so that an
// operation's neighbours need no test. Any other operation out of range panics, as with a slice.
type Evaluator struct {
	in        *instance.Instance
	objective Objective
	fast      bool // a plain shop under the makespan, whose times are sums of durations

	// nodes holds the operations in a topological order: each lies after its predecessors in its job
	// and on its machine. Sweeps read it front to back, which is why the links are stored here.
	nodes []node
	// Indexed by id.
	pos              []int32
	start, end, tail []int64 // start is nil on the fast path
	first            []id    // by machine
	lastOfJobs       []id
	score            Score

	focus   focus
	reorder reordering
	retime  retiming
	undo    []Move // the inverses of the last moves, in the order made
	saved   []node
}

// An id is an operation's number plus one, so that None indexes a sentinel whose times are 0.
type id int32

const noID id = None + 1

func idOf(op int) id { return id(op + 1) }
func (x id) op() int { return int(x) - 1 }

// A node is one operation in the graph of precedences.
type node struct {
	id                   id
	jobPrev, machinePrev id
	jobNext, machineNext id
	machine              int32
	duration             int64
}

// NewEvaluator returns an Evaluator that scores under the objective and holds s, less any needless idle time.
func NewEvaluator(s *Solution, objective Objective) (*Evaluator, error) {
	if err := cmp.Or(checkSolution(s), objective.check()); err != nil {
		return nil, err
	}
	in, n := s.table.Instance, s.table.Instance.NumOperations()
	e := &Evaluator{
		in: in, objective: objective, fast: in.Plain() && objective == Makespan,
		nodes: make([]node, n), pos: make([]int32, n+1), end: make([]int64, n+1), tail: make([]int64, n+1),
		first: make([]id, in.NumMachines()), reorder: reordering{marks: newMarks(n)},
	}
	if !e.fast {
		e.start, e.retime = make([]int64, n+1), newRetiming(s, objective)
	}
	for job := range in.NumJobs() {
		_, last := in.Route(job)
		e.lastOfJobs = append(e.lastOfJobs, idOf(last))
	}
	e.load(s)
	return e, nil
}

// Load replaces the schedule with s, less any needless idle time. It fails if s is of another instance.
func (e *Evaluator) Load(s *Solution) error {
	if e == nil || checkSolution(s) != nil || s.table.Instance != e.in {
		return errors.New("the schedule is not one of the evaluator's instance")
	}
	e.load(s)
	return nil
}

func (e *Evaluator) load(s *Solution) {
	tips := e.first // borrowed, until index fills it
	clear(tips)
	for i, op := range s.Order() {
		x, machine := idOf(op), s.table.Machine[op]
		duration, _ := e.in.Duration(op, int(machine))
		v := node{id: x, machinePrev: tips[machine], machine: machine, duration: duration}
		first, last := e.in.Route(e.in.JobOf(op))
		if op > first {
			v.jobPrev = x - 1
		}
		if op < last {
			v.jobNext = x + 1
		}
		if v.machinePrev != noID {
			e.node(v.machinePrev).machineNext = x
		}
		e.nodes[i], e.pos[x], tips[machine] = v, int32(i), x
	}
	clear(e.first)
	e.focus.widen(len(e.nodes))
	e.saved = e.saved[:0]
	e.index()
}

// index derives everything else from the nodes in focus.
func (e *Evaluator) index() {
	for i := e.focus.lo; i < e.focus.hi; i++ {
		e.pos[e.nodes[i].id] = i
	}
	for _, v := range e.nodes[e.focus.lo:e.focus.hi] {
		e.join(v.machine, v.machinePrev, v.id)
		e.join(v.machine, v.id, v.machineNext)
	}
	e.undo = e.undo[:0]
	if e.fast {
		e.sweep(e.focus.lo, e.focus.hi-1)
	} else {
		e.retimeAll()
	}
}

func (e *Evaluator) node(x id) *node { return &e.nodes[e.pos[x]] }

// Save remembers the schedule for [Evaluator.Restore]. It is much cheaper than [Evaluator.Solution].
func (e *Evaluator) Save() {
	e.saved = append(e.saved[:0], e.nodes[e.focus.lo:e.focus.hi]...)
}

// Restore goes back to the schedule that was last saved. It does nothing if none has been since the last Load or Focus.
func (e *Evaluator) Restore() {
	if len(e.saved) == 0 {
		return
	}
	inFocus := e.nodes[e.focus.lo:e.focus.hi]
	for i := range inFocus {
		e.unlink(inFocus[i].id)
	}
	copy(inFocus, e.saved)
	e.index()
}

// Solution returns a copy of the schedule.
func (e *Evaluator) Solution() *Solution {
	if e.focus.narrow {
		sweepEnds(e.nodes[e.focus.hi:], e.end)
	}
	n := len(e.nodes)
	machine, start := make([]int32, n), make([]int64, n)
	for i := range e.nodes {
		v := &e.nodes[i]
		machine[v.id.op()], start[v.id.op()] = v.machine, e.end[v.id]-v.duration
	}
	if !e.fast {
		copy(start, e.start[1:])
	}
	return newSolution(timetable.Timetable{Instance: e.in, Machine: machine, Start: start, End: slices.Clone(e.end[1:])})
}

// Instance returns the shop that e schedules.
func (e *Evaluator) Instance() *instance.Instance { return e.in }

// Objective returns what [Evaluator.Score] measures.
func (e *Evaluator) Objective() Objective { return e.objective }

// Score returns how good the schedule is.
func (e *Evaluator) Score() Score { return e.score }

// Start returns when an operation's work starts: its head.
func (e *Evaluator) Start(op int) int64 {
	if e.fast {
		return e.end[op+1] - e.Duration(op)
	}
	return e.start[op+1]
}

// End returns when an operation ends.
func (e *Evaluator) End(op int) int64 { return e.end[op+1] }

// Tail returns the longest chain of work, setups and delays from an operation's start to the end of
// the schedule, with no regard to calendars. It is kept only under [Makespan], and is 0 otherwise.
func (e *Evaluator) Tail(op int) int64 { return e.tail[op+1] }

// Duration returns an operation's working time on its machine.
func (e *Evaluator) Duration(op int) int64 { return e.nodes[e.pos[op+1]].duration }

// Machine returns the machine that runs an operation.
func (e *Evaluator) Machine(op int) int { return int(e.nodes[e.pos[op+1]].machine) }

// JobPrev returns the operation before op in its job, or [None].
func (e *Evaluator) JobPrev(op int) int { return int(e.nodes[e.pos[op+1]].jobPrev) - 1 }

// JobNext returns the operation after op in its job, or [None].
func (e *Evaluator) JobNext(op int) int { return int(e.nodes[e.pos[op+1]].jobNext) - 1 }

// MachinePrev returns the operation before op on its machine, or [None].
func (e *Evaluator) MachinePrev(op int) int { return int(e.nodes[e.pos[op+1]].machinePrev) - 1 }

// MachineNext returns the operation after op on its machine, or [None].
func (e *Evaluator) MachineNext(op int) int { return int(e.nodes[e.pos[op+1]].machineNext) - 1 }

// First returns a machine's first operation, or [None].
func (e *Evaluator) First(machine int) int { return e.first[machine].op() }

// Precedes reports whether x comes before y in an order of all operations that agrees with every job
// and machine. For two operations on one machine, that is their order there.
func (e *Evaluator) Precedes(x, y int) bool { return e.pos[x+1] < e.pos[y+1] }
