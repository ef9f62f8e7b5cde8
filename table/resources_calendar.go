package table

import (
	"slices"
	"strings"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
)

// forResources calls read for the rows of a calendar that name resources, and returns the table of what is left for the machines.
func (b *builder) forResources(t *table, read func(row grid.Row, resources []int)) *table {
	if len(b.shop.Resources) == 0 {
		return t
	}
	rest := *t
	rest.rows = nil
	for _, row := range t.rows {
		where := t.at(row, header.Machine)
		machines, resources := b.divide(where)
		if len(resources) > 0 {
			row.Cells = slices.Clone(row.Cells)
			row.Cells[where.column.index] = cell.Value{Text: strings.Join(machines, "\n")}
		}
		if resources = appendNew(resources, b.resourcesIn(t.at(row, header.Resource))...); len(resources) > 0 {
			read(row, resources)
		} else if e := t.at(row, header.Capacity); !e.Blank() {
			b.warn("%s was not used, as only a resource has a capacity", e.place())
		}
		if len(resources) == 0 || len(machines) > 0 {
			rest.rows = append(rest.rows, row)
		}
	}
	return &rest
}

// divide tells the resources in a list of machines from the other names. A name that both have is the machine's.
func (b *builder) divide(list entry) (others []string, resources []int) {
	names := b.plant.names.split(list.Text)
	if b.crew.known.has(list.Text) {
		names = []string{list.Text}
	}
	for _, name := range names {
		if b.crew.known.has(name) && !b.plant.names.has(name) {
			list.Text = name
			resources = appendNew(resources, b.resourcesIn(list)...)
		} else {
			others = append(others, name)
		}
	}
	return others, resources
}

// readRosters gives the resources their shifts, less their own breaks, and returns the machines' rows of both.
func (b *builder) readRosters(shifts, breaks *table) (machineShifts, machineBreaks *table) {
	if len(b.shop.Resources) == 0 {
		return shifts, breaks
	}
	work, pauses := make([][]shift, len(b.shop.Resources)), make([][]shift, len(b.shop.Resources))
	add := func(lists [][]shift, resources []int, s shift) {
		for _, r := range resources {
			lists[r] = append(lists[r], s)
		}
	}
	if shifts != nil {
		language := languageOfDays(shifts)
		machineShifts = b.forResources(shifts, func(row grid.Row, resources []int) {
			s := b.readShift(shifts, row, language)
			if s.capacity = b.optionalNumber(shifts.at(row, header.Capacity)); b.isBreak(shifts, row, s) {
				add(pauses, resources, s)
			} else {
				add(work, resources, s)
			}
		})
	}
	if breaks != nil {
		language := languageOfDays(breaks)
		machineBreaks = b.forResources(breaks, func(row grid.Row, resources []int) { add(pauses, resources, b.readBreak(breaks, row, language)) })
	}
	for r := range b.shop.Resources {
		if own := b.withoutBreaks(work[r], pauses[r]); own != nil && b.err == nil {
			b.shop.Resources[r].Shifts = b.rosterOf(own)
		}
	}
	return machineShifts, machineBreaks
}

// rosterOf is [builder.repeat] for shifts that have capacities.
func (b *builder) rosterOf(rows []shift) *instance.Roster {
	roster := &instance.Roster{Period: b.repeat(rows).Period}
	weekly := slices.ContainsFunc(rows, func(s shift) bool { return s.days != nil })
	for _, s := range rows {
		if weekly {
			s.days = s.weekdays()
		}
		for _, open := range b.repeat([]shift{s}).Open {
			roster.Open = append(roster.Open, instance.Allowance{From: open.From, To: open.To, Capacity: s.capacity})
		}
	}
	return roster
}

// readStretches hands each row's stretch, if it has one, to the machines and resources that the row names.
// A row that names neither is for all machines.
func (b *builder) readStretches(t *table, read func(*table, grid.Row) (instance.Stretch, bool),
	ofMachine func(*instance.Machine) *[]instance.Stretch, ofResource func(*instance.Resource) *[]instance.Allowance,
) {
	if t == nil {
		return
	}
	t = b.forResources(t, func(row grid.Row, resources []int) {
		if s, ok := read(t, row); ok {
			for _, r := range resources {
				list := ofResource(&b.shop.Resources[r])
				*list = append(*list, instance.Allowance{From: max(0, s.From), To: max(0, s.To), Capacity: b.optionalNumber(t.at(row, header.Capacity))})
			}
		}
	})
	for i, row := range t.rows {
		if s, ok := read(t, row); ok {
			machines, _ := b.machinesOf(t, i)
			for _, m := range machines {
				list := ofMachine(&b.shop.Machines[m])
				*list = append(*list, instance.Stretch{From: max(0, s.From), To: max(0, s.To)})
			}
		}
	}
}

func (b *builder) readOvertime(t *table) {
	b.readStretches(t, b.stretch,
		func(m *instance.Machine) *[]instance.Stretch { return &m.Overtime },
		func(r *instance.Resource) *[]instance.Allowance { return &r.Overtime })
}
