package schedule

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
)

// ReadPlan reads a jssp-solution/1 file. It needs only "operations", and in each of them only the
// five numbers. It skips fields that it does not know, since later releases may add some.
func ReadPlan(r io.Reader) (*Plan, error) {
	if r == nil {
		return nil, errors.New("the reader is nil")
	}
	text, err := inUTF8(bufio.NewReader(r))
	if err != nil {
		return nil, err
	}
	f := planReader{json: json.NewDecoder(text)}
	if err := f.readObject(); err != nil {
		if _, ok := errors.AsType[*json.SyntaxError](err); ok {
			err = fmt.Errorf("%w, after byte %d", err, f.json.InputOffset())
		}
		return nil, err
	}
	if _, err := f.json.Token(); err != io.EOF {
		return nil, errors.New("more text follows the solution")
	}
	return f.plan()
}

// inUTF8 returns the text without a byte order mark. Windows PowerShell redirects a command's output as UTF-16.
func inUTF8(r *bufio.Reader) (io.Reader, error) {
	// An error comes again with the next read.
	if head, _ := r.Peek(2); len(head) < 2 || head[0] < utf8.RuneSelf && !bytes.Contains(head, []byte{0}) {
		return r, nil // the usual file need not be held whole
	}
	data, err := io.ReadAll(io.LimitReader(r, instance.MaxFileSize))
	return bytes.NewReader(spell.ToUTF8(data)), err
}

// A planReader decodes one operation at a time, so that a large file is never in memory whole.
type planReader struct {
	json       *json.Decoder
	header     fileHeader
	operations []Placement // nil until the field is met
}

func (f *planReader) readObject() error {
	if err := f.expect('{', `a solution file is a JSON object that holds "operations"`); err != nil {
		return err
	}
	for f.json.More() {
		name, err := f.json.Token()
		if err != nil {
			return inPlainWords(err)
		}
		if err := f.readField(fmt.Sprint(name)); err != nil {
			return err
		}
	}
	return f.expect('}', "the solution's object is not closed")
}

func (f *planReader) readField(name string) error {
	if name == "operations" {
		return f.readOperations()
	}
	h := &f.header
	target, known := map[string]any{
		"format": &h.Format, "instance": &h.Instance, "clock": &h.Clock, "now": &h.Now, "makespan": &h.Makespan,
		"objective": &h.Objective, "lower_bound": &h.LowerBound, "run": &h.Run,
	}[name]
	if !known {
		target = new(json.RawMessage)
	}
	if err := f.json.Decode(target); err != nil {
		return fmt.Errorf("%q: %w", name, inPlainWords(err))
	}
	if h.Format != "" && h.Format != solutionFormat {
		return fmt.Errorf("the format is %q, but a solution file's is %q", h.Format, solutionFormat)
	}
	return nil
}

func (f *planReader) readOperations() error {
	if f.operations != nil {
		return errors.New(`"operations" appears twice`)
	}
	f.operations = []Placement{}
	if err := f.expect('[', `"operations" must be a list`); err != nil {
		return err
	}
	for f.json.More() {
		if len(f.operations) == instance.MaxOperations {
			return fmt.Errorf("the solution has more than the limit of %d operations", instance.MaxOperations)
		}
		p, err := f.readPlacement()
		if err != nil {
			return fmt.Errorf("operations[%d]: %w", len(f.operations), err)
		}
		f.operations = append(f.operations, p)
	}
	return f.expect(']', `the list of "operations" is not closed`)
}

func (f *planReader) readPlacement() (Placement, error) {
	var p struct {
		Job           *int   `json:"job"`
		Operation     *int   `json:"operation"`
		Machine       *int   `json:"machine"`
		Start         *int64 `json:"start"`
		End           *int64 `json:"end"`
		Pinned        bool   `json:"pinned"`
		JobName       string `json:"job_name"`
		OperationName string `json:"operation_name"`
		MachineName   string `json:"machine_name"`
	}
	if err := f.json.Decode(&p); err != nil {
		return Placement{}, inPlainWords(err)
	}
	for i, absent := range [...]bool{p.Job == nil, p.Operation == nil, p.Machine == nil, p.Start == nil, p.End == nil} {
		if absent {
			return Placement{}, fmt.Errorf("%q is missing", [...]string{"job", "operation", "machine", "start", "end"}[i])
		}
	}
	return Placement{*p.Job, *p.Operation, *p.Machine, *p.Start, *p.End, p.Pinned, p.JobName, p.OperationName, p.MachineName}, nil
}

func (f *planReader) expect(delimiter json.Delim, otherwise string) error {
	token, err := f.json.Token()
	if err != nil {
		return fmt.Errorf("%s: %w", otherwise, inPlainWords(err))
	}
	if token != delimiter {
		return errors.New(otherwise)
	}
	return nil
}

func (f *planReader) plan() (*Plan, error) {
	if f.operations == nil {
		return nil, errors.New(`the file has no "operations", so it is no solution file`)
	}
	h := f.header
	clock, err := h.Clock.parse()
	if err != nil {
		return nil, fmt.Errorf(`"clock": %w`, err)
	}
	plan := &Plan{Instance: string(h.Instance), Clock: clock, Now: h.Now, Makespan: h.Makespan, Operations: f.operations}
	if h.Objective != nil {
		const longest = math.MaxInt64 / 1000 // in microseconds
		plan.Search = &SearchRecord{
			Objective: h.Objective.Name, Value: h.Objective.Value, LowerBound: *cmp.Or(h.LowerBound, new(int64)),
			Solver: h.Run.Solver, Seed: h.Run.Seed, Workers: h.Run.Workers, Iterations: h.Run.Iterations, Stop: h.Run.Stop,
			Elapsed: time.Duration(max(0, min(math.Round(h.Run.Seconds*1e6), longest-1))) * time.Microsecond,
		}
	}
	return plan, nil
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

// inPlainWords rewords an error of the JSON decoder for someone who knows the file and not our types.
func inPlainWords(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file ends too soon")
	}
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok {
		return err
	}
	wanted := cmp.Or(map[reflect.Kind]string{
		reflect.String: "text", reflect.Struct: "an object", reflect.Float64: "a number", reflect.Bool: "true or false",
	}[wrong.Type.Kind()], "a whole number")
	subject := "it"
	if wrong.Field != "" {
		subject = fmt.Sprintf("%q", wrong.Field)
	}
	if number, ok := strings.CutPrefix(wrong.Value, "number "); ok {
		return fmt.Errorf("%s must be %s within 64 bits, not %.40s", subject, wanted, number)
	}
	return fmt.Errorf("%s must be %s, not a JSON %s", subject, wanted, wrong.Value)
}
