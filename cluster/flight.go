package cluster

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// errLost ends the wait for a task.
var errLost = errors.New("the task is lost")

// A flight is a task that has been sent, as its search sees it.
type flight struct {
	search.Assignment
	number int64
	queue  *queue
	epoch  uint64
	sent   time.Time
	// Each holds one report at most: the latest with a better schedule, and the first that is final.
	interim, final chan report

	// The session's lock guards these.
	heard time.Time // when it was last reported on, or else published
	inbox string    // of the worker that reported last, unless it has left the task
	order order
}

// accept takes a worker's report, and returns the answer.
func (f *flight) accept(r report, inbox string) order {
	switch f.inbox, f.heard = inbox, time.Now(); {
	case f.order == orderDrop:
	case r.Final:
		f.order = orderDrop
		f.final <- r
	case !r.Schedules.empty():
		select {
		case <-f.interim:
		default:
		}
		f.interim <- r
	}
	return f.order
}

func (s *session) Search(ctx context.Context, a search.Assignment, improved func(*schedule.Solution)) (search.Outcome, error) {
	name, params, err := encode(a.Solver)
	if err != nil {
		return search.Outcome{}, err
	}
	f := &flight{
		Assignment: a, queue: s.roster.reserve(name), epoch: s.epoch(), sent: time.Now(),
		interim: make(chan report, 1), final: make(chan report, 1), order: orderContinue,
	}
	if f.queue == nil {
		return search.Outcome{}, errLost
	}
	defer s.roster.release(f.queue)
	s.mu.Lock()
	s.sent++
	f.number, s.flights[s.sent] = s.sent, f
	s.mu.Unlock()
	defer s.command(f, orderDrop)

	t, err := s.publish(ctx, f, name, params)
	defer s.discard(s.id, t.Params)
	defer s.discard(s.id, t.Starts)
	if err != nil {
		if ctx.Err() == nil && s.conn.IsConnected() && s.epoch() == f.epoch {
			s.warn("the server does not take a task: %v", err)
			s.takeRest()
		}
		return search.Outcome{}, err
	}
	s.mu.Lock()
	f.heard = time.Now()
	s.mu.Unlock()
	return s.await(ctx, f, improved)
}

func (s *session) publish(ctx context.Context, f *flight, name string, params []byte) (t task, err error) {
	t = task{
		Search: s.id, Number: f.number, Solver: name, Objective: f.Objective, Seed: f.Seed,
		Iterations: f.Iterations, TimeLimit: f.TimeLimit, Target: f.Target,
		Bound: f.Bound, Repeatable: f.Repeatable,
	}
	if t.Params, err = s.pack(ctx, s.id, params); err != nil {
		return t, err
	}
	if t.Starts, err = s.pack(ctx, s.id, encodeSchedules(nil, f.Starts)); err != nil {
		return t, err
	}
	ctx, cancel := context.WithTimeout(ctx, apiTimeout)
	defer cancel()
	_, err = s.js.Publish(ctx, taskSubject(f.queue.name, s.id), marshal(t))
	return t, err
}

// command gives an order for a task, and reports whether a worker has taken that task up.
func (s *session) command(f *flight, o order) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if o == orderDrop {
		delete(s.flights, f.number)
	}
	if f.order == orderDrop {
		return true
	}
	if f.order = o; f.inbox != "" {
		s.send(f.inbox, "", marshal(o))
	}
	return f.inbox != ""
}

// await returns a task's outcome. Once the context has ended, it asks the worker for what it has.
func (s *session) await(ctx context.Context, f *flight, improved func(*schedule.Solution)) (search.Outcome, error) {
	var tooLate <-chan time.Time
	for ended, ticks := ctx.Done(), time.Tick(beat); ; {
		select {
		case r := <-f.final:
			return s.examine(f, r)
		case r := <-f.interim:
			o, err := s.examine(f, r)
			if err != nil {
				return o, err
			}
			improved(o.Best)
		case <-ended:
			if !s.command(f, orderFinish) {
				return search.Outcome{Best: f.Starts[0]}, nil
			}
			ended, tooLate = nil, time.After(lastCall)
		case <-tooLate:
			if len(f.final) == 0 {
				return search.Outcome{}, errLost
			}
		case <-ticks:
			if len(f.final) == 0 && s.lost(f) {
				return search.Outcome{}, errLost
			}
		}
	}
}

// lost reports whether to wait no longer for a task, and then tells the user why.
func (s *session) lost(f *flight) bool {
	s.mu.Lock()
	silent := time.Since(s.heard) > silence && time.Since(f.heard) > silence
	// A queue is served in order, so a task is not waiting in it if a much later one has come out.
	overtaken := s.latest[f.queue.name].Sub(f.heard) > silence
	s.mu.Unlock()
	switch {
	case !s.conn.IsConnected() || s.epoch() != f.epoch || s.roster.deserted(f.queue):
	case silent:
		s.takeRest()
	case overtaken:
		s.warn("a task has gone missing on the cluster, and runs locally")
	default:
		return false
	}
	s.Workers()
	return true
}

// examine checks a report, and tells the user of one that is of no use.
func (s *session) examine(f *flight, r report) (search.Outcome, error) {
	if r.Failure != "" {
		s.warn("the worker %.80q failed with %.200q; the task runs locally", r.Process, r.Failure)
		return search.Outcome{}, errors.New(r.Failure)
	}
	o, err := s.outcome(f, r)
	if err != nil {
		s.warn("a result of the worker %.80q is refused, and the task runs locally: %v", r.Process, err)
	}
	return o, err
}

func (s *session) outcome(f *flight, r report) (search.Outcome, error) {
	if r.Iterations < 0 || f.Iterations > 0 && r.Iterations > f.Iterations {
		return search.Outcome{}, fmt.Errorf("it claims %d iterations", r.Iterations)
	}
	// The result is wanted even where the search has ended.
	ctx, cancel := context.WithTimeout(context.Background(), 2*apiTimeout)
	defer cancel()
	data, err := s.unpack(ctx, s.id, r.Schedules)
	if err != nil {
		return search.Outcome{}, err
	}
	s.discard(s.id, r.Schedules)
	list, err := decodeSchedules(s.in, f.Starts, data)
	if err != nil {
		return search.Outcome{}, err
	}
	if len(list) == 0 {
		list = f.Starts[:1] // The task ended before it began.
	}
	return search.Outcome{Best: list[0], Kept: list[1:], Iterations: r.Iterations}, nil
}
