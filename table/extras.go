package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
)

// An extra is a sheet, or some columns, that the first release did not know and the user has not asked for.
// None may cause the refusal of a table that can be read without them all.
type extra struct {
	sheet *grid.Sheet
	field header.Field // empty for the whole sheet
}

// unitsField stands for the columns that give each row's unit.
const unitsField header.Field = "unit"

// extraOf joins the columns of which one alone would mislead, as an actual start does without its end.
func extraOf(s *grid.Sheet, f header.Field) extra {
	switch f {
	case header.ActualEnd:
		f = header.ActualStart
	case header.QuantityLeft:
		f = header.QuantityComplete
	case header.PlannedMachine:
		f = header.PlannedStart
	case header.BreakEnd:
		f = header.BreakStart
	case header.Size, header.Batch: // which stand on two sheets
		return extra{field: header.Batch}
	}
	return extra{s, f}
}

// precedence is greater for the one that yields, of two extras that do not go together.
// Batches come last, since a plan that ignores them can still be carried out.
func (x extra) precedence() int {
	return slices.Index(slices.Concat(header.RuleFields, []header.Field{header.Batch}), x.field)
}

// A selection tells one reading which extras to leave out, and notes those that it meets.
type selection struct {
	leftOut func(extra) bool // nil for none
	met     []extra
	places  map[extra][]string
	// lostNeeds says that something that names people or tools was left out.
	lostNeeds bool
}

func (s *selection) omits(x extra, place string) bool {
	if s.places == nil {
		s.places = map[extra][]string{}
	}
	if s.places[x] == nil {
		s.met = append(s.met, x)
	}
	s.places[x] = append(s.places[x], place)
	return s.leftOut != nil && s.leftOut(x)
}

func (s *selection) omitsSheet(sheet *grid.Sheet) bool {
	omits := !header.HasOwnName(sheet) && s.omits(extra{sheet: sheet}, fmt.Sprintf("the sheet %q", sheet.Name))
	s.lostNeeds = s.lostNeeds || omits && header.NeedsSheet.IsNamed(sheet)
	return omits
}

func (s *selection) omitsColumn(t *table, c *column, f header.Field) bool {
	omits := s.omits(extraOf(t.sheet, f), t.sheet.Prefix()+c.String())
	s.lostNeeds = s.lostNeeds || omits && slices.Contains(needFields, f)
	return omits
}

// readSparingly reads a shop without the extras that stand in its way, and warns of each.
func (f file) readSparingly() (*instance.Instance, Reading, error) {
	whole, bare := &selection{}, &selection{leftOut: func(extra) bool { return true }}
	in, reading, err := f.readShop(whole)
	if err == nil || whole.met == nil {
		return in, reading, err
	}
	in, reading, bareErr := f.readShop(bare)
	if bareErr != nil {
		return nil, Reading{}, err
	}
	slices.SortStableFunc(bare.met, func(a, b extra) int { return a.precedence() - b.precedence() })
	leftOut, causes := bare.met, map[extra]error{}
	// takeIn halves a list of extras until it has found those that cannot be read with the ones taken in before.
	var takeIn func(some []extra)
	takeIn = func(some []extra) {
		rest := slices.DeleteFunc(slices.Clone(leftOut), func(x extra) bool { return slices.Contains(some, x) })
		switch fuller, its, err := f.readShop(&selection{leftOut: func(x extra) bool { return slices.Contains(rest, x) }}); {
		case err == nil:
			in, reading, leftOut = fuller, its, rest
		case len(some) == 1:
			causes[some[0]] = err
		default:
			takeIn(some[:len(some)/2])
			takeIn(some[len(some)/2:])
		}
	}
	for before := 0; len(leftOut) != before; { // one may have lacked only another that came after it
		before = len(leftOut)
		takeIn(leftOut)
	}
	var warnings []string
	for _, x := range leftOut {
		warnings = append(warnings, fmt.Sprintf("left out %s, of which the plan takes no account: %v", strings.Join(bare.places[x], " and "), causes[x]))
	}
	reading.Warnings = append(warnings, reading.Warnings...)
	return in, reading, nil
}
