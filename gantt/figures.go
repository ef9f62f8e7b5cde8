package gantt

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/schedule"
)

// A figure is a key figure of a schedule, in words.
type figure struct{ Label, Value string }

func (c *chart) addFigures(s *schedule.Solution, report schedule.Report, objective *cost.Objective) {
	in := s.Instance()
	figures := []figure{{"Makespan", c.Clock.length(s.Makespan())}}
	if c.Clock.Origin != nil {
		figures[0] = figure{"Complete", c.Clock.moment(s.Makespan())}
	}
	if c.Has.Deadline {
		figures = append(figures, c.missedDeadlines(s))
	}
	figures = append(figures, c.objectiveFigures(s, objective)...)
	figures = append(figures, countJobs(in, report), figure{"Operations", grouped(int64(in.NumOperations()))})

	var setup int64
	var busy, open float64 // The sum over all machines could overflow.
	for _, r := range report.Machines {
		setup += r.Setup
		busy, open = busy+float64(r.Work+r.Setup), open+float64(r.Work+r.Setup+r.Idle)
	}
	if open > 0 {
		figures = append(figures, figure{"Machine load", fmt.Sprintf("%.0f%%", 100*busy/open)})
	}
	if setup > 0 && !objective.Uses(cost.SetupTime) {
		figures = append(figures, figure{"Setups", c.Clock.total(setup)})
	}
	c.Figures = figures
}

func (c *chart) missedDeadlines(s *schedule.Solution) figure {
	var all, missed int64
	for _, j := range c.Jobs {
		if j.Deadline != nil {
			all++
		}
		if j.Overrun > 0 {
			missed++
		}
	}
	f := figure{"Missed deadlines", grouped(missed) + " of " + grouped(all)}
	if missed > 0 {
		f.Value += ", by " + c.Clock.total(s.Overrun())
	}
	return f
}

// termLabels says what the built-in terms are called, and whether they are sums of times.
var termLabels = map[schedule.Objective]struct {
	label string
	time  bool
}{
	schedule.Tardiness:    {"Weighted tardiness", true},
	schedule.TardyJobs:    {"Weight of late jobs", false},
	schedule.MaxTardiness: {"Largest weighted tardiness", true},
	schedule.FlowTime:     {"Weighted flow time", true},
	schedule.Earliness:    {"Weighted earliness", true},
	schedule.SetupTime:    {"Setup time", true},
	schedule.Cost:         {"Cost", false},
	schedule.Deviation:    {"Deviation from the plan", true},
	schedule.Reassigned:   {"Reassigned operations", false},
}

// objectiveFigures returns the shop's own rules, and then each level that is a sum and each term. The makespan has its figure already.
func (c *chart) objectiveFigures(s *schedule.Solution, objective *cost.Objective) (figures []figure) {
	shown := map[string]bool{string(schedule.Makespan): true}
	add := func(name string) {
		if shown[name] {
			return
		}
		shown[name] = true
		value, term := s.Score(schedule.Objective(name)).Value, termLabels[schedule.Objective(name)]
		f := figure{cmp.Or(term.label, name), grouped(value)}
		if term.time {
			f.Value = c.Clock.total(value)
		}
		figures = append(figures, f)
	}
	for _, t := range objective.Own {
		if t.Rule {
			add(t.Name)
		}
	}
	for l, level := range objective.Spelt {
		add(goal.Format(objective.Spelt[l : l+1]))
		for _, summand := range level {
			add(summand.Term)
		}
	}
	return figures
}

func countJobs(in *instance.Instance, report schedule.Report) figure {
	all := grouped(int64(in.NumJobs()))
	var dated, late int64
	for job, r := range report.Jobs {
		if _, ok := in.Due(job); ok {
			dated++
		}
		if r.Lateness > 0 {
			late++
		}
	}
	if dated == 0 {
		return figure{"Jobs", all}
	}
	return figure{"Late jobs", grouped(late) + " of " + all}
}

// timeSpent says where a job's time went, the largest share first.
func timeSpent(in *instance.Instance, r schedule.JobReport, c clock) string {
	type share struct {
		ticks int64
		what  string
	}
	shares := []share{
		{r.Work, "work"}, {r.Setup, "setups"}, {r.Closed, "machines closed"},
		{r.Delay, "delays"}, {r.Assembly, "waiting for other jobs"},
	}
	if r.WaitedFor != schedule.None {
		shares = append(shares,
			share{r.LongestWait, "waiting for " + in.MachineName(r.WaitedFor)},
			share{r.Waiting - r.LongestWait, "waiting for other machines"})
	}
	slices.SortStableFunc(shares, func(a, b share) int { return cmp.Compare(b.ticks, a.ticks) })
	var lines []string
	for _, s := range shares {
		if s.ticks > 0 {
			lines = append(lines, c.length(s.ticks)+" "+s.what)
		}
	}
	return strings.Join(lines, "\n")
}
