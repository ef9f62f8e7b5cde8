package floor

import (
	"slices"

	"github.com/jssp/jssp/internal/base/calendar"
)

// fitting is the scratch space of [Floor.Fit].
type fitting struct {
	best, trial placement
	picks       []int // by need: the place of its resource among those that can meet it
	steps       int   // through calendars, in this attempt

	work, setup, held       []take
	worked, setUp, setUpToo []calendar.Stretch
	active                  []use
	waitedFor               []int32

	hours  []hours          // by machine
	levels []calendar.Level // by resource: the last that was asked for
}

type placement struct {
	Slot
	chosen []int32
	uses   []use
	crowds bool // whether it may displace work that yields to it
}

// Fit finds the place of a request that ends first, for [Floor.Commit], and reports whether there is one.
func (f *Floor) Fit(r *Request) bool {
	f.best.End, f.best.Start = never, never
	if r.Free >= never || r.Arrival >= never {
		return false
	}
	if len(r.Option.Needs) == 0 {
		return f.fitAlone(r)
	}
	if free := r.Free; f.recorded && free < f.Now && r.Setup > 0 && !r.blind {
		// Only a pin may be set up before now. The records know of no such setup, so it is the last resort.
		r.Free = f.Now
		f.choose(r)
		if r.Free = free; f.best.End < never {
			return true
		}
	}
	f.choose(r)
	return f.best.End < never
}

// fitAlone is Fit for work that needs no resource.
func (f *Floor) fitAlone(r *Request) bool {
	machine := r.Option.Machine
	f.steps = 0
	t, ok := f.earliest(r, nil, r.duration, f.advance(machine, nil, r.Free, r.Setup))
	if !ok {
		return false
	}
	start, end := f.stretch(r, nil, t, r.duration, r.resumable, &f.worked)
	f.best.chosen, f.best.uses = f.best.chosen[:0], f.best.uses[:0]
	f.best.Slot = Slot{Machine: machine, Awaited: None, Start: start, End: end, Duration: r.duration, Setup: r.Setup, SetupStart: None}
	return f.complete(r, nil, &f.best.Slot)
}

// earliest returns the time from which to fit the work, given when the machine is set up, and false if that misses a fixed start.
func (f *Floor) earliest(r *Request, takes []take, duration, setUp int64) (t int64, ok bool) {
	machine := r.Option.Machine
	t = max(r.Arrival, setUp)
	if r.lots > 1 {
		t = f.within(machine, takes, t, r.lastLot, duration-lot(duration, r.lots), r.resumable)
	}
	if r.endFrom > t+duration {
		last := min(1, duration)
		t = f.within(machine, takes, t, r.endFrom-last, duration-last, r.resumable)
	}
	switch {
	case !r.Fixed:
		return t, t < never
	case f.Operations[r.Op].State == Running:
		return f.Now, true
	}
	return r.Start, t <= r.Start
}

// complete fills in what follows from a slot's times, and reports whether those will do.
func (f *Floor) complete(r *Request, takes []take, s *Slot) bool {
	o := &f.Operations[r.Op]
	if s.End > f.Horizon || r.Fixed && o.State != Running && s.Start != r.Start {
		return false
	}
	if s.FirstLot = s.End; o.Lots > 1 {
		s.FirstLot = f.advance(s.Machine, takes, s.Start, lot(s.Duration, o.Lots))
	}
	if o.State == Running {
		s.Start = o.Start
	}
	return true
}

// attempt finds the place with the resources that are picked, and keeps it if it is the best so far.
// It reports whether it had to wait for nothing.
func (f *Floor) attempt(r *Request) (prompt bool) {
	t, machine := &f.trial, r.Option.Machine
	duration, possible := f.gather(r)
	if !possible || f.best.Start <= r.Latest && max(r.Arrival, r.Free)+duration >= f.best.End {
		return false
	}
	t.Slot = Slot{Machine: machine, Awaited: None, Duration: duration, Setup: r.Setup, SetupStart: None}
	t.crowds, f.steps, f.waitedFor = false, 0, f.waitedFor[:0]
	ownTime, notBefore := r.Setup > 0 && len(f.setup) > 0, int64(0)
	for f.setUp = f.setUp[:0]; ; {
		setUp := notBefore
		if ownTime {
			t.SetupStart, setUp = f.stretch(r, f.setup, max(r.Free, notBefore), r.Setup, true, &f.setUp)
		} else {
			setUp = max(setUp, f.advance(machine, nil, r.Free, r.Setup))
		}
		from, ok := f.earliest(r, f.work, duration, setUp)
		if !ok {
			return false
		}
		if t.Start, t.End = f.stretch(r, f.work, from, duration, r.resumable, &f.worked); t.End == never {
			return false
		}
		if t.Start == max(r.Arrival, r.Free+r.Setup) {
			t.Awaited, f.waitedFor = None, f.waitedFor[:0]
		}
		if len(f.held) == 0 || r.blind {
			break
		}
		if ownTime && setUp < t.Start {
			f.setUpLate(r)
		}
		if notBefore = f.hold(r.Op, f.held, t.holdsFrom(), t.End); notBefore == t.holdsFrom() {
			break
		}
		if notBefore > max(r.Arrival, r.Free, r.endFrom, f.latest, f.settled)+f.cycle || r.Fixed && notBefore > r.Start {
			return false
		}
	}
	f.listUses(r)
	if !f.complete(r, f.work, &t.Slot) {
		return false
	}
	prompt = t.Start == max(r.Arrival, r.Free+r.Setup, r.Start) && t.End == t.Start+r.duration
	if late, wasLate := t.Start > r.Latest, f.best.Start > r.Latest; f.best.End == never || wasLate && t.Start < f.best.Start || !late && t.End < f.best.End {
		f.best, f.trial = f.trial, f.best
	}
	return prompt
}

