// Package cost turns the times of a schedule into a score. Each term is defined in a file of its own.
package cost

import (
	"cmp"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/goal"
)

// A Term is one measure of a schedule.
type Term int

// The terms, in the order of [goal.Terms]. A shop's own follow from FirstOwn on.
const (
	Makespan Term = iota
	Tardiness
	TardyJobs
	MaxTardiness
	FlowTime
	Earliness
	SetupTime
	OptionCost
	Deviation
	Reassigned
	Overrun
	FirstOwn
	terms = FirstOwn + goal.MaxOwnTerms
)

// A definition says what a built-in term is. The setup time, which lies between operations, has neither kind of cost.
type definition struct {
	// A term adds up a cost for each job, or one for each operation. A peak takes the largest instead.
	job       func(j *Job, completion int64) int64
	operation func(in *instance.Instance, op, machine int, start int64) int64
	peak      bool
	// linear tells that a job's cost is convex, and never falls with its completion.
	linear bool
	// irregular tells that an earlier start may cost more.
	irregular bool
	// needs is what a shop must have for the term to be anything but 0, if there is such a thing.
	needs *need

	// unit is what it does to the value to hold up one mean job for a mean duration, or its like.
	unit func(Scale) float64
	// sharpness is how many times more than that a unit counts in annealing, as such a change is rare. 0 means 1.
	sharpness float64
	// tieBreak is the next level where the term stands alone; guide tells that the search needs it to find its way.
	tieBreak []Term
	guide    bool
}

var definitions = [FirstOwn]definition{
	Makespan: makespan, Tardiness: tardiness, TardyJobs: tardyJobs, MaxTardiness: maxTardiness, FlowTime: flowTime,
	Earliness: earliness, SetupTime: setupTime, OptionCost: optionCost, Deviation: deviation, Reassigned: reassigned, Overrun: overrun,
}

// Name returns how a built-in term is spelt.
func (t Term) Name() string { return goal.Terms[t] }

// OfJobs reports whether the term follows from the jobs' completions.
func (t Term) OfJobs() bool { return t < FirstOwn && definitions[t].job != nil }

// Peak reports whether the term is the largest of the jobs' costs, and not their sum.
func (t Term) Peak() bool { return t < FirstOwn && definitions[t].peak }

// OfJob returns a job's cost under a term of jobs.
func (t Term) OfJob(j *Job, completion int64) int64 { return definitions[t].job(j, completion) }

// A Job holds what turns a job's completion into costs.
type Job struct {
	Release, Weight int64
	// Due and Deadline are [instance.Never] for a job that has none.
	Due, Deadline int64
}

// JobOf returns the record of a shop's job.
func JobOf(in *instance.Instance, job int) Job {
	j := Job{Release: in.Release(job), Weight: in.Weight(job), Due: instance.Never, Deadline: instance.Never}
	if due, ok := in.Due(job); ok {
		j.Due = due
	}
	if deadline, ok := in.Deadline(job); ok {
		j.Deadline = deadline
	}
	return j
}

// Totals holds the value of every term.
type Totals [terms]int64

// OfJobs adds up the terms of jobs, given each operation's end.
func OfJobs(in *instance.Instance, end []int64) (t Totals) {
	for job := range in.NumJobs() {
		_, last := in.Route(job)
		j := JobOf(in, job)
		t.Add(&j, end[last]+in.Delay(last))
	}
	return t
}

// ClearJobs sets the terms of jobs to 0.
func (t *Totals) ClearJobs() {
	t[Makespan], t[Tardiness], t[TardyJobs], t[MaxTardiness], t[FlowTime], t[Earliness], t[Overrun] = 0, 0, 0, 0, 0, 0, 0
}

// Add counts a job that is complete at a time. Like Shift it names the terms, since a search cannot afford a call for each.
func (t *Totals) Add(j *Job, completion int64) {
	t[Makespan], t[MaxTardiness] = max(t[Makespan], completion), max(t[MaxTardiness], j.Tardiness(completion))
	t[Tardiness] += j.Tardiness(completion)
	t[TardyJobs] += j.tardyWeight(completion)
	t[FlowTime] += j.flowTime(completion)
	t[Earliness] += j.earliness(completion)
	t[Overrun] += j.overrun(completion)
}

// Shift follows a change in a job's completion, for the terms in which earlier is better. The peaks can only rise by it.
func (t *Totals) Shift(j *Job, was, is int64) {
	t[Makespan], t[MaxTardiness] = max(t[Makespan], is), max(t[MaxTardiness], j.Tardiness(is))
	t[Tardiness] += j.Tardiness(is) - j.Tardiness(was)
	t[TardyJobs] += j.tardyWeight(is) - j.tardyWeight(was)
	t[FlowTime] += j.flowTime(is) - j.flowTime(was)
	t[Overrun] += j.overrun(is) - j.overrun(was)
}

// positive is max(0, x) without a branch, which here would be a toss-up.
func positive(x int64) int64 { return x &^ (x >> 63) }

// A Score is a schedule's overrun and its values on the levels of an objective.
type Score struct {
	Value, TieBreak int64
	Further         [goal.MaxLevels - 2]int64
	Overrun         int64
}

// Level returns the place of a level's value, from 0.
func (s *Score) Level(level int) *int64 {
	switch level {
	case 0:
		return &s.Value
	case 1:
		return &s.TieBreak
	}
	return &s.Further[level-2]
}

// Compare ranks scores: by their overruns, and then level by level.
func (s *Score) Compare(t *Score) int {
	switch {
	case s.Overrun != t.Overrun:
		return cmp.Compare(s.Overrun, t.Overrun)
	case s.Value != t.Value:
		return cmp.Compare(s.Value, t.Value)
	case s.TieBreak != t.TieBreak:
		return cmp.Compare(s.TieBreak, t.TieBreak)
	}
	return slices.Compare(s.Further[:], t.Further[:])
}
