package instance

import (
	"cmp"
	"fmt"
	"time"

	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/base/jsonscan"
	"github.com/jssp/jssp/internal/base/spell"
)

// shopFileVersion is the value of a shop file's field "format".
const shopFileVersion = "jssp-shop/1"

// mostFields is the number of fields in the largest object of a shop file.
const mostFields = 7

// fields is [jsonscan.Value.Fields] into an array, which saves an allocation for each object.
func fields(v jsonscan.Value, names ...string) (values [mostFields]jsonscan.Value, err error) {
	err = v.Fields(values[:], names...)
	return values, err
}

func readShopFile(text []byte) (*Instance, error) {
	root, err := jsonscan.Parse(text)
	if err != nil {
		return nil, jsonscan.WithLine(err)
	}
	in, err := readShop(root)
	return in, jsonscan.WithLine(err)
}

func readShop(v jsonscan.Value) (*Instance, error) {
	f, err := fields(v, "format", "name", "clock", "now", "machines", "jobs", "objective")
	switch version, versionErr := f[0].Text(); {
	case versionErr != nil:
		return nil, fmt.Errorf(`%w; a shop file has "format": %q`, cmp.Or(err, versionErr), shopFileVersion)
	case version != shopFileVersion:
		return nil, f[0].Errorf("the format is %s, but this version reads shop files of the format %q", spell.Excerpt(version), shopFileVersion)
	case err != nil:
		return nil, err
	}
	if f[4].Len() > MaxMachines {
		return nil, f[4].Errorf("the shop has more machines than the limit of %d", MaxMachines)
	}
	var shop Shop
	if err := cmp.Or(
		jsonscan.Optional(&shop.Name, f[1], jsonscan.Value.Text),
		jsonscan.Optional(&shop.Clock, f[2], readClock),
		jsonscan.Optional(&shop.Now, f[3], jsonscan.Value.Integer),
		jsonscan.Optional(&shop.Objective, f[6], readObjective),
		jsonscan.Required(&shop.Machines, f[4], jsonscan.ListOf(readMachine)),
	); err != nil {
		return nil, err
	}
	r := jobReader{machines: map[string]int{}, jobs: map[string]int{}}
	for i, m := range shop.Machines {
		r.machines[m.Name] = i
	}
	// A job may come after a later one, so all names are needed first.
	jobs, err := jsonscan.ListOf(r.noteJob)(f[5])
	if err != nil {
		return nil, err
	}
	b, err := newAssembler(shop, r.size)
	if err != nil {
		return nil, err
	}
	b.format = FormatShop
	for _, v := range jobs {
		job, err := r.job(v)
		if err != nil {
			return nil, err
		}
		if err := b.addJob(job); err != nil {
			return nil, v.Errorf("%w", err)
		}
	}
	return b.finish()
}

// readObjective checks the objective here, where the line is known.
func readObjective(v jsonscan.Value) (string, error) {
	text, err := v.Text()
	if err != nil || text == "" {
		return "", err
	}
	if _, err := goal.Parse(text); err != nil {
		return "", v.Errorf("%w", err)
	}
	return text, nil
}

func readClock(v jsonscan.Value) (c Clock, err error) {
	f, err := fields(v, "origin", "tick")
	err = cmp.Or(err, jsonscan.Optional(&c.Origin, f[0], readOrigin), jsonscan.Optional(&c.Tick, f[1], readTick))
	return c, within("clock", err)
}

func readOrigin(v jsonscan.Value) (time.Time, error) {
	text, _ := v.Text()
	if origin, ok := spell.ParseDate(text); ok {
		return origin, nil
	}
	return time.Time{}, v.Mismatch(`a date and time with no zone, such as "2027-01-04T06:00"`)
}

func readTick(v jsonscan.Value) (time.Duration, error) {
	text, _ := v.Text()
	tick, ok := spell.ParseTick(text)
	if !ok {
		return 0, v.Mismatch(`a positive length of time, such as "1s", "15m" or "24h"`)
	}
	return tick, nil
}

func within(place string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}

// withinNamed puts a job or machine in front of an error.
func withinNamed(kind, name string, err error) error {
	switch {
	case err == nil:
		return nil
	case name == "":
		return within("a "+kind, err)
	}
	return within(kind+" "+spell.Excerpt(name), err)
}

func readName(v jsonscan.Value) (string, error) {
	name, err := v.Text()
	if err == nil && name == "" {
		err = v.Errorf("the name is empty")
	}
	return name, err
}

func readMachine(v jsonscan.Value) (m Machine, err error) {
	f, err := fields(v, "name", "shifts", "downtime", "initial", "setups")
	err = cmp.Or(err,
		jsonscan.Required(&m.Name, f[0], readName),
		within("shifts", jsonscan.Optional(&m.Shifts, f[1], jsonscan.PointerTo(readShifts))),
		within("downtime", jsonscan.Optional(&m.Downtime, f[2], jsonscan.ListOf(readStretch))),
		jsonscan.Optional(&m.Initial, f[3], jsonscan.PointerTo(jsonscan.Value.Text)),
		within("setups", jsonscan.Optional(&m.Setups, f[4], jsonscan.ListOf(readSetup))))
	return m, withinNamed("machine", m.Name, err)
}

func readShifts(v jsonscan.Value) (s Shifts, err error) {
	f, err := fields(v, "period", "open")
	err = cmp.Or(err, jsonscan.Required(&s.Period, f[0], jsonscan.Value.Integer), jsonscan.Required(&s.Open, f[1], jsonscan.ListOf(readStretch)))
	return s, err
}

