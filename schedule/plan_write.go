package schedule

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
)

const solutionFormat = "jssp-solution/1"

// fileHeader holds the fields of a solution file, but for its operations.
type fileHeader struct {
	Format     string         `json:"format"`
	Instance   fileText       `json:"instance"`
	Clock      fileClock      `json:"clock,omitzero"`
	Now        int64          `json:"now,omitzero"`
	Makespan   *int64         `json:"makespan"`
	Objective  *fileObjective `json:"objective,omitempty"`
	LowerBound *int64         `json:"lower_bound,omitempty"`
	Run        fileRun        `json:"run,omitzero"`
}

type fileClock struct {
	Origin string `json:"origin,omitempty"`
	Tick   string `json:"tick,omitempty"`
}

type fileObjective struct {
	Name  Objective `json:"name"`
	Value int64     `json:"value"`
}

type fileRun struct {
	Solver     string  `json:"solver"`
	Seed       uint64  `json:"seed"`
	Workers    int     `json:"workers"`
	Iterations int64   `json:"iterations"`
	Seconds    float64 `json:"seconds"`
	Stop       string  `json:"stop"`
}

// WritePlan writes s as a solution file, which [ReadPlan] reads: one operation to a line,
// without holding the file in memory. The record of the search may be nil, and must otherwise be true of s.
func WritePlan(w io.Writer, s *Solution, search *SearchRecord) error {
	if w == nil || checkSolution(s) != nil {
		return errors.New("the writer or the solution is nil")
	}
	header := fileHeader{
		Format: solutionFormat, Instance: fileText(s.table.Instance.Name()), Clock: formatClock(s.table.Instance.Clock()), Now: s.table.Instance.Now(), Makespan: new(s.Makespan()),
	}
	if o := search; o != nil {
		if untrue := o.check(s); len(untrue) > 0 {
			return fmt.Errorf("the record of the search does not fit the solution: %w", untrue)
		}
		header.Objective, header.LowerBound = &fileObjective{o.Objective, o.Value}, &o.LowerBound
		header.Run = fileRun{o.Solver, o.Seed, o.Workers, o.Iterations, float64(o.Elapsed.Microseconds()) / 1e6, o.Stop}
	}
	text, err := json.MarshalIndent(header, "", "  ")
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16) // keeps the first error for Flush
	out.WriteString(strings.TrimSuffix(string(text), "\n}") + ",\n  \"operations\": [")
	var line []byte
	separator := "\n    "
	for p := range s.placements() {
		line = appendPlacement(append(line[:0], separator...), p)
		if _, err := out.Write(line); err != nil {
			return err
		}
		separator = ",\n    "
	}
	out.WriteString("\n  ]\n}\n")
	return out.Flush()
}

func appendPlacement(b []byte, p Placement) []byte {
	b = strconv.AppendInt(append(b, `{"job": `...), int64(p.Job), 10)
	b = strconv.AppendInt(append(b, `, "operation": `...), int64(p.Operation), 10)
	b = strconv.AppendInt(append(b, `, "machine": `...), int64(p.Machine), 10)
	b = strconv.AppendInt(append(b, `, "start": `...), p.Start, 10)
	b = strconv.AppendInt(append(b, `, "end": `...), p.End, 10)
	if p.Pinned {
		b = append(b, `, "pinned": true`...)
	}
	b = spell.AppendJSON(append(b, `, "job_name": `...), p.JobName)
	if p.OperationName != "" {
		b = spell.AppendJSON(append(b, `, "operation_name": `...), p.OperationName)
	}
	b = spell.AppendJSON(append(b, `, "machine_name": `...), p.MachineName)
	return append(b, '}')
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

// A fileText is a user's text in the header, spelt like the names in the operations.
type fileText string

func (t fileText) MarshalJSON() ([]byte, error) { return spell.AppendJSON(nil, string(t)), nil }
