package table

import (
	"slices"

	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A fact is a value that several rows may give, if they agree.
type fact[T comparable] struct {
	value T
	from  *entry // nil while it is unknown, as most are in a large shop
}

func (f *fact[T]) known() bool { return f.from != nil }

// source returns the cell that gave the value, or an empty one.
func (f *fact[T]) source() entry {
	if !f.known() {
		return entry{}
	}
	return *f.from
}

func (f *fact[T]) pointer() *T {
	if !f.known() {
		return nil
	}
	return new(f.value)
}

func (f *fact[T]) learn(r *reader, e entry, value T) {
	switch {
	case !f.known():
		f.value, f.from = value, new(e)
	case f.value != value:
		advice := "give one value, or different steps if these are two operations"
		if slices.Contains(header.JobFields, e.column.Field) {
			advice = "give the job one value, or different names if these are two jobs"
		} else if e.column.Field == header.Now {
			advice = "give one value"
		}
		r.fail(e, "%s contradicts %s in %s; %s", words.Quote(e.Text), words.Quote(f.from.Text), f.from.sheet.Place(f.from.row), advice)
	}
}
