// Package bufferless shortens the makespan of shops in which work has nowhere to wait between its steps.
//
// There one operation can seldom move alone, so whole jobs do. A flow shop with no waits is searched as a travelling
// salesman's tour. In a job shop with blocking, a few jobs at a time are taken out and inserted again at their best places.
//
// It is made for the shops that [Suits] accepts. On any other, or where the makespan does not come first,
// it leaves the search to [anneal.Trials].
package bufferless

import (
	"cmp"
	"slices"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/blocking"
	"github.com/jssp/jssp/internal/core/nowait"
	"github.com/jssp/jssp/internal/engine/annealing"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// Suits reports whether this package's methods can search a shop. It must be one of two kinds, in which all work takes time:
//
//   - A flow shop of up to 2,000 jobs that are released together and may never wait, but for a delay that is the same for all.
//     It may have setups and blocking. Its jobs times its operations are at most 50 million.
//   - A shop of up to 20,000 operations, some of them blocking. It may have choices of machines, releases, delays and setups.
//
// Neither may have any other [instance.Traits].
func Suits(in *instance.Instance) bool { return nowait.Suits(in) || blocking.Suits(in) }

// New returns the solver, which anneals on every worker. On a blocking shop of up to 1,000 operations it starts eight
// annealings for each worker, and drops the worse half of them three times as they cool.
// An iteration is one kick of a tour with the descent that follows, or one reinsertion of a few jobs.
func New() search.Solver { return solver{} }

// A solver with rounds is a child search, which makes one round of so many that a cooling has.
type solver struct {
	Round  int `json:"round"`
	Rounds int `json:"rounds"`
}

func (s solver) Search(run *search.Run) error {
	const mostOperations, rounds = 1000, 4
	switch in := run.Instance(); {
	case !method.ObjectiveOf(run).MakespanFirst() || !Suits(in):
		return anneal.Trials(1).Search(run)
	case s.Rounds > 0:
		return s.cool(run)
	case blocking.Suits(in) && in.NumOperations() <= mostOperations:
		return halve(run, rounds)
	}
	whole := solver{Rounds: 1}
	return method.OnEveryWorker(run, whole, whole.cool)
}

// halve gives each round an equal budget, and half the annealings of the one before.
// Jobs that block lock into an outline early on, and some outlines are much better than others.
func halve(run *search.Run, rounds int) error {
	field := slices.Repeat([]*schedule.Solution{run.Best()}, run.Workers()<<(rounds-1))
	for round := 0; round < rounds && !run.Over(); round++ {
		share := (1 - run.Spent()) / float64((rounds-round)*len(field))
		tasks := make([]search.Task, len(field))
		for i, start := range field {
			tasks[i] = search.Task{Solver: solver{round, rounds}, Starts: []*schedule.Solution{start}, Share: share}
		}
		outcomes, err := run.All(tasks...)
		if err != nil {
			return err
		}
		for i, o := range outcomes {
			field[i] = o.Best
		}
		slices.SortStableFunc(field, func(a, b *schedule.Solution) int { return cmp.Compare(a.Makespan(), b.Makespan()) })
		field = field[:len(field)/2]
	}
	return nil
}

// The temperatures were tuned on Taillard's flow shops of 20 to 200 jobs, and on classic job shops of 50 to 600 operations.
func (s solver) cool(run *search.Run) error {
	hot, cold := 0.3, 0.17
	if nowait.Suits(run.Instance()) {
		hot, cold = 0.15, 0.03
	}
	at := func(round int) float64 { return anneal.Geometric(hot, cold, float64(round)/float64(s.Rounds)) }
	return annealing.Shortening{Hot: at(s.Round), Cold: at(s.Round + 1), StageLength: 16, OfferGap: 4000}.Run(run, newWalk(run.Best()))
}

func (s solver) Encode() (string, []byte, error) { return method.Encode("bufferless", s) }

func (solver) Decode(params []byte) (search.Solver, error) { return method.Decode[solver](params) }

func (s solver) Check() error {
	return method.Need(0 <= s.Round && s.Round < max(1, s.Rounds), "bufferless: there is no round %d of %d", s.Round, s.Rounds)
}
