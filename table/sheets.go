package table

import (
	"fmt"
	"slices"

	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A source is the parts of a file that describe a shop. All but the operations may be absent.
type source struct {
	operations, jobs, machines, shifts, breaks, downtime, holidays *table
	overtime, resources, needs                                     *table

	setups          []changeRow
	shop            *grid.Sheet
	name, objective string
	now             entry
	stations        *nameIndex // for isMachine, made when needed
}

func (r *reader) findTables() *source {
	src := &source{}
	used := r.bindOperations(src)
	if r.err != nil {
		return nil
	}
	if len(src.operations.rows) > 0 {
		src.operations.freeMachineColumns()
		r.unfoldLayout(src.operations)
	}
	r.bindOthers(src, used)
	r.checkRuleColumns(src)
	r.checkMappings(src.operations)
	r.arrangeWork(src)
	return src
}

// bindOperations finds the operations, and returns the sheets that hold them.
func (r *reader) bindOperations(src *source) []*grid.Sheet {
	if machines, times := r.findTwoGrids(); machines != nil {
		src.operations = r.joinGrids(machines, times)
		return []*grid.Sheet{machines, times}
	}
	main := r.chooseSheet(header.OperationsSheet, header.Machine, header.Duration)
	if r.err == nil {
		src.operations = r.bind(main, header.OperationsSheet)
	}
	return []*grid.Sheet{main}
}

// bindOthers reads the other sheets that it knows by name. Of two of a kind, a visible one comes first.
func (r *reader) bindOthers(src *source, used []*grid.Sheet) {
	sheets := slices.DeleteFunc(slices.Clone(r.book.Sheets), func(s *grid.Sheet) bool { return slices.Contains(used, s) })
	standing := func(s *grid.Sheet) int { return 2*oneIf(s.Hidden) + oneIf(!header.HasOwnName(s)) }
	slices.SortStableFunc(sheets, func(a, b *grid.Sheet) int { return standing(a) - standing(b) })
	sheets = slices.DeleteFunc(sheets, func(s *grid.Sheet) bool {
		if src.shop == nil && header.ShopSheet.IsNamed(s) {
			src.shop = s
			return true
		}
		return r.take(s, &src.jobs, header.JobsSheet, nil, header.Job) ||
			r.take(s, &src.machines, header.MachinesSheet, r.arrangeMachines, header.Machine) ||
			r.take(s, &src.shifts, header.ShiftsSheet, r.arrangeShifts, header.Start, header.End) ||
			r.take(s, &src.breaks, header.BreaksSheet, r.arrangeBreaks, header.Start) ||
			r.take(s, &src.downtime, header.DowntimeSheet, nil, header.Start, header.End) ||
			r.take(s, &src.holidays, header.HolidaysSheet, r.arrangeHolidays, header.Start) ||
			r.take(s, &src.overtime, header.OvertimeSheet, nil, header.Start, header.End) ||
			r.take(s, &src.needs, header.NeedsSheet, nil, header.Resource)
	})
	if src.hasNeeds() { // without any, a sheet Resources is as likely a list of machines
		sheets = slices.DeleteFunc(sheets, func(s *grid.Sheet) bool {
			return r.take(s, &src.resources, header.ResourcesSheet, func(t *table) { r.checkResources(src, t) }, header.Resource)
		})
	}
	taken := map[string]bool{} // by the machine in the sheet's name
	var unused []string
	for _, s := range sheets {
		if machine, ok := src.setupsSheet(s); ok && !taken[machine] && !r.omitsSheet(s) && r.attempt(s, func() { r.bindSetups(src, s, machine) }) {
			taken[machine] = true
			continue
		}
		if unused = append(unused, s.Name); header.Concern(s.Name) != "" {
			r.warn("the sheet %q seems to bear on %s, but was not read: the plan takes no account of it", s.Name, header.Concern(s.Name))
		}
	}
	if len(unused) > 0 {
		r.warn("sheets not used: %s", words.QuoteAll(unused))
	}
}

// take binds a sheet that has a layout's name, unless another has been taken for that.
func (r *reader) take(s *grid.Sheet, into **table, l header.Layout, arrange func(*table), required ...header.Field) bool {
	return *into == nil && l.IsNamed(s) && !r.omitsSheet(s) && r.attempt(s, func() {
		t := r.bind(s, l)
		if arrange != nil {
			arrange(t)
		}
		if r.require(t, required...); r.err == nil {
			*into = t
		}
	})
}

// attempt binds a sheet. If that fails under a name that may mean something else, the sheet is left out with a warning.
func (r *reader) attempt(s *grid.Sheet, bind func()) (ok bool) {
	if r.err != nil {
		return true
	}
	tables := len(r.tables)
	if bind(); r.err == nil || header.HasOwnName(s) {
		return true
	}
	r.warn("the sheet %q was not read, so the plan takes no account of it: %v", s.Name, r.err)
	r.tables, r.err = r.tables[:tables], nil
	return false
}

func oneIf(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

// chooseSheet returns the one sheet that best fits a layout, whose telling fields are given.
func (r *reader) chooseSheet(l header.Layout, telling ...header.Field) *grid.Sheet {
	var best []*grid.Sheet
	var bestScore []int
	var names, rivals []string
	for _, s := range r.book.Sheets {
		if names = append(names, s.Name); r.sheet != "" && s.Name != "" && words.Fold(s.Name) != words.Fold(r.sheet) {
			continue
		}
		top, found := r.headerOf(s, l)
		found[header.Duration] = found[header.Duration] || found[header.Cycle]
		fit := oneIf(found[header.Step] || found[header.Operation] || found[header.Route])
		for _, f := range telling {
			fit += oneIf(found[f])
		}
		fit = min(fit, len(telling))
		score := []int{oneIf(found[header.Job]), oneIf(fit == len(telling) && !s.Hidden), oneIf(l.IsNamed(s) && (fit > 0 || header.HasOwnName(s))), fit, oneIf(!s.Hidden)}
		if fit == 0 { // such as a grid, or a table with unknown headers: it is not the sheet Jobs, and no note
			score[0] = oneIf(found[header.Job] && !header.JobsSheet.IsNamed(s))
			score = append(score, oneIf(!header.JobsSheet.IsNamed(s)), top.Filled())
		}
		if order := slices.Compare(score, bestScore); order > 0 {
			best, bestScore, rivals = []*grid.Sheet{s}, score, []string{s.Name}
		} else if order == 0 {
			best, rivals = append(best, s), append(rivals, s.Name)
		}
	}
	switch {
	case len(best) == 0:
		r.err = fmt.Errorf("--sheet: no sheet with cells is named %q; there are %s", r.sheet, words.QuoteAll(names))
		return nil
	case len(best) > 1:
		r.err = fmt.Errorf("any of the sheets %s could hold the operations; copy them into one if all are to be planned, or plan only one with --sheet", words.QuoteAll(rivals))
	}
	return best[0]
}

// headerOf returns a sheet's header and the fields that it names, without loading the sheet.
func (r *reader) headerOf(s *grid.Sheet, l header.Layout) (grid.Row, map[header.Field]bool) {
	at, _ := header.Find(s, r.mapped, l)
	return s.Rows[at], l.FieldsIn(s.Rows[at], r.mapped)
}
