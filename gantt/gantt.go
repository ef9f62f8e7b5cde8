// Package gantt draws schedules, and the progress of searches.
//
// [WriteSVG] draws a schedule for a paper or a wall. [WriteHTML] writes a page for a planner to
// explore, as one file that needs no network. Both take the same options:
//
//	err := gantt.WriteHTML(file, result.Best, gantt.WithTitle("Week 12"))
//
// A chart has a row for each machine and resource, with its load, or under [WithJobRows] for each job. It marks
// setups, batches, blocked and closed time, pins, what is done or running, due dates, late jobs, missed deadlines,
// the critical path and, under [WithComparison], what moved. Its axis shows dates where the shop has a clock.
// Any name or label is shown as text. The same input gives the same bytes.
//
// [Convergence] draws the best value against time or iterations, with a line for each solver.
package gantt

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

const defaultTitle = "Schedule"

// The width of an SVG chart, in pixels.
const (
	defaultWidth = 960
	minWidth     = 400
	maxWidth     = 100_000
)

// An Option changes how a schedule is drawn.
type Option func(*config)

type config struct {
	title      string
	objective  schedule.Objective
	jobRows    bool
	window     *stretch
	width      int
	comparison *schedule.Comparison
}

// WithTitle heads the chart with another title than the shop's name.
// An empty title leaves an SVG chart with no heading, for a figure that has a caption.
func WithTitle(title string) Option { return func(c *config) { c.title = title } }

// WithObjective says what the schedule minimises, whose terms and levels are then among the key figures.
// The default is [schedule.DefaultObjective].
func WithObjective(objective schedule.Objective) Option {
	return func(c *config) { c.objective = objective }
}

// WithJobRows draws a row for each job, coloured by machine. A page starts so, and can be switched.
func WithJobRows() Option { return func(c *config) { c.jobRows = true } }

// WithWindow draws only the ticks in [from, to). The key figures remain those of the whole schedule.
func WithWindow(from, to int64) Option {
	return func(c *config) { c.window = &stretch{from, to} }
}

// WithWidth sets the width of an SVG chart, from 400 to 100,000 pixels. The default is 960.
// Text keeps its size, so a wider chart labels more bars. A page always fills its window.
func WithWidth(pixels int) Option { return func(c *config) { c.width = pixels } }

// WithComparison marks what has moved since an earlier plan, and has the page list the jobs that finish later or sooner.
// The comparison must be one of the solution that is drawn, as from [schedule.Compare] or [schedule.Replanning.Compare].
func WithComparison(comparison schedule.Comparison) Option {
	return func(c *config) { c.comparison = &comparison }
}

func newConfig(in *instance.Instance, options []Option) (config, error) {
	c := config{title: cmp.Or(in.Name(), defaultTitle), objective: schedule.DefaultObjective(in), width: defaultWidth}
	for _, option := range options {
		if option == nil {
			return c, errors.New("an option is nil")
		}
		option(&c)
	}
	if c.width < minWidth || c.width > maxWidth {
		return c, fmt.Errorf("the width is %d, but must lie between %d and %d", c.width, minWidth, maxWidth)
	}
	if w := c.window; w != nil && (w.From < 0 || w.To <= w.From || w.To > instance.MaxTime) {
		return c, fmt.Errorf("the window from %d to %d must end after it starts, and lie between 0 and %d",
			w.From, w.To, int64(instance.MaxTime))
	}
	return c, nil
}
