package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// mostCopies bounds a machine's count. Under a header that may mean something else, the bound is mostLikelyCopies.
const mostCopies, mostLikelyCopies = 1000, 50

// A plant knows which machines a name stands for: one, its identical copies, or a work centre's.
type plant struct {
	// names holds those of machines and groups.
	names  nameIndex
	groups map[string][]int // by folded name
	// efficiency is by machine, and 0 where none is given.
	efficiency []float64
}

// arrangeMachines decides what the columns of the sheet Machines are.
func (r *reader) arrangeMachines(t *table) {
	if !t.has(header.Machine) && t.has(header.Group) { // each work centre is a machine
		t.recast(t.columns[header.Group], header.Machine)
	}
	if len(t.columns) == 1 && header.HasOtherEnglishName(t.sheet) { // or a list of assets would add idle machines
		r.fail(t.top(nil), "it holds only names; call it Machines if it lists the shop's machines")
	}
	c := t.columns[header.Count]
	if c != nil && c.Rank != header.RankMapped && slices.ContainsFunc(t.rows, func(row grid.Row) bool {
		n, err := cell.ParseNumber(row.Cell(c.index), '.')
		return !row.Cell(c.index).Blank() && (err != nil || n < 1 || n > mostLikelyCopies || !cell.IsWhole(n))
	}) {
		t.giveUp(header.Count)
		r.warn("%s%v was not read as a count of machines, since not all its values are whole numbers from 1 to %d", t.sheet.Prefix(), c, mostLikelyCopies)
	}
}

func (b *builder) readMachines(t *table) {
	var own nameIndex
	for _, row := range t.rows {
		e := t.at(row, header.Machine)
		if e.Text == "" {
			b.fail(e, "the machine is missing")
		} else if _, added := own.add(b.name(e)); !added && !t.has(header.Group) {
			b.fail(e, "the machine %s is listed twice", words.Quote(e.Text))
		}
	}
	inPercent := b.inPercent(t)
	members := map[int][]int{}
	for _, row := range t.rows {
		if b.err != nil {
			return
		}
		number, _ := own.find(t.at(row, header.Machine).Text)
		if members[number] == nil { // a machine of two groups has a row for each
			members[number] = b.addCopies(t, row, &own, b.efficiency(t.at(row, header.Efficiency), inPercent))
		}
		if e := t.at(row, header.Group); !e.Blank() {
			b.group(b.name(e), members[number]...)
		}
	}
}

// addCopies adds a row's machine as often as its count says, and returns the numbers.
func (b *builder) addCopies(t *table, row grid.Row, taken *nameIndex, efficiency float64) (copies []int) {
	machine := instance.Machine{Name: b.name(t.at(row, header.Machine))}
	if initial := t.at(row, header.Initial); initial.Text != "" {
		machine.Initial = new(b.family(initial))
	}
	count, name := int64(1), machine.Name
	if e := t.at(row, header.Count); !e.Blank() {
		if count = b.wholeNumber(e); count < 1 || count > mostCopies {
			b.fail(e, "%s is not a count of machines from 1 to %d", words.Quote(e.Text), mostCopies)
			return nil
		}
	}
	if count == 1 {
		return []int{b.addMachine(machine, efficiency)}
	}
	b.warn("%s%v was read as a count of identical machines; if it means something else, give --column %q",
		t.sheet.Prefix(), t.columns[header.Count], "ignore="+t.columns[header.Count].Header)
	for n := 1; len(copies) < int(count); n++ {
		machine.Name = fmt.Sprintf("%s %d", name, n)
		if _, free := taken.add(machine.Name); free {
			copies = append(copies, b.addMachine(machine, efficiency))
		}
	}
	b.group(name, copies...)
	return copies
}

func (b *builder) addMachine(machine instance.Machine, efficiency float64) int {
	number, _ := b.machines.add(machine.Name)
	b.plant.names.add(machine.Name)
	machine.Name = b.machines.names[number]
	b.shop.Machines, b.plant.efficiency = append(b.shop.Machines, machine), append(b.plant.efficiency, efficiency)
	return number
}

func (b *builder) group(name string, machines ...int) {
	if b.plant.names.add(name); b.plant.groups == nil {
		b.plant.groups = map[string][]int{}
	}
	key := words.Fold(name)
	b.plant.groups[key] = appendNew(b.plant.groups[key], machines...)
}

// inPercent reports whether bare efficiencies are like 80 rather than 0.8.
func (b *builder) inPercent(t *table) bool {
	const highestFactor = 5
	return slices.ContainsFunc(t.rows, func(row grid.Row) bool {
		n, _ := cell.ParseNumber(t.at(row, header.Efficiency).Value, cmp.Or(b.decimal, '.'))
		return n > highestFactor
	})
}

// efficiency returns a factor, or 0 for a machine that works at the usual pace.
func (b *builder) efficiency(e entry, inPercent bool) float64 {
	if e.Blank() {
		return 0
	}
	figure, hasSign := e, strings.HasSuffix(e.Text, "%")
	figure.Text = strings.TrimRight(e.Text, "% ")
	factor := b.number(figure)
	if hasSign || inPercent && factor > 1 {
		factor /= 100
	}
	if factor == 0 {
		b.fail(e, "%s is not an efficiency such as 80%% or 0.8", words.Quote(e.Text))
	}
	if factor == 1 {
		return 0
	}
	b.warn("%s%v was applied: each machine's times, but not its setups, were divided by it", e.sheet.Prefix(), e.column)
	return factor
}

// where returns the cell that names a row's machines, or else the one that names its work centre.
func (b *builder) where(t *table, row grid.Row) entry {
	e := t.at(row, header.Machine)
	if e.Text == "" && b.plant.groups != nil {
		for _, c := range t.spare {
			if centre := t.in(row, c); c.Field == header.Machine && b.plant.groups[words.Fold(centre.Text)] != nil {
				return centre
			}
		}
	}
	return e
}

// stations returns the machines for which the names in a list stand.
func (b *builder) stations(list entry) (machines []int) {
	for _, name := range b.plant.names.split(list.Text) {
		machines = append(machines, b.station(name, list)...)
	}
	return machines
}

// station returns the machines for which a name stands. A name of both a machine and a group goes by its column's header.
func (b *builder) station(name string, at entry) []int {
	machine, isMachine := b.machines.find(name)
	if group := b.plant.groups[words.Fold(name)]; group != nil {
		if c, _ := header.MachinesSheet.Claim(at.column.Heading, nil); !isMachine || c.Field == header.Group {
			return group
		}
	}
	if !isMachine {
		b.fail(at, "no machine is named %s; mend the name, or list it on a sheet Machines", words.Quote(name))
		return nil
	}
	return []int{machine}
}
