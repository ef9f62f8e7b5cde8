package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// headerRows is how many rows of titles and remarks may stand above a header.
const headerRows = 50

// A table is a sheet whose columns have been given their meanings.
type table struct {
	sheet   *sheet
	header  row
	columns map[field]*column
	// spare holds the other columns that have a header or a value.
	spare []*column
	// machines holds the columns of durations, where each machine has its own.
	machines []*column
	rows     []row
}

type column struct {
	heading
	claim
	index int
}

func (c *column) String() string {
	letters, err := excelize.ColumnNumberToName(c.index + 1)
	if err != nil {
		letters = fmt.Sprint(c.index + 1)
	}
	if c.header == "" {
		return "column " + letters
	}
	return "column " + letters + " " + quote(c.header)
}

// An entry is a cell that knows its place. Its column is nil if the table lacks it.
type entry struct {
	cell
	sheet  *sheet
	row    int
	column *column
}

func (t *table) at(r row, f field) entry { return t.in(r, t.columns[f]) }

func (t *table) in(r row, c *column) entry {
	e := entry{sheet: t.sheet, row: r.number, column: c}
	if c != nil {
		e.cell = r.cell(c.index)
	}
	return e
}

// either returns the cell of the first of two fields that the table has.
func (t *table) either(r row, f, otherwise field) entry {
	return t.in(r, cmp.Or(t.columns[f], t.columns[otherwise]))
}

func (t *table) has(f field) bool { return t.columns[f] != nil }

func (t *table) top(c *column) entry { return t.in(t.header, c) }

func (e entry) place() string {
	if e.row == 0 { // the one time that comes from no cell
		return "--now"
	}
	if e.column == nil {
		return e.sheet.place(e.row)
	}
	return e.sheet.place(e.row) + ", " + e.column.String()
}

// blank reports whether a cell holds one of the ways to say that there is no value.
func (c cell) blank() bool {
	switch strings.ToLower(c.text) {
	case "", "-", "--", "–", "—", "n/a", "na", "null", "none":
		return true
	}
	return false
}

// findHeader returns the index of the first row that names the most fields, and how many those are.
func findHeader(s *sheet, set *settings, l layout) (index, known int) {
	for i, r := range s.rows[:min(len(s.rows), headerRows)] {
		found := l.fieldsIn(r, set)
		// One known word may as well be a title.
		if len(found) > known || len(found) == known && known <= 1 && r.filled() > s.rows[index].filled() {
			index, known = i, len(found)
		}
	}
	return index, known
}

func (l layout) fieldsIn(header row, s *settings) map[field]bool {
	found := map[field]bool{}
	for _, text := range header.texts() {
		if c, ok := l.claim(parseHeading(text), s); ok {
			found[c.field] = true
		}
	}
	return found
}

// bind finds a sheet's header and gives its columns their meanings.
func (r *reader) bind(s *sheet, l layout) *table {
	at, _ := findHeader(s, r.settings, l)
	t := &table{sheet: s, header: s.rows[at], columns: map[field]*column{}}
	width := len(t.header.cells)
	for _, row := range s.rows[at+1:] {
		if width == 1 || !slices.Equal(row.cells, t.header.cells) { // a printed report repeats its header on each page
			t.rows, width = append(t.rows, row), max(width, len(row.cells))
		}
	}
	var unitsRow row
	if slices.Contains(l.fields, fieldDuration) {
		unitsRow = t.takeUnitsRow()
	}
	var claimed []*column
	for index := range width {
		header := oneLine(t.header.cell(index).text)
		c := &column{heading: parseHeading(header), index: index}
		if c.unit == 0 {
			c.unit = unitIn(unitsRow.cell(index))
		}
		var ok bool
		if c.claim, ok = l.claim(parseHeading(header), r.settings); ok {
			claimed = append(claimed, c)
		} else if c.claim = (claim{}); header != "" || t.anyValue(c) {
			t.spare = append(t.spare, c)
		}
	}
	slices.SortStableFunc(claimed, func(a, b *column) int { return a.rank - b.rank })
	for _, c := range claimed {
		r.assign(t, c)
	}
	r.checkWidths(t)
	if s.hiddenRows > 0 {
		r.warn("%s%d hidden or filtered rows were read like the others", s.prefix(), s.hiddenRows)
	}
	r.tables = append(r.tables, t)
	return t
}

