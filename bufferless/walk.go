package bufferless

import (
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/blocking"
	"github.com/jssp/jssp/internal/core/nowait"
	"github.com/jssp/jssp/schedule"
)

// A model is a tour or an alternative graph. It learns beforehand how much longer it may get, and so can give a change up early.
type model interface {
	Step(tolerance int64, rng *rand.Rand)
	Makespan() int64
	Save(machines []int, starts []int64)
}

// A walk is a model as package annealing takes it.
type walk struct {
	in    *instance.Instance
	model model
	saved times
}

// newWalk takes a schedule of a shop that suits one of the models.
func newWalk(start *schedule.Solution) *walk {
	w := &walk{in: start.Instance(), saved: timesOf(start)}
	if nowait.Suits(w.in) {
		w.model = nowait.NewTour(nowait.Compile(w.in), w.saved.starts)
	} else {
		w.model = blocking.NewGraph(w.in, w.saved.machines, w.saved.starts)
	}
	return w
}

func (w *walk) Step(temperature float64, rng *rand.Rand) {
	w.model.Step(int64(min(temperature*rng.ExpFloat64(), float64(w.Makespan()))), rng)
}

func (w *walk) Makespan() int64 { return w.model.Makespan() }

func (w *walk) Save() { w.model.Save(w.saved.machines, w.saved.starts) }

func (w *walk) Saved() (*schedule.Solution, error) { return w.saved.solution(w.in) }

// times are a schedule, by operation.
type times struct {
	machines []int
	starts   []int64
}

func timesOf(s *schedule.Solution) times {
	n := s.Instance().NumOperations()
	t := times{make([]int, n), make([]int64, n)}
	for op := range n {
		t.machines[op], t.starts[op] = s.Machine(op), s.Start(op)
	}
	return t
}

// solution has the checker pass the times.
func (t times) solution(in *instance.Instance) (*schedule.Solution, error) {
	plan := &schedule.Plan{Clock: in.Clock(), Now: in.Now(), Operations: make([]schedule.Placement, len(t.starts))}
	for op, start := range t.starts {
		duration, _ := in.Duration(op, t.machines[op])
		plan.Operations[op] = schedule.Placement{Job: in.JobOf(op), Operation: in.Step(op), Machine: t.machines[op], Start: start, End: start + duration}
	}
	return schedule.Check(in, plan)
}
