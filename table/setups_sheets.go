package table

import (
	"slices"
	"strings"

	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
)

// setupsSheet reports whether a sheet is named as one of setups: for all machines, or for one as in "Setups Press".
func (src *source) setupsSheet(s *grid.Sheet) (machine string, ok bool) {
	if header.SetupsSheet.IsNamed(s) {
		return "", true
	}
	name := header.Parse(s.Name).Name()
	for i, r := range name {
		if !strings.ContainsRune(" _-", r) {
			continue
		}
		left, right := strings.Trim(name[:i], " _-"), strings.Trim(name[i:], " _-()")
		for _, parts := range [][2]string{{left, right}, {right, left}} {
			if header.SetupsSheet.IsNamed(&grid.Sheet{Name: parts[0]}) && src.isMachine(parts[1]) {
				return parts[1], true
			}
		}
	}
	return "", false
}

// isMachine reports whether the operations or the sheet Machines have a machine or a group of that name.
func (src *source) isMachine(name string) bool {
	if src.stations == nil {
		src.stations = &nameIndex{}
		src.stations.addLists(src.machines.distinct(header.Machine, header.Group))
		src.stations.addLists(src.operations.distinct(header.Machine, header.Group))
		for _, c := range src.operations.machines {
			src.stations.add(c.Name())
		}
	}
	return src.stations.has(name)
}

func (r *reader) bindSetups(src *source, s *grid.Sheet, machine string) {
	if r.err = s.Load(); r.err != nil {
		return
	}
	var rows []changeRow
	if r.isList(s) {
		rows = r.arrangeSetups(r.bind(s, header.SetupsSheet))
		for i := range rows {
			if rows[i].machine.column == nil {
				rows[i].machine.Text, rows[i].machine.column = machine, &column{}
			}
		}
	} else {
		rows = r.readMatrices(s, machine, src.isMachine)
	}
	if r.err == nil {
		src.setups = append(src.setups, rows...)
	}
}

// arrangeSetups returns the rows of a list of setups. Without a column From, the family is the one to change to.
func (r *reader) arrangeSetups(t *table) (rows []changeRow) {
	if !t.has(header.Start) && !t.has(header.End) && t.has(header.Family) {
		t.recast(t.columns[header.Family], header.End)
	}
	t.giveUp(header.Family)
	if r.require(t, header.End); !t.has(header.Setup) {
		r.require(t, header.Duration)
	} else {
		t.giveUp(header.Duration)
	}
	if to := t.columns[header.End]; to != nil && slices.ContainsFunc(t.spare, func(c *column) bool { return c.index < to.index }) {
		r.require(t, header.Start) // or else an unknown header would make each row hold for any family
	}
	r.bindUnits(t)
	for i, row := range t.rows {
		machine := t.at(row, header.Machine)
		if machine.Text == "" && i > 0 && rows[i-1].machine.Text != "" {
			r.warn("%s is empty, which means all machines and not the one above", machine.place())
		}
		rows = append(rows, changeRow{machine, t.at(row, header.Start), t.at(row, header.End), t.either(row, header.Setup, header.Duration)})
	}
	return rows
}

// isList reports whether a sheet of setups has a row for each pair.
func (r *reader) isList(s *grid.Sheet) bool {
	at, _ := header.Find(s, r.mapped, header.SetupsSheet)
	found := header.SetupsSheet.FieldsIn(s.Rows[at], r.mapped)
	return (found[header.End] || found[header.Family]) && (found[header.Duration] || found[header.Setup]) && !isMatrixTop(s.Rows[at], s.Rows[at+1:]) ||
		!slices.ContainsFunc(s.Head(), func(row grid.Row) bool { return isMatrixTop(row, s.Rows) })
}
