// Package solvers names the library's solvers, for the command, the studies and the cluster.
package solvers

import (
	"fmt"
	"strings"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/colony"
	"github.com/jssp/jssp/dispatching"
	"github.com/jssp/jssp/flexible"
	"github.com/jssp/jssp/flowshop"
	"github.com/jssp/jssp/genetic"
	"github.com/jssp/jssp/internal/engine/sweeps"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/tabu"
)

// Default is the name of the default solver.
const Default = "auto"

// A Named solver is one that a user can ask for by name.
type Named struct {
	Name   string
	Solver search.Solver
}

// All returns every solver with its defaults.
func All() []Named {
	return []Named{
		{Default, portfolio.New()},
		{"tabu", tabu.New()},
		{"dispatch", search.Dispatch()},
		{"anneal", anneal.New()},
		{"fsa", anneal.FSA()},
		{"hfsaq", anneal.HFSAQ()},
		{"flexible-sa", flexible.New()},
		{"genetic", genetic.New()},
		{"hga", genetic.HGA()},
		{"hgapsa", genetic.HGAPSA()},
		{"colony", colony.New()},
		{"antgensa", colony.AntGenSA()},
		{"antgensa-crossover", colony.AntGenSA(colony.WithCrossover(genetic.POX))},
	}
}

// Parts returns the solvers that have no name for the command, but that others hand to a cluster as child searches.
func Parts() []search.Solver {
	return []search.Solver{
		tabu.Search(), anneal.Sweeps(1), anneal.Trials(1), flowshop.New(), dispatching.Tuned(), sweeps.Large{},
		search.Chain(), search.Windows(1, 1, search.Dispatch()),
	}
}

// Names returns the names of all solvers.
func Names() []string {
	var names []string
	for _, s := range All() {
		names = append(names, s.Name)
	}
	return names
}

// Find returns the solver of that name, or an error that lists the names.
func Find(name string) (search.Solver, error) {
	for _, s := range All() {
		if s.Name == name {
			return s.Solver, nil
		}
	}
	return nil, fmt.Errorf("unknown solver %q; choose one of %s", name, strings.Join(Names(), ", "))
}
