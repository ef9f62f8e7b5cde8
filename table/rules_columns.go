package table

import (
	"slices"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
)

func (src *source) hasNeeds() bool {
	return src.needs != nil || src.operations.needColumns() != nil || src.machines.needColumns() != nil
}

// checkRuleColumns gives up the columns whose headers name a rule, but whose cells show that they mean something else.
func (r *reader) checkRuleColumns(src *source) {
	for _, t := range []*table{src.machines, src.operations, src.jobs} {
		if t != nil {
			t.checkRuleColumns(src)
		}
	}
	for _, t := range []*table{src.shifts, src.breaks, src.downtime, src.holidays, src.overtime} {
		if t != nil {
			r.checkCalendarColumns(t, src.hasNeeds())
		}
	}
}

// freeMachineColumns lets a grid have a column of durations for a machine such as Mould.
func (t *table) freeMachineColumns() {
	for _, c := range t.all() {
		isRule := slices.Contains([]header.Field{header.Operator, header.Setter, header.Tool, header.Size}, c.Field)
		if isRule && !t.has(header.Machine) && c.Rank != header.RankMapped && t.anyValue(c) && t.allValues(c, isLength) {
			t.recast(c, "")
			t.spare = append(t.spare, c)
		}
	}
}

// disown gives up a field that the user has not asked for, as if its header were unknown, unless its column fits.
func (t *table) disown(f header.Field, fits func(*column) bool) {
	if c := t.columns[f]; c != nil && c.Rank != header.RankMapped && !fits(c) {
		t.giveUp(f)
		c.Claim = header.Claim{}
	}
}

func (t *table) checkRuleColumns(src *source) {
	for _, p := range phases {
		t.disown(p.field, func(c *column) bool { return src.resources != nil || !t.anyValue(c) || !t.allValues(c, namesNobody) })
	}
	for _, f := range []header.Field{header.Lots, header.Batch, header.QuantityComplete, header.QuantityLeft} {
		t.disown(f, func(c *column) bool { return t.allValues(c, isNumber) })
	}
	someMustFit := func(fit func(cell.Value) bool, fields ...header.Field) {
		for _, f := range fields {
			t.disown(f, func(c *column) bool { return t.someFit(c, fit) })
		}
	}
	someMustFit(isCount, header.Lots, header.Batch, header.Size)
	someMustFit(isTime, header.MaxWait, header.Remaining, header.OwnSetup)
	someMustFit(isMoment, header.ActualStart, header.ActualEnd)
	someMustFit(isEfficiency, header.Efficiency)
	t.disown(header.Size, func(*column) bool { return src.machines != nil && src.machines.has(header.Batch) })
	t.disown(header.Blocking, func(c *column) bool { return t.onlyAnswers(c) || !t.anyValue(c) })
	t.disown(header.Remaining, func(c *column) bool { return c.Unit != 0 || c.Stem != "remaining" })
	t.disown(header.Status, func(c *column) bool {
		return !t.anyValue(c) || !t.allValues(c, func(v cell.Value) bool { return statusOf(v) == "" })
	})
	for _, f := range header.ProgressFields { // the times and pieces of a row with a whole route are no step's
		t.disown(f, func(*column) bool {
			return f == header.Status || !t.has(header.Machine) || t.columns[header.Machine].unfolded == nil
		})
	}
	for f, c := range t.columns {
		c.dispensable = c.Rank != header.RankMapped && (f == header.Batch || f == header.Efficiency || slices.Contains(header.RuleFields, f))
	}
	t.tellsProgress = slices.ContainsFunc(header.ProgressFields, func(f header.Field) bool { return t.has(f) && t.anyValue(t.columns[f]) })
	t.quantity = t.columns[header.Quantity]
	if src.needsSetter() || t.tellsProgress {
		t.setup = t.columns[header.Setup]
	}
	t.takeLabelColumns()
}

// someFit reports whether any of a column's values fits, or it has none.
func (t *table) someFit(c *column, fit func(cell.Value) bool) bool {
	return t.allValues(c, fit) || !t.allValues(c, func(v cell.Value) bool { return !fit(v) })
}

// namesNobody reports whether a cell counts people or their hours, says whether any is needed, or is a spreadsheet's error.
func namesNobody(v cell.Value) bool { return isNumber(v) || isAnswer(v) || cell.IsError(v.Text) }

func (src *source) needsSetter() bool {
	return src.needs != nil || src.operations.has(header.Setter) || src.machines != nil && src.machines.has(header.Setter)
}

// checkCalendarColumns lets a lone column Resource name machines, as it does on the other sheets.
func (r *reader) checkCalendarColumns(t *table, hasResources bool) {
	if c := t.columns[header.Resource]; c != nil && !t.has(header.Machine) && header.Usual(c.Header) == header.Machine {
		t.recast(c, header.Machine)
	}
	// Where people's hours cannot be read as theirs, they must not become those of all machines.
	if hasResources && !t.has(header.Resource) || !hasResources && r.lostNeeds {
		for _, c := range t.all() {
			if c.Field == header.Resource && c.Rank != header.RankMapped {
				r.dropRowsOfResources(t, c)
			}
		}
	}
	for _, f := range []header.Field{header.Resource, header.Capacity} {
		t.disown(f, func(*column) bool { return hasResources })
	}
}

func (r *reader) dropRowsOfResources(t *table, names *column) {
	t.rows = slices.DeleteFunc(slices.Clone(t.rows), func(row grid.Row) bool {
		drop := t.at(row, header.Machine).Text == "" && !t.in(row, names).Blank()
		if drop {
			r.warn("%sthe rows that are only for %v were left out with the people and tools", t.sheet.Prefix(), names)
		}
		return drop
	})
}
