package table

import (
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// MaxFileSize, 256 MiB, is the largest table that is read, and the most text that a workbook may hold.
const MaxFileSize = grid.MaxFileSize

// A Reading says how a table was read, for its author to confirm.
type Reading struct {
	// Format describes the file, as in "CSV with semicolons in Windows-1252" or `workbook, sheet "Routing"`.
	Format string
	// Unit says what the shop's ticks are, as in "minutes", or "1/10 of the table's unit" where it names none.
	Unit string
	// Warnings lists what was assumed or left out. The instance has warnings of its own.
	Warnings []string
	// HasStatus says that the table tells what has begun: by an actual time, a quantity complete or left, or a status
	// such as "Not started" or "Done", but not "Released". Then what has no record has not begun, even if
	// no operation has one. It is for Recorded in [schedule.ReplanSettings].
	HasStatus bool
}

// Read reads a shop from CSV, TSV or an .xlsx workbook, which it tells apart by content.
// Only a workbook's sheet Shop gives the shop a name.
//
// An error names the sheet, row, column and cause, and any flag that would settle it. But a column such as
// "Actual start" or "Operator", or a sheet such as "Holidays", is left out with a warning if it cannot be used and
// the table is a shop without it. [WithColumn] insists on a column.
func Read(from io.Reader, options ...Option) (*instance.Instance, Reading, error) {
	f, err := load(from, options, header.OperationsSheet)
	if err != nil {
		return nil, Reading{}, err
	}
	return f.readSparingly()
}

func (f file) readShop(s *selection) (*instance.Instance, Reading, error) {
	r := f.newReader(s)
	source := r.findTables()
	if r.err != nil {
		return nil, Reading{}, r.err
	}
	r.learnConventions(source.setups...)
	r.unifyCodes(header.Job, header.After)
	r.unifyCodes(header.Machine, header.PinnedMachine, header.PlannedMachine, header.ActualMachine)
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

// checkMappings refuses a --column that found no header, since it is likely misspelt.
func (r *reader) checkMappings(main *table) {
	for _, m := range r.mapped {
		if !slices.ContainsFunc(r.tables, func(t *table) bool {
			return slices.ContainsFunc(t.header.Texts(), func(title string) bool { return m.Matches(header.Parse(title)) })
		}) {
			r.fail(main.top(nil), "--column names the header %s, but there are only %s", words.Quote(m.Header), words.QuoteAll(main.header.Texts()))
		}
	}
}

func (r *reader) unitOfTicks() string {
	if r.scale.decimals > 0 {
		return fmt.Sprintf("1/%.0f of the table's unit", math.Pow10(r.scale.decimals))
	}
	return spell.Unit(r.scale.clock.Tick)
}

func (r *reader) reading(src *source) Reading {
	reading := Reading{Format: r.book.Format, Unit: r.unitOfTicks()}
	reading.HasStatus = slices.ContainsFunc(r.tables, (*table).tellsWhatHasBegun)
	if name := src.operations.sheet.Name; name != "" {
		reading.Format += fmt.Sprintf(", sheet %q", name)
	}
	s := &r.scale
	if s.decimals > 0 {
		r.warn("the times have decimals and no unit, so the plan counts in %s; --unit gives them one", reading.Unit)
	}
	if c := s.dated.column; c != nil && slices.Contains([]header.Field{header.Due, header.Deadline, header.PlannedStart, header.Start}, c.Field) && s.stated.Origin.IsZero() && r.now.IsZero() && src.now.Text == "" {
		r.warn("the plan starts on %s, as no earlier date is given; solve --now says when work can start", s.clock.Origin.Format(time.DateOnly))
	}
	for _, t := range r.tables {
		if c := t.columns[header.Due]; c != nil && c.Stem == "deadline" && c.Rank != header.RankMapped && !t.has(header.Deadline) {
			r.warn("%s%v was read as a due date, which a plan may miss; head it \"Firm deadline\" if it must be met", t.sheet.Prefix(), c)
		}
		r.warnOfSpareColumns(t)
	}
	reading.Warnings = r.warnings
	return reading
}
