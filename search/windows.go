package search

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// Windows returns a solver that has all workers improve one large schedule, where each would otherwise improve its own.
//
// In each of so many rounds it cuts the best schedule into a window of time for each worker. The other solver then
// runs on each, and should make its moves in [Run.Window]. Their results are spliced: the order and the machines of
// each window come from its own search. Windows is [Portable] if the other solver is, and then gains from a cluster.
func Windows(rounds int, solver Solver) Solver { return windows{solver: solver, rounds: rounds} }

// windows is the whole solver or, with a window, the search of that.
type windows struct {
	solver Solver
	rounds int
	window instance.Stretch
}

// leastWindow is the number of operations below which a window's borders spoil what it gains.
const leastWindow = 200

func (w windows) Search(run *Run) error {
	switch {
	case w.solver == nil || w.rounds < 1:
		return errors.New("windows need a solver and at least one round")
	case w.window != instance.Stretch{}:
		run.window = w.window
		return w.solver.Search(run)
	case run.Workers() == 1:
		return w.solver.Search(run)
	}
	for left := w.rounds; left > 0 && run.Step(); left-- {
		if err := w.round(run, (1-run.Spent())/float64(left)); err != nil {
			return err
		}
	}
	return nil
}

// round searches each window of the best schedule within a share of the budget. Spare workers search a window more than once.
func (w windows) round(run *Run, share float64) error {
	base, workers := run.Best(), run.Workers()
	order := base.Order()
	cuts, err := drawCuts(run, order, max(1, min(workers, len(order)/leastWindow)))
	if err != nil {
		return err
	}
	tasks := make([]Task, workers)
	for i := range tasks {
		k := i % (len(cuts) - 1)
		if w.window = (instance.Stretch{From: base.Start(order[cuts[k]]), To: instance.Never}); cuts[k+1] < len(order) {
			w.window.To = base.Start(order[cuts[k+1]]) + 1
		}
		tasks[i] = Task{Solver: w, Share: share / float64(workers)}
	}
	outcomes, err := run.All(tasks...)
	if err != nil {
		return err
	}
	results := slices.Repeat([]*schedule.Solution{base}, len(cuts)-1)
	for i, o := range outcomes {
		k := i % len(results)
		results[k] = bestOf([]*schedule.Solution{o.Best, results[k]}, run.Objective())
	}
	spliced := results[0]
	for k := 1; k < len(results) && run.ctx.Err() == nil; k++ {
		s, err := splice(spliced, results[k], cuts[k])
		if err != nil {
			return err
		}
		spliced = bestOf([]*schedule.Solution{s, spliced}, run.Objective())
	}
	run.Offer(spliced)
	return nil
}

// drawCuts returns the places in a schedule's order at which its windows begin, and then its length. The windows have
// about equal parts of some critical paths, which is where the gains lie. They are drawn, so that no seam stays where it is.
func drawCuts(run *Run, order []int, windows int) ([]int, error) {
	const pathsPerWindow = 8
	e, err := schedule.NewEvaluator(run.Best(), run.Objective())
	if err != nil {
		return nil, err
	}
	var critical []int
	for range pathsPerWindow * windows {
		critical = e.CriticalPath(critical, run.Rand())
	}
	slices.SortFunc(critical, func(a, b int) int { return cmp.Compare(run.Best().Start(a), run.Best().Start(b)) })
	cuts := []int{0}
	for k := 1; k < windows; k++ {
		at := (float64(k) + (run.Rand().Float64()-0.5)/2) / float64(windows)
		cut, _ := slices.BinarySearchFunc(order, critical[int(at*float64(len(critical)))], func(a, b int) int {
			return cmp.Compare(run.Best().Start(a), run.Best().Start(b))
		})
		cuts = append(cuts, cut)
	}
	return slices.Compact(append(cuts, len(order))), nil
}

// splice returns the schedule that has the first so many operations as one does, and the rest as the other does.
func splice(early, late *schedule.Solution, cut int) (*schedule.Solution, error) {
	in := early.Instance()
	seq := schedule.Sequence{Machines: slices.Repeat([]int{schedule.None}, in.NumOperations())}
	take := func(from *schedule.Solution, ops []int) {
		for _, op := range ops {
			if seq.Machines[op] == schedule.None {
				seq.Jobs, seq.Machines[op] = append(seq.Jobs, in.JobOf(op)), from.Machine(op)
			}
		}
	}
	take(early, early.Order()[:cut])
	take(late, late.Order())
	return schedule.Decode(in, schedule.SemiActive, seq)
}

// windowParams are windows as data.
type windowParams struct {
	Rounds int
	Window instance.Stretch
	Solver part
}

func (w windows) Encode() (name string, params []byte, err error) {
	inner, err := encodePart(w.solver)
	if err != nil {
		return "", nil, err
	}
	params, err = json.Marshal(windowParams{w.rounds, w.window, inner})
	return "windows", params, err
}

func (w windows) Decode(params []byte) (Solver, error) {
	return w.DecodeParts(params, func(name string) Portable { return findPart(w, name) })
}

// DecodeParts is Decode for a worker, which knows more solvers than w holds.
func (windows) DecodeParts(params []byte, find func(name string) Portable) (Solver, error) {
	var p windowParams
	if err := json.Unmarshal(params, &p); err != nil {
		return nil, fmt.Errorf("the parameters of windows: %w", err)
	}
	solver, err := p.Solver.decode(find)
	if err != nil {
		return nil, err
	}
	return windows{solver, p.Rounds, p.Window}, nil
}

func (w windows) parts() []Solver { return []Solver{w.solver} }
