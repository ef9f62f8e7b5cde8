package table

import (
	"slices"
	"strings"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// listMachines numbers the machines: those of the sheet Machines or of the header in their order,
// and then the rest by name, so that sorting the rows does not change the shop. It returns how many the file orders.
func (b *builder) listMachines(src *source) (ordered int) {
	if src.machines != nil {
		b.readMachines(src.machines)
	}
	listed := len(b.machines.names)
	t := src.operations
	for _, c := range t.machines {
		b.mention(c.Name())
	}
	ordered = len(b.machines.names)
	for _, name := range b.namesInUse(t) {
		b.mention(name)
	}
	b.warnOfMachines(src.machines, listed)
	return ordered
}

// namesInUse returns the machines and groups that the operations name, sorted.
func (b *builder) namesInUse(t *table) []string {
	var used nameIndex
	seen := map[string]bool{}
	var bracketed []string
	for _, row := range t.rows {
		e := b.where(t, row)
		if seen[e.Text] || e.Blank() || t.isTotal(row) {
			continue
		}
		seen[e.Text] = true
		if _, ok := unbracket(e.Text); ok && len(b.plant.names.names) == 0 {
			bracketed = append(bracketed, e.Text)
			continue
		}
		for _, name := range b.plant.names.split(e.Text) {
			used.add(name)
		}
	}
	// The shorter lists tell whether [Saw Mill] is one machine or two.
	slices.SortStableFunc(bracketed, func(x, y string) int { return len(x) - len(y) })
	for _, list := range bracketed {
		for _, name := range used.split(list) {
			if _, added := used.add(name); added && strings.Contains(name, " ") && !strings.ContainsFunc(name, words.IsDigit) && !strings.ContainsAny(list, `,'"`) {
				b.warn("%s was read as one machine; commas separate a choice of machines", words.Quote(list))
			}
		}
	}
	words.SortNaturally(used.names)
	return used.names
}

// mention adds a machine, unless that name already stands for some.
func (b *builder) mention(name string) {
	if !b.plant.names.has(name) {
		b.addMachine(instance.Machine{Name: name}, 0)
	}
}

// warnOfMachines finds what is likely a slip of the pen, since that adds a machine to the shop.
func (b *builder) warnOfMachines(list *table, listed int) {
	if list == nil {
		b.warnOfTwins("machines", b.machines.names)
	}
	for _, name := range b.machines.names[listed:] {
		switch {
		case list != nil:
			b.warn("the machine %s is not on the sheet %q", words.Quote(name), list.sheet.Name)
		case strings.ContainsAny(name, "/+&"):
			b.warn("%s was read as one machine; commas separate a choice of machines", words.Quote(name))
		}
	}
}

// warnOfTwins finds names that differ only in spaces and punctuation.
func (b *builder) warnOfTwins(what string, names []string) {
	seen := make(map[string]string, len(names))
	for _, name := range names {
		key := words.Squash(name)
		if twin, ok := seen[key]; ok {
			b.warn("%s and %s were read as two %s", words.Quote(twin), words.Quote(name), what)
		}
		seen[key] = name
	}
}

// machinesOf returns the machines to which a row applies, and whether that is simply all of them.
func (b *builder) machinesOf(t *table, index int) (machines []int, all bool) {
	e := t.at(t.rows[index], header.Machine)
	if e.Text == "" && index > 0 && t.at(t.rows[index-1], header.Machine).Text != "" {
		b.warn("%s is empty, which means all machines and not the one above", e.place())
	}
	return b.machinesIn(e)
}

func (b *builder) machinesIn(e entry) (machines []int, all bool) {
	if b.plant.names.has(e.Text) || !saysAny(e.Text) {
		return b.stations(e), false
	}
	for m := range b.shop.Machines {
		machines = append(machines, m)
	}
	return machines, true
}

// saysAny reports whether a cell stands for every machine or family, unless one has that name.
func saysAny(text string) bool {
	return text == "" || text == "*" || words.Common.Meaning(text) == "any"
}
