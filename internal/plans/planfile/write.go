package planfile

import (
	"bufio"
	"encoding/json"
	"io"
	"strconv"
	"strings"

	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/internal/plans/plan"
)

// Write writes a plan with one operation to a line.
func Write(w io.Writer, p plan.Plan) error {
	text, err := json.MarshalIndent(formatHeader(p.Header), "", "  ")
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16) // keeps the first error for Flush
	out.WriteString(strings.TrimSuffix(string(text), "\n}") + ",\n  \"operations\": [")
	var line []byte
	separator := "\n    "
	for placement := range p.Operations {
		line = appendPlacement(append(line[:0], separator...), placement)
		if _, err := out.Write(line); err != nil {
			return err
		}
		separator = ",\n    "
	}
	out.WriteString("\n  ]\n}\n")
	return out.Flush()
}

func appendPlacement(b []byte, p plan.Placement) []byte {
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
