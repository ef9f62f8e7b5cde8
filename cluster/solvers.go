package cluster

import (
	"errors"
	"fmt"

	"github.com/jssp/jssp/internal/base/finite"
	"github.com/jssp/jssp/internal/solvers"
	"github.com/jssp/jssp/search"
)

// Named makes any solver portable. Only the name travels, so the program that
// solves and those that serve must each make the same solver under that name.
//
// Every worker offers the command's solvers in this way, as "default:auto", "default:hga" and so on.
func Named(name string, solver search.Solver) search.Portable { return named{name, solver} }

type named struct {
	name   string
	solver search.Solver
}

func (n named) Search(run *search.Run) error {
	if n.solver == nil {
		return fmt.Errorf("the solver named %q is nil", n.name)
	}
	return n.solver.Search(run)
}

func (n named) Finite() bool { return finite.EndsByItself(n.solver) }

func (n named) Encode() (string, []byte, error) { return n.name, nil, nil }

func (n named) Decode(params []byte) (search.Solver, error) {
	if len(params) > 0 {
		return nil, fmt.Errorf("the solver named %q takes no parameters", n.name)
	}
	return n, nil
}

// encode returns a solver's name and parameters, or why it cannot travel.
func encode(solver search.Solver) (name string, params []byte, err error) {
	portable, ok := solver.(search.Portable)
	if !ok {
		return "", nil, fmt.Errorf("a solver of the type %T is not portable", solver)
	}
	if name, params, err = portable.Encode(); err != nil {
		return "", nil, fmt.Errorf("a solver cannot travel: %w", err)
	}
	if name == "" {
		return "", nil, errors.New("a solver's name is empty")
	}
	return name, params, nil
}

// prototypes returns the library's solvers and a program's own, by name.
func prototypes(own []search.Portable) (map[string]search.Portable, error) {
	byName := map[string]search.Portable{}
	for _, solver := range library() {
		if name, _, err := encode(solver); err == nil {
			byName[name] = solver.(search.Portable)
		}
	}
	for _, solver := range own {
		name, _, err := encode(solver)
		if err != nil {
			return nil, err
		}
		if byName[name] != nil {
			return nil, fmt.Errorf("two solvers have the name %q", name)
		}
		byName[name] = solver
	}
	return byName, nil
}

// A composite solver, such as a chain, holds others that its decoder must find by name.
type composite interface {
	DecodeParts(params []byte, find func(name string) search.Portable) (search.Solver, error)
}

func library() []search.Solver {
	all := solvers.Parts()
	for _, s := range solvers.All() {
		all = append(all, s.Solver, Named("default:"+s.Name, s.Solver))
	}
	return all
}
