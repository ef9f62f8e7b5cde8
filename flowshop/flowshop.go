// Package flowshop shortens the makespan of shops whose work flows one way, by moving whole jobs.
//
// In such a shop good schedules keep much the same order of jobs at every stage, and the makespan depends above all
// on which jobs come first and last. Moves of single operations hardly change that. So this solver searches
// orders of jobs, and leaves the details to one that follows it:
//
//	search.Chain(search.Within(0.8, flowshop.New()), tabu.Search())
//
// A flow shop gets the iterated greedy algorithm, and an iteration is one job put in the best of all places. Where
// stages have several machines it anneals the order, and an iteration is one order tried. Both foresee releases,
// delays, setups and work that has begun. Their schedules obey the other rules too, but take no care of them.
//
// A shop whose jobs pass the machines in different orders gets one schedule, of a drawn order of jobs,
// and then the solver ends. That is a good start for a search, and another each time.
package flowshop

import (
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/engine/shape"
	"github.com/jssp/jssp/search"
)

// New returns the solver. Each worker searches on its own. Under another objective it still shortens the makespan.
func New() search.Solver { return solver{} }

type solver struct{}

func (s solver) Search(run *search.Run) error {
	const mostCells = 5e6 // of a table of jobs by machines
	in := run.Instance()
	if !method.ObjectiveOf(run).MakespanFirst() {
		run.Warn("the search of flow shops shortens the makespan, whatever the objective")
	}
	switch {
	case in.Coupled():
		return search.Relaxed(s).Search(run)
	case float64(in.NumJobs())*float64(in.NumMachines()) > mostCells:
		run.Warn("the shop has too many jobs and machines for the search of flow shops")
		return nil
	case shape.Stages(in) == nil:
		return method.OnEveryWorker(run, s, followSlopes)
	case in.Flexible():
		return method.OnEveryWorker(run, s, annealOrder)
	}
	return method.OnEveryWorker(run, s, iterateGreedily)
}

func (s solver) Encode() (string, []byte, error) { return method.Encode("flowshop", s) }

func (solver) Decode(params []byte) (search.Solver, error) { return method.Decode[solver](params) }

func (solver) Check() error { return nil }

// An outset is where the search takes over from the shop's pins.
type outset struct {
	next  []int   // by job: its first operation that is not pinned, or one beyond its last
	ready []int64 // by job: when that may start
	free  []int64 // by machine: when it is done with the work that has begun
	begun []int   // by machine: the last of that work, for which it is set up, or None
}

func outsetOf(in *instance.Instance) outset {
	o := outset{
		next: make([]int, in.NumJobs()), ready: make([]int64, in.NumJobs()),
		free: make([]int64, in.NumMachines()), begun: slices.Repeat([]int{instance.None}, in.NumMachines()),
	}
	for job := range o.next {
		op, last := in.Route(job)
		for o.ready[job] = in.Release(job); op <= last; op++ {
			pin, pinned := in.Pin(op)
			if !pinned {
				break
			}
			_, end := timing.Pinned(in, op)
			if o.ready[job] = end + in.Delay(op); pin.Start < in.Now() && end > o.free[pin.Machine] {
				o.free[pin.Machine], o.begun[pin.Machine] = end, op
			}
		}
		o.next[job] = op
	}
	for m, free := range o.free {
		o.free[m] = max(free, in.Now())
	}
	return o
}
