package instance

import (
	"cmp"
	"fmt"
	"time"

	"github.com/jssp/jssp/internal/base/spell"
)

// shopFileVersion is the value of a shop file's field "format".
const shopFileVersion = "jssp-shop/1"

func readShopFile(text []byte) (*Instance, error) {
	root, err := parseJSON(text)
	if err != nil {
		return nil, withLine(err)
	}
	in, err := readShop(root)
	return in, withLine(err)
}

func readShop(v value) (*Instance, error) {
	f, err := v.fields("format", "name", "clock", "now", "machines", "jobs")
	switch version, versionErr := f[0].text(); {
	case versionErr != nil:
		return nil, fmt.Errorf(`%w; a shop file has "format": %q`, cmp.Or(err, versionErr), shopFileVersion)
	case version != shopFileVersion:
		return nil, f[0].errorf("the format is %s, but this version reads shop files of the format %q", excerpt(version), shopFileVersion)
	case err != nil:
		return nil, err
	}
	if f[4].length() > MaxMachines {
		return nil, f[4].errorf("the shop has more machines than the limit of %d", MaxMachines)
	}
	var shop Shop
	if err := cmp.Or(
		optional(&shop.Name, f[1], value.text),
		optional(&shop.Clock, f[2], readClock),
		optional(&shop.Now, f[3], value.integer),
		required(&shop.Machines, f[4], listOf(readMachine)),
	); err != nil {
		return nil, err
	}
	r := jobReader{machines: map[string]int{}, jobs: map[string]int{}}
	for i, m := range shop.Machines {
		r.machines[m.Name] = i
	}
	// A job may come after a later one, so all names are needed first.
	jobs, err := listOf(r.noteJob)(f[5])
	if err != nil {
		return nil, err
	}
	b, err := newBuilder(shop, r.size)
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
			return nil, v.errorf("%w", err)
		}
	}
	return b.finish()
}

func readClock(v value) (c Clock, err error) {
	f, err := v.fields("origin", "tick")
	err = cmp.Or(err, optional(&c.Origin, f[0], readOrigin), optional(&c.Tick, f[1], readTick))
	return c, within("clock", err)
}

func readOrigin(v value) (time.Time, error) {
	text, _ := v.text()
	if origin, ok := spell.ParseDate(text); ok {
		return origin, nil
	}
	return time.Time{}, v.mismatch(`a date and time with no zone, such as "2027-01-04T06:00"`)
}

func readTick(v value) (time.Duration, error) {
	text, _ := v.text()
	tick, ok := spell.ParseTick(text)
	if !ok {
		return 0, v.mismatch(`a positive length of time, such as "1s", "15m" or "24h"`)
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
	return within(kind+" "+excerpt(name), err)
}

func readName(v value) (string, error) {
	name, err := v.text()
	if err == nil && name == "" {
		err = v.errorf("the name is empty")
	}
	return name, err
}

func readMachine(v value) (m Machine, err error) {
	f, err := v.fields("name", "shifts", "downtime", "initial", "setups")
	err = cmp.Or(err,
		required(&m.Name, f[0], readName),
		within("shifts", optional(&m.Shifts, f[1], pointerTo(readShifts))),
		within("downtime", optional(&m.Downtime, f[2], listOf(readStretch))),
		optional(&m.Initial, f[3], pointerTo(value.text)),
		within("setups", optional(&m.Setups, f[4], listOf(readSetup))))
	return m, withinNamed("machine", m.Name, err)
}

func readShifts(v value) (s Shifts, err error) {
	f, err := v.fields("period", "open")
	err = cmp.Or(err, required(&s.Period, f[0], value.integer), required(&s.Open, f[1], listOf(readStretch)))
	return s, err
}

func readStretch(v value) (s Stretch, err error) {
	f, err := v.fields("from", "to")
	err = cmp.Or(err, required(&s.From, f[0], value.integer), required(&s.To, f[1], value.integer))
	return s, err
}

func readSetup(v value) (s Setup, err error) {
	f, err := v.fields("from", "to", "duration")
	err = cmp.Or(err, optional(&s.From, f[0], value.text), optional(&s.To, f[1], value.text), required(&s.Duration, f[2], value.integer))
	return s, err
}

// A jobReader reads the jobs of a shop file, in which machines and jobs go by name.
type jobReader struct {
	machines, jobs map[string]int
	size           size
}

func jobFields(v value) ([mostFields]value, error) {
	return v.fields("name", "release", "due", "weight", "after", "operations")
}

// noteJob checks a job's name and fields, and counts its operations.
func (r *jobReader) noteJob(v value) (value, error) {
	f, err := jobFields(v)
	name, nameErr := readName(f[0])
	if err := cmp.Or(err, nameErr, f[5].expect('[', "a list")); err != nil {
		return v, withinNamed("job", name, err)
	}
	if _, taken := r.jobs[name]; taken {
		return v, f[0].errorf("two jobs are named %s", excerpt(name))
	}
	r.jobs[name] = r.size.jobs
	// The options beyond each operation's first are counted as they are read.
	operations := f[5].length()
	r.size = size{r.size.jobs + 1, r.size.operations + operations, r.size.options + operations}
	return v, r.size.check()
}

func (r *jobReader) job(v value) (j Job, err error) {
	f, _ := jobFields(v)
	if err := cmp.Or(
		required(&j.Name, f[0], readName),
		optional(&j.Release, f[1], value.integer),
		optional(&j.Due, f[2], pointerTo(value.integer)),
		optional(&j.Weight, f[3], pointerTo(value.integer)),
		optional(&j.After, f[4], listOf(r.jobIndex)),
	); err != nil {
		return j, withinNamed("job", j.Name, err)
	}
	for part := range f[5].items() {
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

func (r *jobReader) operation(v value) (op Operation, err error) {
	f, err := v.fields("name", "family", "delay", "resumable", "options", "pinned")
	err = cmp.Or(err,
		optional(&op.Name, f[0], value.text),
		optional(&op.Family, f[1], value.text),
		optional(&op.Delay, f[2], value.integer),
		optional(&op.Resumable, f[3], value.boolean),
		required(&op.Options, f[4], listOf(r.option)),
		within("pinned", optional(&op.Pinned, f[5], pointerTo(r.pin))))
	return op, err
}

func (r *jobReader) option(v value) (o Option, err error) {
	f, err := v.fields("machine", "duration")
	err = cmp.Or(err, required(&o.Machine, f[0], r.machineIndex), required(&o.Duration, f[1], value.integer))
	return o, err
}

func (r *jobReader) pin(v value) (p Pin, err error) {
	f, err := v.fields("machine", "start")
	err = cmp.Or(err, required(&p.Machine, f[0], r.machineIndex), required(&p.Start, f[1], value.integer))
	return p, err
}

func (r *jobReader) machineIndex(v value) (int, error) { return lookUp(v, "machine", r.machines) }

func (r *jobReader) jobIndex(v value) (int, error) { return lookUp(v, "job", r.jobs) }

func lookUp(v value, kind string, indexes map[string]int) (int, error) {
	if err := v.expect('"', "the name of a "+kind); err != nil {
		return 0, err
	}
	i, ok := indexes[string(v.unquote())]
	if !ok {
		return 0, v.errorf("the shop has no %s named %s", kind, excerpt(v.unquote()))
	}
	return i, nil
}
