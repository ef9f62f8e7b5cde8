package table

import (
	"cmp"
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/words"
)

// giveRecords turns a job's progress into records. A time that is not given is the earliest that the records allow,
// so that the shop is the same whatever its now.
func (b *builder) giveRecords(job *jobDraft) {
	// An export may repeat the order's status on each of its steps.
	onlySaid := func(s *stepDraft) bool {
		p := s.rules.progress
		return p.state() == inProgress && !p.start.known() && !p.somePieces()
	}
	ofOrder := slices.ContainsFunc(job.steps[1:], onlySaid) && !slices.ContainsFunc(job.steps, func(s *stepDraft) bool {
		return s.rules.progress == nil || s.rules.progress.status != inProgress
	})
	if ofOrder {
		b.warn("every step of job %s is in progress, so only those with an actual start or with pieces made count as begun", words.Quote(job.first.Text))
	}
	var earliest int64
	for _, step := range job.steps {
		state := step.rules.progress.state()
		if job.status == complete {
			state = complete
		}
		if state == complete || state == inProgress && !(ofOrder && onlySaid(step)) {
			earliest = b.giveRecord(step, state == complete, earliest)
		}
	}
}

// giveRecord records that a step has begun, and returns the latest time in that record.
func (b *builder) giveRecord(step *stepDraft, done bool, earliest int64) (latest int64) {
	p, op := cmp.Or(step.rules.progress, &progressDraft{}), step.rules.operation
	actual := &instance.Actual{Machine: b.actualMachine(step, p, done), Start: earliest}
	if p.start.known() {
		actual.Start = p.start.value
	} else if done && p.end.known() {
		actual.Start = p.end.value
	}
	latest, op.Actual = actual.Start, actual
	k := slices.IndexFunc(op.Options, func(o instance.Option) bool { return o.Machine == actual.Machine })
	switch {
	case done && p.end.known():
		latest, actual.End = p.end.value, new(p.end.value)
	case done:
		if actual.End = new(latest); op.Delay > 0 || op.MaxWait != nil {
			op.MaxWait = nil
			b.warn("%s is complete but has no actual end, so its delay may count as over and no maximum wait runs from it", step.label.sheet.Place(step.label.row))
		}
	case p.remaining.known():
		actual.Remaining = new(max(1, p.remaining.value))
	case k < 0: // which the shop refuses
	case p.somePieces():
		const noise = 1e-9
		run := op.Options[k].Duration - step.rules.options[k].setup
		actual.Remaining = new(max(1, int64(math.Ceil(float64(run)*p.left.value-noise))))
	case !p.start.known():
		actual.Remaining = new(max(1, op.Options[k].Duration))
	}
	if pin := op.Pinned; pin != nil && *pin != (instance.Pin{Machine: actual.Machine, Start: actual.Start}) {
		op.Pinned, op.PinnedResources = nil, nil // what has happened outdates it
	}
	b.latestRecord = max(b.latestRecord, latest)
	return latest
}

func (b *builder) actualMachine(step *stepDraft, p *progressDraft, done bool) int {
	op := step.rules.operation
	switch {
	case p.machine.known():
		return p.machine.value
	case len(p.offered) == 1:
		return p.offered[0]
	case op.Pinned != nil:
		return op.Pinned.Machine
	case len(op.Options) > 1 && !done:
		b.warn("%s is in progress on one of several machines, and was put on %s; a column \"Actual machine\" says which",
			step.label.sheet.Place(step.label.row), words.Quote(b.machines.names[op.Options[0].Machine]))
	}
	return op.Options[0].Machine
}

// settleNow gives a shop that has records, but no now, the time of the last.
func (b *builder) settleNow(src *source) {
	if b.now.IsZero() && src.now.Text == "" && b.latestRecord > 0 {
		b.shop.Now = b.latestRecord
		b.warn("the plan starts at %s, the time of the last record; --now says when work can start", b.shop.Clock.Describe(b.shop.Now))
	}
}
