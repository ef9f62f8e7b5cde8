package gantt

import (
	"cmp"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/goal"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/digest"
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
	if c.Now > 0 {
		figures = append(figures, figure{"Now", c.Clock.moment(c.Now)})
	}
	if c.Has.Deadline {
		figures = append(figures, c.missedDeadlines(s))
	}
	figures = append(figures, c.objectiveFigures(s, objective)...)
	figures = append(figures, countJobs(in, report), figure{"Operations", spell.Grouped(int64(in.NumOperations()))})

	var setup int64
	var busy, open float64 // The sum over all machines could overflow.
	for _, r := range report.Machines {
		setup += r.Setup
		busy, open = busy+float64(r.Work+r.Setup), open+float64(r.Work+r.Setup+r.Idle)
	}
	if c.Changes != nil {
		figures = append(figures, c.Changes.figures()...)
	}
	if c.Busiest != "" {
		figures = append(figures, figure{"Busiest", c.Busiest})
	}
	if open > 0 {
		figures = append(figures, figure{"Mean load of machines", digest.Percent(busy / open)})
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
	f := figure{"Missed deadlines", spell.Grouped(missed) + " of " + spell.Grouped(all)}
	if missed > 0 {
		f.Value += ", by " + c.Clock.total(s.Overrun())
	}
	return f
}

// termLabels says what the built-in terms are called.
var termLabels = map[schedule.Objective]string{
	schedule.Tardiness:    "Weighted tardiness",
	schedule.TardyJobs:    "Weight of late jobs",
	schedule.MaxTardiness: "Largest weighted tardiness",
	schedule.FlowTime:     "Weighted flow time",
	schedule.Earliness:    "Weighted earliness",
	schedule.SetupTime:    "Setup time",
	schedule.Cost:         "Cost",
	schedule.Deviation:    "Deviation from the plan",
	schedule.Reassigned:   "Reassigned operations",
}

// objectiveFigures returns the shop's own rules, and then each level that is a sum and each term. The makespan has its figure already.
func (c *chart) objectiveFigures(s *schedule.Solution, objective *cost.Objective) (figures []figure) {
	shown := map[string]bool{string(schedule.Makespan): true}
	add := func(name string) {
		if shown[name] {
			return
		}
		shown[name] = true
		term := schedule.Objective(name)
		value := s.Score(term).Value
		f := figure{cmp.Or(termLabels[term], name), spell.Grouped(value)}
		if digest.IsTime(term) {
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
	late, dated := digest.LateJobs(in, report)
	if dated == 0 {
		return figure{"Jobs", spell.Grouped(int64(in.NumJobs()))}
	}
	return figure{"Late jobs", spell.Grouped(int64(len(late))) + " of " + spell.Grouped(int64(dated))}
}
