package instance

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/base/spell"
)

// Times is a read-only view of a schedule, such as a solution. One that a [Term] is given is valid only during that call.
type Times interface {
	// Machine returns the machine that runs an operation.
	Machine(op int) int
	// Start returns when an operation starts.
	Start(op int) int64
	// End returns when an operation ends.
	End(op int) int64
	// Completion returns when a job is complete.
	Completion(job int) int64
}

// A Term is a cost or a rule of your own. An objective names it as it does a built-in term.
//
// It has exactly one of Operation and Schedule, whose values are never negative.
// Its functions may be called from several goroutines at once. A shop has at most 8 terms.
type Term struct {
	// Name is how objectives spell the term. It is unique, is not that of a built-in term,
	// and has no space, "+", "," or "*".
	Name string
	// Operation returns the cost of one operation, and the term is the sum of all.
	// The search then knows by itself what a change costs and which operations are to blame.
	Operation func(op, machine int, start, end int64) int64
	// Schedule returns the value of a whole schedule.
	Schedule func(Times) int64
	// Change is optional, with Schedule. It returns by how much the value changes when those operations have moved.
	Change func(before, after Times, changed []int) int64
	// Blame is optional, with Schedule. It appends the operations that are to blame for the value.
	Blame func(dst []int, t Times) []int
	// Scale is about what one small change does to the value. Zero lets the search measure it.
	Scale float64
	// Regular says that starting earlier never costs more, so that no work need be held back.
	Regular bool
	// Rule makes the term count whatever the objective: with the overrun, before every level. It is met at 0.
	Rule bool
}

// Objective returns the shop's own objective, spelt without spaces and weights of 1. It is empty if there is none.
func (in *Instance) Objective() string { return in.objective }

// Terms returns the shop's own terms.
func (in *Instance) Terms() []Term { return slices.Clone(in.terms) }

// WithTerms returns the shop with these terms in place of those that it has, which is how one from a file
// gets any. It is cheap, as the two share all else.
func (in *Instance) WithTerms(terms ...Term) (*Instance, error) {
	if in == nil || len(in.jobs) == 0 {
		return nil, errors.New("the instance is nil or empty")
	}
	with := *in
	var faults RecordErrors
	if with.setGoal(in.objective, terms, &faults); len(faults) > 0 {
		return nil, faults
	}
	return &with, nil
}

func (in *Instance) setGoal(objective string, terms []Term, faults *RecordErrors) {
	if len(terms) > goal.MaxOwnTerms {
		faults.addf(wholeShop, "Terms", "the shop has %d terms of its own, above the limit of %d", len(terms), goal.MaxOwnTerms)
		return
	}
	var names []string
	for _, t := range terms {
		if t.Name != "" && slices.Contains(names, t.Name) {
			faults.addf(wholeShop, "Terms", "two terms are named %q", t.Name)
		}
		faults.add(wholeShop, "Terms", withinNamed("term", t.Name, t.check()))
		names = append(names, t.Name)
	}
	in.terms = slices.Clone(terms)
	if objective != "" {
		levels, err := goal.Parse(objective, names...)
		faults.add(wholeShop, "Objective", err)
		in.objective = goal.Format(levels)
	}
}

func (t Term) check() error {
	reserved := func(r rune) bool { return unicode.IsSpace(r) || spell.Unsafe(r) || strings.ContainsRune("+,*", r) }
	switch {
	case t.Name == "":
		return errors.New("it has no name")
	case strings.ContainsFunc(t.Name, reserved) || !utf8.ValidString(t.Name):
		return errors.New(`its name must be text without spaces, control characters, "+", "," and "*"`)
	case slices.Contains(goal.Terms[:], t.Name):
		return errors.New("a built-in term has that name")
	case (t.Operation == nil) == (t.Schedule == nil):
		return errors.New("it needs exactly one of the functions Operation and Schedule")
	case t.Operation != nil && (t.Change != nil || t.Blame != nil):
		return errors.New("the functions Change and Blame go with Schedule, not with Operation")
	case !(t.Scale >= 0) || math.IsInf(t.Scale, 0):
		return fmt.Errorf("the scale %v is not a finite number from 0", t.Scale)
	}
	return nil
}
