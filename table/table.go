package table

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A table is a sheet whose columns have been given their meanings.
type table struct {
	sheet   *grid.Sheet
	header  grid.Row
	columns map[header.Field]*column
	// spare holds the other columns that have a header or a value.
	spare []*column
	// machines holds the columns of durations, where each machine has its own.
	machines []*column
	rows     []grid.Row
	layout   header.Layout
	// inRowOrder says that the jobs' rows are mixed by the layout, and not by a sorting that may have lost their order.
	inRowOrder bool
	// description is an unused column that tells what an operation is, if any.
	description *column
	// labels holds the columns whose headers say that they hold labels, and givesLabels says that the spare ones do too.
	labels      []*column
	givesLabels bool
	// quantity and setup are those columns, if any, even where the durations have no use for them.
	quantity, setup *column
	// tellsProgress says that some cell tells what has happened.
	tellsProgress bool
}

type column struct {
	header.Heading
	header.Claim
	index int
	// units is the column that gives each row's unit, if any.
	units *column
	// unfolded stands in for the cells where a sheet's row holds several operations. A row's Part indexes it.
	unfolded []entry
	// hasDates says that a cell holds a date, rather than a time since tick 0.
	hasDates bool
	// dispensable says that the user has not asked for the column, and that the table is a shop without it.
	dispensable bool
}

func (c *column) String() string {
	letters, err := excelize.ColumnNumberToName(c.index + 1)
	if err != nil {
		letters = fmt.Sprint(c.index + 1)
	}
	if c.Header == "" {
		return "column " + letters
	}
	return "column " + letters + " " + words.Quote(c.Header)
}

// An entry is a cell that knows its place. Its column is nil if the table lacks it.
type entry struct {
	cell.Value
	sheet  *grid.Sheet
	row    int
	column *column
	// rowUnit comes from a column of units.
	rowUnit time.Duration
}

// unit returns the unit that the table gives to a bare number in the cell, or 0.
func (e entry) unit() time.Duration { return cmp.Or(e.rowUnit, e.column.Unit) }

func (t *table) at(r grid.Row, f header.Field) entry { return t.in(r, t.columns[f]) }

func (t *table) in(r grid.Row, c *column) entry {
	e := entry{sheet: t.sheet, row: r.Number, column: c}
	switch {
	case c == nil:
		return e
	case c.unfolded != nil:
		e = c.unfolded[r.Part]
	default:
		e.Value = r.Cell(c.index)
	}
	if c.units != nil && e.column != nil && e.column.Unit == 0 {
		e.rowUnit = unitIn(r.Cell(c.units.index))
	}
	return e
}

// either returns the cell of the first of two fields that the table has.
func (t *table) either(r grid.Row, f, otherwise header.Field) entry {
	return t.in(r, cmp.Or(t.columns[f], t.columns[otherwise]))
}

func (t *table) has(f header.Field) bool { return t.columns[f] != nil }

func (t *table) top(c *column) entry {
	if c != nil && c.unfolded != nil {
		c = nil
	}
	return t.in(t.header, c)
}

func (e entry) place() string {
	if e.row == 0 { // the one time that comes from no cell
		return "--now"
	}
	if e.column == nil {
		return e.sheet.Place(e.row)
	}
	return e.sheet.Place(e.row) + ", " + e.column.String()
}

func (t *table) anyValue(c *column) bool {
	return slices.ContainsFunc(t.rows, func(r grid.Row) bool { return r.Cell(c.index).Text != "" })
}

// allValues reports whether each cell of a column is blank or fits.
func (t *table) allValues(c *column, fit func(cell.Value) bool) bool {
	return !slices.ContainsFunc(t.rows, func(r grid.Row) bool { return !r.Cell(c.index).Blank() && !fit(r.Cell(c.index)) })
}

// onlyAnswers reports whether a column has values, and all are yes or no.
func (t *table) onlyAnswers(c *column) bool {
	return t.anyValue(c) && t.allValues(c, isAnswer)
}

// giveUp frees a field, whose column then counts as unused.
func (t *table) giveUp(f header.Field) {
	if t.has(f) {
		t.spare = append(t.spare, t.columns[f])
		delete(t.columns, f)
	}
}

// spareNamed returns the first unused column whose header has one of the common meanings, or nil.
func (t *table) spareNamed(meaning string) *column {
	if i := slices.IndexFunc(t.spare, func(c *column) bool { return words.Common.Meaning(c.Header) == meaning }); i >= 0 {
		return t.spare[i]
	}
	return nil
}

// recast gives a column, used or not, another field. For "" the table only forgets it.
func (t *table) recast(c *column, f header.Field) {
	if t.columns[c.Field] == c {
		delete(t.columns, c.Field)
	}
	t.spare = slices.DeleteFunc(t.spare, func(spare *column) bool { return spare == c })
	if c.Field = f; f != "" {
		t.columns[f] = c
	}
}

// all returns the columns that are not ignored, from left to right.
func (t *table) all() []*column {
	return slices.SortedFunc(slices.Values(slices.Concat(slices.Collect(maps.Values(t.columns)), t.spare)), func(a, b *column) int { return a.index - b.index })
}

// distinct returns the texts in some fields' columns, each once. The table may be nil.
func (t *table) distinct(fields ...header.Field) (texts []string) {
	if t == nil {
		return nil
	}
	seen := map[string]bool{"": true}
	for _, row := range t.rows {
		for _, f := range fields {
			if text := t.at(row, f).Text; !seen[text] {
				seen[text], texts = true, append(texts, text)
			}
		}
	}
	return texts
}
