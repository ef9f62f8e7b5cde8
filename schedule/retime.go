package schedule

import "github.com/jssp/jssp/instance"

// retiming is the state with which the general path retimes only what a change touches.
type retiming struct {
	timings   []timing // by id
	rotas     []rota   // by machine
	jobs      []jobTerms
	criterion criterion
	totals    totals // maxTardiness is exact only under MaxTardiness
	// peakFell tells that the job which set the makespan or the largest tardiness has become earlier.
	peakFell bool

	touched []id     // operations whose machine or machine predecessor the change has replaced
	stale   placeSet // the places in the order that have yet to be visited

	// What Undo needs.
	journal     []timed
	tailJournal []tailed
	oldTotals   totals
	oldEnd      []int64 // in place of the journal where the shop is swept, and otherwise nil

	trial trial
}

// A timing holds what it takes to time an operation without a search of its machine's setups and calendar.
type timing struct {
	lag   int64 // from the end of the job's previous operation, or else from 0, to the earliest start
	setup int64 // after its present machine predecessor
	// open is working time of its machine in which it last lay, and within which its times are mere sums.
	// It is empty for an operation that is pinned or waits for other jobs.
	open    instance.Stretch
	stretch int32 // about where open lies in the machine's rota
	job     int32

	resumable, pinned, waits bool
}

// jobTerms holds what turns the end of a job's last operation into a score.
type jobTerms struct {
	delay, due, weight int64 // due is Never for a job without one
	followers          []id  // the first operations of the jobs that wait for it
}

type timed struct {
	id         id
	start, end int64
}

type tailed struct {
	id   id
	tail int64
}

func newRetiming(s *Solution, objective Objective) retiming {
	in, n := s.table.Instance, s.table.Instance.NumOperations()
	r := retiming{
		timings: make([]timing, n+1), jobs: make([]jobTerms, in.NumJobs()),
		criterion: criterionOf(objective), stale: newPlaceSet(n),
	}
	for job := range r.jobs {
		first, last := in.Route(job)
		for op, lag := first, in.Release(job); op <= last; op, lag = op+1, in.Delay(op) {
			t := &r.timings[idOf(op)]
			_, pinned := in.Pin(op)
			t.lag, t.job, t.resumable, t.pinned = lag, int32(job), in.Resumable(op), pinned
		}
		terms := jobTerms{delay: in.Delay(last), due: instance.Never, weight: in.Weight(job)}
		if due, ok := in.Due(job); ok {
			terms.due = due
		}
		for follower := range in.Followers(job) {
			head, _ := in.Route(follower)
			terms.followers, r.timings[idOf(head)].waits = append(terms.followers, idOf(head)), true
		}
		r.jobs[job] = terms
	}
	for m := range in.NumMachines() {
		// Beyond twice the first makespan, or a few stretches for each operation, the calendar is asked.
		r.rotas = append(r.rotas, newRota(in.Calendar(m), in.Now(), 2*s.Makespan()+1, 16+4*n/in.NumMachines()))
	}
	if in.Plain() && n <= mostSwept && r.criterion != byMakespan {
		r.oldEnd = make([]int64, n+1)
	}
	return r
}

// begin starts a change. If the forest has not yet followed the last one, it no longer can.
func (r *retiming) begin() {
	if len(r.journal) > 0 {
		r.trial.current = false
	}
	r.touched, r.journal, r.tailJournal, r.oldTotals = r.touched[:0], r.journal[:0], r.tailJournal[:0], r.totals
}

// terms returns those of x's job.
func (r *retiming) terms(x id) *jobTerms { return &r.jobs[r.timings[x].job] }

// reseat brings x's timing up to date with its machine and its predecessor there.
func (e *Evaluator) reseat(x id) {
	v, t := e.node(x), &e.retime.timings[x]
	t.setup = e.in.SetupTime(int(v.machine), v.machinePrev.op(), x.op())
	if rota := e.retime.rotas[v.machine]; t.pinned || t.waits {
		t.open = instance.Stretch{To: -1}
	} else {
		t.open = rota[min(int(t.stretch), len(rota)-1)]
	}
}

