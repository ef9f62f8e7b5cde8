package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// findTwoGrids looks for jobs by steps on two sheets, of which one holds the machines and the other the times.
func (r *reader) findTwoGrids() (machines, times *grid.Sheet) {
	var ofMachines, ofTimes []*grid.Sheet
	for _, s := range r.book.Sheets {
		top, found := r.headerOf(s, header.OperationsSheet)
		if found[header.Job] && (found[header.Machine] || found[header.Step] || found[header.Operation] || found[header.Route]) {
			if !s.Hidden {
				return nil, nil
			}
			continue
		}
		first := slices.IndexFunc(s.Rows, func(row grid.Row) bool { return row.Number > top.Number })
		beside := grid.Row{Cells: top.Cells[min(1, len(top.Cells)):]}
		if first < 0 || s.Hidden || beside.Filled()-len(header.OperationsSheet.FieldsIn(beside, r.mapped)) < 2 || header.SetupsSheet.IsNamed(s) {
			continue
		}
		if holdsMachines(s.Name, top.Cell(0).Text, s.Rows[first:]) {
			ofMachines = append(ofMachines, s)
		} else {
			ofTimes = append(ofTimes, s)
		}
	}
	var pairs [][2]*grid.Sheet
	for _, m := range ofMachines {
		for _, t := range ofTimes {
			if shareJobs(m, t) && (r.sheet == "" || slices.Contains([]string{words.Fold(m.Name), words.Fold(t.Name)}, words.Fold(r.sheet))) {
				pairs = append(pairs, [2]*grid.Sheet{m, t})
			}
		}
	}
	if named := slices.DeleteFunc(slices.Clone(pairs), func(p [2]*grid.Sheet) bool { return !header.Mentions(p[1].Name, header.Duration) }); len(pairs) > 1 {
		pairs = named
	}
	if len(pairs) != 1 {
		return nil, nil
	}
	return pairs[0][0], pairs[0][1]
}

// holdsMachines goes by a grid's name and corner, and else by its cells: words, or in each row the numbers of all machines.
func holdsMachines(name, corner string, rows []grid.Row) bool {
	for _, text := range []string{name, corner} {
		if header.Mentions(text, header.Duration) {
			return false
		}
		if header.Mentions(text, header.Machine, header.Route, header.Step) {
			return true
		}
	}
	cellsOf := func(row grid.Row) []string {
		return slices.Sorted(slices.Values(grid.Row{Cells: row.Cells[1:]}.Texts()))
	}
	first := cellsOf(rows[0])
	if len(first) > 0 && !slices.ContainsFunc(first, func(text string) bool { return isLength(cell.Value{Text: text}) }) {
		return true
	}
	return len(rows) > 1 && slices.Contains(first, "1") && !slices.ContainsFunc(rows, func(row grid.Row) bool { return !slices.Equal(cellsOf(row), first) })
}

// shareJobs reports whether most of the first rows of one sheet start as one of another's does.
func shareJobs(a, b *grid.Sheet) bool {
	labels := func(s *grid.Sheet) (all nameIndex) {
		for _, row := range s.Rows {
			if texts := row.Texts(); len(texts) > 1 {
				all.add(texts[0])
			}
		}
		return all
	}
	ofA, ofB, shared := labels(a), labels(b), 0
	for _, name := range ofA.names {
		shared += oneIf(ofB.has(name))
	}
	return shared > 0 && 2*shared >= len(ofA.names)-1
}

// bindGrid binds a grid whose first column names the jobs, and returns its other unknown columns.
func (r *reader) bindGrid(s *grid.Sheet) (t *table, steps []*column) {
	t = r.bind(s, header.OperationsSheet)
	if all := t.all(); !t.has(header.Job) && len(all) > 0 && !strings.ContainsFunc(all[0].Header, words.IsDigit) {
		t.recast(all[0], header.Job)
	}
	steps = slices.DeleteFunc(slices.Clone(t.spare), func(c *column) bool { return !isFree(c) })
	if r.require(t, header.Job); !areHeaders(steps) {
		r.fail(t.top(nil), "a grid needs a header above its first job, such as Job, Step 1, Step 2")
	}
	if r.err != nil {
		return t, nil
	}
	for _, c := range steps {
		t.recast(c, "")
		c.Unit = cmp.Or(c.Unit, t.columns[header.Job].Unit, header.Parse(s.Name).Unit)
	}
	return t, steps
}

