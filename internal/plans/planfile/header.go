// Package planfile reads and writes the solution file, jssp-solution/1, without holding it in memory whole.
package planfile

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/internal/plans/plan"
)

const solutionFormat = "jssp-solution/1"

// fileHeader holds the fields of a solution file, but for its operations.
type fileHeader struct {
	Format     string         `json:"format"`
	Instance   fileText       `json:"instance"`
	Clock      fileClock      `json:"clock,omitzero"`
	Now        int64          `json:"now,omitzero"`
	Makespan   *int64         `json:"makespan"`
	Overrun    *int64         `json:"overrun,omitempty"`
	Objective  *fileObjective `json:"objective,omitempty"`
	LowerBound *int64         `json:"lower_bound,omitempty"`
	Run        fileRun        `json:"run,omitzero"`
}

type fileClock struct {
	Origin string `json:"origin,omitempty"`
	Tick   string `json:"tick,omitempty"`
}

type fileObjective struct {
	Name   string  `json:"name"`
	Value  int64   `json:"value"`
	Levels []int64 `json:"levels,omitempty"`
}

type fileRun struct {
	Solver     string  `json:"solver"`
	Seed       uint64  `json:"seed"`
	Workers    int     `json:"workers"`
	Iterations int64   `json:"iterations"`
	Seconds    float64 `json:"seconds"`
	Stop       string  `json:"stop"`
}

func formatHeader(h plan.Header) fileHeader {
	f := fileHeader{Format: solutionFormat, Instance: fileText(h.Instance), Clock: formatClock(h.Clock), Now: h.Now, Makespan: h.Makespan, Overrun: h.Overrun}
	if r := h.Search; r != nil {
		f.Objective, f.LowerBound = &fileObjective{r.Objective, r.Value, h.Levels}, &r.LowerBound
		f.Run = fileRun{r.Solver, r.Seed, r.Workers, r.Iterations, float64(r.Elapsed.Microseconds()) / 1e6, r.Stop}
	}
	return f
}

func (f fileHeader) parse() (plan.Header, error) {
	clock, err := f.Clock.parse()
	if err != nil {
		return plan.Header{}, fmt.Errorf(`"clock": %w`, err)
	}
	h := plan.Header{Instance: string(f.Instance), Clock: clock, Now: f.Now, Makespan: f.Makespan, Overrun: f.Overrun}
	if f.Objective != nil {
		const longest = math.MaxInt64 / 1000 // in microseconds
		h.Levels = f.Objective.Levels
		h.Search = &plan.SearchRecord{
			Objective: f.Objective.Name, Value: f.Objective.Value, LowerBound: *cmp.Or(f.LowerBound, new(int64)),
			Solver: f.Run.Solver, Seed: f.Run.Seed, Workers: f.Run.Workers, Iterations: f.Run.Iterations, Stop: f.Run.Stop,
			Elapsed: time.Duration(max(0, min(math.Round(f.Run.Seconds*1e6), longest-1))) * time.Microsecond,
		}
	}
	return h, nil
}

func formatClock(c instance.Clock) (f fileClock) {
	if !c.Origin.IsZero() {
		f.Origin = spell.Date(c.Origin)
	}
	if c.Tick > 0 {
		f.Tick = spell.Tick(c.Tick)
	}
	return f
}

func (f fileClock) parse() (c instance.Clock, err error) {
	var ok bool
	if c.Tick, ok = spell.ParseTick(f.Tick); !ok && f.Tick != "" {
		return c, fmt.Errorf(`the tick %q is no positive duration, such as "1m"`, f.Tick)
	}
	if c.Origin, ok = spell.ParseDate(f.Origin); !ok && f.Origin != "" {
		return c, fmt.Errorf(`the origin %q is no date and time, such as "2027-01-04T06:00"`, f.Origin)
	}
	return c, nil
}

// A fileText is a user's text in the header, spelt like the names in the operations.
type fileText string

func (t fileText) MarshalJSON() ([]byte, error) { return spell.AppendJSON(nil, string(t)), nil }
