package instance

import (
	"cmp"
	"iter"

	"github.com/jssp/jssp/internal/base/linescan"
	"github.com/jssp/jssp/internal/base/spell"
)

// longestHeader is Taillard's: jobs, machines, two seeds and two bounds.
const longestHeader = 6

// A section is the part of a text that holds one instance.
type section struct {
	name   string
	number int  // from 1
	alone  bool // in its text

	header         linescan.Line
	jobs, machines int
	body           cursor // just after the header
	fields         int    // in all rows
	format         Format // empty where only the numbers can tell
	machinesFirst  bool   // of two tables
	err            error
}

// sections divides a text into its instances. The format may be empty.
func sections(text []byte, format Format) iter.Seq[*section] {
	return func(yield func(*section) bool) {
		c := cursor{linescan.New(text)}
		s, _ := c.nextSection(format)
		for number := 1; s != nil; number++ {
			next, titled := c.nextSection(format)
			if next != nil && !titled && next.err != nil {
				// Numbers that are no instance, and have no title, are the rest of this one.
				s.err = next.header.Errorf("the header on line %d declares %s, but more rows follow", s.header.Number, plural(s.jobs, "job"))
				next, _ = c.nextSection(format)
			}
			s.number, s.alone = number, number == 1 && next == nil
			if !yield(s) {
				return
			}
			s = next
		}
	}
}

// nextSection passes the next instance, if there is one, and reports whether a title came before it.
func (c *cursor) nextSection(format Format) (s *section, titled bool) {
	name, atStart := "", c.AtStart()
	for {
		l, ok := c.Next()
		if !ok {
			return nil, false
		}
		if isHeader(l) || l.Numeric == l.Fields && isRow(l) && !titled && !atStart {
			s = &section{name: name, header: l, body: *c, format: format}
			if s.err = s.readHeader(); s.err == nil {
				s.err = s.passRows(c)
			}
			if s.err != nil {
				c.skipToTitle()
			}
			return s, titled
		}
		name = cmp.Or(instanceName(l), name)
		titled = titled || l.Fields > 0 || name != ""
	}
}

func (s *section) readHeader() error {
	h := s.header
	if h.Fields < 2 || h.Fields > longestHeader {
		return h.Errorf("expected a header with the numbers of jobs and machines, but found %s", plural(h.Fields, "number"))
	}
	rest := h.Text
	for _, count := range []struct {
		what  string
		into  *int
		limit int64
	}{{"jobs", &s.jobs, MaxOperations}, {"machines", &s.machines, MaxMachines}} {
		var field []byte
		field, rest = linescan.NextField(rest)
		n, err := spell.ParseInteger(field)
		if err != nil {
			return h.Errorf("the number of %s: %w", count.what, err)
		}
		if n < 1 || n > count.limit {
			return h.Errorf("the header declares %d %s, but a shop has from 1 to %d", n, count.what, count.limit)
		}
		*count.into = int(n)
	}
	return nil
}

// passRows moves the cursor past the section's rows: one for each job, or two in Taillard's dialect.
func (s *section) passRows(c *cursor) error {
	ahead := *c
	first, _ := ahead.Next()
	s.machinesFirst = first.Is("Machines")
	switch {
	case s.format != "":
	case s.header.Fields == 3:
		s.format = FormatFlexible
	case first.Is("Times") || s.machinesFirst || s.startsTwoTables():
		s.format = FormatTaillard
	}
	want, found := s.jobs, 0
	if s.format == FormatTaillard {
		want *= 2
	}
	for row := range c.rows(want) {
		found++
		s.fields += row.Fields
	}
	switch {
	case found == want:
		return nil
	case s.format == FormatTaillard:
		return s.header.Errorf("the header declares %s, so its two tables need %d rows, but the file has %d", plural(s.jobs, "job"), want, found)
	}
	return s.header.Errorf("the header declares %s, but the file has %d", plural(s.jobs, "job"), found)
}

// startsTwoTables reports whether the rows have a number for each machine, and go on beyond the last job.
// With up to three machines, a row beyond may be the next header, so both tables must then be whole.
func (s *section) startsTwoTables() bool {
	c, found := s.body, 0
	for row := range c.rows(2 * s.jobs) {
		if row.Fields != s.machines {
			break
		}
		found++
	}
	return found == 2*s.jobs || found > s.jobs+1 || found > s.jobs && s.machines > 3
}
