package jsonscan

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/jssp/jssp/internal/base/spell"
)

// A placedError gains its line only at the end, so that callers can put what it concerns between the two.
type placedError struct {
	place Value
	error
}

// Errorf returns an error that knows where v lies. See [WithLine].
func (v Value) Errorf(format string, args ...any) error {
	return placedError{v, fmt.Errorf(format, args...)}
}

// WithLine puts the line in front of an error that wraps one from [Value.Errorf].
func WithLine(err error) error {
	placed, ok := errors.AsType[placedError](err)
	if !ok {
		return err
	}
	before := placed.place.document[:placed.place.start]
	breaks := max(bytes.Count(before, []byte("\n")), bytes.Count(before, []byte("\r")))
	return fmt.Errorf("line %d: %w", breaks+1, err)
}

// Expect returns a [Value.Mismatch] unless v starts with that character.
func (v Value) Expect(first byte, kind string) error {
	if v.absent() || v.document[v.start] != first {
		return v.Mismatch(kind)
	}
	return nil
}

// Mismatch returns the error that v is not of a kind, such as "a list".
func (v Value) Mismatch(kind string) error {
	switch {
	case v.start == v.end:
		return v.Errorf("the field %q is missing", v.field)
	case v.field == "":
		return v.Errorf("expected %s, but found %s", kind, v.show())
	}
	return v.Errorf("%q: expected %s, but found %s", v.field, kind, v.show())
}

func (v Value) show() string {
	switch v.document[v.start] {
	case '{':
		return "an object"
	case '[':
		return "a list"
	case '"':
		return "the string " + spell.Excerpt(v.Unquote())
	}
	return strings.Trim(spell.Excerpt(v.raw()), `"`)
}
