package table

import (
	"cmp"
	"errors"
	"io"
	"strconv"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// ReadPlan reads a plan from CSV, TSV or a workbook, as [WritePlanCSV] and [WritePlanWorkbook] write it
// and as a planner may have changed it since. Pass the plan to [schedule.Check] or [schedule.Replan].
// It needs the columns job, step or operation, machine, start and end. It reads "Now" and
// "Pinned" too, for [schedule.AsPlanned], and "Operator", "Setter", "Tool" and "Setup start". It leaves out any other.
//
// Given the plan's shop, names match whatever their case, and an empty end is worked out from the
// machine's calendar. The shop may be nil, as when only the plan's clock is wanted, for
// [WithEarlierClock]; names then stay as they are typed, an empty end equals the start, and no resources are read.
//
// The shop's options may be passed on: those that concern only a shop have no effect here.
func ReadPlan(from io.Reader, in *instance.Instance, options ...Option) (*schedule.Plan, error) {
	f, err := load(from, options, header.PlanSheet)
	if err != nil {
		return nil, err
	}
	r := f.newReader(&selection{})
	r.sheet, r.now, r.earlier = "", time.Time{}, instance.Clock{}
	s := r.chooseSheet(header.PlanSheet, header.Machine, header.Start)
	if r.err != nil {
		return nil, errors.New(`several sheets could hold the plan; name the right one "Plan"`)
	}
	p := planReader{reader: r, table: r.bind(s, header.PlanSheet), shop: in}
	if r.require(p.table, header.Job, header.Machine, header.Start, header.End); !p.has(header.Operation) {
		r.require(p.table, header.Step)
	}
	if in != nil {
		r.earlier, p.operations = in.Clock(), make([]spellings, in.NumJobs())
		p.jobs, p.machines = newSpellings(in.NumJobs(), in.JobName), newSpellings(in.NumMachines(), in.MachineName)
		p.resources = newSpellings(in.NumResources(), in.ResourceName)
		for r := range in.NumResources() {
			p.resourceNames.add(words.Clean(visible(in.ResourceName(r))))
		}
	}
	r.learnConventions()
	if p.plan(); r.scale.undated.sheet != nil && r.scale.dated.sheet != nil {
		// A unit that the shop needs must not turn a time of day into a time since the plan's first midnight.
		r.fail(r.scale.undated, "%s is not a date, as others are; give the day too, as in 2027-01-31 14:00", words.Quote(r.scale.undated.Text))
	}
	if r.err == nil {
		r.settle()
	}
	if r.scale.decimals > 0 {
		r.fail(r.scale.plain, "the times from here on have no unit, so they count ticks, but not all are whole")
	}
	plan := p.plan()
	if r.err != nil {
		return nil, r.err
	}
	return plan, nil
}

type planReader struct {
	*reader
	*table
	shop                      *instance.Instance
	jobs, machines, resources spellings
	resourceNames             nameIndex
	operations                []spellings // by job, made when needed
}

// spellings finds which of the shop's names a cell means. An exact match comes before a folded one.
type spellings struct{ exact, folded map[string]int }

func newSpellings(count int, name func(int) string) spellings {
	s := spellings{make(map[string]int, count), make(map[string]int, count)}
	for i := range count {
		s.exact[visible(name(i))], s.folded[words.Fold(words.Clean(name(i)))] = i, i
		s.folded[words.Fold(words.Clean(visible(name(i))))] = i
	}
	return s
}

func (s spellings) find(name string) (number int, ok bool) {
	if number, ok = s.exact[name]; !ok {
		number, ok = s.folded[words.Fold(name)]
	}
	return number, ok
}

func (p *planReader) plan() *schedule.Plan {
	placements := make([]schedule.Placement, 0, len(p.rows))
	var job string
	var now fact[int64]
	var members []member
	for _, row := range p.rows {
		if p.err != nil {
			return nil
		}
		job = cmp.Or(p.name(p.at(row, header.Job)), job)
		for _, f := range []header.Field{header.Machine, header.Start} {
			if e := p.at(row, f); e.Text == "" {
				p.fail(e, "the %s is missing", f)
			}
		}
		if job == "" {
			p.fail(p.at(row, header.Job), "the job is missing, and no row above names one")
		}
		place := schedule.Placement{JobName: job, MachineName: p.name(p.at(row, header.Machine)), Start: p.moment(p.at(row, header.Start))}
		place.Operation, place.OperationName = p.step(row)
		op := p.match(&place)
		place.Uses = p.uses(row, op, place.Machine)
		if end := p.at(row, header.End); !end.Blank() {
			place.End = p.moment(end)
		} else {
			place.End = p.endOf(op, place)
		}
		if p.isInBatch(op, place.Machine) {
			members = append(members, member{len(placements), p.at(row, header.End).Blank()})
		}
		if e := p.at(row, header.Now); !e.Blank() {
			now.learn(p.reader, e, p.moment(e))
		}
		place.Pinned = p.has(header.Now) && p.yesOrNo(p.at(row, header.Pinned))
		placements = append(placements, place)
	}
	endBatches(placements, members)
	return &schedule.Plan{Clock: p.scale.clock, Now: now.value, Operations: placements}
}

// step returns an operation's place in its job and its name. A column that stands alone may hold either.
func (p *planReader) step(row grid.Row) (place int, name string) {
	step := p.either(row, header.Step, header.Operation)
	name = p.name(p.either(row, header.Operation, header.Step))
	n, err := strconv.Atoi(p.label(step))
	if err != nil {
		if name = cmp.Or(name, p.name(step)); name == "" {
			p.fail(step, "the step is missing")
		}
		return schedule.None, name
	}
	return n - 1, name
}

// match gives a placement the shop's own spellings and numbers, and returns its operation or None.
func (p *planReader) match(place *schedule.Placement) int {
	place.Job, place.Machine = schedule.None, schedule.None
	if machine, ok := p.machines.find(place.MachineName); ok {
		place.Machine, place.MachineName = machine, p.shop.MachineName(machine)
	}
	job, ok := p.jobs.find(place.JobName)
	if !ok {
		return schedule.None
	}
	place.Job, place.JobName = job, p.shop.JobName(job)
	first, last := p.shop.Route(job)
	if p.operations[job].exact == nil {
		p.operations[job] = newSpellings(last-first+1, func(k int) string { return p.shop.OperationName(first + k) })
	}
	if k, ok := p.operations[job].find(place.OperationName); ok && place.OperationName != "" {
		place.Operation, place.OperationName = k, p.shop.OperationName(first+k)
		return first + k
	}
	if op := first + place.Operation; first <= op && op <= last && (place.OperationName == "" || p.shop.OperationName(op) == "") {
		return op
	}
	return schedule.None
}
