// Package exact searches completely, so that it can prove a schedule optimal or raise the lower bound.
//
// It learns from its dead ends, by lazy clause generation. Its literals are the order of two operations, the choice of a machine
// or resource, and bounds on times, after Hebrard, "Disjunctive Scheduling in Tempo" (2025). It models every rule and every
// built-in term, and settles the overrun and then one level after another. A shop's own terms count as 0, so under those it may
// finish with a bound and no proof.
//
// Its model grows with the square of the operations that share a machine or resource. Where there are more than about 100,000
// such pairs, or as many setups for all choices of people, or times or costs beyond 10¹², the search does not run, and
// says so in [search.Result.Warning].
//
// These solvers are at their best after a heuristic, in a [search.Chain]. An iteration is a fixed amount of propagation, which takes
// a few microseconds. All workers take part, up to eight, but not those of a cluster.
package exact

import (
	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/internal/engine/proof"
	"github.com/jssp/jssp/search"
)

// New returns a solver that looks for better schedules than the best until it has proved that there
// are none. It gives a quarter of its work to [Bounds], so that a search that is cut short has a bound to show.
// What it cannot model it leaves to [anneal.Trials].
func New() search.Solver { return solver{Method: complete} }

// Bounds returns a solver that raises the lower bound step by step, by refuting ever greater values.
// Given time it proves the optimum too, but finds no schedule before the end.
func Bounds() search.Solver { return solver{Method: bounds} }

// LNS returns a large neighbourhood search. It frees a window of time, some jobs or some machines of the best schedule, keeps
// the order of all else, and solves that exactly. The freed part grows while this succeeds, and a proof may come once it is the whole.
func LNS() search.Solver { return solver{Method: neighborhoods} }

const (
	complete      = "complete"
	bounds        = "bounds"
	neighborhoods = "neighborhoods"
)

type solver struct {
	Method string `json:"method"`
}

func (s solver) Search(run *search.Run) (err error) {
	var p proof.Prover
	switch s.Method {
	case complete:
		err = alternate(run, &p)
	case bounds:
		err = p.Ascend(run, run.Over)
	case neighborhoods:
		err = p.Improve(run, run.Over)
	}
	if refusal := p.Refusal(); refusal != nil {
		run.Warn("the exact search gave up, since " + refusal.Error())
	}
	if err == nil && s.Method == complete && !run.Over() {
		return anneal.Trials(1).Search(run)
	}
	return err
}

// alternate gives the bound and the schedule ever longer turns, since a turn to the bound loses what was learnt about the schedule.
func alternate(run *search.Run, p *proof.Prover) error {
	const firstTurn, growth = 20_000, 8
	after := func(iterations int64) func() bool {
		end := run.Iterations() + iterations
		return func() bool { return run.Iterations() >= end }
	}
	for turn := int64(firstTurn); ; turn *= growth {
		before := run.Iterations()
		if err := p.Close(run, after(3*turn)); err != nil {
			return err
		}
		if err := p.Ascend(run, after(turn)); err != nil || run.Iterations() == before {
			return err
		}
	}
}

func (s solver) Check() error {
	return method.Need(s.Method == complete || s.Method == bounds || s.Method == neighborhoods, "%.40q is no exact method", s.Method)
}

func (s solver) Encode() (string, []byte, error) { return method.Encode("exact", s) }

func (solver) Decode(params []byte) (search.Solver, error) { return method.Decode[solver](params) }
