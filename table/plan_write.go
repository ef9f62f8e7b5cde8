package table

import (
	"errors"
	"io"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// WritePlanCSV writes a row for each operation, with names, and with dates where the shop has a clock.
// It says who and which tool meets each need, and ends with the labels. A job's last row has its deadline and overrun, if any. [ReadPlan] reads it back.
func WritePlanCSV(w io.Writer, s *schedule.Solution) error {
	p, err := newPlanWriter(w, s)
	if err != nil {
		return err
	}
	_, err = w.Write(p.plan().csv())
	return err
}

// WritePlanWorkbook writes the planner's .xlsx workbook. Its sheet Plan is the table of [WritePlanCSV],
// and the one that [ReadPlan] reads back. Its others hold the lists of [WriteWorkLists],
// each job's due date, lateness, deadline, overrun and cause, and the load of each machine
// and resource, in all and over time.
func WritePlanWorkbook(w io.Writer, s *schedule.Solution) error {
	p, err := newPlanWriter(w, s)
	if err != nil {
		return err
	}
	pages := slices.Concat([]*page{p.plan()}, p.workLists(wholePlan), []*page{p.jobs(), p.machines()})
	if p.in.NumResources() > 0 {
		pages = append(pages, p.resources())
	}
	return writeWorkbook(w, append(pages, p.loads())...)
}

type planWriter struct {
	dial
	in                    *instance.Instance
	s                     *schedule.Solution
	report                schedule.Report
	uses                  []*schedule.Uses // by operation, in a shop with resources
	resourceNames         nameIndex
	jobLabels, stepLabels labelNames
	// quantityLabel is the place of the quantity among both, or -1.
	quantityLabel int
}

// newPlanWriter checks the arguments of [WritePlanCSV] and [WritePlanWorkbook].
func newPlanWriter(w io.Writer, s *schedule.Solution) (*planWriter, error) {
	if w == nil {
		return nil, errors.New("the writer is nil")
	}
	report, err := schedule.Explain(s)
	if err != nil {
		return nil, err
	}
	p := &planWriter{in: s.Instance(), s: s, report: report}
	first, last := int64(0), max(s.Makespan(), p.in.Now())
	for job := range p.in.NumJobs() {
		due, _ := p.in.Due(job)
		deadline, _ := p.in.Deadline(job)
		first, last = min(first, due, deadline), max(last, due, deadline)
		p.jobLabels.add(p.in.JobLabels(job))
	}
	for op := range p.in.NumOperations() {
		first = min(first, s.Start(op))
		p.stepLabels.add(p.in.OperationLabels(op))
	}
	p.quantityLabel = slices.IndexFunc(slices.Concat(p.jobLabels, p.stepLabels), isQuantity)
	p.dial = newDial(p.in.Clock(), first, last)
	for r := range p.in.NumResources() {
		p.resourceNames.add(visible(p.in.ResourceName(r)))
	}
	if p.in.NumResources() > 0 {
		for _, placement := range s.Plan().Operations {
			p.uses = append(p.uses, placement.Uses)
		}
	}
	return p, nil
}

// work returns an operation's working time: what is left of it, if it has begun.
func (p *planWriter) work(op int) value {
	duration, _ := workingTime(p.in, op, p.s.Machine(op), p.usesOf(op).Resources)
	return p.length(duration)
}

// identify returns an operation's job, step and name.
func (p *planWriter) identify(op int) (job, step, name value) {
	return text(p.in.JobName(p.in.JobOf(op))), whole(int64(p.in.Step(op) + 1)), text(p.in.OperationName(op))
}

// deadline returns a job's deadline and overrun, which are empty if it has no deadline.
func (p *planWriter) deadline(job int) (deadline, overrun value) {
	at, ok := p.in.Deadline(job)
	return optional(ok, p.moment(at)), optional(ok, p.length(p.report.Jobs[job].Overrun))
}

func (p *planWriter) plan() *page {
	out := &page{name: "Plan", header: []string{"Job", "Step", "Operation", "Machine", p.momentHeader("Start"), p.momentHeader("End"), p.lengthHeader("Work")}}
	required := len(out.header)
	out.header = append(out.header, p.lengthHeader("Setup"), p.momentHeader("Setup start"), "Operator", "Setter", "Tool",
		"Family", "Pinned", "Progress", p.momentHeader("Now"), p.momentHeader("Deadline"), p.lengthHeader("Overrun"))
	out.header = append(out.header, p.labelHeaders(out.header)...)
	for op := range p.in.NumOperations() {
		job, step, name := p.identify(op)
		setup, named := p.report.Operations[op].Setup, p.named(op)
		_, pinned := p.in.Pin(op)
		var deadline, overrun value
		if _, last := p.in.Route(p.in.JobOf(op)); op == last {
			deadline, overrun = p.deadline(p.in.JobOf(op))
		}
		out.add(append([]value{
			job, step, name, text(p.in.MachineName(p.s.Machine(op))), p.moment(p.s.Start(op)), p.moment(p.s.End(op)), p.work(op),
			optional(setup.Duration > 0 && setup.Op == op, p.length(setup.Duration)), shown(p.usesOf(op).SetupStart, p.moment), named[0], named[1], named[2],
			text(p.in.Family(op)), optional(pinned, text("yes")), p.progress(op),
			optional(p.in.Now() > 0, p.moment(p.in.Now())), deadline, overrun,
		}, p.labels(op)...)...)
	}
	out.dropEmpty(required)
	return out
}

func (p *planWriter) progress(op int) value {
	actual, begun := p.in.Actual(op)
	if actual.End != nil {
		return text("done")
	}
	return optional(begun, text("running"))
}

// labelHeaders names the columns of labels, which follow some others.
func (p *planWriter) labelHeaders(others []string) []string {
	ofJobs := p.jobLabels.headers(jobLabel, others)
	return append(ofJobs, p.stepLabels.headers(stepLabel, slices.Concat(others, ofJobs))...)
}

func (p *planWriter) labels(op int) []value {
	return append(p.jobLabels.values(p.in.JobLabels(p.in.JobOf(op))), p.stepLabels.values(p.in.OperationLabels(op))...)
}
