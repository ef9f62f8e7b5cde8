package method

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
)

// A Catalog names the library's own parts of one kind, so that a solver made of them can cross
// a network. They must be top-level functions, which alone can be told by their address.
type Catalog[F any] map[string]F

// Name returns the name of a part, which is empty for nil. It fails for a user's function.
func (c Catalog[F]) Name(part F) (string, error) {
	address := reflect.ValueOf(part).Pointer()
	if address == 0 {
		return "", nil
	}
	for name, known := range c {
		if reflect.ValueOf(known).Pointer() == address {
			return name, nil
		}
	}
	return "", fmt.Errorf("the solver holds a user's own %T", part)
}

// Part returns the part of a name, which is nil for the empty one.
func (c Catalog[F]) Part(name string) (F, error) {
	part, ok := c[name]
	return part, Need(ok || name == "", "%q is no known %T", name, part)
}

// Each converts every element of a list, as by [Catalog.Name] or [Catalog.Part].
func Each[From, To any](list []From, convert func(From) (To, error)) ([]To, error) {
	var converted []To
	for _, from := range list {
		to, err := convert(from)
		if err != nil {
			return nil, err
		}
		converted = append(converted, to)
	}
	return converted, nil
}

// Unmarshal reads a solver's parameters from JSON. It refuses a field that it does
// not know, since to drop it would run another method than the one asked for.
func Unmarshal[P any](data []byte) (P, error) {
	var params P
	if !json.Valid(data) {
		return params, errors.New("the parameters are not JSON")
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&params)
	return params, err
}
