package memetic

import "github.com/jssp/jssp/schedule"

// machineDistance is how many places on one machine another machine counts for.
const machineDistance = 3

type member struct {
	*schedule.Solution
	places []place // by operation
}

// A place is an operation's machine, and how many come before it there.
type place struct{ machine, rank int32 }

func newMember(s *schedule.Solution) *member {
	in := s.Instance()
	m, queued := &member{Solution: s, places: make([]place, in.NumOperations())}, make([]int32, in.NumMachines())
	for _, op := range s.Order() {
		machine := s.Machine(op)
		m.places[op] = place{int32(machine), queued[machine]}
		queued[machine]++
	}
	return m
}

// distance adds up how many places each operation lies apart in two schedules.
func distance(a, b *member) float64 {
	var d int
	for op, p := range a.places {
		if q := b.places[op]; p.machine == q.machine {
			d += int(max(p.rank-q.rank, q.rank-p.rank))
		} else {
			d += machineDistance
		}
	}
	return float64(d)
}
