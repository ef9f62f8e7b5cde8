package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// bind finds a sheet's header and gives its columns their meanings.
func (r *reader) bind(s *grid.Sheet, l header.Layout) *table {
	if err := s.Load(); err != nil {
		r.err = cmp.Or(r.err, err)
		return &table{sheet: s, columns: map[header.Field]*column{}}
	}
	at, _ := header.Find(s, r.mapped, l)
	t := &table{sheet: s, header: s.Rows[at], columns: map[header.Field]*column{}, layout: l}
	width := len(t.header.Cells)
	for _, row := range s.Rows[at+1:] {
		if width == 1 || !slices.Equal(row.Cells, t.header.Cells) { // a printed report repeats its header on each page
			t.rows, width = append(t.rows, row), max(width, len(row.Cells))
		}
	}
	var unitsRow grid.Row
	if slices.Contains(l.Fields, header.Duration) {
		unitsRow = t.takeUnitsRow()
	}
	var claimed []*column
	titles := make([]string, width)
	for index := range titles {
		titles[index] = words.OneLine(t.header.Cell(index).Text)
	}
	for index, h := range header.ParseAll(titles) {
		c := &column{Heading: h, index: index}
		if h.Header == cell.UnsavedFormula {
			r.name(t.top(c))
		}
		if c.Unit == 0 {
			c.Unit = unitIn(unitsRow.Cell(index))
		}
		var ok bool
		if c.Claim, ok = l.Claim(h, r.mapped); ok {
			claimed = append(claimed, c)
		} else if c.Claim = (header.Claim{}); h.Header != "" || t.anyValue(c) {
			t.spare = append(t.spare, c)
		}
	}
	slices.SortStableFunc(claimed, func(a, b *column) int { return a.Rank - b.Rank })
	hasMachine := slices.ContainsFunc(claimed, func(c *column) bool { return c.Field == header.Machine })
	for _, c := range claimed {
		// A lone Work center or Resource names the machine on any sheet.
		if c.Extra && (hasMachine || c.Field == header.Machine || header.Usual(c.Header) != header.Machine) && r.omitsColumn(t, c, c.Field) {
			t.spare = append(t.spare, c)
		} else {
			r.assign(t, c)
		}
	}
	r.checkWidths(t)
	if s.HiddenRows > 0 {
		r.warn("%s%d hidden or filtered rows were read like the others", s.Prefix(), s.HiddenRows)
	}
	if s.Hidden {
		r.warn("the hidden sheet %q was read like the others", s.Name)
	}
	r.tables = append(r.tables, t)
	return t
}

// optionalFields have headers that often mean something else, so two of them are no reason to refuse a table.
var optionalFields = append([]header.Field{
	header.Route, header.Group, header.Count, header.Date, header.Break, header.Resource, header.Capacity, header.Batch,
}, header.RuleFields...)

// assign gives a column its field, unless a column with a better claim already has that.
func (r *reader) assign(t *table, c *column) {
	holder := t.columns[c.Field]
	switch {
	case c.Field == header.Ignore:
	case c.Field == header.Deadline && c.Rank != header.RankMapped && c.Unit == 0 && t.onlyAnswers(c):
		t.spare = append(t.spare, c) // it marks which due dates are firm, and holds no times
	case holder == nil:
		t.columns[c.Field] = c
	case holder.Rank == c.Rank && slices.Contains(optionalFields, c.Field):
		t.spare = append(t.spare, c)
	case holder.Rank == c.Rank && c.Field.IsWork():
		r.fail(t.top(c), "both this and %v could be the %s; if both are work, add them up in one column, and else choose with --column %q", holder, c.Field, string(c.Field)+"="+holder.Header)
	case holder.Rank == c.Rank:
		r.fail(t.top(c), "both this and %v could be the %s; choose with --column %q, or rename one", holder, c.Field, string(c.Field)+"="+holder.Header)
	default:
		t.spare = append(t.spare, c)
	}
}

// checkWidths finds a separator inside a cell that lacks quotes, which shifts the rest of its row.
func (r *reader) checkWidths(t *table) {
	if r.book.Separator == 0 {
		return
	}
	width := len(t.header.Cells)
	someFit := slices.ContainsFunc(t.rows, func(r grid.Row) bool { return len(r.Cells) == width })
	for _, long := range t.rows {
		if len(long.Cells) > width && (someFit || (grid.Row{Cells: long.Cells[width:]}).Filled() > 0) {
			r.fail(t.in(long, nil), "it has %d cells, but the header has %d; put quotes round a cell that holds %q", len(long.Cells), width, r.book.Separator)
			return
		}
	}
}

// require fails unless the table has all the fields.
func (r *reader) require(t *table, fields ...header.Field) {
	for _, f := range fields {
		if t.has(f) {
			continue
		}
		advice := "add such a column"
		if len(t.spare) > 0 || f == header.Job && t.has(header.Operation) {
			advice = fmt.Sprintf("say which does with --column %s=HEADER", f)
		}
		if all := strings.Join(t.header.Texts(), ""); r.book.Guessed && utf8.RuneCountInString(all) < len(all) {
			advice += ", or if these look wrong give --encoding, such as windows-1250, windows-1254, gbk or shift_jis"
		}
		r.fail(t.top(nil), "no header names the %s among %s; %s", f, words.QuoteAll(t.header.Texts()), advice)
	}
}

func (r *reader) warnOfSpareColumns(t *table) {
	slices.SortFunc(t.spare, func(a, b *column) int { return a.index - b.index })
	var headers []string
	for _, c := range t.spare {
		if c == t.quantity && (t.has(header.QuantityComplete) || t.has(header.QuantityLeft)) {
			continue
		}
		headers = append(headers, cmp.Or(c.Header, c.String()))
		if concern := header.Concern(c.Header); concern != "" && c.Field == "" && t.anyValue(c) {
			r.warn("%s%v seems to bear on %s, but was not read: the plan takes no account of it", t.sheet.Prefix(), c, concern)
		}
	}
	switch {
	case len(headers) == 0:
	case t.givesLabels:
		r.warn("%scolumns not used: %s; they are kept as labels, and --column FIELD=HEADER reads one", t.sheet.Prefix(), words.QuoteAll(headers))
	default:
		r.warn("%scolumns not used: %s; --column FIELD=HEADER reads one", t.sheet.Prefix(), words.QuoteAll(headers))
	}
}