func (e *Evaluator) retimeAll() {
	r := &e.retime
	for i := range e.nodes {
		v := &e.nodes[i]
		e.reseat(v.id)
		e.start[v.id], e.end[v.id], _ = e.earliest(v)
	}
	r.totals, r.trial.current = total(e.in, e.end[1:]), false
	e.score = r.totals.score(e.objective)
	if r.criterion == byMakespan {
		for i := len(e.nodes) - 1; i >= 0; i-- {
			e.tail[e.nodes[i].id] = e.tailOf(&e.nodes[i])
		}
	}
}

// retimeChange follows a change through the order for as long as ends change.
// It reports false if a pin breaks or a trial fails.
func (e *Evaluator) retimeChange() bool {
	r := &e.retime
	if r.oldEnd != nil {
		e.resweep()
		return true
	}
	for _, x := range r.touched {
		e.reseat(x)
		e.markStale(x)
	}
	if !e.retimeStale(e.firstVerdict()) {
		r.stale.clear()
		return false
	}
	if r.peakFell {
		e.findPeaks()
	}
	if e.score = r.totals.score(e.objective); r.trial.running && !e.score.within(r.trial.limit) {
		return false
	}
	if r.criterion == byMakespan {
		e.retail()
	}
	return true
}

// retimeStale visits the stale places in order. From the given place on, it may give up a trial.
func (e *Evaluator) retimeStale(verdictFrom int) bool {
	r, now := &e.retime, e.in.Now()
	for place := r.stale.takeFirst(); place >= 0; place = r.stale.takeFirst() {
		v := &e.nodes[place]
		t := &r.timings[v.id]
		start := max(e.end[v.jobPrev]+t.lag, max(e.end[v.machinePrev], now)+t.setup)
		end := start + v.duration
		if start-t.setup < t.open.From || end > t.open.To {
			var ok bool
			if start, end, ok = e.earliest(v); !ok {
				return false
			}
		}
		oldEnd := e.end[v.id]
		r.journal = append(r.journal, timed{v.id, e.start[v.id], oldEnd})
		e.start[v.id], e.end[v.id] = start, end
		if end != oldEnd {
			e.markStale(v.machineNext)
			if v.jobNext != noID {
				e.markStale(v.jobNext)
			} else {
				e.recomplete(&r.jobs[t.job], oldEnd, end)
			}
		}
		if place >= verdictFrom && e.hopeless(v) {
			return false
		}
	}
	return true
}

func (e *Evaluator) markStale(x id) {
	if x != noID {
		e.retime.stale.add(e.pos[x])
	}
}

// recomplete follows a change in the end of a job's last operation into the totals and the jobs that wait for it.
func (e *Evaluator) recomplete(job *jobTerms, oldEnd, end int64) {
	r, t := &e.retime, &e.retime.totals
	was, is := oldEnd+job.delay, end+job.delay
	wasLate, isLate := max(0, was-job.due), max(0, is-job.due)
	t.flowTime += job.weight * (is - was)
	t.tardiness += job.weight * (isLate - wasLate)
	t.tardyJobs += job.weight * (min(1, isLate) - min(1, wasLate))
	if (was == t.makespan || r.criterion == byMaxTardiness && job.weight*wasLate == t.maxTardiness) && is < was {
		r.peakFell = true
	}
	t.makespan, t.maxTardiness = max(t.makespan, is), max(t.maxTardiness, job.weight*isLate)
	for _, x := range job.followers {
		e.markStale(x)
	}
}

// findPeaks recomputes the totals that are the largest of their terms.
func (e *Evaluator) findPeaks() {
	r := &e.retime
	var makespan, maxTardiness int64
	for j, last := range e.lastOfJobs {
		job := &r.jobs[j]
		completion := e.end[last] + job.delay
		makespan, maxTardiness = max(makespan, completion), max(maxTardiness, job.weight*max(0, completion-job.due))
	}
	r.totals.makespan, r.totals.maxTardiness, r.peakFell = makespan, maxTardiness, false
}

// restoreTimes takes back retimeChange, once the orders are as they were.
func (e *Evaluator) restoreTimes() {
	r := &e.retime
	r.totals, r.peakFell, e.score = r.oldTotals, false, r.oldTotals.score(e.objective)
	if r.oldEnd != nil {
		e.unsweep()
		return
	}
	for _, t := range r.journal {
		e.start[t.id], e.end[t.id] = t.start, t.end
	}
	for _, t := range r.tailJournal {
		e.tail[t.id] = t.tail
	}
	for _, x := range r.touched {
		e.reseat(x)
	}
	r.journal = r.journal[:0]
}
