package instance

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// A fit says how well a reading's machines agree with the header. The better reading wins.
type fit int

const (
	fitAsNames  fit = iota // no more numbers differ than were declared
	fitCount               // the numbers count from 0 or 1, within the declared count
	fitEachOnce            // and every job visits each machine once
)

// mostIdleMachines bounds what a header can make us allocate beyond what its rows bear out.
const mostIdleMachines = 10_000

// read returns the section's instance, in the dialect that fits best.
func (s *section) read() (*Instance, error) {
	if s.err != nil {
		return nil, s.err
	}
	r, err := s.bestReading()
	if err != nil {
		return nil, err
	}
	if s.machines > len(r.options)+mostIdleMachines {
		return nil, s.header.Errorf("the header declares %d machines, of which more than the limit of %d have no work", s.machines, mostIdleMachines)
	}
	in, err := s.build(r)
	if err == nil && r.doubt != "" {
		in.warnings = append(in.warnings, r.doubt)
	}
	if err == nil && r.seemsCutShort(s.machines) {
		in.warnings = append(in.warnings, fmt.Sprintf("line %d: only the last job has fewer operations than there are machines; the file may be cut short",
			r.lines[len(r.lines)-1]))
	}
	return in, err
}

func (s *section) build(r *reading) (*Instance, error) {
	shop := Shop{Machines: make([]Machine, s.machines)}
	for i, name := range r.names {
		shop.Machines[i].Name = strconv.Itoa(name)
	}
	switch {
	case r.format == FormatGraph:
		return s.buildGraph(r, shop)
	case r.format == FormatWorkers:
		shop.Resources = make([]Resource, s.workers)
		for i := range shop.Resources {
			shop.Resources[i].Name = "W" + strconv.Itoa(i)
		}
		return r.build(shop, r.addNeeds)
	case s.setups != nil:
		if err := s.readSetups(r, shop.Machines); err != nil {
			return nil, err
		}
		return r.build(shop, func(op int32, record *Operation) { record.Family = familyOf(op) })
	}
	return r.build(shop, func(int32, *Operation) {})
}

// seemsCutShort recognises a classic shop whose last line has lost some pairs, which leaves the text valid.
func (r *reading) seemsCutShort(machines int) bool {
	last := len(r.lines) - 1
	for job := range last {
		if int(r.firstOp[job+1]-r.firstOp[job]) != machines {
			return false
		}
	}
	return (r.format == FormatPairs || r.format == FormatNumbered) && last > 1 && int(r.firstOp[last+1]-r.firstOp[last]) < machines
}

func (s *section) bestReading() (*reading, error) {
	if s.format != "" {
		return s.parse(s.format)
	}
	if s.header.Fields == 3 {
		return s.flexibleReading()
	}
	pairs, pairsErr := s.parse(FormatPairs)
	if pairsErr == nil && pairs.fit == fitEachOnce {
		return pairs, nil
	}
	flexible, flexibleErr := s.parse(FormatFlexible)
	switch {
	case pairsErr != nil && flexibleErr != nil:
		if numbered, err := s.parse(FormatNumbered); len(numbered.lines) > 1 && s.header.Fields == 2 {
			return numbered, err
		}
		// The dialect that got further is more likely the one that was meant.
		if len(flexible.lines) > len(pairs.lines) {
			return nil, fmt.Errorf("%w (read as %s)", flexibleErr, FormatFlexible)
		}
		return nil, pairsErr
	case s.header.Fields > 3:
		// Taking the first job of a file without a header for one would misread it in silence.
		return nil, s.header.Errorf("expected a header with the numbers of jobs and machines, but found %d numbers", s.header.Fields)
	case flexibleErr != nil || pairsErr == nil && pairs.fit > flexible.fit:
		return pairs, nil
	case pairsErr != nil || flexible.fit > pairs.fit:
		return flexible, nil
	}
	return nil, s.header.Errorf("%w: %s as %q, and %d as %q", ErrAmbiguous,
		plural(pairs.size().operations, "operation"), FormatPairs, flexible.size().operations, FormatFlexible)
}