// assign gives a column its field, unless a column with a better claim already has that.
func (r *reader) assign(t *table, c *column) {
	holder := t.columns[c.field]
	switch {
	case c.field == fieldIgnore:
	case c.field == fieldDeadline && c.rank != rankMapped && c.unit == 0 && t.onlyAnswers(c):
		t.spare = append(t.spare, c) // it marks which due dates are firm, and holds no times
	case holder == nil:
		t.columns[c.field] = c
	case holder.rank == c.rank:
		r.fail(t.top(c), "both this and %v could be the %s; choose with --column %q, or rename one", holder, c.field, string(c.field)+"="+holder.header)
	default:
		t.spare = append(t.spare, c)
	}
}

func (t *table) anyValue(c *column) bool {
	return slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(c.index).text != "" })
}

// onlyAnswers reports whether a column has values, and all are yes or no.
func (t *table) onlyAnswers(c *column) bool {
	return t.anyValue(c) && !slices.ContainsFunc(t.rows, func(r row) bool {
		_, ok := r.cell(c.index).answer()
		return !ok
	})
}

// release gives up a field, whose column then counts as unused.
func (t *table) release(f field) {
	if t.has(f) {
		t.spare = append(t.spare, t.columns[f])
		delete(t.columns, f)
	}
}

func unitIn(c cell) time.Duration { return units[squash(c.text)] }

// takeUnitsRow removes and returns a row below the header that holds units or dashes, and no number.
func (t *table) takeUnitsRow() (unitsRow row) {
	if len(t.rows) == 0 {
		return row{}
	}
	found := !slices.ContainsFunc(t.rows[0].cells, func(c cell) bool { return !c.blank() })
	for i, c := range t.rows[0].cells {
		if strings.ContainsFunc(c.text, isDigit) {
			return row{}
		}
		// A machine or a family may well be named "M" or "S".
		f := claims[squash(t.header.cell(i).text)].field
		found = found || unitIn(c) != 0 && (f.isWork() || f == fieldDelay)
	}
	if found {
		unitsRow, t.rows = t.rows[0], t.rows[1:]
	}
	return unitsRow
}

// checkWidths finds a separator inside a cell that lacks quotes, which shifts the rest of its row.
func (r *reader) checkWidths(t *table) {
	if r.book.separator == 0 {
		return
	}
	width := len(t.header.cells)
	someFit := slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) == width })
	for _, long := range t.rows {
		if len(long.cells) > width && (someFit || (row{cells: long.cells[width:]}).filled() > 0) {
			r.fail(t.in(long, nil), "it has %d cells, but the header has %d; put quotes round a cell that holds %q", len(long.cells), width, r.book.separator)
			return
		}
	}
}

// require fails unless the table has all the fields.
func (r *reader) require(t *table, fields ...field) {
	for _, f := range fields {
		if !t.has(f) {
			r.fail(t.top(nil), "no header names the %s among %s; say which does with --column %s=HEADER", f, quoteAll(t.header.texts()), f)
		}
	}
}

func (r *reader) warnOfSpareColumns(t *table) {
	slices.SortFunc(t.spare, func(a, b *column) int { return a.index - b.index })
	var headers []string
	for _, c := range t.spare {
		headers = append(headers, cmp.Or(c.header, c.String()))
	}
	if len(headers) > 0 {
		r.warn("%scolumns not used: %s; --column FIELD=HEADER reads one", t.sheet.prefix(), quoteAll(headers))
	}
}
