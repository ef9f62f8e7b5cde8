package table

import (
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/base/spell"
)

// A Reading says how a table was read, for its author to confirm.
type Reading struct {
	// Format describes the file, as in "CSV with semicolons in Windows-1252" or `workbook, sheet "Routing"`.
	Format string
	// Unit says what the shop's ticks are, as in "minutes", or "1/10 of the table's unit" where it names none.
	Unit string
	// Warnings lists what was assumed or left out. The instance has warnings of its own.
	Warnings []string
}

// Read reads a shop from CSV, TSV or an .xlsx workbook, which it tells apart by content.
// Only a workbook's sheet Shop gives the shop a name.
//
// An error names the sheet, row, column and cause, and any flag that would settle it.
func Read(from io.Reader, options ...Option) (*instance.Instance, Reading, error) {
	r, err := newReader(from, options, operationsLayout)
	if err != nil {
		return nil, Reading{}, err
	}
	source := r.findTables()
	if r.err != nil {
		return nil, Reading{}, r.err
	}
	r.learnConventions()
	r.readShopSheet(source)
	var shop instance.Shop
	if r.buildShop(source); r.err == nil {
		r.settle()
	}
	if r.err == nil {
		shop = r.buildShop(source)
	}
	if r.err != nil {
		return nil, Reading{}, r.err
	}
	in, err := instance.New(shop)
	if err != nil {
		return nil, Reading{}, fmt.Errorf("%w (times in %s)", err, r.unitOfTicks())
	}
	return in, r.reading(source), nil
}

// A source is the parts of a file that describe a shop. All but the operations may be absent.
type source struct {
	operations, jobs, machines, shifts, downtime, setups *table

	shop            *sheet
	name, objective string
	now             entry
}

func (l layout) isNamed(s *sheet) bool { return slices.Contains(l.names, squash(s.name)) }

func (r *reader) findTables() *source {
	main := r.chooseSheet(operationsLayout, fieldMachine, fieldDuration)
	if r.err != nil {
		return nil
	}
	src := &source{operations: r.bind(main, operationsLayout)}
	var unused []string
	for _, s := range r.book.sheets {
		take := func(into **table, l layout, required ...field) bool {
			if *into != nil || !l.isNamed(s) {
				return false
			}
			*into = r.bind(s, l)
			r.require(*into, required...)
			return true
		}
		switch {
		case s == main:
		case shopLayout.isNamed(s):
			src.shop = s
		case take(&src.jobs, jobsLayout, fieldJob):
		case take(&src.machines, machinesLayout, fieldMachine):
		case take(&src.shifts, shiftsLayout, fieldStart, fieldEnd):
		case take(&src.downtime, downtimeLayout, fieldStart, fieldEnd):
		case take(&src.setups, setupsLayout, fieldStart, fieldEnd):
		default:
			unused = append(unused, s.name)
		}
	}
	if len(unused) > 0 {
		r.warn("sheets not used: %s", quoteAll(unused))
	}
	r.checkMappings(src.operations)
	r.arrangeWork(src)
	return src
}

// chooseSheet returns the one sheet that best fits a layout, whose telling fields are given.
func (r *reader) chooseSheet(l layout, telling ...field) *sheet {
	var best []*sheet
	var bestScore []int
	var names, rivals []string
	count := func(yes bool) int {
		if yes {
			return 1
		}
		return 0
	}
	for _, s := range r.book.sheets {
		if names = append(names, s.name); r.sheet != "" && s.name != "" && fold(s.name) != fold(r.sheet) {
			continue
		}
		at, _ := findHeader(s, r.settings, l)
		found := l.fieldsIn(s.rows[at], r.settings)
		found[fieldDuration] = found[fieldDuration] || found[fieldCycle]
		fit := count(found[fieldStep] || found[fieldOperation])
		for _, f := range telling {
			fit += count(found[f])
		}
		score := []int{count(found[fieldJob]), count(l.isNamed(s)), min(fit, len(telling)), count(!s.hidden)}
		if order := slices.Compare(score, bestScore); order > 0 {
			best, bestScore, rivals = []*sheet{s}, score, []string{s.name}
		} else if order == 0 {
			best, rivals = append(best, s), append(rivals, s.name)
		}
	}
	switch {
	case len(best) == 0:
		r.err = fmt.Errorf("--sheet: no sheet with cells is named %q; there are %s", r.sheet, quoteAll(names))
		return nil
	case len(best) > 1:
		r.err = fmt.Errorf("any of the sheets %s could hold the operations; choose one with --sheet", quoteAll(rivals))
	}
	return best[0]
}

