// Package digest puts a report into the words that the command's summary and the charts share.
package digest

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/schedule"
)

// A Share is a part of a job's or a machine's time. What follows its length, as in "2 h waiting for Saw".
type Share struct {
	Ticks int64
	What  string
}

// LateJobs returns the jobs that are late, and how many have a due date.
func LateJobs(in *instance.Instance, report schedule.Report) (late []int, dated int) {
	for job, r := range report.Jobs {
		if _, ok := in.Due(job); ok {
			dated++
		}
		if r.Lateness > 0 {
			late = append(late, job)
		}
	}
	return late, dated
}

// OfJob says where a job's time went, the largest share first.
func OfJob(in *instance.Instance, r schedule.JobReport) []Share {
	shares := []Share{
		{r.Work, "work"}, {r.Setup, "setups"}, {r.Closed, "machines closed"}, {r.Delay, "delays"},
		{r.Assembly, "waiting for other jobs"}, {r.BeforeNow, "before now"}, {r.Blocked, "waiting for blocked machines"},
		{r.ForBatch, "waiting for a batch"}, {r.HeldBack, "held back for a maximum wait"},
	}
	if r.WaitedFor != schedule.None {
		forMachines := r.Waiting - r.BeforeNow - r.ForResources - r.Blocked - r.ForBatch - r.HeldBack
		shares = append(shares,
			Share{r.LongestWait, "waiting for " + in.MachineName(r.WaitedFor)},
			Share{forMachines - r.LongestWait, "waiting for other machines"})
	}
	if r.WaitedForResource != schedule.None {
		shares = append(shares,
			Share{r.LongestResourceWait, "waiting for " + in.ResourceName(r.WaitedForResource)},
			Share{r.ForResources - r.LongestResourceWait, "waiting for other people or tools"})
	}
	slices.SortStableFunc(shares, func(a, b Share) int { return cmp.Compare(b.Ticks, a.Ticks) })
	return slices.DeleteFunc(shares, isEmpty)
}

// OfMachine says where a machine's open time went.
func OfMachine(r schedule.MachineReport) []Share {
	work := "work"
	if r.Batches == 1 {
		work = fmt.Sprintf("work in 1 batch (%s full)", Percent(r.Fill))
	} else if r.Batches > 1 {
		work = fmt.Sprintf("work in %d batches (%s full)", r.Batches, Percent(r.Fill))
	}
	return slices.DeleteFunc([]Share{{r.Work, work}, {r.Setup, "setups"}, {r.Blocked, "blocked"}, {r.Idle - r.Blocked, "idle"}}, isEmpty)
}

func isEmpty(s Share) bool { return s.Ticks == 0 }

// Spell puts each share into words, with a function that does so for lengths of time.
func Spell(shares []Share, length func(ticks int64) string) (texts []string) {
	for _, s := range shares {
		texts = append(texts, length(s.Ticks)+" "+s.What)
	}
	return texts
}

// IsTime reports whether a term's value is a length of time.
func IsTime(term schedule.Objective) bool {
	return slices.Contains([]schedule.Objective{
		schedule.Makespan, schedule.Tardiness, schedule.MaxTardiness, schedule.FlowTime, schedule.Earliness, schedule.SetupTime, schedule.Deviation,
	}, term)
}

// Percent writes a share from 0 to 1.
func Percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

// Bottleneck says what binds and when, as in "Saw at 97% from Mon 4 Jan to Fri 8 Jan", or nothing where no work is left.
func Bottleneck(in *instance.Instance, report schedule.Report) string {
	var name string
	switch b := report.Bottleneck; {
	case b.Machine != schedule.None:
		name = in.MachineName(b.Machine)
	case b.Resource != schedule.None:
		name = in.ResourceName(b.Resource)
	default:
		return ""
	}
	return fmt.Sprintf("%s at %s %s", name, Percent(report.Bottleneck.Load), when(in.Clock(), report))
}

// DayLayout names a day for [time.Time.Format].
const DayLayout = "Mon 2 Jan"

func when(clock instance.Clock, report schedule.Report) string {
	b := report.Bottleneck
	layout, last := DayLayout+" 15:04", b.To
	if ByDays(clock, report) {
		layout, last = DayLayout, b.To-1
	}
	first, _ := clock.Date(b.From)
	end, dated := clock.Date(last)
	if first.Year() != end.Year() {
		layout = DayLayout + " 2006"
	}
	switch from, to := first.Format(layout), end.Format(layout); {
	case !dated:
		return fmt.Sprintf("from %s to %s", spell.Length(b.From, clock.Tick), spell.Length(b.To, clock.Tick))
	case from == to:
		return "on " + from
	case first.Format(time.DateOnly) == end.Format(time.DateOnly):
		return fmt.Sprintf("from %s to %s", from, end.Format("15:04"))
	default:
		return fmt.Sprintf("from %s to %s", from, to)
	}
}

// ByDays reports whether the report's periods go by dates, rather than by times of day or plain numbers.
func ByDays(clock instance.Clock, report schedule.Report) bool {
	if len(report.Periods) == 0 {
		return false
	}
	first, last := report.Periods[0], report.Periods[len(report.Periods)-1]
	_, dated := clock.Date(last.To)
	return dated && float64(last.To-first.From)*clock.Tick.Hours() >= 36
}
