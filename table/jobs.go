package table

import (
	"regexp"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A jobDraft gathers a job from its rows.
type jobDraft struct {
	first           entry
	release, weight fact[int64]
	due, deadline   fact[int64]
	after           []entry
	quantity        entry
	steps           []*stepDraft
	byLabel         map[string][]*stepDraft
	scattered       bool // among the rows of other jobs
	// listed holds its rows on the sheet Jobs, and headings those among the operations that add none.
	listed, headings []grid.Row
	pieces           entry
	status           status
	cancelled        bool // in whole or in part
}

var totalLabel = regexp.MustCompile(`^((grand |sub ?)?totals?|sum|summe|gesamt)\b|\btotal$`)

func saysTotal(text string) bool {
	return totalLabel.MatchString(words.Fold(text)) || words.Common.Meaning(text) == "total"
}

func (b *builder) readJobs(t *table) {
	for _, row := range t.rows {
		e := t.at(row, header.Job)
		if e.Text == "" {
			b.fail(e, "the job is missing")
			return
		}
		job, _ := b.job(e)
		b.readJobFacts(t, row, job)
		b.readJobSummary(t, row, job)
		job.listed = append(job.listed, row)
	}
}

func (b *builder) job(e entry) (job *jobDraft, added bool) {
	number, added := b.jobs.add(b.name(e))
	if added {
		b.drafts = append(b.drafts, &jobDraft{first: e})
	}
	return b.drafts[number], added
}

func (b *builder) readJobFacts(t *table, row grid.Row, job *jobDraft) {
	if e := t.at(row, header.Release); b.hasDate(e) {
		job.release.learn(b.reader, e, max(0, b.moment(e)))
	}
	if e := t.at(row, header.Due); b.hasDate(e) {
		job.due.learn(b.reader, e, b.moment(e))
	}
	if e := t.at(row, header.Deadline); b.hasDate(e) {
		job.deadline.learn(b.reader, e, b.moment(e))
	}
	if e := t.at(row, header.Weight); !e.Blank() {
		job.weight.learn(b.reader, e, b.wholeNumber(e))
	}
	if e := t.at(row, header.Quantity); !e.Blank() {
		job.quantity = e
	}
	if e := t.at(row, header.After); e.Text != "" {
		job.after = append(job.after, e)
	}
}

func (b *builder) readOperations(t *table) {
	var job *jobDraft
	components := t.spareNamed("component")
	for i, row := range t.rows {
		if b.err != nil {
			return
		}
		if t.isTotal(row) {
			b.warn("%s was taken for a total and left out", t.sheet.Place(row.Number))
			job = nil // what follows must name its own
			continue
		}
		if e := t.at(row, header.Job); e.Text != "" {
			next, added := b.job(e)
			if added && b.jobsTable != nil {
				b.warn("%s: the job %s is not on the sheet %q", e.place(), words.Quote(e.Text), b.jobsTable.sheet.Name)
			}
			next.scattered = next.scattered || next != job && len(next.steps) > 0 && !t.inRowOrder
			job = next
		} else if job == nil {
			b.fail(e, "the job is missing, and no row above names one")
			return
		}
		if b.readJobFacts(t, row, job); components != nil && i > 0 && t.repeatsFor(components, t.rows[i-1], row) {
			b.warnOfRepeat(t, row)
		} else if t.hasWork(row) {
			if !b.isCancelled(t, row, job) {
				b.readStep(t, row, job)
			}
		} else if len(job.steps) == 0 {
			b.readJobSummary(t, row, job)
			job.headings = append(job.headings, row)
		} else {
			b.warn("%s has no machine and no time, so it adds no operation", t.sheet.Place(row.Number))
		}
	}
}

// isTotal reports whether a row says that it is a total, and names no place of work.
func (t *table) isTotal(r grid.Row) bool {
	job, where := t.at(r, header.Job), t.at(r, header.Machine)
	if t.machines != nil {
		where = t.either(r, header.Step, header.Operation)
	}
	switch {
	case where.Text == "":
		return slices.ContainsFunc(r.Texts(), saysTotal)
	case job.Text == "":
		return words.Squash(where.Text) == "total"
	}
	return t.machines != nil && words.Squash(job.Text) == "total" // the steps were added up too
}

// finishJobs turns the drafts into jobs, leaving out those without operations.
func (b *builder) finishJobs() {
	if b.jobsTable == nil {
		b.warnOfTwins("jobs", b.jobs.names)
	}
	numbers := make([]int, len(b.drafts))
	for i, job := range b.drafts {
		if numbers[i] = instance.None; len(job.steps) == 0 {
			if !job.cancelled {
				b.warn("%s: %s has no operations and was left out", job.first.place(), words.Quote(job.first.Text))
			}
			continue
		}
		numbers[i] = len(b.shop.Jobs)
		b.shop.Jobs = append(b.shop.Jobs, instance.Job{
			Name: b.jobs.names[i], Release: job.release.value, Due: job.due.pointer(), Deadline: job.deadline.pointer(),
			Weight: job.weight.pointer(), Operations: b.route(job),
		})
	}
	for i, job := range b.drafts {
		for _, e := range job.after {
			for _, name := range b.jobs.split(e.Text) {
				switch before, ok := b.jobs.find(name); {
				case numbers[i] == instance.None, !ok && e.Blank():
				case ok && numbers[before] == instance.None && b.drafts[before].cancelled:
					b.warn("%s: the job %s is cancelled, so nothing waits for it", e.place(), words.Quote(name))
				case !ok || numbers[before] == instance.None:
					b.fail(e, "no job with operations is named %s", words.Quote(name))
				default:
					after := &b.shop.Jobs[numbers[i]].After
					*after = append(*after, numbers[before])
				}
			}
		}
	}
}