// checkMappings refuses a --column that found no header, since it is likely misspelt.
func (r *reader) checkMappings(main *table) {
	for _, m := range r.mapped {
		if !slices.ContainsFunc(r.tables, func(t *table) bool {
			return slices.ContainsFunc(t.header.texts(), func(header string) bool { return m.matches(parseHeading(header)) })
		}) {
			r.fail(main.top(nil), "--column names the header %s, but there are only %s", quote(m.header), quoteAll(main.header.texts()))
		}
	}
}

// readShopSheet reads settings that stand beside their labels, or else below them.
func (r *reader) readShopSheet(src *source) {
	s := src.shop
	if s == nil {
		return
	}
	isLabel := func(text string) bool {
		return slices.Contains([]string{"name", "origin", "tick", "now", "objective"}, squash(text))
	}
	set := func(label string, holder row, index int) {
		e := entry{holder.cell(index), s, holder.number, &column{heading: parseHeading(label), index: index}}
		switch stem := e.column.stem; {
		case e.text == "", stem == "setting":
		case stem == "name":
			src.name = r.name(e)
		case stem == "objective":
			src.objective = r.objective(e)
		case stem == "now":
			src.now = e
		case stem == "origin":
			r.scale.stated.Origin = r.origin(e)
		case e.column.whole == "tick", stem == "tick":
			r.scale.stated.Tick = r.tick(e)
		default:
			r.warn("%s: the setting %s was not used; the settings are name, origin, tick, now and objective", s.place(holder.number), quote(label))
		}
	}
	if labels := s.rows[0].texts(); len(s.rows) == 2 && len(labels) > 1 && isLabel(labels[0]) && isLabel(labels[1]) {
		for i, label := range s.rows[0].cells {
			set(label.text, s.rows[1], i)
		}
		return
	}
	for _, row := range s.rows {
		i := slices.IndexFunc(row.cells, func(c cell) bool { return c.text != "" })
		set(row.cells[i].text, row, i+1)
	}
}

// objective only warns of what it cannot read, since under that label a sheet may as well state its purpose in prose.
func (r *reader) objective(e entry) string {
	text := fold(e.text)
	if _, err := goal.Parse(text); err != nil {
		r.warn("%s was not used: %v", e.place(), err)
		return ""
	}
	return text
}

func (r *reader) origin(e entry) time.Time {
	d, err := parseDate(e.text, r.order)
	r.reject(e, err)
	return d.Time
}

func (r *reader) tick(e entry) time.Duration {
	tick, err := time.ParseDuration(e.text)
	if err != nil {
		tick = units[squash(e.text)]
		if l, err := parseLength(e.cell, r.mark(e), 0); err == nil && l.amount < math.MaxInt32 {
			unit := time.Second
			if l.plain {
				unit = e.column.unit
			}
			tick = time.Duration(math.Round(l.amount * float64(max(unit, 0))))
		}
	}
	if tick <= 0 {
		r.fail(e, "%s is not a tick such as 1m or 15 s", quote(e.text))
		return 0
	}
	return tick
}

func (r *reader) unitOfTicks() string {
	if r.scale.decimals > 0 {
		return fmt.Sprintf("1/%.0f of the table's unit", math.Pow10(r.scale.decimals))
	}
	return spell.Unit(r.scale.clock.Tick)
}

func (r *reader) reading(src *source) Reading {
	reading := Reading{Format: r.book.format, Unit: r.unitOfTicks()}
	if name := src.operations.sheet.name; name != "" {
		reading.Format += fmt.Sprintf(", sheet %q", name)
	}
	s := &r.scale
	if s.decimals > 0 {
		r.warn("the times have decimals and no unit, so the plan counts in %s; --unit gives them one", reading.Unit)
	}
	if c := s.dated.column; c != nil && slices.Contains([]field{fieldDue, fieldDeadline, fieldPlannedStart, fieldStart}, c.field) && s.stated.Origin.IsZero() && r.now.IsZero() && src.now.text == "" {
		r.warn("the plan starts on %s, as no earlier date is given; --now says when work can start", s.clock.Origin.Format(time.DateOnly))
	}
	for _, t := range r.tables {
		r.warnOfSpareColumns(t)
	}
	reading.Warnings = r.warnings
	return reading
}
