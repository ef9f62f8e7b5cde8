package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/gantt"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table"
)

type ganttFlags struct {
	input       inputFlags
	out         []string
	rows, title string
	earlier     string
	start, end  instant
	width       int
}

func newGanttCommand() *cobra.Command {
	var f ganttFlags
	cmd := &cobra.Command{
		Use:   "gantt INSTANCE SOLUTION --out FILE",
		Short: "Draw a plan as a chart",
		Long: `Gantt draws a feasible plan: as .svg for a paper or a wall, or as .html, one
interactive page that needs no network.

` + instanceHelp + "\n\n" + solutionHelp,
		Example: `  jssp gantt ta01 plan.json --out plan.svg
  jssp gantt orders.csv plan.xlsx --out plan.html --rows jobs
  jssp gantt shop.json plan.json --compare yesterday.json --out plan.html
  jssp gantt shop.json plan.json --start 2027-01-05 --end 2027-01-06 --out tuesday.svg`,
		Args: needArgs("INSTANCE", "SOLUTION"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.draw(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&f.out, "out", "o", nil, "write an .svg or .html `file`; may be repeated")
	flags.StringVar(&f.rows, "rows", "machines", "the `kind` of row: machines or jobs")
	flags.StringVar(&f.earlier, "compare", "", "mark what has changed since the plan in this `file`")
	flags.StringVar(&f.title, "title", "", "the `text` of the heading (default: the shop's name)")
	flags.Func("start", "draw from this `time` on, in ticks or as a date", f.start.parse)
	flags.Func("end", "draw until this `time`, in ticks or as a date", f.end.parse)
	flags.IntVar(&f.width, "width", 0, "the width of an SVG chart in `pixels` (default 960)")
	f.input.register(cmd)
	return cmd
}

func (f *ganttFlags) draw(cmd *cobra.Command, shopArg, planArg string) error {
	var options []gantt.Option
	charts := writers[*jssp.Solution]{
		".svg":  func(w io.Writer, s *jssp.Solution) error { return gantt.WriteSVG(w, s, options...) },
		".html": func(w io.Writer, s *jssp.Solution) error { return gantt.WriteHTML(w, s, options...) },
	}
	switch {
	case cmd.Flags().Changed("compare") && f.earlier == "":
		return usagef("--compare needs a file")
	case f.earlier == standardInput && (shopArg == standardInput || planArg == standardInput):
		return usagef("only one file can be standard input")
	case len(f.out) == 0:
		return usagef("gantt needs --out FILE")
	case f.rows != "machines" && f.rows != "jobs":
		return usagef("--rows %q is neither machines nor jobs", f.rows)
	}
	if err := within(cmd, "width", f.width, 400, 100_000); err != nil {
		return err
	}
	if err := charts.check(f.out, shopArg, planArg, f.earlier); err != nil {
		return err
	}
	shop, plan, err := f.input.readWithPlan(cmd, shopArg, planArg)
	if err != nil {
		return err
	}
	solution, err := checkAsPlanned(cmd, shop.Instance, plan)
	if err != nil {
		return fmt.Errorf("only a feasible plan can be drawn:\n%w", err)
	}
	if options, err = f.options(cmd, plan, solution); err != nil {
		return err
	}
	return charts.write(f.out, solution)
}

func (f *ganttFlags) options(cmd *cobra.Command, plan *schedule.Plan, s *jssp.Solution) (options []gantt.Option, err error) {
	if plan.Search != nil && plan.Search.Objective != "" {
		options = append(options, gantt.WithObjective(plan.Search.Objective))
	}
	if f.earlier != "" {
		comparison, err := f.compare(cmd, s)
		if err != nil {
			return nil, fmt.Errorf("--compare: %w", err)
		}
		options = append(options, gantt.WithComparison(comparison))
	}
	if f.rows == "jobs" {
		options = append(options, gantt.WithJobRows())
	}
	if cmd.Flags().Changed("title") {
		options = append(options, gantt.WithTitle(f.title))
	}
	if cmd.Flags().Changed("width") {
		options = append(options, gantt.WithWidth(f.width))
	}
	if f.start.given || f.end.given {
		var window instance.Stretch
		if window.From, err = f.start.tick(s.Instance().Clock(), 0); err != nil {
			return nil, fmt.Errorf("--start: %w", err)
		}
		if window.To, err = f.end.tick(s.Instance().Clock(), s.Makespan()); err != nil {
			return nil, fmt.Errorf("--end: %w", err)
		}
		if clock := s.Instance().Clock(); window.To <= window.From {
			return nil, usagef("--start and --end leave nothing to draw, from %s to %s", clock.Describe(window.From), clock.Describe(window.To))
		}
		options = append(options, gantt.WithWindow(window.From, window.To))
	}
	return options, nil
}

func (f *ganttFlags) compare(cmd *cobra.Command, s *jssp.Solution) (schedule.Comparison, error) {
	file, err := load(cmd, f.earlier)
	if err != nil {
		return schedule.Comparison{}, err
	}
	earlier, err := f.input.readPlan(cmd, file, table.Detect(file.data) || file.namedAsTable(), s.Instance())
	if err != nil {
		return schedule.Comparison{}, err
	}
	matched, err := schedule.Replan(s.Instance(), earlier)
	if err != nil {
		return schedule.Comparison{}, err
	}
	comparison, err := matched.Compare(s)
	if err == nil && len(comparison.New) == s.Instance().NumOperations() {
		warn(cmd, "the plan of --compare has none of this shop's operations")
	}
	return comparison, err
}
