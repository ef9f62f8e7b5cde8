package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/internal/core/cost"
)

// An overrunError says that a command has done its work, but that the plan misses a deadline.
type overrunError struct{ s *jssp.Solution }

// checkDeadlines returns an overrunError if s has an overrun.
func checkDeadlines(s *jssp.Solution) error {
	if s.Overrun() == 0 {
		return nil
	}
	return overrunError{s}
}

func (e overrunError) Error() string {
	var text strings.Builder
	in, jobs := e.s.Instance(), pastDeadline(e.s)
	say(&text, "the plan misses %s, by %s in all", count(len(jobs), "deadline"), length(in, e.s.Overrun()))
	sayList(&text, jobs, func(job int) string {
		deadline, _ := in.Deadline(job)
		return fmt.Sprintf("%s by %s: its deadline is %s, and it is complete at %s",
			in.JobName(job), length(in, overrunOf(e.s, job)), in.Clock().Describe(deadline), in.Clock().Describe(e.s.Completion(job)))
	})
	return text.String()
}

// overrunOf returns how long after its deadline a job is complete, or 0.
func overrunOf(s *jssp.Solution, job int) int64 {
	j := cost.JobOf(s.Instance(), job)
	return cost.Overrun.OfJob(&j, s.Completion(job))
}

// pastDeadline returns the jobs that miss their deadlines, the worst first.
func pastDeadline(s *jssp.Solution) (jobs []int) {
	for job := range s.Instance().NumJobs() {
		if overrunOf(s, job) > 0 {
			jobs = append(jobs, job)
		}
	}
	slices.SortStableFunc(jobs, func(a, b int) int { return cmp.Compare(overrunOf(s, b), overrunOf(s, a)) })
	return jobs
}

// sayOverrun writes nothing for a shop without deadlines.
func sayOverrun(w io.Writer, s *jssp.Solution) {
	switch {
	case s.Overrun() > 0:
		sayField(w, "overrun", "%d (%s missed)", s.Overrun(), count(len(pastDeadline(s)), "deadline"))
	case cost.CanOverrun(s.Instance()):
		sayField(w, "overrun", "0 (every deadline is met)")
	}
}
