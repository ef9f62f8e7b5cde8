package table

import (
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A crew is the shop's resources by name and by skill.
type crew struct {
	resources, skills nameIndex
	skilled           [][]int // by skill
	// known holds the names of both, which a list never takes apart.
	known nameIndex
}

// listResources numbers the resources: as the sheet Resources lists them, or else by name.
func (b *builder) listResources(src *source) {
	if t := src.resources; t != nil {
		for _, row := range t.rows {
			b.readResource(t, row)
		}
		return
	}
	var used nameIndex
	for _, t := range []*table{src.machines, src.operations, src.needs} {
		for _, c := range t.needColumns() {
			if b.scale.settled && t.anyValue(c) {
				b.warn("%s%v names people or tools, each of which does one thing at a time; a sheet Resources gives capacities and skills, and --column %q leaves them out",
					t.sheet.Prefix(), c, "ignore="+c.Header)
			}
			for _, row := range t.rows {
				if e := t.in(row, c); !e.Blank() && !t.isTotal(row) {
					for _, name := range used.split(e.Text) {
						used.add(name)
					}
				}
			}
		}
	}
	words.SortNaturally(used.names)
	b.warnOfTwins("resources", used.names)
	for _, name := range used.names {
		b.addResource(instance.Resource{Name: name})
	}
}

// checkResources fails if a sheet of resources lists machines, and none of the people and tools that are needed.
func (r *reader) checkResources(src *source, t *table) {
	if src.needs != nil || !slices.ContainsFunc(t.distinct(header.Resource), src.isMachine) {
		return
	}
	var listed nameIndex
	listed.addLists(t.distinct(header.Resource, header.Skills))
	needed := slices.Concat(src.operations.distinct(needFields...), src.machines.distinct(needFields...))
	for _, text := range needed {
		if slices.ContainsFunc(listed.split(text), listed.has) {
			return
		}
	}
	if needed != nil {
		r.fail(t.top(nil), "it lists machines, and none of the people and tools that are needed")
	}
}

func (b *builder) addResource(r instance.Resource) (added bool) {
	if _, added = b.crew.resources.add(r.Name); added {
		b.crew.known.add(r.Name)
		b.shop.Resources = append(b.shop.Resources, r)
	}
	return added
}

func (b *builder) readResource(t *table, row grid.Row) {
	name, number := t.at(row, header.Resource), len(b.shop.Resources)
	if name.Text == "" {
		b.fail(name, "the resource is missing")
	} else if !b.addResource(instance.Resource{Name: b.name(name), Capacity: b.optionalNumber(t.at(row, header.Capacity))}) {
		b.fail(name, "the resource %s is listed twice", words.Quote(name.Text))
	}
	if e := t.at(row, header.Skills); !e.Blank() && b.err == nil {
		for _, skill := range new(nameIndex).split(e.Text) {
			k, added := b.crew.skills.add(skill)
			if b.crew.known.add(skill); added {
				b.crew.skilled = append(b.crew.skilled, nil)
			}
			b.crew.skilled[k] = append(b.crew.skilled[k], number)
		}
	}
}

func (r *reader) optionalNumber(e entry) *int64 {
	if e.Blank() {
		return nil
	}
	return new(r.wholeNumber(e))
}

// resourcesIn returns the resources that a cell names, themselves or by a skill.
func (b *builder) resourcesIn(e entry) (resources []int) {
	if !b.crew.known.has(e.Text) && e.Blank() {
		return nil
	}
	b.name(e) // refuses a spreadsheet's error
	for _, name := range b.crew.known.split(e.Text) {
		var found []int
		if r, ok := b.crew.resources.find(name); ok {
			found = append(found, r)
		}
		if skill, ok := b.crew.skills.find(name); ok {
			found = append(found, b.crew.skilled[skill]...)
		}
		if found == nil {
			b.fail(e, "no resource or skill is named %s; mend the name, or list it on the sheet Resources", words.Quote(name))
		}
		resources = appendNew(resources, found...)
	}
	return resources
}

// appendNew appends the values that a list lacks.
func appendNew(list []int, values ...int) []int {
	for _, v := range values {
		if !slices.Contains(list, v) {
			list = append(list, v)
		}
	}
	return list
}

// resourceList reads a resource for each of some needs. The mark stands for none.
func resourceList(resources *nameIndex, e entry, mark string) []string {
	if !resources.has(e.Text) && e.Blank() {
		return nil
	}
	names := resources.split(e.Text)
	for i, name := range names {
		if words.Fold(name) == mark {
			names[i] = ""
		}
	}
	return names
}

// The marks in a list of resources, for a need that a pin leaves open and for one that a plan does not have to meet.
const anyResource, noResource = "(any)", "(none)"