func (p *placement) holdsFrom() int64 {
	if p.SetupStart != None {
		return p.SetupStart
	}
	return p.Start
}

// setUpLate moves the setup up to the work if that fits, so that a fixture is held no longer than it must be.
func (f *Floor) setUpLate(r *Request) {
	t := &f.trial
	awaited, from := t.Awaited, f.within(t.Machine, f.setup, t.SetupStart, t.Start, r.Setup, true)
	if start, end := f.stretch(r, f.setup, from, r.Setup, true, &f.setUpToo); end <= t.Start {
		t.SetupStart, f.setUp, f.setUpToo = start, f.setUpToo, f.setUp
	}
	t.Awaited = awaited
}

// gather adds up what the picked resources are to give in each phase, and returns the work's duration with them.
func (f *Floor) gather(r *Request) (duration int64, possible bool) {
	t := &f.trial
	f.work, f.setup, f.held, t.chosen = f.work[:0], f.setup[:0], f.held[:0], t.chosen[:0]
	duration, possible = r.duration, true
	add := func(takes []take, resource int32, amount int64) []take {
		i := slices.IndexFunc(takes, func(k take) bool { return k.resource == resource })
		if i < 0 {
			i, takes = len(takes), append(takes, take{resource: resource})
		}
		takes[i].amount, takes[i].least = takes[i].amount+amount, max(takes[i].least, amount)
		possible = possible && takes[i].amount <= f.Resources[resource].Peak()
		return takes
	}
	for i := range r.Option.Needs {
		if need := &r.Option.Needs[i]; need.Durations != nil {
			duration = need.Durations[f.picks[i]]
		}
	}
	for i := range r.Option.Needs {
		need := &r.Option.Needs[i]
		resource := need.AnyOf[f.picks[i]]
		if need.Work && duration > 0 {
			f.work = add(f.work, resource, need.Amount)
		}
		if need.Setup && r.Setup > 0 {
			f.setup = add(f.setup, resource, need.Amount)
		}
		if need.Work && need.Setup && duration > 0 {
			f.held = add(f.held, resource, need.Amount)
		}
		if !need.Work && r.Setup == 0 && !need.Pinned {
			resource = None
		}
		t.chosen = append(t.chosen, resource)
	}
	return duration, possible
}

func (f *Floor) noteWait(resource int32) {
	if !slices.Contains(f.waitedFor, resource) {
		f.waitedFor = append(f.waitedFor, resource)
	}
}

// listUses lists what the trial takes, and under ranks what it would like to have sooner.
func (f *Floor) listUses(r *Request) {
	t := &f.trial
	t.uses = t.uses[:0]
	for _, ofWork := range [...]bool{true, false} {
		for i := range r.Option.Needs {
			need, spans := &r.Option.Needs[i], f.worked
			switch {
			case need.Work != ofWork:
				continue
			case !need.Work:
				spans = f.setUp
			case need.Setup && t.End > t.Start:
				t.uses = append(t.uses, use{t.holdsFrom(), t.End, need.Amount, r.Op, t.chosen[i]})
				continue
			}
			for _, s := range spans {
				t.uses = append(t.uses, use{s.From, s.To, need.Amount, r.Op, t.chosen[i]})
			}
		}
	}
	for i := 0; i < len(f.waitedFor) && f.Rank != nil && !r.Fixed; i++ {
		from := max(r.Free, r.Arrival-r.Setup)
		t.uses = append(t.uses, use{from, t.End, 0, r.Op, int32(len(f.Resources)) + f.waitedFor[i]})
	}
}
