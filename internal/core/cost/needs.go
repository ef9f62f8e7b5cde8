package cost

import "github.com/jssp/jssp/instance"

// A need is something that a shop may lack, and without which some terms are always 0.
type need struct {
	lack string // the words for its absence
	met  func(*instance.Instance) bool
}

var (
	dueDates = &need{"no job has a due date", func(in *instance.Instance) bool {
		return exists(in.NumJobs(), func(job int) bool { _, ok := in.Due(job); return ok })
	}}
	plannedPlaces = &need{"no operation has a planned place", func(in *instance.Instance) bool {
		return exists(in.NumOperations(), func(op int) bool { _, ok := in.Planned(op); return ok })
	}}
	setups = &need{"no machine has setups", func(in *instance.Instance) bool { return in.Traits().Has(instance.Setups) }}
	costs  = &need{"no option has a cost", func(in *instance.Instance) bool {
		return exists(in.NumOperations(), func(op int) bool {
			return exists(in.NumOptions(op), func(k int) bool { return in.Option(op, k).Cost > 0 })
		})
	}}
)

// Lack says why a built-in term is 0 in every schedule of a shop, as in "no job has a due date". It is empty if the term can bind.
func (t Term) Lack(in *instance.Instance) string {
	if n := definitions[t].needs; n != nil && !n.met(in) {
		return n.lack
	}
	return ""
}

// HasDueDates reports whether any job has a due date.
func HasDueDates(in *instance.Instance) bool { return dueDates.met(in) }

// CanOverrun reports whether any job of a shop has a deadline, or a maximum wait that may be past saving.
func CanOverrun(in *instance.Instance) bool {
	return exists(in.NumJobs(), func(job int) bool { _, ok := in.Deadline(job); return ok }) ||
		hasOverdueWaits(in) && exists(in.NumOperations(), func(op int) bool { return WaitIsOverdue(in, op) })
}

// exists reports whether any of the numbers below n passes a test.
func exists(n int, passes func(int) bool) bool {
	for i := range n {
		if passes(i) {
			return true
		}
	}
	return false
}
