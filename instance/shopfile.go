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
const mostFields = 14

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
	f, err := fields(v, "format", "name", "clock", "now", "machines", "jobs", "objective", "resources")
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
		jsonscan.Optional(&shop.Resources, f[7], jsonscan.ListOf(readResource)),
	); err != nil {
		return nil, err
	}
	r := shopReader{machines: map[string]int{}, jobs: map[string]int{}, resources: map[string]int{}}
	for i, resource := range shop.Resources {
		r.resources[resource.Name] = i
	}
	if err := jsonscan.Required(&shop.Machines, f[4], jsonscan.ListOf(r.machine)); err != nil {
		return nil, err
	}
	for i, m := range shop.Machines {
		r.machines[m.Name] = i
	}
	// A job may come after a later one, so all names are needed first.
	jobs, err := jsonscan.ListOf(r.noteJob)(f[5])
	if err != nil {
		return nil, err
	}
	a, err := newAssembler(shop, r.size)
	if err != nil {
		return nil, err
	}
	a.format = FormatShop
	for _, v := range jobs {
		job, err := r.job(v)
		if err != nil {
			return nil, err
		}
		if err := a.addJob(job); err != nil {
			return nil, v.Errorf("%w", err)
		}
	}
	return a.finishMended()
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

func (r *shopReader) machine(v jsonscan.Value) (m Machine, err error) {
	f, err := fields(v, "name", "shifts", "downtime", "initial", "setups", "overtime", "needs", "batch")
	err = cmp.Or(err,
		jsonscan.Required(&m.Name, f[0], readName),
		within("shifts", jsonscan.Optional(&m.Shifts, f[1], jsonscan.PointerTo(readShifts))),
		within("downtime", jsonscan.Optional(&m.Downtime, f[2], jsonscan.ListOf(readStretch))),
		jsonscan.Optional(&m.Initial, f[3], jsonscan.PointerTo(jsonscan.Value.Text)),
		within("setups", jsonscan.Optional(&m.Setups, f[4], jsonscan.ListOf(readSetup))),
		within("overtime", jsonscan.Optional(&m.Overtime, f[5], jsonscan.ListOf(readStretch))),
		r.needs(&m.Needs, f[6]),
		jsonscan.Optional(&m.Batch, f[7], readPositive))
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
