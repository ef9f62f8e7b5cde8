package search

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/jssp/jssp/internal/base/finite"
	"github.com/jssp/jssp/schedule"
)

// Chain returns a solver that runs the solvers one after another, each with every worker. The first has the
// run's starts, and each other starts from the best schedule so far.
//
// Each may use an equal part of what is left of the budget, unless [Within] gives it a share of its own.
// What it leaves goes to those after it. The chain is [Portable] if all its solvers are,
// and [Finite] if all are and none has a share, which needs a budget.
func Chain(solvers ...Solver) Solver {
	c := make(chain, len(solvers))
	for i, s := range solvers {
		c[i].solver = s
		if inner, ok := s.(chain); ok && len(inner) == 1 {
			c[i] = inner[0]
		}
	}
	return c
}

// Within returns a solver that runs another for at most a share of the budget, which lies above 0 and up to 1.
// The other paces itself by that share.
func Within(share float64, solver Solver) Solver {
	return chain{{solver: solver, share: share, limited: true}}
}

type chain []link

type link struct {
	solver  Solver
	share   float64
	limited bool // whether it has a share, and not an equal part
}

// check looks into inner chains too, so that a bad link fails before the others have spent the budget.
func (c chain) check() error {
	for _, l := range c {
		switch {
		case l.solver == nil:
			return errors.New("a solver of the chain is nil")
		case l.limited && !(l.share > 0 && l.share <= 1):
			return fmt.Errorf("a solver's share is %v, but must lie above 0 and up to 1", l.share)
		}
		inner, _ := l.solver.(chain)
		if err := inner.check(); err != nil {
			return err
		}
	}
	return nil
}

func (c chain) Finite() bool {
	return !slices.ContainsFunc(c, func(l link) bool { return l.limited || !finite.EndsByItself(l.solver) })
}

func (c chain) Search(run *Run) error {
	if err := c.check(); err != nil {
		return err
	}
	starts := run.starts
	if !slices.Contains(starts, run.best) {
		starts = []*schedule.Solution{run.best} // The run has been searched before.
	}
	for i := 0; i < len(c) && !run.Over(); i++ {
		if err := run.phase(c[i].solver, starts, c[i:].firstShare(1-run.Spent())); err != nil {
			return err
		}
		starts = []*schedule.Solution{run.best}
	}
	return nil
}

// firstShare returns the share of the first link, given the share that is left for all.
func (c chain) firstShare(left float64) float64 {
	if c[0].limited {
		return c[0].share
	}
	if len(c) == 1 {
		return 1 // Rounding must leave nothing over.
	}
	equals := 0.0
	for _, l := range c {
		if left -= l.share; !l.limited {
			equals++
		}
	}
	return max(0, left) / equals
}

// phase runs a solver for a share of r's budget. Unlike a child search it has all of r's workers.
func (r *Run) phase(solver Solver, starts []*schedule.Solution, share float64) error {
	p := &Run{
		driver: r.driver, child: r.child, rng: r.rng, workers: r.workers, starts: starts, bound: r.bound, graced: r.graced,
		began: time.Now(), limit: unlimited, session: r.session, cores: r.cores,
	}
	if whole := r.timeLimit(); whole > 0 {
		p.duration = max(1, min(whole-p.began.Sub(r.began), time.Duration(share*float64(whole))))
	}
	if r.limit != unlimited {
		if p.limit = r.unreserved(); share < 1 {
			p.limit = min(p.limit, int64(share*float64(r.limit))+1)
		}
	}
	err := p.execute(r.ctx, solver)
	r.mostRemote, r.kept = max(r.mostRemote, p.mostRemote), append(r.kept, p.kept...)
	r.adopt(p, err)
	return r.err
}

// linkParams are a link as data.
type linkParams struct {
	Solver part
	Share  float64 // 0 for an equal part
}

func (c chain) Encode() (name string, params []byte, err error) {
	if err := c.check(); err != nil {
		return "", nil, err
	}
	links := make([]linkParams, len(c))
	for i, l := range c {
		if links[i].Solver, err = encodePart(l.solver); err != nil {
			return "", nil, err
		}
		links[i].Share = l.share
	}
	params, err = json.Marshal(links)
	return "chain", params, err
}

func (c chain) Decode(params []byte) (Solver, error) {
	return c.DecodeParts(params, func(name string) Portable { return findPart(c, name) })
}

// DecodeParts is Decode for a worker, which knows more solvers than c holds.
func (chain) DecodeParts(params []byte, find func(name string) Portable) (Solver, error) {
	var links []linkParams
	if err := json.Unmarshal(params, &links); err != nil {
		return nil, fmt.Errorf("the parameters of a chain: %w", err)
	}
	c := make(chain, len(links))
	for i, l := range links {
		solver, err := l.Solver.decode(find)
		if err != nil {
			return nil, err
		}
		c[i] = link{solver: solver, share: l.Share, limited: l.Share != 0}
	}
	if err := c.check(); err != nil {
		return nil, err
	}
	return c, nil
}

func (c chain) parts() (solvers []Solver) {
	for _, l := range c {
		solvers = append(solvers, l.solver)
	}
	return solvers
}
