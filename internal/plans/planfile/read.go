package planfile

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/limited"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/internal/plans/plan"
)

// Read hands each placement of a file to add, and returns the rest. It skips fields that it does not know.
func Read(r io.Reader, add func(plan.Placement)) (plan.Header, error) {
	text, err := inUTF8(bufio.NewReader(r))
	if err != nil {
		return plan.Header{}, err
	}
	f := reader{json: json.NewDecoder(text), add: add}
	if err := f.readObject(); err != nil {
		if _, ok := errors.AsType[*json.SyntaxError](err); ok {
			err = fmt.Errorf("%w, after byte %d", err, f.json.InputOffset())
		}
		return plan.Header{}, err
	}
	if _, err := f.json.Token(); err != io.EOF {
		return plan.Header{}, errors.New("more text follows the solution")
	}
	if !f.hasOperations {
		return plan.Header{}, errors.New(`the file has no "operations", so it is no solution file`)
	}
	return f.header.parse()
}

var errTooLarge = fmt.Errorf("the file is not plain UTF-8, and larger than the limit of %d MiB for such a file", instance.MaxFileSize>>20)

// inUTF8 returns the text without a byte order mark. Windows PowerShell redirects a command's output as UTF-16.
func inUTF8(r *bufio.Reader) (io.Reader, error) {
	// An error comes again with the next read.
	if head, _ := r.Peek(2); len(head) < 2 || head[0] < utf8.RuneSelf && !bytes.Contains(head, []byte{0}) {
		return r, nil // the usual file need not be held whole
	}
	data, err := limited.ReadAll(r, instance.MaxFileSize, errTooLarge)
	return bytes.NewReader(spell.ToUTF8(data)), err
}

// A reader decodes one operation at a time, so that a large file is never in memory whole.
type reader struct {
	json          *json.Decoder
	header        fileHeader
	add           func(plan.Placement)
	hasOperations bool
}

func (f *reader) readObject() error {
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

func (f *reader) readField(name string) error {
	if name == "operations" {
		return f.readOperations()
	}
	h := &f.header
	target, known := map[string]any{
		"format": &h.Format, "instance": &h.Instance, "clock": &h.Clock, "now": &h.Now, "makespan": &h.Makespan,
		"overrun": &h.Overrun, "objective": &h.Objective, "lower_bound": &h.LowerBound, "run": &h.Run,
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

func (f *reader) readOperations() error {
	if f.hasOperations {
		return errors.New(`"operations" appears twice`)
	}
	f.hasOperations = true
	if err := f.expect('[', `"operations" must be a list`); err != nil {
		return err
	}
	for i := 0; f.json.More(); i++ {
		if i == instance.MaxOperations {
			return fmt.Errorf("the solution has more than the limit of %d operations", instance.MaxOperations)
		}
		p, err := f.readPlacement()
		if err != nil {
			return fmt.Errorf("operations[%d]: %w", i, err)
		}
		f.add(p)
	}
	return f.expect(']', `the list of "operations" is not closed`)
}

func (f *reader) readPlacement() (plan.Placement, error) {
	var p struct {
		Job           *int     `json:"job"`
		Operation     *int     `json:"operation"`
		Machine       *int     `json:"machine"`
		Start         *int64   `json:"start"`
		End           *int64   `json:"end"`
		Pinned        bool     `json:"pinned"`
		JobName       string   `json:"job_name"`
		OperationName string   `json:"operation_name"`
		MachineName   string   `json:"machine_name"`
		Resources     []string `json:"resources"` // null reads as ""
		SetupStart    *int64   `json:"setup_start"`
	}
	if err := f.json.Decode(&p); err != nil {
		return plan.Placement{}, inPlainWords(err)
	}
	for i, absent := range [...]bool{p.Job == nil, p.Operation == nil, p.Machine == nil, p.Start == nil, p.End == nil} {
		if absent {
			return plan.Placement{}, fmt.Errorf("%q is missing", [...]string{"job", "operation", "machine", "start", "end"}[i])
		}
	}
	var uses *plan.Uses
	if len(p.Resources) > 0 || p.SetupStart != nil {
		uses = &plan.Uses{Resources: p.Resources, SetupStart: p.SetupStart}
	}
	return plan.Placement{
		Job: *p.Job, Operation: *p.Operation, Machine: *p.Machine, Start: *p.Start, End: *p.End, Pinned: p.Pinned,
		JobName: p.JobName, OperationName: p.OperationName, MachineName: p.MachineName, Uses: uses,
	}, nil
}

func (f *reader) expect(delimiter json.Delim, otherwise string) error {
	token, err := f.json.Token()
	if err != nil {
		return fmt.Errorf("%s: %w", otherwise, inPlainWords(err))
	}
	if token != delimiter {
		return errors.New(otherwise)
	}
	return nil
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
		reflect.String: "text", reflect.Struct: "an object", reflect.Slice: "a list", reflect.Float64: "a number", reflect.Bool: "true or false",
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
