package report

// A Machine says what a machine does.
type Machine struct {
	Operations                []int
	Setups                    []Setup
	Work, Setup, Idle, Closed int64
}

// A Setup says where a setup lies. It converts to schedule.SetupReport.
type Setup struct {
	Op         int
	Start, End int64
	Duration   int64
}

// machines also fills in prev.
func (x *explainer) machines() []Machine {
	in, begin := x.Instance, x.makespan
	reports := make([]Machine, in.NumMachines())
	for _, op := range x.Order() {
		r := &reports[x.Machine[op]]
		if x.prev[op] = none; len(r.Operations) > 0 {
			x.prev[op] = int32(r.Operations[len(r.Operations)-1])
		}
		r.Operations = append(r.Operations, op)
		r.Work += x.work(op)
		setup := x.setup(op)
		if begin = min(begin, setup.Start); setup.Duration > 0 {
			r.Setups, r.Setup = append(r.Setups, setup), r.Setup+setup.Duration
		}
	}
	for machine := range reports {
		r, open := &reports[machine], in.Calendar(machine).Working(begin, x.makespan)
		r.Idle, r.Closed = open-r.Work-r.Setup, x.makespan-begin-open
	}
	return reports
}

// setup returns an empty one at the operation's start where there is none.
func (x *explainer) setup(op int) Setup {
	machine, start := int(x.Machine[op]), x.Start[op]
	calendar, duration := x.Instance.Calendar(machine), x.Instance.SetupTime(machine, int(x.prev[op]), op)
	if duration > 0 {
		duration = min(duration, calendar.Working(x.machineFree(op), start))
	}
	from := calendar.Rewind(start, duration)
	return Setup{Op: op, Start: from, End: calendar.Advance(from, duration), Duration: duration}
}
