package cost

import (
	"math/bits"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/core/timetable"
)

// An Objective is levels of weighted terms, with the shop's own rules. It is immutable.
type Objective struct {
	// Name is how it was spelt.
	Name string
	// Spelt holds the stated levels, with the terms by name.
	Spelt [][]goal.Summand
	// Levels holds the stated levels, of which there are Stated, and then any tie-break that a term brings along.
	Levels [][]Summand
	Stated int
	// Own holds the shop's own terms, and Rules those of them that count with the overrun.
	Own   []instance.Term
	Rules []Term
	// Terms lists all terms that the levels and the rules use.
	Terms []Term
}

// A Summand is a term of a level with its weight.
type Summand struct {
	Term   Term
	Weight int64
}

// alone holds the objectives of one built-in term, which are asked for too often to be parsed each time.
var alone = func() map[string]*Objective {
	all := map[string]*Objective{}
	for _, name := range goal.Terms {
		all[name], _ = parse(name, nil)
	}
	return all
}()

// Parse returns the objective of that name for a shop, which may be nil for one without terms of its own.
func Parse(name string, in *instance.Instance) (*Objective, error) {
	var own []instance.Term
	if in != nil {
		own = in.Terms()
	}
	if o := alone[name]; o != nil && len(own) == 0 {
		return o, nil
	}
	return parse(name, own)
}

func parse(name string, own []instance.Term) (*Objective, error) {
	o, names := &Objective{Name: name, Own: own}, []string(nil)
	for i, t := range own {
		if names = append(names, t.Name); t.Rule {
			o.Rules = append(o.Rules, FirstOwn+Term(i))
		}
	}
	levels, err := goal.Parse(name, names...)
	if err != nil {
		return nil, err
	}
	for _, spelt := range levels {
		level := make([]Summand, len(spelt))
		for i, s := range spelt {
			if level[i] = (Summand{Term(slices.Index(goal.Terms[:], s.Term)), s.Weight}); level[i].Term < 0 {
				level[i].Term = FirstOwn + Term(slices.Index(names, s.Term))
			}
		}
		o.Levels = append(o.Levels, level)
	}
	o.Spelt, o.Stated = levels, len(levels)
	if first := o.Levels[0][0]; o.Stated == 1 && len(o.Levels[0]) == 1 && first.Term < FirstOwn {
		for _, t := range definitions[first.Term].tieBreak {
			o.Levels = append(o.Levels, []Summand{{t, 1}})
		}
	}
	for _, s := range slices.Concat(o.Levels...) {
		o.Terms = append(o.Terms, s.Term)
	}
	o.Terms = slices.Compact(slices.Sorted(slices.Values(append(o.Terms, o.Rules...))))
	return o, nil
}

// Uses reports whether a term counts in the score.
func (o *Objective) Uses(t Term) bool { return slices.Contains(o.Terms, t) }

// Regular reports whether an earlier start never costs more, so that no work need be held back.
func (o *Objective) Regular() bool {
	return !slices.ContainsFunc(o.Terms, o.Irregular)
}

// Irregular reports whether an earlier start may cost more under a term.
func (o *Objective) Irregular(t Term) bool {
	if t >= FirstOwn {
		return !o.Own[t-FirstOwn].Regular
	}
	return definitions[t].irregular
}

// HasTargets reports whether a built-in term says for how long to hold work back.
func (o *Objective) HasTargets() bool { return o.Uses(Earliness) || o.Uses(Deviation) }

// UsesOwn reports whether any of the shop's own terms counts.
func (o *Objective) UsesOwn() bool { return o.Terms[len(o.Terms)-1] >= FirstOwn }

// Longest reports whether the score of a shop is the longest path through its jobs and machines.
func (o *Objective) Longest(in *instance.Instance) bool { return o.MakespanAlone(in) && !in.Coupled() }

// MakespanAlone reports whether the score of a shop is its makespan and nothing else.
func (o *Objective) MakespanAlone(in *instance.Instance) bool {
	return len(o.Terms) == 1 && len(o.Levels) == 1 && o.Levels[0][0] == Summand{Makespan, 1} && !CanOverrun(in)
}

