// Package cost turns the times of a schedule into a score.
package cost

import "github.com/jssp/jssp/instance"

// A Term is one measure of a schedule.
type Term int

// The terms. Package schedule says what each means.
const (
	Makespan Term = iota
	Tardiness
	TardyJobs
	MaxTardiness
	FlowTime
	terms
)

// Totals holds the value of every term.
type Totals [terms]int64

// A Job holds what turns a job's completion into costs.
type Job struct {
	Release, Weight int64
	// Due is [instance.Never] for a job without a due date.
	Due int64
}

// JobOf returns the record of a shop's job.
func JobOf(in *instance.Instance, job int) Job {
	due, ok := in.Due(job)
	if !ok {
		due = instance.Never
	}
	return Job{Release: in.Release(job), Weight: in.Weight(job), Due: due}
}

// Tardiness returns the weighted tardiness of the job if it is complete at a time.
func (j *Job) Tardiness(completion int64) int64 { return j.Weight * positive(completion-j.Due) }

// Total adds up the terms of a schedule, given each operation's end.
func Total(in *instance.Instance, end []int64) (t Totals) {
	for job := range in.NumJobs() {
		_, last := in.Route(job)
		j := JobOf(in, job)
		t.Add(&j, end[last]+in.Delay(last))
	}
	return t
}

// Add counts a job that is complete at a time.
func (t *Totals) Add(j *Job, completion int64) {
	late := positive(completion - j.Due)
	t[Makespan], t[MaxTardiness] = max(t[Makespan], completion), max(t[MaxTardiness], j.Weight*late)
	t[FlowTime] += j.Weight * (completion - j.Release)
	t[Tardiness] += j.Weight * late
	t[TardyJobs] += j.Weight & (-late >> 63)
}

// Shift follows a change in a job's completion. The terms that are a largest value can only rise by it.
func (t *Totals) Shift(j *Job, was, is int64) {
	wasLate, isLate := positive(was-j.Due), positive(is-j.Due)
	t[Makespan], t[MaxTardiness] = max(t[Makespan], is), max(t[MaxTardiness], j.Weight*isLate)
	t[FlowTime] += j.Weight * (is - was)
	t[Tardiness] += j.Weight * (isLate - wasLate)
	t[TardyJobs] += j.Weight&(-isLate>>63) - j.Weight&(-wasLate>>63)
}

// positive is max(0, x) without a branch, which here would be a toss-up.
func positive(x int64) int64 { return x &^ (x >> 63) }

// A Score is a schedule's value under an objective, and the value that breaks a tie.
type Score struct{ Value, TieBreak int64 }

// Score returns the score under the objective that a term names.
func (t *Totals) Score(objective Term) Score {
	switch objective {
	case Tardiness, FlowTime:
		return Score{t[objective], t[Makespan]}
	case TardyJobs, MaxTardiness:
		return Score{t[objective], t[Tardiness]}
	}
	return Score{Value: t[Makespan]}
}
