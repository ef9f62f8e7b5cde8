package table

import (
	"errors"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// phases holds, for each phase of a need, its column and its word on the sheet Needs.
var phases = [...]struct {
	field header.Field
	word  string
}{
	instance.DuringWork:  {header.Operator, "work"},
	instance.DuringSetup: {header.Setter, "setup"},
	instance.DuringBoth:  {header.Tool, "both"},
}

// byPhase holds the resources that a row's columns Operator, Setter and Tool name.
type byPhase [len(phases)][]int

func (named byPhase) needs() (needs []instance.Need) {
	for phase, anyOf := range named {
		if anyOf != nil {
			needs = append(needs, instance.Need{AnyOf: anyOf, During: instance.Phase(phase)})
		}
	}
	return needs
}

var needFields = []header.Field{header.Operator, header.Setter, header.Tool}

// needColumns returns the columns that name what is needed. The table may be nil.
func (t *table) needColumns() (columns []*column) {
	for _, f := range slices.Concat(needFields, []header.Field{header.Resource}) {
		if t != nil && t.has(f) {
			columns = append(columns, t.columns[f])
		}
	}
	return columns
}

func (b *builder) readNeedColumns(t *table, row grid.Row) (named byPhase) {
	for phase, p := range phases {
		if t.has(p.field) {
			named[phase] = b.resourcesIn(t.at(row, p.field))
		}
	}
	return named
}

// readMachineRules reads the needs and the batches on the sheet Machines.
func (b *builder) readMachineRules(t *table) {
	if t == nil {
		return
	}
	for _, row := range t.rows {
		where := t.at(row, header.Machine)
		named, batch := b.readNeedColumns(t, row), b.optionalNumber(t.at(row, header.Batch))
		for _, m := range b.station(where.Text, where) {
			machine := &b.shop.Machines[m]
			if needs := named.needs(); needs != nil { // a machine of two groups has a row for each
				machine.Needs = needs
			}
			if batch != nil {
				machine.Batch = *batch
			}
		}
	}
}

// giveNeeds makes what all of a step's rows name a need of the operation, and anything else one of that row's machines.
func giveNeeds(op *instance.Operation, rows []optionDraft) {
	for phase := range phases {
		shared := !slices.ContainsFunc(rows, func(o optionDraft) bool { return !slices.Equal(o.named[phase], rows[0].named[phase]) })
		for k, o := range rows {
			switch need := (instance.Need{AnyOf: o.named[phase], During: instance.Phase(phase)}); {
			case need.AnyOf == nil:
			case !shared:
				addNeed(op, op.Options[k].Machine, need)
			case k == 0:
				addNeed(op, instance.None, need)
			}
		}
	}
}

// addNeed adds a need on one machine, or on any if that is None.
func addNeed(op *instance.Operation, machine int, need instance.Need) {
	if machine == instance.None {
		op.Needs = append(op.Needs, need)
		return
	}
	if op.NeedsOn == nil {
		op.NeedsOn = map[int][]instance.Need{}
	}
	op.NeedsOn[machine] = append(op.NeedsOn[machine], need)
}

// A needOwner is an operation, a machine, or an operation on a machine. What it lacks is nil or None.
type needOwner struct {
	op      *instance.Operation
	machine int
}

// readNeeds reads the sheet Needs, where the rows of one owner with the same Need are a choice.
func (b *builder) readNeeds(t *table) {
	if t == nil {
		return
	}
	type key struct {
		needOwner
		label string
	}
	var order []key
	needs := map[key]*instance.Need{}
	for _, row := range t.rows {
		label := words.Fold(t.at(row, header.Need).Text)
		if label == "" {
			label = "\n" + t.sheet.Place(row.Number) // a need of its own
		}
		for _, owner := range b.needOwners(t, row) {
			k := key{owner, label}
			if needs[k] == nil {
				order, needs[k] = append(order, k), &instance.Need{}
			}
			b.readNeed(t, row, needs[k])
		}
	}
	for _, k := range order {
		if k.op != nil {
			addNeed(k.op, k.machine, *needs[k])
		} else {
			b.shop.Machines[k.machine].Needs = append(b.shop.Machines[k.machine].Needs, *needs[k])
		}
	}
}

func (b *builder) needOwners(t *table, row grid.Row) (owners []needOwner) {
	var op *instance.Operation
	job, step, machines := t.at(row, header.Job), t.either(row, header.Step, header.Operation), b.stations(t.at(row, header.Machine))
	if job.Text != "" {
		j, ok := b.jobs.find(b.name(job))
		if !ok {
			b.fail(job, "no job is named %s", words.Quote(job.Text))
			return nil
		}
		drafts := b.drafts[j].byLabel[words.Fold(b.label(step))]
		if len(drafts) > 1 {
			b.fail(step, "job %s has several operations with the step %s; give them different steps", words.Quote(job.Text), words.Quote(step.Text))
		}
		if drafts == nil {
			if !b.drafts[j].cancelled {
				b.fail(step, "job %s has no step %s", words.Quote(job.Text), words.Quote(step.Text))
			}
			return nil
		}
		op = drafts[0].rules.operation
	}
	switch {
	case machines != nil:
	case op == nil:
		b.fail(t.in(row, nil), "it names no job and no machine")
	case t.at(row, header.Duration).Blank():
		machines = []int{instance.None}
	default: // only an option's need has durations
		for _, o := range op.Options {
			machines = append(machines, o.Machine)
		}
	}
	for _, m := range machines {
		owners = append(owners, needOwner{op, m})
	}
	return owners
}

// readNeed adds a row's resources to a need.
func (b *builder) readNeed(t *table, row grid.Row, need *instance.Need) {
	anyOf := b.resourcesIn(t.at(row, header.Resource))
	if anyOf == nil {
		b.fail(t.at(row, header.Resource), "the resource is missing")
	}
	amount, during := need.Amount, need.During
	if e := t.at(row, header.Amount); !e.Blank() {
		amount = b.wholeNumber(e)
	}
	if e := t.at(row, header.During); !e.Blank() {
		during = b.phase(e)
	}
	if need.AnyOf != nil && (max(1, amount) != max(1, need.Amount) || during != need.During) {
		b.fail(t.in(row, nil), "its amount or phase is not that of the same need's rows above")
	}
	need.AnyOf, need.Amount, need.During = appendNew(need.AnyOf, anyOf...), amount, during
	if e := t.at(row, header.Duration); !e.Blank() {
		if need.Durations == nil {
			need.Durations = map[int]int64{}
		}
		for _, r := range anyOf {
			need.Durations[r] = b.duration(e)
		}
	}
}

func (b *builder) phase(e entry) instance.Phase {
	for phase, p := range phases {
		if words.Fold(e.Text) == p.word {
			return instance.Phase(phase)
		}
	}
	b.reject(e, errors.New("is none of work, setup and both"))
	return instance.DuringWork
}