// MakespanFirst reports whether the first level is the makespan alone.
func (o *Objective) MakespanFirst() bool {
	return len(o.Levels[0]) == 1 && o.Levels[0][0] == Summand{Makespan, 1}
}

// Lead returns the term by which to dispatch: the first that wants jobs done early. Failing that it is the tardiness.
func (o *Objective) Lead() Term {
	for _, s := range slices.Concat(o.Levels...) {
		if s.Term.OfJobs() && !o.Irregular(s.Term) {
			return s.Term
		}
	}
	return Tardiness
}

// Score returns the score of some totals. A value that would overflow is [instance.Never].
func (o *Objective) Score(t *Totals) (s Score) {
	s.Overrun = t[Overrun]
	for _, rule := range o.Rules {
		s.Overrun = addWeighted(s.Overrun, 1, t[rule])
	}
	for l, level := range o.Levels {
		var sum int64
		for _, summand := range level {
			if value := t[summand.Term]; value < 0 && summand.Term == FlowTime {
				sum -= addWeighted(0, summand.Weight, -value) // A record may complete a job before its release.
			} else {
				sum = addWeighted(sum, summand.Weight, value)
			}
		}
		*s.Level(l) = sum
	}
	return s
}

// Settled reports whether a score meets a bound in its overrun and in all stated levels.
func (o *Objective) Settled(score, bound Score) bool {
	for level := range o.Stated {
		if *score.Level(level) > *bound.Level(level) {
			return false
		}
	}
	return score.Overrun <= bound.Overrun
}

// addWeighted takes a negative value, which only a user's term can have, for 0.
func addWeighted(sum, weight, value int64) int64 {
	over, product := bits.Mul64(uint64(weight), uint64(positive(value)))
	if over > 0 || product > instance.Never {
		return instance.Never
	}
	return min(instance.Never, sum+int64(product))
}

// OfOperation returns an operation's cost under a term, and whether the term is a sum of such costs.
func (o *Objective) OfOperation(t Term, table *timetable.Timetable, op int) (cost int64, ok bool) {
	machine := int(table.Machine[op])
	if t < FirstOwn {
		if f := definitions[t].operation; f != nil {
			return f(table.Instance, op, machine, table.Start[op]), true
		}
	} else if f := o.Own[t-FirstOwn].Operation; f != nil {
		return f(op, machine, table.Start[op], table.End[op]), true
	}
	return 0, false
}

// OnMachine returns an operation's cost under a built-in term that depends on its machine alone.
func (t Term) OnMachine(in *instance.Instance, op, machine int) int64 {
	return definitions[t].operation(in, op, machine, 0)
}

// Complete fills in the totals of the objective's terms other than those of jobs.
func (o *Objective) Complete(totals *Totals, table *timetable.Timetable) {
	for _, t := range o.Terms {
		switch {
		case t.OfJobs():
		case t == SetupTime:
			totals[t] = totalSetupTime(table)
		case t >= FirstOwn && o.Own[t-FirstOwn].Schedule != nil:
			totals[t] = o.Own[t-FirstOwn].Schedule(table.View())
		default:
			totals[t] = 0
			for op := range table.Start {
				cost, _ := o.OfOperation(t, table, op)
				totals[t] += cost
			}
		}
	}
}

// Follow brings the totals of terms other than those of jobs and the setup time up to date with a change of some operations.
func (o *Objective) Follow(totals *Totals, before, after *timetable.Timetable, changed []int) {
	for _, t := range o.Terms {
		switch {
		case t.OfJobs() || t == SetupTime:
		case t < FirstOwn || o.Own[t-FirstOwn].Operation != nil:
			for _, op := range changed {
				was, _ := o.OfOperation(t, before, op)
				is, _ := o.OfOperation(t, after, op)
				totals[t] += is - was
			}
		case o.Own[t-FirstOwn].Change != nil:
			totals[t] += o.Own[t-FirstOwn].Change(before.View(), after.View(), changed)
		default:
			totals[t] = o.Own[t-FirstOwn].Schedule(after.View())
		}
	}
}
