// Package nondelay simulates a shop in which only routes, lags and machines constrain the operations,
// and no machine idles while one waits for it.
//
// A simulation jumps from job to job, so on a large shop it spends its time waiting for
// memory. That is why all that it needs to know of an operation lies in one record.
package nondelay

import "github.com/jssp/jssp/internal/base/minheap"

// A Step is an operation on its machine.
type Step struct {
	// Key is the priority: of the steps that wait for a machine, the one with the least key goes first.
	Key      float64
	Duration int64
	// Start is at first the lag from the end of the step before, or else from 0. [Simulate] sets it to the start.
	Start   int64
	Machine int32
	// Last marks the end of a job.
	Last bool
}

type station struct {
	queue minheap.Heap[float64]
	busy  bool // also while it is about to choose
}

type shop struct {
	steps    []Step
	stations []station
	events   minheap.Heap[int64] // of steps that end and, as ^step, of those that arrive after a lag
	choosing []int32             // the machines that will take a step from their queue at this moment
}

// Simulate starts the steps, which are the jobs' routes one after another. It
// appends their indexes to order as they start, each after the one before it in its job.
func Simulate(steps []Step, machines int, order []int32) []int32 {
	s := shop{steps: steps, stations: make([]station, machines)}
	for i := range steps {
		if i == 0 || steps[i-1].Last {
			s.expect(i, 0)
		}
	}
	for now := int64(0); ; {
		for _, machine := range s.choosing {
			_, i := s.stations[machine].queue.Pop()
			steps[i].Start, order = now, append(order, int32(i))
			s.events.Push(now+steps[i].Duration, i)
		}
		if s.choosing = s.choosing[:0]; s.events.Len() == 0 {
			return order
		}
		// All that ends at one moment does so before any machine chooses.
		now, _ = s.events.Peek()
		for s.events.Len() > 0 {
			end, i := s.events.Peek()
			if end > now {
				break
			}
			s.events.Pop()
			if i < 0 {
				s.arrive(^i)
			} else {
				s.finish(i, now)
			}
		}
	}
}

func (s *shop) expect(i int, now int64) {
	if lag := s.steps[i].Start; lag > 0 {
		s.events.Push(now+lag, ^i)
	} else {
		s.arrive(i)
	}
}

func (s *shop) arrive(i int) {
	step := &s.steps[i]
	station := &s.stations[step.Machine]
	if station.queue.Push(step.Key, i); !station.busy {
		station.busy, s.choosing = true, append(s.choosing, step.Machine)
	}
}

func (s *shop) finish(i int, now int64) {
	step := &s.steps[i]
	station := &s.stations[step.Machine]
	if station.busy = station.queue.Len() > 0; station.busy {
		s.choosing = append(s.choosing, step.Machine)
	}
	if !step.Last {
		s.expect(i+1, now)
	}
}
