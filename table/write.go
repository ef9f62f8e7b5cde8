package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

var errNilShop = errors.New("the writer or the instance is nil or empty")

// WriteWorkbook writes a shop as an .xlsx workbook from which [Read] gives the same shop.
//
// It refuses the few names that a table cannot keep: two that differ only in case or spacing,
// and one with a line break, a control character or a space at either end. Like [instance.Write],
// it refuses a shop in which an [instance.Term] counts.
func WriteWorkbook(w io.Writer, in *instance.Instance) error {
	if w == nil || in == nil || in.NumJobs() == 0 {
		return errNilShop
	}
	s, err := newShopWriter(in)
	if err != nil {
		return err
	}
	pages := []*page{
		s.operations(false), s.jobs(), s.machines(), s.resources(), s.needs,
		s.shifts(), s.overtime(), s.downtime(), s.setups(), s.settings(),
	}
	return writeWorkbook(w, slices.DeleteFunc(pages, func(p *page) bool { return len(p.rows) == 0 })...)
}

// WriteCSV writes a shop as one table from which [Read] gives the same shop, but without its
// name, and with its machines and resources in the order that Read gives them.
//
// It refuses what [WriteWorkbook] does, and a shop that needs a workbook's other sheets: one with
// calendars, setups, batches, capacities, needs that no column can say, an idle machine or resource, a now,
// an objective, or a clock that its times do not imply.
func WriteCSV(w io.Writer, in *instance.Instance) error {
	if w == nil || in == nil || in.NumJobs() == 0 {
		return errNilShop
	}
	s, err := newShopWriter(in)
	if err != nil {
		return err
	}
	data := s.operations(true).csv()
	if lost := s.lostIn(data); lost != "" {
		return fmt.Errorf("a CSV cannot hold %s; write a workbook (.xlsx) or a shop file (.json)", lost)
	}
	_, err = w.Write(data)
	return err
}

type shopWriter struct {
	instance.Shop
	dial
	after         []string // by job
	resourceNames nameIndex
	// needs is the sheet Needs, with what the columns Operator, Setter and Tool cannot say.
	needs                 *page
	jobLabels, stepLabels labelNames
}

func newShopWriter(in *instance.Instance) (*shopWriter, error) {
	s := &shopWriter{Shop: in.Shop()}
	for _, t := range s.Terms {
		if err := goal.CheckWritable(s.Objective, t.Name, t.Rule); err != nil {
			return nil, err
		}
	}
	for _, r := range s.Resources {
		s.resourceNames.add(r.Name)
	}
	for _, job := range s.Jobs {
		s.jobLabels.add(job.Labels)
		for _, op := range job.Operations {
			s.stepLabels.add(op.Labels)
		}
	}
	times := timesOf(s.Shop)
	s.dial = newDial(s.Clock, slices.Min(times), slices.Max(times))
	s.needs = &page{name: "Needs", header: []string{"Job", "Step", "Machine", "Need", "Resource", "Amount", "During", s.lengthHeader("Duration")}}
	var err error
	if s.after, err = checkNames(s.Shop); err != nil {
		return nil, fmt.Errorf("%w; rename it, or write a shop file (.json)", err)
	}
	return s, nil
}

// lostIn names something of the shop that reading its CSV would not bring back.
func (s *shopWriter) lostIn(csv []byte) string {
	for _, m := range s.Machines {
		switch {
		case m.Shifts != nil:
			return "the shifts of machine " + words.Quote(m.Name)
		case len(m.Downtime) > 0:
			return "the downtime of machine " + words.Quote(m.Name)
		case len(m.Setups) > 0 || m.Initial != nil:
			return "the setups of machine " + words.Quote(m.Name)
		case len(m.Overtime) > 0:
			return "the overtime of machine " + words.Quote(m.Name)
		case len(m.Needs) > 0:
			return "the needs of machine " + words.Quote(m.Name)
		case m.Batch > 0:
			return "the batches of machine " + words.Quote(m.Name)
		}
	}
	for _, r := range s.Resources {
		if r.Capacity != nil && *r.Capacity != 1 || r.Shifts != nil || len(r.Overtime)+len(r.Downtime) > 0 {
			return "the capacity and hours of resource " + words.Quote(r.Name)
		}
	}
	if len(s.needs.rows) > 0 {
		return "the needs of job " + words.Quote(s.needs.rows[0][0].text)
	}
	if s.hasSizes() {
		return "sizes without a machine that works in batches"
	}
	if s.Now != 0 {
		return "the shop's now"
	}
	if s.Objective != "" {
		return "the shop's objective"
	}
	back, err := readWhole(csv)
	if err != nil {
		return fmt.Sprintf("this shop (%v)", err)
	}
	kept := map[string]bool{}
	for m := range back.NumMachines() {
		kept[back.MachineName(m)] = true
	}
	for _, m := range s.Machines {
		if !kept[m.Name] {
			return fmt.Sprintf("the machine %s, which has no work or whose name reads as a list", words.Quote(m.Name))
		}
	}
	clear(kept)
	for r := range back.NumResources() {
		kept[back.ResourceName(r)] = true
	}
	for _, r := range s.Resources {
		if !kept[r.Name] {
			return fmt.Sprintf("the resource %s, which nothing needs or whose name reads as a list, a number, yes or no", words.Quote(r.Name))
		}
	}
	if back.Clock() != s.dial.clock {
		return "the shop's clock, which does not follow from its times"
	}
	return ""
}

// readWhole is [Read] that leaves no column out.
func readWhole(csv []byte) (*instance.Instance, error) {
	f, err := load(bytes.NewReader(csv), nil, header.OperationsSheet)
	if err != nil {
		return nil, err
	}
	in, _, err := f.readShop(&selection{})
	return in, err
}

func (s *shopWriter) setups() *page {
	p := &page{name: "Setups", header: []string{"Machine", "From", "To", s.lengthHeader("Duration")}}
	for _, m := range s.Machines {
		for _, setup := range m.Setups {
			p.add(text(m.Name), text(cmp.Or(setup.From, noFamily)), text(cmp.Or(setup.To, noFamily)), s.length(setup.Duration))
		}
	}
	return p
}

func (s *shopWriter) settings() *page {
	p := &page{name: "Shop", header: []string{"Setting", "Value"}}
	if s.Name != "" {
		p.add(text("Name"), text(s.Name))
	}
	if origin := s.Clock.Origin; s.dates {
		p.add(text("Origin"), s.moment(0))
	} else if !origin.IsZero() {
		p.add(text("Origin"), text(origin.Format(time.DateTime+".999999999")))
	}
	if tick := s.Clock.Tick; tick != 0 {
		p.add(text("Tick"), text(spell.Tick(tick)))
	}
	if s.Now != 0 {
		p.add(text(s.momentHeader("Now")), s.moment(s.Now))
	}
	if s.Objective != "" {
		p.add(text("Objective"), text(s.Objective))
	}
	return p
}
