package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// maxDeliveries keeps a task that ends its worker's process from ending them all.
const maxDeliveries = 3

// A job is a task as its worker sees it. One goroutine runs it, and another talks to its search.
type job struct {
	*process
	task
	msg    jetstream.Msg
	cancel context.CancelFunc

	best atomic.Pointer[schedule.Solution] // that the search has not been told of
	done chan struct{}
	// These are set once done is closed.
	starts  []*schedule.Solution
	outcome search.Outcome
	err     error
}

// handle returns as soon as the search is over, and leaves the delivery of its result to go on beside the next.
func (p *process) handle(serving context.Context, msg jetstream.Msg) {
	t, err := unmarshal[task](msg.Data())
	if err == nil && !isID(t.Search) {
		err = errors.New("it names no search")
	}
	if err != nil {
		p.warn("a task is dropped: %v", err)
		_ = msg.Term()
		return
	}
	ctx, cancel := context.WithCancel(serving)
	defer cancel()
	j := &job{process: p, task: t, msg: msg, cancel: cancel, done: make(chan struct{})}
	p.wg.Go(func() { j.supervise(serving) })
	j.err = errors.New("the solver ended its goroutine")
	go func() {
		defer close(j.done)
		if j.err = j.run(ctx); ctx.Err() != nil {
			j.err = nil // It was cut short.
		}
	}()
	<-j.done
}

func (j *job) run(ctx context.Context) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("the solver panicked at its parameters: %v", p)
		}
	}()
	if meta, err := j.msg.Metadata(); err == nil && meta.NumDelivered > maxDeliveries {
		return fmt.Errorf("%d workers have left this task unfinished", maxDeliveries)
	}
	solver, err := j.decodeSolver(ctx)
	if err != nil {
		return err
	}
	in, release, err := j.shops.borrow(ctx, j.Search, j.fetchShop)
	defer release()
	if err != nil {
		return fmt.Errorf("fetching the instance: %w", err)
	}
	data, err := j.unpack(ctx, j.Search, j.Starts)
	if err != nil {
		return err
	}
	if j.starts, err = decodeSchedules(in, nil, data); err != nil {
		return err
	}
	j.outcome, err = search.Assignment{
		Solver: solver, Starts: j.starts, Objective: j.Objective, Seed: j.Seed,
		Iterations: j.Iterations, TimeLimit: j.TimeLimit, Target: j.Target,
		Bound: j.Bound, Repeatable: j.Repeatable,
	}.Run(ctx, func(s *schedule.Solution) {
		if !slices.Contains(j.starts, s) {
			j.best.Store(s)
		}
	})
	return err
}

func (j *job) decodeSolver(ctx context.Context) (search.Solver, error) {
	prototype := j.solvers[j.Solver]
	if prototype == nil {
		return nil, fmt.Errorf("there is no solver named %.80q", j.Solver)
	}
	params, err := j.unpack(ctx, j.Search, j.Params)
	if err != nil {
		return nil, err
	}
	if c, ok := prototype.(composite); ok {
		return c.DecodeParts(params, func(name string) search.Portable { return j.solvers[name] })
	}
	return prototype.Decode(params)
}

// supervise reports to the search and obeys it, until the task is done or the search does not answer.
// An acknowledgement that is lost only makes the server deliver the task again, for the search to drop.
func (j *job) supervise(serving context.Context) {
	defer j.cancel()
	due := time.NewTimer(j.firstReport())
	select {
	case <-j.done:
		j.conclude(serving)
		return
	case <-due.C:
		due.Reset(0)
	}
	inbox, orders := j.conn.NewInbox(), make(chan *nats.Msg, 16)
	subscription, err := j.conn.ChanSubscribe(inbox, orders)
	if err != nil {
		return
	}
	defer subscription.Unsubscribe()
	for heard, told := time.Now(), time.Now(); time.Since(heard) < silence; {
		select {
		case <-j.done:
			j.conclude(serving)
			return
		case <-due.C:
			var r report
			if best := j.best.Load(); best != nil && time.Since(told) >= newsInterval(best) {
				r, told = j.news(serving), time.Now()
			}
			j.tell(r, inbox)
			_ = j.msg.InProgress()
			due.Reset(beat)
		case msg := <-orders:
			// Where nobody listens, the server answers with an empty message.
			switch o, _ := unmarshal[order](msg.Data); o {
			case orderFinish:
				j.cancel()
			case orderContinue:
			default:
				_ = j.msg.Ack()
				return
			}
			heard = time.Now()
		}
	}
	j.handBack(serving) // The search may be well, and the fault on this side.
}

// firstReport returns when to tell the search that the task has begun, so that it waits for the result should it
// end. Short tasks are spared those messages, but for one whose time runs out so soon that the search's may too.
func (j *job) firstReport() time.Duration {
	if 0 < j.TimeLimit && j.TimeLimit < beat {
		return 0
	}
	return beat / 5
}

// newsInterval spaces out the better schedules of a large shop, each of which the search must check.
func newsInterval(s *schedule.Solution) time.Duration {
	const operationsPerBeat = 20_000
	return beat * time.Duration(s.Instance().NumOperations()/operationsPerBeat)
}

// conclude sends the result, or hands the task back if the process is leaving. The acknowledgement
// follows the result on one connection, so a result that is lost on the way leaves the task in its queue.
func (j *job) conclude(serving context.Context) {
	if serving.Err() != nil {
		j.handBack(serving)
		return
	}
	j.tell(j.result(serving), "")
	_ = j.msg.Ack()
}

func (j *job) handBack(serving context.Context) {
	j.tell(j.news(context.WithoutCancel(serving)), "")
	_ = j.msg.Nak()
}

func (j *job) tell(r report, inbox string) {
	r.Process, r.Number = j.offer.Process, j.Number
	j.send(reportSubject(j.Search), inbox, marshal(r))
}

// news returns a report with the best schedule, if the search has not been told of it.
func (j *job) news(ctx context.Context) (r report) {
	if best := j.best.Swap(nil); best != nil {
		ctx, cancel := context.WithTimeout(ctx, lastCall)
		defer cancel()
		if p, err := j.pack(ctx, j.Search, encodeSchedules(nil, []*schedule.Solution{best})); err == nil {
			r.Schedules = p
		}
	}
	return r
}

func (j *job) result(ctx context.Context) report {
	r, err := report{Final: true}, j.err
	if err == nil && j.outcome.Best != nil {
		r.Iterations = j.outcome.Iterations
		r.Schedules, err = j.pack(ctx, j.Search, encodeSchedules(j.starts, append([]*schedule.Solution{j.outcome.Best}, j.outcome.Kept...)))
	}
	if err != nil {
		firstLine, _, _ := strings.Cut(err.Error(), "\n")
		r.Failure = cmp.Or(fmt.Sprintf("%.200s", firstLine), "an error")
		if !errors.Is(err, nats.ErrNoResponders) { // The search has ended.
			j.warn("a task failed with %q", r.Failure)
		}
	}
	return r
}
