package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table/internal/header"
)

// A ListOption changes what [WriteWorkLists] writes.
type ListOption func(*listSettings)

type listSettings struct{ window instance.Stretch }

var wholePlan = instance.Stretch{From: math.MinInt64, To: math.MaxInt64}

// WithWindow cuts the lists to the tasks that lie, in whole or in part, between two ticks, such as a day or a shift.
func WithWindow(from, to int64) ListOption {
	return func(s *listSettings) { s.window = instance.Stretch{From: from, To: to} }
}

// WriteWorkLists writes an .xlsx workbook with what is still to do: a list for each machine and, on a
// second sheet, one for each person, crew or tool that a setup or work uses. Each list prints on its own pages.
//
// A task shows who and which tool it needs, its oven load, the job's due date, the machines that the job
// comes from and goes to, and the labels.
func WriteWorkLists(w io.Writer, s *schedule.Solution, options ...ListOption) error {
	settings := listSettings{wholePlan}
	for _, option := range options {
		if option == nil {
			return errors.New("an option is nil")
		}
		option(&settings)
	}
	if window := settings.window; window.To <= window.From {
		return fmt.Errorf("the window from %d to %d is empty", window.From, window.To)
	}
	p, err := newPlanWriter(w, s)
	if err != nil {
		return err
	}
	return writeWorkbook(w, p.workLists(settings.window)...)
}

// A task is a row of a work list.
type task struct {
	op         int
	kind       taskKind
	start, end int64
	time       value
	load       value // of an oven
}

type taskKind string

const (
	taskSetUp  taskKind = "Set up"
	taskRun    taskKind = "Run"
	taskFinish taskKind = "Finish" // work that is running
	taskHold   taskKind = "Hold"   // the part stays on the machine
)

// tasks returns what a machine has still to do, in order.
func (p *planWriter) tasks(machine int) (tasks []task) {
	var loads int
	var load value
	var batch []int
	for _, op := range p.report.Machines[machine].Operations {
		r, kind := p.report.Operations[op], taskRun
		if actual, begun := p.in.Actual(op); actual.End != nil {
			continue
		} else if begun {
			kind = taskFinish
		}
		if r.Batch != nil && !slices.Contains(batch, op) {
			var size int64
			for _, member := range r.Batch {
				size += p.in.Size(member)
			}
			loads++
			batch, load = r.Batch, text(fmt.Sprintf("%d (%d of %d)", loads, size, p.in.Batch(machine)))
		}
		if r.Setup.Duration > 0 && r.Setup.Op == op {
			tasks = append(tasks, task{op, taskSetUp, r.Setup.Start, r.Setup.End, p.length(r.Setup.Duration), load})
		}
		if tasks = append(tasks, task{op, kind, p.s.Start(op), p.s.End(op), p.work(op), load}); r.Leaves > p.s.End(op) {
			tasks = append(tasks, task{op: op, kind: taskHold, start: p.s.End(op), end: r.Leaves})
		}
	}
	return tasks
}

// uses reports whether a task takes the resources of a phase.
func (t task) uses(phase instance.Phase) bool {
	return t.kind != taskHold && (phase == instance.DuringBoth || (phase == instance.DuringSetup) == (t.kind == taskSetUp))
}

// workLists returns the machines' sheet, and the resources' if any has a task.
func (p *planWriter) workLists(window instance.Stretch) []*page {
	byMachine := p.newWorkList("Work lists", "Machine")
	byResource := map[string][]task{}
	for m := range p.in.NumMachines() {
		tasks := slices.DeleteFunc(p.tasks(m), func(t task) bool { return t.start >= window.To || t.end <= window.From && t.start < window.From })
		p.addWorkList(byMachine, p.in.MachineName(m), tasks, false)
		for _, t := range tasks {
			if resources := p.usesOf(t.op).Resources; resources != nil {
				for i, need := range p.in.Needs(t.op, m) {
					if own := byResource[resources[i]]; t.uses(need.During) && (own == nil || own[len(own)-1] != t) {
						byResource[resources[i]] = append(own, t)
					}
				}
			}
		}
	}
	people := p.newWorkList("People and tools", "For", "Machine")
	for r := range p.in.NumResources() {
		tasks := byResource[p.in.ResourceName(r)]
		slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(a.start, b.start) })
		p.addWorkList(people, p.in.ResourceName(r), tasks, true)
	}
	pages := []*page{byMachine}
	if len(people.rows) > 0 {
		pages = append(pages, people)
	}
	for _, list := range pages {
		list.dropEmpty(slices.Index(list.header, "Job") + 1)
	}
	return pages
}

