package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/internal/digest"
	"github.com/jssp/jssp/schedule"
)

// length puts ticks into words where the shop has a unit.
func length(in *jssp.Instance, ticks int64) string { return spell.Length(ticks, in.Clock().Tick) }

func sayLateJobs(w io.Writer, in *jssp.Instance, report schedule.Report) {
	const mostReasons = 4
	late, due := digest.LateJobs(in, report)
	if due == 0 {
		return
	}
	sayField(w, "late", "%d of %s", len(late), count(due, "job"))
	cost := func(job int) int64 { return in.Weight(job) * report.Jobs[job].Lateness }
	slices.SortStableFunc(late, func(a, b int) int { return cmp.Compare(cost(b), cost(a)) })
	sayList(w, late, func(job int) string {
		shares := digest.OfJob(in, report.Jobs[job])
		for n := len(shares); n > mostReasons+1; n-- {
			shares = append(shares[:n-2], digest.Share{Ticks: shares[n-2].Ticks + shares[n-1].Ticks, What: "other"})
		}
		reasons := digest.Spell(shares, func(ticks int64) string { return length(in, ticks) })
		return strings.TrimSuffix(fmt.Sprintf("%s by %s: %s", in.JobName(job), length(in, report.Jobs[job].Lateness), strings.Join(reasons, ", ")), ": ")
	})
}

// sayLoad names the bottleneck and the resources that jobs wait for, and gives the load by day or week.
func sayLoad(w io.Writer, in *jssp.Instance, report schedule.Report) {
	busiest := digest.Bottleneck(in, report)
	if busiest == "" {
		return
	}
	total := func(ticks int64) string { return spell.Total(ticks, in.Clock().Tick) }
	sayField(w, "busiest", "%s", busiest)
	if b := report.Bottleneck; b.Machine != schedule.None {
		r := report.Machines[b.Machine]
		say(w, "  in all %s: %s", digest.Percent(r.Load()), strings.Join(digest.Spell(digest.OfMachine(r), total), ", "))
	}
	if len(report.Resources) > 0 {
		resources := make([]int, len(report.Resources))
		for r := range resources {
			resources[r] = r
		}
		slices.SortStableFunc(resources, func(a, b int) int {
			ra, rb := report.Resources[a], report.Resources[b]
			return cmp.Or(cmp.Compare(rb.Waiting, ra.Waiting), cmp.Compare(rb.Load, ra.Load))
		})
		sayField(w, "resources", "%d", len(resources))
		sayList(w, resources, func(resource int) string {
			r := report.Resources[resource]
			text := in.ResourceName(resource) + " at " + digest.Percent(r.Load)
			if r.Waiting > 0 {
				text += "; jobs wait " + total(r.Waiting) + " for it"
			}
			return text
		})
	}
	if digest.ByDays(in.Clock(), report) {
		sayLoadTable(w, in, report)
	}
}

// A loadRow is a machine's or a resource's load in each period, and their sum over those that are shown.
// That ranks the rows, and is infinite for the bottleneck.
type loadRow struct {
	name  string
	loads []schedule.PeriodLoad
	sum   float64
}

// sayLoadTable shows the busiest rows in the first few periods with work, or in later ones where the bottleneck lies there.
func sayLoadTable(w io.Writer, in *jssp.Instance, report schedule.Report) {
	const mostPeriods, cell = 7, "%11s"
	var rows []loadRow
	for machine, r := range report.Machines {
		rows = append(rows, loadRow{name: in.MachineName(machine), loads: r.Loads})
	}
	for resource, r := range report.Resources {
		rows = append(rows, loadRow{name: in.ResourceName(resource), loads: r.Loads})
	}
	if b := report.Bottleneck; b.Machine != schedule.None {
		rows[b.Machine].sum = math.Inf(1)
	} else {
		rows[in.NumMachines()+b.Resource].sum = math.Inf(1)
	}
	var shown []int
	for p, period := range report.Periods {
		worked := slices.ContainsFunc(rows, func(r loadRow) bool { return r.loads[p].Share > 0 })
		if worked && (len(shown) < mostPeriods || period.From < report.Bottleneck.To && report.Periods[shown[0]].From < report.Bottleneck.From) {
			shown = append(shown, p)
			shown = shown[max(0, len(shown)-mostPeriods):]
		}
	}
	var heading string
	for _, p := range shown {
		date, _ := in.Clock().Date(report.Periods[p].From)
		heading += fmt.Sprintf(cell, date.Format(digest.DayLayout))
		for i := range rows {
			rows[i].sum += rows[i].loads[p].Share
		}
	}
	slices.SortStableFunc(rows, func(a, b loadRow) int { return cmp.Compare(b.sum, a.sum) })
	rows = rows[:min(len(rows), mostListed)]
	width := 12
	for _, r := range rows {
		width = max(width, len([]rune(r.name)))
	}
	say(w, "%-*s%s", width+2, "load from", heading)
	for _, r := range rows {
		var cells string
		for _, p := range shown {
			if r.loads[p].Open == 0 {
				cells += fmt.Sprintf(cell, "closed")
			} else {
				cells += fmt.Sprintf(cell, digest.Percent(r.loads[p].Share))
			}
		}
		say(w, "  %-*s%s", width, r.name, cells)
	}
}