func readStretch(v jsonscan.Value) (s Stretch, err error) {
	f, err := fields(v, "from", "to")
	err = cmp.Or(err, jsonscan.Required(&s.From, f[0], jsonscan.Value.Integer), jsonscan.Required(&s.To, f[1], jsonscan.Value.Integer))
	return s, err
}

func readSetup(v jsonscan.Value) (s Setup, err error) {
	f, err := fields(v, "from", "to", "duration")
	err = cmp.Or(err, jsonscan.Optional(&s.From, f[0], jsonscan.Value.Text), jsonscan.Optional(&s.To, f[1], jsonscan.Value.Text), jsonscan.Required(&s.Duration, f[2], jsonscan.Value.Integer))
	return s, err
}

// A jobReader reads the jobs of a shop file, in which machines and jobs go by name.
type jobReader struct {
	machines, jobs map[string]int
	size           size
}

func jobFields(v jsonscan.Value) ([mostFields]jsonscan.Value, error) {
	return fields(v, "name", "release", "due", "weight", "after", "operations", "deadline")
}

// noteJob checks a job's name and fields, and counts its operations.
func (r *jobReader) noteJob(v jsonscan.Value) (jsonscan.Value, error) {
	f, err := jobFields(v)
	name, nameErr := readName(f[0])
	if err := cmp.Or(err, nameErr, f[5].Expect('[', "a list")); err != nil {
		return v, withinNamed("job", name, err)
	}
	if _, taken := r.jobs[name]; taken {
		return v, f[0].Errorf("two jobs are named %s", spell.Excerpt(name))
	}
	r.jobs[name] = r.size.jobs
	// The options beyond each operation's first are counted as they are read.
	operations := f[5].Len()
	r.size = size{r.size.jobs + 1, r.size.operations + operations, r.size.options + operations}
	return v, r.size.check()
}

func (r *jobReader) job(v jsonscan.Value) (j Job, err error) {
	f, _ := jobFields(v)
	if err := cmp.Or(
		jsonscan.Required(&j.Name, f[0], readName),
		jsonscan.Optional(&j.Release, f[1], jsonscan.Value.Integer),
		jsonscan.Optional(&j.Due, f[2], jsonscan.PointerTo(jsonscan.Value.Integer)),
		jsonscan.Optional(&j.Deadline, f[6], jsonscan.PointerTo(jsonscan.Value.Integer)),
		jsonscan.Optional(&j.Weight, f[3], jsonscan.PointerTo(jsonscan.Value.Integer)),
		jsonscan.Optional(&j.After, f[4], jsonscan.ListOf(r.jobIndex)),
	); err != nil {
		return j, withinNamed("job", j.Name, err)
	}
	for part := range f[5].Items() {
		op, err := r.operation(part)
		if r.size.options += len(op.Options) - 1; err == nil {
			err = r.size.check()
		}
		if err != nil {
			return j, within(describe(j.Name, op.Name, len(j.Operations)), err)
		}
		j.Operations = append(j.Operations, op)
	}
	return j, nil
}

func (r *jobReader) operation(v jsonscan.Value) (op Operation, err error) {
	f, err := fields(v, "name", "family", "delay", "resumable", "options", "pinned", "planned")
	err = cmp.Or(err,
		jsonscan.Optional(&op.Name, f[0], jsonscan.Value.Text),
		jsonscan.Optional(&op.Family, f[1], jsonscan.Value.Text),
		jsonscan.Optional(&op.Delay, f[2], jsonscan.Value.Integer),
		jsonscan.Optional(&op.Resumable, f[3], jsonscan.Value.Boolean),
		jsonscan.Required(&op.Options, f[4], jsonscan.ListOf(r.option)),
		within("pinned", jsonscan.Optional(&op.Pinned, f[5], jsonscan.PointerTo(r.pin))),
		within("planned", jsonscan.Optional(&op.Planned, f[6], jsonscan.PointerTo(r.pin))))
	return op, err
}

func (r *jobReader) option(v jsonscan.Value) (o Option, err error) {
	f, err := fields(v, "machine", "duration", "cost")
	err = cmp.Or(err,
		jsonscan.Required(&o.Machine, f[0], r.machineIndex),
		jsonscan.Required(&o.Duration, f[1], jsonscan.Value.Integer),
		jsonscan.Optional(&o.Cost, f[2], jsonscan.Value.Integer))
	return o, err
}

func (r *jobReader) pin(v jsonscan.Value) (p Pin, err error) {
	f, err := fields(v, "machine", "start")
	err = cmp.Or(err, jsonscan.Required(&p.Machine, f[0], r.machineIndex), jsonscan.Required(&p.Start, f[1], jsonscan.Value.Integer))
	return p, err
}

func (r *jobReader) machineIndex(v jsonscan.Value) (int, error) {
	return lookUp(v, "machine", r.machines)
}

func (r *jobReader) jobIndex(v jsonscan.Value) (int, error) { return lookUp(v, "job", r.jobs) }

func lookUp(v jsonscan.Value, kind string, indexes map[string]int) (int, error) {
	if err := v.Expect('"', "the name of a "+kind); err != nil {
		return 0, err
	}
	i, ok := indexes[string(v.Unquote())]
	if !ok {
		return 0, v.Errorf("the shop has no %s named %s", kind, spell.Excerpt(v.Unquote()))
	}
	return i, nil
}
