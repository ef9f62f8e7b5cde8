package table

import (
	"cmp"
	"slices"

	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// step returns the job's operation of that label and name. Each row without a label is a new one.
func (b *builder) step(job *jobDraft, label, name entry) *stepDraft {
	if len(job.steps) > 0 && (label.Text == "") != (job.steps[0].label.Text == "") {
		b.fail(label, "job %s has rows with a step and rows without; fill it in on each", words.Quote(job.first.Text))
	}
	key := words.Fold(label.Text)
	for _, step := range slices.Backward(job.byLabel[key]) {
		if name.Text == "" || !step.name.known() || words.Fold(name.Text) == words.Fold(step.name.value) {
			if step != job.steps[len(job.steps)-1] {
				step.resumed = cmp.Or(step.resumed, new(label))
			}
			return step
		}
	}
	if len(job.byLabel[key]) > 0 {
		b.warn("step %s of job %s has several operations; all are needed, and run in the order of their rows", words.Quote(label.Text), words.Quote(job.first.Text))
	}
	step := &stepDraft{label: label}
	if job.steps = append(job.steps, step); job.byLabel == nil {
		job.byLabel = map[string][]*stepDraft{}
	}
	if key != "" {
		job.byLabel[key] = append(job.byLabel[key], step)
	}
	return step
}

// warnOfOtherWork finds a row that is read as another machine for a step, but is described as other work.
func (b *builder) warnOfOtherWork(t *table, row grid.Row, step *stepDraft) {
	if step.options == nil {
		step.first = row
		return
	}
	if c := t.description; c != nil && t.in(row, c).Text != t.in(step.first, c).Text && t.at(row, header.Machine).Text != t.at(step.first, header.Machine).Text {
		b.warn("%s was read as another machine for row %d, although %v differs; if both are needed, give them different steps", t.sheet.Place(row.Number), step.first.Number, c)
	}
}

// repeatsFor reports whether a row without a step is the one above again, for another component.
func (t *table) repeatsFor(components *column, above, r grid.Row) bool {
	if t.hasSteps() || t.machines != nil || t.in(r, components).Text == t.in(above, components).Text {
		return false
	}
	for _, c := range t.columns {
		if text := t.in(r, c).Text; text != t.in(above, c).Text && (text != "" || c.Field != header.Job) {
			return false
		}
	}
	return true
}

func (b *builder) warnOfRepeat(t *table, row grid.Row) {
	b.warn("%s repeats an operation, as an export does for each component; it was counted once", t.sheet.Place(row.Number))
}
