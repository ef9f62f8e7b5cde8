package dispatching

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/minheap"
)

// A station is a machine with the operations that it could run next.
//
// It looks closely only at a shortlist, which keeps the dispatcher's time near linear. The others wait
// in reserve, ranked by merit and slack alone. That rank depends on the time in a way that two heaps can follow:
// priorities rise all alike while there is slack, and stand still after that.
type station struct {
	knobs [localKnobs]float64
	wake  int64            // the time of its next choice, or Never
	open  instance.Stretch // the working time in which it last chose
	clock float64          // the assessor's time at the start of that

	waiting         int // operations that it could run and that are not placed
	shortlist       []waiter
	choices         int // since the shortlist was drawn up
	reserve         []waiter
	relaxed, urgent minheap.Heap[float64] // of places in the reserve
}

// A waiter is an operation in a machine's queue. It may still be on its way there.
type waiter struct {
	merit             float64 // its priority where it has no slack and wastes no time
	latest            float64 // as in its urgency
	op, next          int32   // next is the machine to which its job is likely to go on, or none
	arrival, duration int64
}

const (
	shortlistLength = 48
	shortlistLife   = 24 // in choices
)

func (s *station) reset(knobs [localKnobs]float64) {
	s.knobs, s.wake, s.open = knobs, instance.Never, instance.Stretch{}
	s.waiting, s.choices, s.shortlist, s.reserve = 0, 0, s.shortlist[:0], s.reserve[:0]
	s.relaxed.Clear()
	s.urgent.Clear()
}

func (s *station) add(w waiter) {
	if s.waiting++; len(s.shortlist) < shortlistLength {
		s.shortlist = append(s.shortlist, w)
	} else {
		s.putAside(w)
	}
}

func (s *station) putAside(w waiter) {
	s.relaxed.Push(w.latest*s.knobs[slackCost]-w.merit, len(s.reserve))
	s.reserve = append(s.reserve, w)
}

// refill drops the placed operations from the shortlist, and fills it up with those that rank first at a time on the clock.
func (s *station) refill(clock float64, placed []bool) {
	for i := len(s.shortlist) - 1; i >= 0; i-- {
		if last := len(s.shortlist) - 1; placed[s.shortlist[i].op] {
			s.shortlist[i], s.shortlist = s.shortlist[last], s.shortlist[:last]
		}
	}
	if s.choices++; s.choices > shortlistLife && s.waiting > shortlistLength {
		for _, w := range s.shortlist {
			s.putAside(w)
		}
		s.shortlist, s.choices = s.shortlist[:0], 0
	}
	for len(s.shortlist) < min(s.waiting, shortlistLength) {
		if w := s.takeFirst(clock); !placed[w.op] {
			s.shortlist = append(s.shortlist, w)
		}
	}
}

// takeFirst removes the first in rank from the reserve, which must not be empty.
func (s *station) takeFirst(clock float64) waiter {
	from := &s.urgent
	for s.relaxed.Len() > 0 {
		key, i := s.relaxed.Peek()
		if s.reserve[i].latest <= clock {
			s.relaxed.Pop()
			s.urgent.Push(-s.reserve[i].merit, i)
			continue
		}
		if s.urgent.Len() == 0 {
			from = &s.relaxed
		} else if rival, _ := s.urgent.Peek(); key-clock*s.knobs[slackCost] < rival {
			from = &s.relaxed
		}
		break
	}
	_, i := from.Pop()
	return s.reserve[i]
}