// indexMachines turns the text's machine numbers into indexes, and grades the fit.
func (r *reading) indexMachines(s *section) error {
	base, highest := 1, 0
	for _, o := range r.options {
		base, highest = min(base, o.Machine), max(highest, o.Machine)
	}
	if err := r.checkOptionsDiffer(); err != nil {
		return err
	}
	if highest-base >= s.machines {
		return r.indexNames(s)
	}
	for i := range r.options {
		r.options[i].Machine -= base
	}
	r.fit = fitCount
	if r.visitsEachOnce(s.machines) {
		r.fit = fitEachOnce
	}
	return nil
}

func (r *reading) checkOptionsDiffer() error {
	var machines []int
	for job := range r.lines {
		for op := r.firstOp[job]; op < r.firstOp[job+1]; op++ {
			machines = machines[:0]
			for _, o := range r.optionsOf(op, op+1) {
				machines = append(machines, o.Machine)
			}
			slices.Sort(machines)
			for k := 1; k < len(machines); k++ {
				if machines[k] == machines[k-1] {
					return fmt.Errorf("line %d: operation %d lists machine %d twice", r.lines[job], op-r.firstOp[job], machines[k])
				}
			}
		}
	}
	return nil
}

func (r *reading) indexNames(s *section) error {
	index := map[int]int{}
	for job, line := range r.lines {
		for _, o := range r.optionsOf(r.firstOp[job], r.firstOp[job+1]) {
			if index[o.Machine] = 0; len(index) > s.machines {
				return fmt.Errorf("line %d: the header declares %s, but machine %d makes %d, after %s",
					line, plural(s.machines, "machine"), o.Machine, len(index), listOthers(index, o.Machine))
			}
		}
	}
	r.names, r.fit = slices.Sorted(maps.Keys(index)), fitAsNames
	for i, name := range r.names {
		index[name] = i
	}
	for i, o := range r.options {
		r.options[i].Machine = index[o.Machine]
	}
	return nil
}

// listOthers shows the range of the machines met before one too many, since the slip may lie among them.
func listOthers(machines map[int]int, last int) string {
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(machines)), func(m int) bool { return m == last })
	if len(others) == 1 {
		return "machine " + strconv.Itoa(others[0])
	}
	return fmt.Sprintf("others from %d to %d", others[0], others[len(others)-1])
}

func (r *reading) visitsEachOnce(machines int) bool {
	if n := r.size(); n.options != n.operations || int64(n.operations) != int64(n.jobs)*int64(machines) {
		return false
	}
	lastVisitor := make([]int, machines) // counting jobs from 1
	for job := range r.lines {
		for _, o := range r.optionsOf(r.firstOp[job], r.firstOp[job+1]) {
			if lastVisitor[o.Machine] == job+1 {
				return false
			}
			lastVisitor[o.Machine] = job + 1
		}
	}
	return true
}

// optionsOf returns the options of the operations in [from, to).
func (r *reading) optionsOf(from, to int32) []Option {
	return r.options[r.firstOption[from]:r.firstOption[to]]
}

// build adds the jobs to a shop, each operation with its options and whatever complete gives it.
func (r *reading) build(shop Shop, complete func(op int32, record *Operation)) (*Instance, error) {
	a, err := newAssembler(shop, r.size())
	if err != nil {
		return nil, err
	}
	a.format = r.format
	var route []Operation
	for job, line := range r.lines {
		route = route[:0]
		for op := r.firstOp[job]; op < r.firstOp[job+1]; op++ {
			route = append(route, Operation{Options: r.optionsOf(op, op+1)})
			complete(op, &route[len(route)-1])
		}
		if err := a.addJob(Job{Operations: route}); err != nil {
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
	}
	return a.finish()
}
