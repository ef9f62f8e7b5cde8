package crew

import (
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/chains"
	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Sweeps returns an annealer that passes over all operations, forwards and backwards in turn, and offers each an earlier
// place, another machine or other resources. Each worker cools once over the budget, from a temperature in mean
// durations: about 0.3 to start afresh, and 0.1 to keep the outline of a schedule. An iteration is one pass.
func Sweeps(temperature float64) search.Solver { return cooling{Hot: temperature} }

type cooling struct {
	Hot  float64      `json:"hot"`
	shop *chains.Shop // spares a child search the compiling, unless it has crossed a network
}

func (c cooling) Search(run *search.Run) error {
	if err := c.Check(); err != nil {
		return err
	}
	if c.shop == nil {
		if c.shop = compile(run); c.shop == nil {
			return fallback.Search(run)
		}
	}
	return method.OnEveryWorker(run, c, c.cool)
}

func (c cooling) cool(run *search.Run) error {
	const coldest = 0.015
	shortening := annealing.Shortening{Hot: c.Hot, Cold: min(c.Hot, coldest), StageLength: 4, OfferGap: 2000}
	return shortening.Run(run, &walk{graph: chains.NewGraph(c.shop, draftOf(c.shop, run.Best()))})
}

func (c cooling) Encode() (string, []byte, error) { return method.Encode("crew-sweeps", c) }

func (cooling) Decode(params []byte) (search.Solver, error) { return method.Decode[cooling](params) }

func (c cooling) Check() error {
	return method.Need(c.Hot > 0 && c.Hot <= 1e3, "crew: the temperature is %v, but must lie above 0 and up to 1000", c.Hot)
}

// A walk is a graph as an [annealing.Walk].
type walk struct {
	graph *chains.Graph
	saved chains.Draft
}

func (w *walk) Step(temperature float64, rng *rand.Rand) { w.graph.Sweep(temperature, rng) }

func (w *walk) Makespan() int64 { return w.graph.Makespan() }

func (w *walk) Save() { w.graph.Save(&w.saved) }

func (w *walk) Saved() (*schedule.Solution, error) { return solutionOf(w.graph.Shop, w.saved) }
