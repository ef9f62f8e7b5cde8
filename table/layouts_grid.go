package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// notMachines are the squashed headers of figures that often stand beside a column per machine.
var notMachines = strings.Fields("id no nr row line priority prio cost price value total sum part partno item material customer note notes comment comments description")

// isFree reports whether a column could be a machine's, a job's or a step's own.
func isFree(c *column) bool {
	return c.Header != "" && c.Field == "" && !slices.Contains(notMachines, c.Stem) && words.Common.Meaning(c.Header) != "total"
}

// timeColumns returns the unknown columns that hold mostly durations.
func (t *table) timeColumns() (found []*column) {
	for _, c := range t.spare {
		times, others := 0, 0
		for _, row := range t.rows {
			if v := row.Cell(c.index); isLength(v) {
				times++
			} else if !v.Blank() {
				others++
			}
		}
		if times > 0 && times >= others && isFree(c) {
			found = append(found, c)
		}
	}
	return found
}

func headersOf(columns []*column) (headers []string) {
	for _, c := range columns {
		headers = append(headers, c.Header)
	}
	return headers
}

// areHeaders tells headers from the first row of a grid that has none: numbers must count up.
func areHeaders(columns []*column) bool {
	last := math.Inf(-1)
	for _, c := range columns {
		n, err := strconv.ParseFloat(c.Header, 64)
		if err != nil {
			return true
		}
		if !math.IsInf(last, 0) && n != last+1 {
			return false
		}
		last = n
	}
	return true
}

// isNumbered reports whether a name, but for any number, is a field's header or its initial.
func isNumbered(name, initial string, f header.Field) bool {
	rest := words.WithoutDigits(name)
	return words.Key(rest) == initial || header.Usual(rest) == f
}

// isJobLike reports whether a name is like J1 or Order 7.
func isJobLike(name string) bool {
	return strings.ContainsFunc(name, words.IsDigit) && isNumbered(name, "j", header.Job)
}

func isMachineLike(c *column) bool { return isNumbered(c.Name(), "m", header.Machine) }

// unfoldGrid reads a table with a column of durations for each machine, or for each job.
func (r *reader) unfoldGrid(t *table) bool {
	all := t.all()
	if len(all) == 0 {
		return false
	}
	corner := all[0]
	if slices.ContainsFunc(all, func(c *column) bool {
		return (c != corner || t.has(header.Job)) && (c.Field == header.Machine || c.Field == header.Duration || c.Field == header.Cycle)
	}) {
		return false
	}
	columns := t.timeColumns()
	if len(columns) < 2 || !t.has(header.Job) && !areHeaders(columns) {
		return false
	}
	if !t.has(header.Job) || t.columns[header.Job] == corner && corner.Rank != header.RankMapped {
		hasJobs := isJobLike(t.in(t.rows[0], corner).Text)
		if !hasJobs && (!slices.ContainsFunc(columns, func(c *column) bool { return !isJobLike(c.Header) }) || corner.Field == header.Machine && r.layout != "") {
			r.unfoldJobColumns(t, corner, columns)
			return true
		}
		if !hasJobs && corner.Header != "" && !header.Mentions(corner.Header, header.Job) && !corner.Field.IsWork() || slices.Contains(columns, corner) {
			return false
		}
		t.recast(corner, header.Job)
	}
	for _, c := range columns {
		if t.recast(c, ""); corner.Field == header.Job {
			c.Unit = cmp.Or(c.Unit, corner.Unit)
		}
	}
	r.warn("%sthe columns %s were read as machines; --column ignore=HEADER leaves out one that is none", t.sheet.Prefix(), words.QuoteAll(headersOf(columns)))
	if r.layoutOf(t, "no header names the machine, and the columns "+words.QuoteAll(headersOf(columns))) == Choice {
		t.machines = columns
		return true
	}
	r.unfold(t, Flow, func(row grid.Row) (visits []visit) {
		for _, c := range columns {
			if v := (visit{machine: t.top(c), time: t.in(row, c)}); !v.time.Blank() {
				v.machine.Text = c.Name()
				visits = append(visits, v)
			}
		}
		return visits
	})
	return true
}

// unfoldJobColumns reads a grid with a row for each machine and a column for each job.
func (r *reader) unfoldJobColumns(t *table, corner *column, jobs []*column) {
	for _, c := range append(jobs, corner) {
		t.recast(c, "")
		c.Unit = cmp.Or(c.Unit, corner.Unit)
	}
	r.warn("%sthe columns %s were read as jobs, and the rows as machines", t.sheet.Prefix(), words.QuoteAll(headersOf(jobs)))
	layout := r.layoutOf(t, "the machines of the rows")
	t.rows = slices.DeleteFunc(t.rows, func(row grid.Row) bool { return words.Common.Meaning(t.in(row, corner).Text) == "total" })
	r.unfold(t, layout, func(row grid.Row) (visits []visit) {
		for _, c := range jobs {
			if v := (visit{t.top(c), t.in(row, corner), t.in(row, c)}); !v.time.Blank() {
				visits = append(visits, v)
			}
		}
		return visits
	})
	t.inRowOrder = true
}
