package annealing

import (
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A Walk is a schedule that changes at random, in a form of its own that knows only the makespan.
type Walk interface {
	// Step makes one iteration at a temperature in ticks.
	Step(temperature float64, rng *rand.Rand)
	Makespan() int64
	// Save remembers the present schedule, which is quick. Saved makes a solution of that, which is not.
	Save()
	Saved() (*schedule.Solution, error)
}

// A Shortening cools a [Walk] geometrically over the rest of a run's budget.
type Shortening struct {
	// Hot and Cold are in mean durations.
	Hot, Cold   float64
	StageLength int64
	// OfferGap is the least number of iterations between two offers, but for one that meets the bound and the last.
	OfferGap int64
}

// Run anneals a walk, and offers the run its shortest schedules.
func (s Shortening) Run(run *search.Run, walk Walk) error {
	c := &walkChain{run: run, walk: walk, offerGap: s.OfferGap, shortest: run.Best().Makespan()}
	c.note()
	unit := cost.ScaleOf(run.Instance()).Duration
	loop := Loop{StageLength: s.StageLength, Cooling: func(progress float64) float64 {
		return unit * (s.Hot * math.Pow(s.Cold/s.Hot, progress))
	}}
	if err := loop.Run(run, c); err != nil {
		return err
	}
	return c.offer()
}

// A walkChain is a walk as a [Chain].
type walkChain struct {
	run      *search.Run
	walk     Walk
	offerGap int64

	shortest  int64
	unoffered bool  // whether the run lacks the saved schedule
	offeredAt int64 // the iteration of the last offer
}

func (c *walkChain) Stage(temperature float64, iterations int64) (Tally, error) {
	for rng := c.run.Rand(); iterations > 0 && c.run.Step(); iterations-- {
		c.walk.Step(temperature, rng)
		c.note()
	}
	if c.shortest <= c.run.LowerBound() || c.run.Iterations()-c.offeredAt >= c.offerGap {
		return Tally{}, c.offer()
	}
	return Tally{}, nil
}

func (c *walkChain) note() {
	if makespan := c.walk.Makespan(); makespan < c.shortest {
		c.shortest, c.unoffered = makespan, true
		c.walk.Save()
	}
}

func (c *walkChain) offer() error {
	if !c.unoffered {
		return nil
	}
	c.unoffered, c.offeredAt = false, c.run.Iterations()
	s, err := c.walk.Saved()
	if err == nil {
		c.run.Offer(s)
	}
	return err
}
