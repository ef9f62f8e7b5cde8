package instance

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jssp/jssp/internal/floor"
)

// checkPinnedAfterFixed makes sure that nothing which is free must precede a pin.
func (in *Instance) checkPinnedAfterFixed(faults *RecordErrors) {
	for op := range in.details {
		if _, ok := in.Pin(op); !ok {
			continue
		}
		for prev := range in.Predecessors(op) {
			if _, pinned := in.Pin(prev); !pinned && in.rules(prev).actual == nil {
				faults.addf(in.pinRecord(op), "Pinned", "%v", in.pinnedAfterFree(op, prev))
				break
			}
		}
	}
}

// checkPlaces makes sure that a coupled shop has a schedule, by making one.
func (in *Instance) checkPlaces(faults *RecordErrors) {
	model := in.layOut()
	fault := model.Settle(narrow(in.jobOrder))
	if fault == nil {
		in.placing = floor.Hold(model)
		return
	}
	op := int(fault.Op)
	switch fault.Cause {
	case floor.Stranded:
		held := int(fault.Other)
		faults.addf(in.fixedRecord(held), in.fixedField(held), "%s %s, but %s cannot follow it %s; free one of the machines or resources that it needs, or lift that rule",
			in.Describe(held), in.describeFixed(held), in.Describe(op), in.describeLink(held))
	case floor.NeverOpen:
		faults.add(in.operationRecord(op), "Needs", fmt.Errorf("%s; make it resumable, or give them longer shifts together (overtime counts only until it is over)", in.describeNeverOpen(op)))
	case floor.NeverMeet:
		field, last := "MaxWait", int(fault.Other)
		if in.Blocking(op) {
			field = "Blocking"
		}
		faults.add(in.operationRecord(op), field, fmt.Errorf("even in an empty shop the steps up to %s cannot follow it %s, for the shifts, setups or resources that they need; allow a longer wait or other machines",
			in.Describe(last), in.describeLink(op)))
	case floor.Crowded:
		faults.add(in.operationRecord(op), "Options", errors.New("it fits only into overtime, or only after certain other work, and no place was found for it beside the other jobs; lengthen a regular shift, or make it resumable"))
	default:
		faults.addf(in.fixedRecord(op), in.fixedField(op), "%s %s, %s", in.Describe(op), in.describeFixed(op), in.describeMisfit(fault))
	}
}

func (in *Instance) fixedRecord(op int) record {
	return in.operationRecord(op).on(in.MachineName(in.Option(op, 0).Machine))
}

func (in *Instance) fixedField(op int) string {
	if in.rules(op).actual != nil {
		return "Actual"
	}
	return "Pinned"
}

func (in *Instance) describeFixed(op int) string {
	if pin, ok := in.Pin(op); ok {
		return "is pinned at " + in.clock.inFull(pin.Start)
	}
	return "is running since " + in.clock.inFull(in.rules(op).actual.Start)
}

func (in *Instance) describeLink(op int) string {
	if wait, ok := in.MaxWait(op); ok && in.rules(op).actual == nil {
		return fmt.Sprintf("within its maximum wait of %d", wait)
	}
	return "while it blocks its machine"
}

// describeMisfit says what keeps an operation from its fixed start.
func (in *Instance) describeMisfit(fault *floor.Fault) string {
	op, other := int(fault.Op), "its release or the jobs before it"
	machine := in.Option(op, 0).Machine
	if fault.Other != None {
		other = in.Describe(int(fault.Other))
	}
	var cause string
	switch fault.Cause {
	case floor.Closed:
		cause = fmt.Sprintf("but %s are not open for it then", in.describeMeans(op, machine))
		if len(in.needs(op, machine)) == 0 {
			cause = fmt.Sprintf("where machine %q does not work for it", in.MachineName(machine))
		}
	case floor.Taken:
		if fault.Other == None {
			other = "other fixed work"
		}
		cause = fmt.Sprintf("but %s leaves too little of %s", other, in.describeNeeds(op, machine))
	case floor.Collision:
		cause = fmt.Sprintf("where it collides with %s on machine %q", other, in.MachineName(machine))
	case floor.NoSetup:
		cause = fmt.Sprintf("which leaves %s no room for its setup", in.describeMeans(op, machine))
	case floor.TooEarly:
		cause = "but must wait for " + other
	case floor.TooLate:
		return fmt.Sprintf("but the maximum wait after %s ends at %s", other, in.clock.inFull(fault.Time))
	}
	if fault.Time < Never {
		cause += "; the next start that fits is " + in.clock.inFull(fault.Time)
	}
	return cause
}

func (in *Instance) describeNeverOpen(op int) string {
	o := in.Option(op, 0)
	text := in.describeMeans(op, o.Machine) + " are never open together"
	if len(in.needs(op, o.Machine)) == 0 {
		text = in.describeMeans(op, o.Machine) + " is never open"
	}
	text += fmt.Sprintf(" for its work of %d", o.Duration)
	if in.HasSetups(o.Machine) {
		text += " and its setup"
	}
	if in.NumOptions(op) > 1 {
		text += ", and its other machines do no better"
	}
	return text
}

// describeMeans names a machine and the resources that an operation may need there.
func (in *Instance) describeMeans(op, machine int) string {
	means := "machine " + strconv.Quote(in.MachineName(machine))
	if len(in.needs(op, machine)) > 0 {
		means += " and " + in.describeNeeds(op, machine)
	}
	return means
}

func (in *Instance) describeNeeds(op, machine int) string {
	const mostNamed = 4
	var needs []string
	for _, need := range in.needs(op, machine) {
		var names []string
		for _, r := range need.AnyOf[:min(len(need.AnyOf), mostNamed)] {
			names = append(names, strconv.Quote(in.ResourceName(r)))
		}
		if len(need.AnyOf) > mostNamed {
			names = append(names, "another")
		}
		needs = append(needs, strings.Join(names, " or "))
	}
	return strings.Join(slices.Compact(needs), " and ")
}
