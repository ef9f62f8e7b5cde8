package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// learnConventions lets the cells that have one meaning settle those that have two.
func (r *reader) learnConventions(setups ...changeRow) {
	marks, orders := map[rune]bool{}, map[cell.Order]entry{}
	for _, row := range setups {
		marks[cell.DecimalMarkOf(row.time.Value)] = true
	}
	var dateLike, otherNumbers bool
	for _, t := range r.tables {
		for _, f := range slices.Sorted(maps.Keys(t.columns)) {
			if !f.IsTime() && f != header.Quantity || f.IsDate() && t.layout.Is(header.SetupsSheet) {
				continue
			}
			for _, row := range t.rows {
				e := t.at(row, f)
				marks[cell.DecimalMarkOf(e.Value)] = true
				if !f.IsDate() || e.Text == "" || t.layout.Has(header.Days) {
					continue
				}
				if n, err := cell.ParseNumber(e.Value, '.'); err != nil {
					if _, err := cell.ParseLength(e.Value, '.', 0); err != nil && !e.Blank() {
						orders[cell.DateOrderOf(e.Text)] = e
						e.column.hasDates, r.hasDates = true, true
					}
				} else if _, ok := cell.DateInNumber(n, r.book.Epoch); n != 0 && e.column.Unit == 0 && !cell.IsLastDay(n, r.book.Epoch) {
					dateLike, otherNumbers = dateLike || ok, otherNumbers || !ok
				}
			}
		}
		for _, c := range t.machines {
			for _, row := range t.rows {
				marks[cell.DecimalMarkOf(row.Cell(c.index))] = true
			}
		}
	}
	r.numbersAreDates = dateLike && !otherNumbers
	r.hasDates = r.hasDates || r.numbersAreDates
	switch {
	case r.decimal != 0:
	case marks['.'] && !marks[',']:
		r.decimal = '.'
	case marks[','] && !marks['.']:
		r.decimal = ','
	}
	dayProof, provesDay := orders[cell.DayFirst]
	monthProof, provesMonth := orders[cell.MonthFirst]
	switch {
	case r.order != "":
	case provesDay && provesMonth:
		r.fail(monthProof, "%s has the month first, but %s in row %d has the day first; spell all dates one way", words.Quote(monthProof.Text), words.Quote(dayProof.Text), dayProof.row)
	case provesDay:
		r.order = cell.DayFirst
	case provesMonth:
		r.order = cell.MonthFirst
	}
}

// mark returns the decimal mark to assume in a cell. Between commas, 1.250 is what it seems.
func (r *reader) mark(e entry) rune {
	if r.decimal == 0 && r.book.Separator == ',' && !strings.Contains(e.Text, ",") {
		return '.'
	}
	return r.decimal
}

// unifyCodes spells a number as its format shows it elsewhere, so that 42 on one sheet is the job 0042 of another.
func (r *reader) unifyCodes(fields ...header.Field) {
	shown := map[string]string{}
	each := func(visit func(c *cell.Value)) {
		for _, t := range r.tables {
			for _, f := range fields {
				for _, row := range t.rows {
					if c := t.columns[f]; c != nil && c.unfolded == nil && c.index < len(row.Cells) {
						visit(&row.Cells[c.index])
					}
				}
			}
		}
	}
	each(func(c *cell.Value) {
		if c.Typed && !strings.Contains(c.Text, ".") && c.Text[0] != '-' {
			if number := strings.TrimLeft(words.Digits(c.Text), "0"); number != "" && number != c.Text {
				shown[number] = c.Text
			}
		}
	})
	if len(shown) > 0 {
		each(func(c *cell.Value) { c.Text = cmp.Or(shown[c.Text], c.Text) })
	}
}
