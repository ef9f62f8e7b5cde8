package table

import (
	"slices"
	"strings"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// arrangeWork decides which columns say where and for how long an operation runs.
func (r *reader) arrangeWork(src *source) {
	t := src.operations
	r.require(t, header.Job)
	t.giveUp(header.Route)
	t.description = t.spareNamed("description")
	if len(t.rows) == 0 {
		r.fail(t.top(nil), "no operations follow the header")
	}
	hasQuantity := t.has(header.Quantity) || src.jobs != nil && src.jobs.has(header.Quantity)
	switch work := t.columns[header.Duration]; {
	case t.machines != nil:
	case work == nil && t.has(header.Cycle):
		r.require(t, header.Machine)
		if !hasQuantity {
			r.warn("%s%v has no quantity to go with it, so each job counts as one piece", t.sheet.Prefix(), t.columns[header.Cycle])
		}
	case work == nil:
		r.require(t, header.Machine, header.Duration)
	case t.has(header.Cycle): // the duration is their total
		r.require(t, header.Machine)
		t.giveUp(header.Cycle)
		t.giveUp(header.Setup)
	case hasQuantity && work.Rank != header.RankMapped && strings.HasPrefix(work.Stem, "run"):
		r.fail(t.top(work), "this could be the time for one piece or for all; give --column %q or --column %q", "cycle="+work.Header, "duration="+work.Header)
	default:
		r.require(t, header.Machine)
	}
	if !t.has(header.Cycle) {
		if t.giveUp(header.Quantity); src.jobs != nil {
			src.jobs.giveUp(header.Quantity)
		}
		if setup := t.columns[header.Setup]; setup != nil && src.needsSetter() {
			r.warn("%s%v was read as a setup of its own where a setter is needed, and else added to the duration; if the durations include it, give --column %q", t.sheet.Prefix(), setup, "ignore="+setup.Header)
		} else if setup != nil {
			r.warn("%s%v was added to each duration; if they include it, give --column %q", t.sheet.Prefix(), setup, "ignore="+setup.Header)
		}
	}
	r.bindUnits(t)
	r.findWorkUnit(t)
}

// findWorkUnit finds the unit in which other times without one are read.
func (r *reader) findWorkUnit(t *table) {
	var found []time.Duration
	for _, c := range slices.Concat(t.machines, []*column{t.columns[header.Duration], t.columns[header.Setup], t.columns[header.Cycle]}) {
		if c != nil {
			if found = append(found, c.Unit); c.Unit >= cell.Day {
				r.warn("%s%v was read with 24 working hours to the day", t.sheet.Prefix(), c)
			}
		}
	}
	if found = slices.Compact(found); len(found) == 1 {
		r.workUnit = max(0, found[0])
	}
}

// hasWork reports whether a row says anything about an operation, rather than only about its job.
func (t *table) hasWork(r grid.Row) bool {
	for f, c := range t.columns {
		if t.in(r, c).Text != "" && !slices.Contains(header.JobFields, f) && !slices.Contains(header.RuleFields, f) {
			return true
		}
	}
	return slices.ContainsFunc(t.machines, func(c *column) bool { return r.Cell(c.index).Text != "" })
}

// readOptions returns the machines that a row offers, with their durations.
func (b *builder) readOptions(t *table, row grid.Row, job *jobDraft) (options []instance.Option) {
	for _, c := range t.machines {
		if e := t.in(row, c); !e.Blank() {
			options = b.appendOptions(options, b.station(c.Name(), e), e, t.at(row, header.Setup), 1)
		}
	}
	if t.machines != nil {
		if options == nil {
			b.fail(t.in(row, nil), "no machine has a duration")
		}
		return options
	}
	where := b.where(t, row)
	if name := b.name(where); where.Blank() && !b.plant.names.has(name) {
		b.fail(where, "the machine is missing")
	}
	each, pieces := t.at(row, header.Duration), 1.0
	if t.has(header.Cycle) {
		each, pieces = t.at(row, header.Cycle), b.quantity(t, row, job)
	}
	if each.Blank() && (!t.has(header.Cycle) || t.at(row, header.Setup).Blank()) {
		b.fail(each, "the time is missing: the cell holds %s", words.Quote(each.Text))
	} else if each.Blank() {
		b.warn("%s holds no time, so the operation lasts only its setup", each.place())
	}
	machines := b.stations(where)
	if machines == nil {
		b.fail(where, "the machine is missing")
	}
	return b.appendOptions(nil, machines, each, t.at(row, header.Setup), pieces)
}

func (b *builder) appendOptions(options []instance.Option, machines []int, each, setup entry, pieces float64) []instance.Option {
	for _, m := range machines {
		options = append(options, instance.Option{Machine: m, Duration: b.work(each, setup, pieces, b.plant.efficiency[m])})
	}
	return options
}

// quantity returns a row's own quantity, or else the last one given for its job.
func (b *builder) quantity(t *table, row grid.Row, job *jobDraft) float64 {
	if job.quantity.sheet != nil {
		return b.number(job.quantity)
	}
	if t.has(header.Quantity) || b.jobsTable != nil && b.jobsTable.has(header.Quantity) {
		b.fail(t.at(row, header.Quantity), "the quantity is missing")
	}
	return 1
}

// work returns setup + each × pieces / efficiency, rounded only as a whole. An efficiency of 0 is none.
func (b *builder) work(each, setup entry, pieces, efficiency float64) int64 {
	total, extra := b.length(each), b.length(setup)
	if total.Amount *= pieces; efficiency != 0 {
		total.Amount = b.roundUp(cell.Length{Amount: total.Amount / efficiency, Plain: total.Plain})
	}
	switch {
	case extra.Amount == 0:
	case total.Amount == 0:
		total, each = extra, setup
	case total.Plain == extra.Plain:
		total.Amount += extra.Amount
	default:
		if extra.Plain {
			each = setup
		}
		b.fail(each, "%s has no unit, but is added to a time that has; put one in the header or give --unit", words.Quote(each.Text))
	}
	return b.ticks(each, total)
}
