package propagate

import "github.com/jssp/jssp/instance"

// RaiseBound returns a lower bound on the makespan between lower, which must be one, and
// upper, the makespan of a schedule. It bisects for the greatest makespan that narrowing refutes.
//
// It stops once the rules have visited about effort operations, each of which takes some 0.1 µs, or once
// over reports true. Unless that happens, the result depends on the other arguments alone.
func RaiseBound(in *instance.Instance, lower, upper, effort int64, over func() bool) int64 {
	if lower >= upper || effort < int64(in.NumOperations()) || over() {
		return lower
	}
	w := New(in, lower)
	spent := func() bool { return w.effort >= effort || over() }
	// The bound itself comes first: where it stands, so does every makespan above it.
	for lower < upper && !spent() {
		switch w.Narrow(spent) {
		case Open:
			continue
		case Refuted:
			lower = w.makespan + 1
		case Settled:
			upper = w.makespan
		}
		// The answer is seldom far above the bound, so the cut lies below the middle.
		w.reset(lower + (upper-lower)/4)
	}
	return lower
}
