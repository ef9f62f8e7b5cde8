package table

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A matrixReader reads setups with a row for each family to change from, and a column for each to change to.
// Several matrices may stand one below another. A machine is named in a column, a title, a corner or the sheet's name.
type matrixReader struct {
	*reader
	sheet *grid.Sheet
	// isMachine reports whether a text names machines.
	isMachine func(string) bool

	machine  entry
	unit     time.Duration
	labels   int // the column of the rows' families
	columns  []*column
	top      grid.Row
	reversed bool
	rows     []changeRow
}

// isMatrixTop reports whether a row ends in families that other rows start with.
func isMatrixTop(top grid.Row, rows []grid.Row) bool { return labelColumn(top, rows) >= 0 }

// labelColumn returns the column, among the first few, below which the same families stand as to its right, or -1.
func labelColumn(top grid.Row, rows []grid.Row) int {
	const leftmost = 4
	for index := range min(leftmost, len(top.Cells)-1) {
		var across nameIndex
		for _, text := range (grid.Row{Cells: top.Cells[index+1:]}).Texts() {
			across.add(text)
		}
		shared, figures := 0, true
		for _, row := range rows {
			if row.Number <= top.Number {
				continue
			}
			if across.has(row.Cell(index).Text) && row.Filled() > 1 {
				shared++
				figures = figures && (isLength(row.Cell(index+1)) || row.Cell(index+1).Blank() || isCross(row.Cell(index+1)))
			}
			if shared == len(across.names) {
				break
			}
		}
		if figures && shared >= 2 && 2*shared > len(across.names) && top.Cell(index+1).Text != "" && !header.IsFigure(top.Cell(index)) {
			return index
		}
	}
	return -1
}

func isCross(v cell.Value) bool { return strings.EqualFold(v.Text, "x") }

// readMatrices returns the setups of a sheet that is no list.
func (r *reader) readMatrices(s *grid.Sheet, machine string, isMachine func(string) bool) []changeRow {
	m := matrixReader{reader: r, sheet: s, isMachine: isMachine}
	m.noteUnit(header.Parse(s.Name), machine)
	m.machine = entry{Value: cell.Value{Text: machine}, sheet: s, row: s.Rows[0].Number, column: &column{}}
	for i, row := range s.Rows {
		texts := row.Texts()
		switch {
		case len(texts) == 1 && m.note(row, slices.IndexFunc(row.Cells, func(c cell.Value) bool { return c.Text != "" })):
		case m.columns != nil && m.isBody(row):
			m.readRow(row)
		case isMatrixTop(row, s.Rows[i+1:]):
			m.start(row, labelColumn(row, s.Rows[i+1:]))
		case m.columns != nil && len(texts) > 1:
			m.readRow(row) // to name what is wrong with it
		case len(texts) == 1 && len(m.rows) > 0 && i+1 < len(s.Rows) && !m.isBody(s.Rows[i+1]):
			r.fail(m.at(row, 0), "the title %s names no machine, so it is open whose setups follow", words.Quote(texts[0]))
		}
	}
	return m.rows
}

func (m *matrixReader) at(row grid.Row, index int) entry {
	return entry{Value: row.Cell(index), sheet: m.sheet, row: row.Number, column: &column{index: index}}
}

// note takes a unit and a machine from a title or a corner, as in "Machine: Press (min)", and reports whether it names a machine.
func (m *matrixReader) note(row grid.Row, index int) bool {
	e := m.at(row, index)
	h := header.Parse(e.Text)
	if e.Text = trailingName(h.Name(), m.isMachine); e.Text != "" {
		m.machine = e
	}
	m.noteUnit(h, e.Text)
	return e.Text != ""
}

// noteUnit takes a title's unit, unless that is the end of its machine's name, as in "Setups Line D".
func (m *matrixReader) noteUnit(title header.Heading, machine string) {
	if machine == "" || !strings.HasSuffix(title.Header, machine) {
		m.unit = cmp.Or(title.Unit, m.unit)
	}
}

// trailingName returns the longest end of a text, from a word's start, that passes a test.
func trailingName(text string, ok func(string) bool) string {
	for text != "" && !ok(text) {
		i := strings.IndexAny(text, " :_-")
		if i < 0 {
			return ""
		}
		text = text[i+1:]
	}
	return text
}

// isBody reports whether a row holds times, rather than starting the next matrix.
func (m *matrixReader) isBody(row grid.Row) bool {
	if row.Cell(m.labels).Text == "" || slices.Equal(row.Cells[min(m.labels, len(row.Cells)):], m.top.Cells[m.labels:]) {
		return false
	}
	if slices.Contains(m.top.Cells[m.labels+1:], row.Cell(m.labels)) {
		return true
	}
	return row.Filled() > 1 && !slices.ContainsFunc(m.columns, func(c *column) bool {
		v := row.Cell(c.index)
		return !v.Blank() && !isCross(v) && !isLength(v)
	}) && !m.isMachine(row.Cell(m.labels).Text)
}

func (m *matrixReader) start(top grid.Row, labels int) {
	m.top, m.labels, m.columns = top, labels, nil
	m.note(top, labels)
	for index := labels + 1; index < len(top.Cells); index++ {
		if title := top.Cell(index).Text; title != "" {
			h := header.Parse(title)
			if h.Name() == h.Header { // a family may well be named "M" or "Steel S"
				h.Unit = m.unit
			}
			m.columns = append(m.columns, &column{Heading: h, Claim: header.Claim{Field: header.Setup}, index: index})
		}
	}
	var first header.Claim
	if corner := words.Words(top.Cell(labels).Text); len(corner) > 0 {
		first, _ = header.SetupsSheet.Claim(header.Parse(corner[0]), nil)
	}
	if m.reversed = first.Field == header.End; !m.reversed && first.Field != header.Start {
		m.warn("%sthe matrix was read from each row's family to each column's; \"To \\ From\" in its corner turns that round", m.sheet.Prefix())
	}
}

func (m *matrixReader) readRow(row grid.Row) {
	if m.labels > 0 && row.Cell(m.labels-1).Text != "" {
		// A word beside the rows is their machine, or only says "From".
		if e := m.at(row, m.labels-1); m.isMachine(e.Text) || header.Usual(m.top.Cell(m.labels-1).Text) == header.Machine {
			m.machine = e
		}
	}
	for _, c := range m.columns {
		change := changeRow{machine: m.machine, from: m.at(row, m.labels), to: m.at(m.top, c.index), time: m.at(row, c.index)}
		if change.time.column, change.to.Text = c, c.Name(); m.reversed {
			change.from, change.to = change.to, change.from
		}
		onDiagonal := words.Fold(change.from.Text) == words.Fold(change.to.Text)
		if !change.time.Blank() && !(onDiagonal && (isCross(change.time.Value) || change.time.Text == "0")) {
			m.rows = append(m.rows, change)
		}
	}
}
