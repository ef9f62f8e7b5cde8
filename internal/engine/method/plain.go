package method

import (
	"cmp"
	"encoding/json"

	"github.com/jssp/jssp/search"
)

// A Plain solver is nothing but data, and so can cross a network as JSON.
type Plain interface {
	search.Solver
	// Check refuses values that the solver cannot search with.
	Check() error
}

// Encode is the body of a plain solver's [search.Portable.Encode].
func Encode(name string, s Plain) (string, []byte, error) {
	if err := s.Check(); err != nil {
		return "", nil, err
	}
	params, err := json.Marshal(s)
	return name, params, err
}

// Decode is the body of a plain solver's [search.Portable.Decode].
func Decode[S Plain](params []byte) (search.Solver, error) {
	s, err := Unmarshal[S](params)
	if err = cmp.Or(err, s.Check()); err != nil {
		return nil, err
	}
	return s, nil
}
