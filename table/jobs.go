package table

import (
	"regexp"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
)

// A builder makes one reading of a source into a shop.
type builder struct {
	*reader
	jobsTable *table

	jobs, machines, families roster
	drafts                   []*jobDraft
	shop                     instance.Shop
}

// A jobDraft gathers a job from its rows.
type jobDraft struct {
	first           entry
	release, weight fact[int64]
	due, deadline   fact[int64]
	after           []entry
	quantity        entry
	steps           []*stepDraft
	byLabel         map[string]*stepDraft
	scattered       bool // among the rows of other jobs
}

// A fact is a value that several rows may give, if they agree.
type fact[T comparable] struct {
	value T
	from  entry
}

func (f *fact[T]) known() bool { return f.from.sheet != nil }

func (f *fact[T]) pointer() *T {
	if !f.known() {
		return nil
	}
	return new(f.value)
}

func (f *fact[T]) learn(r *reader, e entry, value T) {
	if !f.known() {
		f.value, f.from = value, e
	} else if f.value != value {
		r.fail(e, "%s contradicts %s in %s; give one value, or leave the column out with --column %q",
			quote(e.text), quote(f.from.text), f.from.sheet.place(f.from.row), "ignore="+e.column.header)
	}
}

func (r *reader) buildShop(src *source) instance.Shop {
	b := &builder{reader: r, jobsTable: src.jobs}
	b.shop.Name, b.shop.Clock, b.shop.Objective = src.name, r.scale.clock, src.objective
	if !r.now.IsZero() {
		given := entry{cell: cell{text: r.now.Format(time.DateTime)}, sheet: &sheet{}}
		b.shop.Now = max(0, r.ticksAt(given, r.now))
	} else if src.now.text != "" {
		b.shop.Now = max(0, r.moment(src.now))
	}
	ordered := b.listMachines(src)
	if src.jobs != nil {
		b.readJobs(src.jobs)
	}
	b.readOperations(src.operations)
	b.finishJobs()
	b.readShifts(src.shifts)
	b.readDowntime(src.downtime)
	b.readSetups(src.setups)
	if b.err == nil {
		sortMachinesByWork(&b.shop, ordered)
	}
	return b.shop
}

var totalLabel = regexp.MustCompile(`^((grand |sub ?)?totals?|sum|summe|gesamt)\b|\btotal$`)

func (b *builder) readJobs(t *table) {
	for _, row := range t.rows {
		e := t.at(row, fieldJob)
		if e.text == "" {
			b.fail(e, "the job is missing")
			return
		}
		job, _ := b.job(e)
		b.readJobFacts(t, row, job)
	}
}

func (b *builder) job(e entry) (job *jobDraft, added bool) {
	number, added := b.jobs.add(b.name(e))
	if added {
		b.drafts = append(b.drafts, &jobDraft{first: e})
	}
	return b.drafts[number], added
}

func (b *builder) readJobFacts(t *table, row row, job *jobDraft) {
	if e := t.at(row, fieldRelease); b.hasDate(e) {
		job.release.learn(b.reader, e, max(0, b.moment(e)))
	}
	if e := t.at(row, fieldDue); b.hasDate(e) {
		job.due.learn(b.reader, e, b.moment(e))
	}
	if e := t.at(row, fieldDeadline); b.hasDate(e) {
		job.deadline.learn(b.reader, e, b.moment(e))
	}
	if e := t.at(row, fieldWeight); !e.blank() {
		job.weight.learn(b.reader, e, b.wholeNumber(e))
	}
	if e := t.at(row, fieldQuantity); !e.blank() {
		job.quantity = e
	}
	if e := t.at(row, fieldAfter); e.text != "" {
		job.after = append(job.after, e)
	}
}

// hasDate sees through the years that databases write for "no date".
func (b *builder) hasDate(e entry) bool {
	if e.blank() {
		return false
	}
	if d, ok := b.date(e); ok && (d.Year() <= 1900 || d.Year() == 9999) {
		b.warn("%s%v: %s was read as no date", e.sheet.prefix(), e.column, quote(e.text))
		return false
	}
	return true
}

func (b *builder) readOperations(t *table) {
	var job *jobDraft
	for _, row := range t.rows {
		if b.err != nil {
			return
		}
		if t.isTotal(row) {
			b.warn("%s was taken for a total and left out", t.sheet.place(row.number))
			job = nil // what follows must name its own
			continue
		}
		if e := t.at(row, fieldJob); e.text != "" {
			next, added := b.job(e)
			if added && b.jobsTable != nil {
				b.warn("%s: the job %s is not on the sheet %q", e.place(), quote(e.text), b.jobsTable.sheet.name)
			}
			next.scattered = next.scattered || next != job && len(next.steps) > 0
			job = next
		} else if job == nil {
			b.fail(e, "the job is missing, and no row above names one")
			return
		}
		if b.readJobFacts(t, row, job); t.hasWork(row) {
			b.readStep(t, row, job)
		} else if len(job.steps) > 0 {
			b.warn("%s has no machine and no time, so it adds no operation", t.sheet.place(row.number))
		}
	}
}

// isTotal reports whether a row says that it is a total, and names no place of work.
func (t *table) isTotal(r row) bool {
	job, where := t.at(r, fieldJob), t.at(r, fieldMachine)
	if t.machines != nil {
		where = t.either(r, fieldStep, fieldOperation)
	}
	switch {
	case where.text == "":
		return slices.ContainsFunc(r.texts(), func(text string) bool { return totalLabel.MatchString(fold(text)) })
	case job.text == "":
		return squash(where.text) == "total"
	}
	return t.machines != nil && squash(job.text) == "total" // the steps were added up too
}

// finishJobs turns the drafts into jobs, leaving out those without operations.
func (b *builder) finishJobs() {
	if b.jobsTable == nil {
		b.warnOfTwins("jobs", b.jobs.names)
	}
	numbers := make([]int, len(b.drafts))
	for i, job := range b.drafts {
		if numbers[i] = instance.None; len(job.steps) == 0 {
			b.warn("%s: %s has no operations and was left out", job.first.place(), quote(job.first.text))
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
			for _, name := range b.jobs.split(e.text) {
				switch before, ok := b.jobs.find(name); {
				case numbers[i] == instance.None, !ok && e.blank():
				case !ok || numbers[before] == instance.None:
					b.fail(e, "no job with operations is named %s", quote(name))
				default:
					after := &b.shop.Jobs[numbers[i]].After
					*after = append(*after, numbers[before])
				}
			}
		}
	}
}

// family returns the first spelling of a family.
func (b *builder) family(e entry) string {
	if e.text == "" || fold(e.text) == noFamily {
		return ""
	}
	number, _ := b.families.add(b.name(e))
	return b.families.names[number]
}

// noFamily spells the family "" where an empty cell would mean that there is none.
const noFamily = "(no family)"
