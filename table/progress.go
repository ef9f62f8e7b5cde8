package table

import (
	"cmp"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A status is a meaning in the word lists. It is empty where a row has none.
type status string

const (
	notStarted status = "not-started"
	inProgress status = "in-progress"
	complete   status = "complete"
	cancelled  status = "cancelled"
	onHold     status = "on-hold"
)

var statusWords = words.NewLexicon("status")

func statusOf(v cell.Value) status { return status(statusWords.Meaning(v.Text)) }

// tellsWhatHasBegun does not go by a status such as Released, which an order keeps while it is being made.
func (t *table) tellsWhatHasBegun() bool {
	for _, f := range []header.Field{header.ActualStart, header.ActualEnd, header.QuantityComplete, header.QuantityLeft} {
		if t.has(f) && t.anyValue(t.columns[f]) {
			return true
		}
	}
	return t.has(header.Status) && slices.ContainsFunc(t.distinct(header.Status), func(text string) bool {
		word := statusWords.Find(text)
		return word.Rank == 0 && slices.Contains([]status{notStarted, inProgress, complete}, status(word.Meaning))
	})
}

func (b *builder) status(e entry) status {
	if e.Blank() {
		return ""
	}
	s := statusOf(e.Value)
	if s == "" {
		b.warn("%s%v: %s is none of not started, in progress, complete, cancelled and on hold, and was not used", e.sheet.Prefix(), e.column, words.Quote(e.Text))
	}
	return s
}

// readJobSummary reads the status and the quantity in a row that is about a whole job.
func (b *builder) readJobSummary(t *table, row grid.Row, job *jobDraft) {
	if e := t.in(row, t.quantity); !e.Blank() {
		job.pieces = e
	}
	job.status = cmp.Or(b.status(t.at(row, header.Status)), job.status)
	job.cancelled = job.cancelled || job.status == cancelled
}

// isCancelled reports whether an operation's row is to be dropped, and notes that with its job.
func (b *builder) isCancelled(t *table, row grid.Row, job *jobDraft) bool {
	drop := job.status == cancelled || t.tellsProgress && statusOf(t.at(row, header.Status).Value) == cancelled
	job.cancelled = job.cancelled || drop
	return drop
}

// A progressDraft gathers what has happened to an operation.
type progressDraft struct {
	status                status
	machine               fact[int]
	start, end, remaining fact[int64]
	// left is the share of the pieces that are still to be made.
	left fact[float64]
	// offered holds the machines of the rows that say that it has begun.
	offered []int
}

// state goes by the times, then by the status, and then by the pieces.
func (p *progressDraft) state() status {
	switch {
	case p == nil:
		return notStarted
	case p.status == onHold:
		return onHold
	case p.status == complete, p.end.known() && p.status != inProgress:
		return complete
	case p.status == "" && p.left.known() && p.left.value == 0:
		return complete
	case p.status == inProgress, p.start.known(), p.status == "" && p.somePieces():
		return inProgress
	}
	return notStarted
}

func (p *progressDraft) somePieces() bool { return p.left.known() && p.left.value < 1 }

func (b *builder) readProgress(t *table, row grid.Row, job *jobDraft, step *stepDraft, offered []instance.Option) {
	p := cmp.Or(step.rules.progress, &progressDraft{})
	step.rules.progress = p
	s := b.status(t.at(row, header.Status))
	if p.status == "" || p.status == notStarted {
		p.status = cmp.Or(s, p.status)
	}
	begun := s == inProgress || s == complete
	if e := t.at(row, header.ActualStart); b.hasDate(e) {
		p.start.learn(b.reader, e, b.moment(e))
		begun = true
	}
	if e := t.at(row, header.ActualEnd); b.hasDate(e) {
		end := b.moment(e)
		if d, _ := b.date(e); d.WholeDay && p.start.known() { // some time on that day
			end = max(end, p.start.value)
		}
		p.end.learn(b.reader, e, end)
		begun = true
	}
	if e := t.at(row, header.Remaining); !e.Blank() {
		p.remaining.learn(b.reader, e, b.duration(e))
	}
	if e := t.at(row, header.ActualMachine); e.Text != "" {
		if b.machines.has(e.Text) || !e.Blank() {
			if machines := b.station(e.Text, e); len(machines) == 1 { // a group tells no more than the row
				p.machine.learn(b.reader, e, machines[0])
			}
		}
	}
	b.readPieces(t, row, job, p)
	for _, o := range offered {
		if begun {
			p.offered = append(p.offered, o.Machine)
		}
	}
}

// readPieces works out the share that is left from any two of the quantity, the quantity complete and the quantity left.
func (b *builder) readPieces(t *table, row grid.Row, job *jobDraft, p *progressDraft) {
	if e := t.in(row, t.quantity); !e.Blank() {
		job.pieces = e
	}
	made, left := t.at(row, header.QuantityComplete), t.at(row, header.QuantityLeft)
	given := made
	if !left.Blank() {
		given = left
	}
	var all float64
	switch {
	case given.Blank():
		return
	case job.pieces.sheet != nil:
		all = b.number(job.pieces)
	case !made.Blank() && !left.Blank():
		all = b.signedNumber(made) + b.signedNumber(left)
	default:
		b.warn("%s%v has no quantity to go with it, and was not used", given.sheet.Prefix(), given.column)
	}
	if all <= 0 {
		return
	}
	share := b.signedNumber(given) / all // less than none is left where more was made than ordered
	if left.Blank() {
		share = 1 - share
	}
	if share = min(max(share, 0), 1); !p.left.known() || share < p.left.value {
		p.left = fact[float64]{share, new(given)}
	}
	if 0 < share && share < 1 { // a part of the work is seldom whole hours
		b.scale.grain = gcd(b.scale.grain, int64(time.Minute.Seconds()))
	}
}