func (p *planWriter) newWorkList(name string, owner ...string) *page {
	titles := slices.Concat(owner, []string{
		p.momentHeader("Start"), p.momentHeader("End"), p.lengthHeader("Time"), "Task", "Job", "Step", "Operation", "Family",
		"Oven load", "Who", "Tool", p.momentHeader("Due"), "Comes from", "Goes to",
	})
	labels := quantityFirst(p, p.labelHeaders(titles))
	return &page{
		name: name, header: append(titles, labels...), forPaper: true, spare: slices.DeleteFunc(slices.Clone(labels), isQuantity),
		note: "This sheet is not read back. To move an operation, change its machine or start on the sheet Plan, and change or clear its end.",
	}
}

// quantityFirst moves the quantity to the front of the labels' columns, where the paper has room for it.
func quantityFirst[T any](p *planWriter, columns []T) []T {
	if i := p.quantityLabel; i > 0 {
		return slices.Concat(columns[i:i+1], columns[:i], columns[i+1:])
	}
	return columns
}

func isQuantity(label string) bool { return header.Usual(label) == header.Quantity }

func (p *planWriter) addWorkList(list *page, owner string, tasks []task, withMachine bool) {
	if len(list.rows) > 0 && len(tasks) > 0 {
		list.breaks = append(list.breaks, len(list.rows))
	}
	for _, t := range tasks {
		row := []value{text(owner)}
		if withMachine {
			row = append(row, text(p.in.MachineName(p.s.Machine(t.op))))
		}
		job, step, name := p.identify(t.op)
		due, hasDue := p.in.Due(p.in.JobOf(t.op))
		named, who := p.named(t.op), instance.DuringWork
		if t.kind == taskSetUp {
			who = instance.DuringSetup
		}
		from, to := p.neighbours(t.op)
		list.add(slices.Concat(row, []value{
			p.moment(t.start), p.endOf(t), t.time, text(string(t.kind)), job, step, name, text(p.in.Family(t.op)),
			t.load, optional(t.uses(who), named[who]), optional(t.uses(instance.DuringBoth), named[instance.DuringBoth]), optional(hasDue, p.moment(due)), from, to,
		}, quantityFirst(p, p.labels(t.op)))...)
	}
}

// endOf leaves the date of a task's end to its start, unless the weekday could mislead.
func (p *planWriter) endOf(t task) value {
	const days = 6
	end := p.moment(t.end)
	if end.kind == kindMinute && end.number-p.moment(t.start).number < days {
		end.kind = kindWeekday
	}
	return end
}

// neighbours returns the machines of the steps before and after an operation, or else the jobs before and after its own.
func (p *planWriter) neighbours(op int) (from, to value) {
	job := p.in.JobOf(op)
	first, last := p.in.Route(job)
	from, to = p.jobList(p.in.After(job)), p.jobList(p.in.Followers(job))
	if op > first {
		from = text(p.in.MachineName(p.s.Machine(op - 1)))
	}
	if op < last {
		to = text(p.in.MachineName(p.s.Machine(op + 1)))
	}
	return from, to
}

// jobList names the first few of some jobs.
func (p *planWriter) jobList(jobs iter.Seq[int]) value {
	const most = 3
	var names []string
	for job := range jobs {
		if len(names) == most {
			names = append(names, "…")
			break
		}
		names = append(names, p.in.JobName(job))
	}
	return text(strings.Join(names, ", "))
}
