package realshop

import (
	"github.com/jssp/jssp/schedule"
)

// A locator finds the place on a machine that belongs to a time. A machine's operations are a
// linked list, so it remembers where it has ended before, for each machine and slice of time.
type locator struct {
	e      *schedule.Evaluator
	slices int     // of time, on each machine
	length int64   // of a slice
	hints  []int32 // operations; one that has left the machine is of no use
}

func newLocator(e *schedule.Evaluator) locator {
	in, horizon := e.Instance(), int64(0)
	for op := range in.NumOperations() {
		horizon = max(horizon, e.End(op))
	}
	l := locator{e: e, slices: 1 + in.NumOperations()/in.NumMachines()}
	l.length, l.hints = 1+horizon/int64(l.slices), make([]int32, l.slices*in.NumMachines())
	for op := range in.NumOperations() {
		*l.hint(e.Machine(op), e.End(op)) = int32(op)
	}
	return l
}

func (l *locator) hint(machine int, time int64) *int32 {
	return &l.hints[machine*l.slices+int(min(max(0, time)/l.length, int64(l.slices-1)))]
}

// placeAt returns the last operation on a machine that is half done at a time, or none.
func (l *locator) placeAt(machine int, time int64) int {
	e, hint := l.e, l.hint(machine, time)
	at := int(*hint)
	if e.Machine(at) != machine {
		at = e.First(machine)
	}
	for at != none && !l.halfDone(at, time) {
		at = e.MachinePrev(at)
	}
	if at == none {
		return none
	}
	for next := e.MachineNext(at); next != none && l.halfDone(next, time); next = e.MachineNext(at) {
		at = next
	}
	*hint = int32(at)
	return at
}

func (l *locator) halfDone(op int, time int64) bool { return l.e.Start(op)+l.e.End(op) <= 2*time }

// earlier returns the operation so many places before op on its machine, or else the first.
func (l *locator) earlier(op, places int) int {
	for ; places > 0 && l.e.MachinePrev(op) != none; places-- {
		op = l.e.MachinePrev(op)
	}
	return op
}

// later returns the operation so many places after op on its machine, or else the last.
func (l *locator) later(op, places int) int {
	for ; places > 0 && l.e.MachineNext(op) != none; places-- {
		op = l.e.MachineNext(op)
	}
	return op
}
