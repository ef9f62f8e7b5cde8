package schedule

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/jssp/jssp/internal/plans/plan"
	"github.com/jssp/jssp/internal/plans/replan"
)

// A Comparison sets a solution beside an earlier plan. Its numbers and ticks are those of the solution's shop.
type Comparison struct {
	// Changes says which operations differ, and which jobs became late.
	Changes
	// Reassigned is how many of the moved operations have another machine.
	Reassigned int
	// Deviation is the sum of how far their starts have moved.
	Deviation int64

	// Jobs is indexed as in the shop.
	Jobs []JobComparison
	// Later and Sooner hold the jobs whose completion has moved, the greatest difference first.
	Later, Sooner []int
	// NewJobs holds those that the earlier plan lacks.
	NewJobs []int
}

// A JobComparison says when a job is complete in each of two plans.
type JobComparison struct {
	// Before is the completion in the earlier plan, and equals After for a job that it lacks.
	Before, After int64
	// WasLate and Late say whether those lie after the job's due date.
	WasLate, Late bool
}

// Slip returns how much later the job is complete, which is negative if it is sooner.
func (j JobComparison) Slip() int64 { return j.After - j.Before }

// Compare sets two solutions side by side, each of its own shop, such as one without overtime and one with it.
// The shops are matched as by [Replan]. For the value of any objective, ask each for its [Solution.Score].
//
// For an earlier plan whose shop is not at hand, see [Replanning.Compare].
func Compare(before, after *Solution) (Comparison, error) {
	if err := cmp.Or(checkSolution(before), checkSolution(after)); err != nil {
		return Comparison{}, err
	}
	old, in := before.Instance(), after.Instance()
	matched, err := replan.New(in, plan.Of(&before.table))
	if err != nil {
		return Comparison{}, err
	}
	oldJobs, clock := make(map[string]int, old.NumJobs()), plan.NewConversion(old.Clock(), in.Clock())
	for job := range old.NumJobs() {
		oldJobs[old.JobName(job)] = job
	}
	return compare(matched, after, func(job int) (completion int64, late, known bool) {
		if job, known = oldJobs[in.JobName(job)]; !known {
			return 0, false, false
		}
		completion, _ = clock.Apply(before.Completion(job))
		return completion, before.late(job), true
	}), nil
}

// Compare sets a solution of r's Instance beside the old plan, which it judges by that shop's due dates and delays.
// After [Replan] that is any solution of the shop given.
func (r *Replanning) Compare(s *Solution) (Comparison, error) {
	if r == nil || r.matched == nil || checkSolution(s) != nil ||
		s.Instance() != r.Instance || r.Instance.NumOperations() != r.matched.Instance.NumOperations() {
		return Comparison{}, errors.New("the solution is not one of the replanned instance")
	}
	return compare(r.matched, s, func(job int) (completion int64, late, known bool) {
		completion, known = r.matched.OldCompletion(job)
		due, ok := r.Instance.Due(job)
		return completion, ok && completion > due, known
	}), nil
}

// completions says what an earlier plan had for a job of the later shop.
type completions func(job int) (completion int64, late, known bool)

func compare(matched *replan.Replanning, s *Solution, before completions) Comparison {
	c := Comparison{Changes: changesOf(matched.Changes(&s.table)), Jobs: make([]JobComparison, s.Instance().NumJobs())}
	for _, moved := range c.Moved {
		if moved.OldMachine != s.Machine(moved.Op) {
			c.Reassigned++
		}
		distance := max(s.Start(moved.Op)-moved.OldStart, moved.OldStart-s.Start(moved.Op))
		c.Deviation += min(distance, math.MaxInt64-c.Deviation) // A plan from outside may hold any time.
	}
	for job := range c.Jobs {
		j := JobComparison{Before: s.Completion(job), After: s.Completion(job), Late: s.late(job)}
		if completion, late, known := before(job); known {
			j.Before, j.WasLate = completion, late
		} else {
			c.NewJobs = append(c.NewJobs, job)
		}
		if j.Slip() > 0 {
			c.Later = append(c.Later, job)
		} else if j.Slip() < 0 {
			c.Sooner = append(c.Sooner, job)
		}
		if j.Late && !j.WasLate {
			c.Late = append(c.Late, job)
		}
		c.Jobs[job] = j
	}
	slices.SortStableFunc(c.Later, func(a, b int) int { return cmp.Compare(c.Jobs[b].Slip(), c.Jobs[a].Slip()) })
	slices.SortStableFunc(c.Sooner, func(a, b int) int { return cmp.Compare(c.Jobs[a].Slip(), c.Jobs[b].Slip()) })
	return c
}

// late reports whether a job is complete after its due date.
func (s *Solution) late(job int) bool {
	due, ok := s.Instance().Due(job)
	return ok && s.Completion(job) > due
}
