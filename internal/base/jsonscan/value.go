// Package jsonscan reads JSON strictly and in place, with errors that name the line. Package json
// lets a repeated or wrongly cased field pass, and does not say where an unknown one lies.
package jsonscan

import (
	"bytes"
	"encoding/json"
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jssp/jssp/internal/base/spell"
)

// A Value is a span of valid JSON, or stands for a field that is missing.
type Value struct {
	document   []byte
	start, end int
	field      string // which holds the value, or the list that it is in
}

// Parse checks that a document is JSON in UTF-8, and returns it as a Value.
func Parse(document []byte) (Value, error) {
	at := func(offset int) Value { return Value{document: document, start: offset} }
	if !json.Valid(document) {
		err := json.Unmarshal(document, new(json.RawMessage))
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return Value{}, at(max(0, int(syntax.Offset)-1)).Errorf("invalid JSON: %w", err)
		}
		return Value{}, err
	}
	if !utf8.Valid(document) {
		for offset := 0; ; {
			r, width := utf8.DecodeRune(document[offset:])
			if r == utf8.RuneError && width == 1 {
				return Value{}, at(offset).Errorf("the text is not in UTF-8 or UTF-16; save it as UTF-8")
			}
			offset += width
		}
	}
	return at(0).valueAt(0, ""), nil
}

// valueAt returns the next value from an offset on, or an empty one at the end of an object or list.
func (v Value) valueAt(offset int, field string) Value {
	text := v.document
	for text[offset] <= ' ' || text[offset] == ',' || text[offset] == ':' {
		offset++
	}
	end, depth := offset, 0
	for ; end < len(text); end++ {
		switch c := text[end]; {
		case c == '"':
			for end++; text[end] != '"'; end++ {
				if text[end] == '\\' {
					end++
				}
			}
		case c == '{' || c == '[':
			depth++
		case depth == 0 && (c <= ' ' || c == ',' || c == ':' || c == '}' || c == ']'):
			return Value{text, offset, end, field}
		case c == '}' || c == ']':
			depth--
		}
	}
	return Value{text, offset, end, field}
}

func (v Value) raw() []byte { return v.document[v.start:v.end] }

// absent reports whether a field is missing or null.
func (v Value) absent() bool { return v.start == v.end || v.document[v.start] == 'n' }

// Len returns how many items a list has, and 0 for any other value.
func (v Value) Len() (n int) {
	if v.Expect('[', "a list") == nil {
		for range v.Items() {
			n++
		}
	}
	return n
}

// Items yields a list's items.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for part := v.valueAt(v.start+1, v.field); part.start < part.end && yield(part); {
			part = v.valueAt(part.end, v.field)
		}
	}
}

// Fields stores an object's values in the order of the names, and refuses any other field or a repeated one.
// Even with an error it stores all that it knows, so that the caller can say whose the error is.
func (v Value) Fields(values []Value, names ...string) error {
	for i, name := range names {
		values[i] = Value{v.document, v.start, v.start, name}
	}
	err := v.Expect('{', "an object")
	if err != nil {
		return err
	}
	for key := v.valueAt(v.start+1, ""); key.start < key.end; {
		item := v.valueAt(key.end, "")
		name := key.Unquote()
		switch i := slices.IndexFunc(names, func(n string) bool { return n == string(name) }); {
		case i >= 0 && values[i].start == values[i].end:
			values[i].start, values[i].end = item.start, item.end
		case err != nil:
		case i >= 0:
			err = key.Errorf("the field %q appears twice", name)
		default:
			err = key.Errorf("unknown field %s; the fields here are %s", spell.Excerpt(name), strings.Join(names, ", "))
		}
		key = v.valueAt(item.end, "")
	}
	return err
}

// Unquote returns the text of a value that must be a string. It may share memory with the document.
func (v Value) Unquote() []byte {
	raw := v.raw()
	if bytes.IndexByte(raw, '\\') < 0 {
		return raw[1 : len(raw)-1]
	}
	var text string
	_ = json.Unmarshal(raw, &text) // It is a valid string.
	return []byte(text)
}