// joinGrids returns the operations of two grids. That of the times has a column for each step, or for each machine.
func (r *reader) joinGrids(machinesSheet, timesSheet *grid.Sheet) *table {
	t, steps := r.bindGrid(machinesSheet)
	times, columns := r.bindGrid(timesSheet)
	if r.err != nil {
		return t
	}
	if len(steps) > 0 && isMachineLike(steps[0]) {
		r.fail(t.top(steps[0]), "under a machine's name, a number could be a machine or its place in the route; head the columns Step 1, Step 2 and fill in the machines")
	}
	for f, c := range times.columns {
		if f != header.Job {
			r.fail(times.top(c), "this belongs on the sheet %q, or on a sheet Jobs", t.sheet.Name)
		}
	}
	rowOf := map[string]grid.Row{}
	for _, row := range times.rows {
		e := times.at(row, header.Job)
		if _, twice := rowOf[words.Fold(e.Text)]; twice {
			r.fail(e, "the job %s is listed twice", words.Quote(e.Text))
		}
		rowOf[words.Fold(e.Text)] = row
	}
	timeColumn, byMachine := r.pairColumns(t, steps, columns)
	r.unfold(t, Flow, func(row grid.Row) (visits []visit) {
		job := t.at(row, header.Job)
		timesRow, ok := rowOf[words.Fold(job.Text)]
		if delete(rowOf, words.Fold(job.Text)); !ok {
			r.fail(job, "the job %s has no row of its own on the sheet %q", words.Quote(job.Text), times.sheet.Name)
		}
		for i, c := range steps {
			machine := t.in(row, c)
			if c = timeColumn(i, machine.Text); c == nil && !machine.Blank() {
				r.fail(machine, "the sheet %q has no column for it", times.sheet.Name)
			} else if length := times.in(timesRow, c); !machine.Blank() || !byMachine && !length.Blank() && length.Text != "0" {
				visits = append(visits, visit{machine: machine, time: length})
			}
		}
		return visits
	})
	for _, row := range times.rows {
		if e := times.at(row, header.Job); rowOf[words.Fold(e.Text)].Cells != nil && !saysTotal(e.Text) && row.Filled() > 1 {
			r.fail(e, "the job %s has no row on the sheet %q", words.Quote(e.Text), t.sheet.Name)
		}
	}
	r.warn("the machines were read from the sheet %q, and their times from the sheet %q", t.sheet.Name, times.sheet.Name)
	return t
}

// pairColumns returns how to find the column of a step's time: by its machine, if the headers name those, and else by its place.
func (r *reader) pairColumns(t *table, steps, times []*column) (find func(step int, machine string) *column, byMachine bool) {
	named := map[string]*column{}
	for _, c := range times {
		named[words.Fold(c.Name())] = c
		if isMachineLike(c) {
			named[words.Digits(c.Name())] = c
			byMachine = true
		}
	}
	if len(steps) > 0 && len(t.rows) > 0 {
		first := t.rows[0].Cell(steps[0].index)
		byMachine = byMachine || named[words.Fold(first.Text)] != nil && !header.IsFigure(first)
	}
	if byMachine {
		return func(_ int, machine string) *column { return named[words.Fold(machine)] }, true
	}
	if len(times) != len(steps) {
		r.fail(t.top(nil), "there are %d steps here, but %d columns of times", len(steps), len(times))
	}
	return func(step int, _ string) *column {
		if c := named[words.Fold(steps[step].Name())]; c != nil || step >= len(times) {
			return c
		}
		return times[step]
	}, false
}
