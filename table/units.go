package table

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

func unitIn(c cell.Value) time.Duration { return cell.UnitNamed(c.Text) }

// takeUnitsRow removes and returns a row below the header that holds units or dashes, and no number.
func (t *table) takeUnitsRow() (unitsRow grid.Row) {
	if len(t.rows) == 0 {
		return grid.Row{}
	}
	found := !slices.ContainsFunc(t.rows[0].Cells, func(c cell.Value) bool { return !c.Blank() && strings.Trim(c.Text, "-–—=_[]() ") != "" })
	for i, c := range t.rows[0].Cells {
		if strings.ContainsFunc(c.Text, words.IsDigit) {
			return grid.Row{}
		}
		// A machine or a family may well be named "M" or "S".
		f := header.Usual(header.Parse(t.header.Cell(i).Text).Stem)
		found = found || unitIn(c) != 0 && (f.IsWork() || f == header.Delay)
	}
	if found {
		unitsRow, t.rows = t.rows[0], t.rows[1:]
	}
	return unitsRow
}

// bindUnits finds the columns that give the unit of each row's times. One that names a field, as "Setup unit"
// does, is for that field. Of several others each is for the column on its left, and a lone one is for all.
func (r *reader) bindUnits(t *table) {
	var times, found []*column
	for _, c := range slices.Concat(slices.Collect(maps.Values(t.columns)), t.machines) {
		if c.Unit == 0 && (c.Field == "" || c.Field.IsTime() && !c.Field.IsDate()) {
			times = append(times, c)
		}
	}
	for _, c := range t.spare {
		if t.holdsUnits(c) && !r.omitsColumn(t, c, unitsField) {
			found = append(found, c)
		}
	}
	for _, units := range found {
		named := header.Usual(strings.Join(slices.DeleteFunc(words.Words(units.Header), isUnitHeader), " "))
		if isUnitHeader(units.Header) { // "Time unit" is for every time
			named = ""
		}
		used := false
		for _, c := range times {
			if named != "" && c.Field == named || named == "" && (len(found) == 1 || c.index == units.index-1) {
				c.units, used = units, true
			}
		}
		if !used {
			r.warn("%s%v holds units of time, but was not used: no column of times without a unit goes with it", t.sheet.Prefix(), units)
			continue
		}
		t.spare = slices.DeleteFunc(t.spare, func(c *column) bool { return c == units })
		for _, row := range t.rows {
			if e := t.in(row, units); !e.Blank() && unitIn(e.Value) <= 0 {
				r.fail(e, "%s is not a unit of time such as s, min or h", words.Quote(e.Text))
			}
		}
	}
}

func isUnitHeader(text string) bool { return words.Means("word", "unit", text) }

// holdsUnits tells units of time from those of a quantity, where "m" is metres.
func (t *table) holdsUnits(c *column) bool {
	if !isUnitHeader(c.Header) && !slices.ContainsFunc(words.Words(c.Header), isUnitHeader) {
		return false
	}
	mayBeMetres := header.Usual(t.header.Cell(max(0, c.index-1)).Text) == header.Quantity
	units, others := 0, 0
	for _, row := range t.rows {
		switch v := row.Cell(c.index); {
		case v.Blank(), mayBeMetres && words.Fold(v.Text) == "m":
		case unitIn(v) > 0:
			units++
		default:
			others++
		}
	}
	return units > 0 && units >= others
}
