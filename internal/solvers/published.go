package solvers

import (
	"fmt"
	"strings"

	"github.com/jssp/jssp/internal/base/finite"
	"github.com/jssp/jssp/search"
)

// paper names a method with some options, both without and with the one that runs it as published.
func paper[O any](name string, method func(...O) search.Solver, asPublished O, options ...O) Named {
	return Named{Name: name, Solver: method(options...), Published: method(append([]O{asPublished}, options...)...)}
}

func baseline[O any](name string, method func(...O) search.Solver, asPublished O, options ...O) Named {
	named := paper(name, method, asPublished, options...)
	named.Baseline = true
	return named
}

// FindPublished returns the method of that name as published, or an error that lists those that have a paper.
func FindPublished(name string) (search.Solver, error) {
	var names []string
	for _, s := range All() {
		if s.Published == nil {
			continue
		}
		if names = append(names, s.Name); s.Name == name {
			return s.Published, nil
		}
	}
	return nil, fmt.Errorf("%q is no paper's method; choose one of %s", name, strings.Join(names, ", "))
}

// Papers returns the names of the papers' own methods, without their baselines.
func Papers() (names []string) {
	for _, s := range All() {
		if s.Published != nil && !s.Baseline {
			names = append(names, s.Name)
		}
	}
	return names
}

// oneWorker runs a solver as a child search, which has one worker however many the run has.
type oneWorker struct{ solver search.Solver }

func (o oneWorker) Finite() bool { return finite.EndsByItself(o.solver) }

func (o oneWorker) Search(run *search.Run) error {
	_, err := run.All(search.Task{Solver: o.solver, Starts: run.Starts(), Share: 1})
	return err
}
