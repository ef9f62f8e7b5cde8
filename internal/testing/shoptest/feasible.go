package shoptest

import "github.com/jssp/jssp/schedule"

// T is what [testing.T] and [rapid.T] have in common.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Feasible ends the test unless the checker accepts the solution.
func Feasible(t T, s *schedule.Solution) {
	t.Helper()
	if s == nil {
		t.Fatalf("the solution is nil")
	}
	if _, err := schedule.Check(s.Instance(), s.Plan()); err != nil {
		t.Fatalf("the solution is infeasible:\n%v", err)
	}
}
