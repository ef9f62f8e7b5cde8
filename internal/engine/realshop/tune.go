package realshop

import (
	"math"
	"slices"

	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A trial is a policy with the score of its schedule.
type trial struct {
	policy policy
	score  schedule.Score
}

// tune searches for the policy under which the dispatcher does best, by an evolution strategy: it tries a brood
// of policies around a centre, and moves the centre to the mean of the best. A schedule depends on its
// policy in a chaotic way, so a search that only kept the best would stick to its first piece of luck.
func tune(run *search.Run) error {
	const (
		broodSize, parents      = 12, 3
		firstSpread, lastSpread = 0.5, 0.15
	)
	d := newDispatcher(run.Best(), run.Objective())
	brood, chosen := firstPolicies(run.Instance()), 1
	for {
		trials, err := d.rank(brood, run)
		if len(trials) == 0 {
			return err
		}
		centre := meanPolicy(trials[:chosen])
		spread := firstSpread * math.Pow(lastSpread/firstSpread, run.Spent())
		for brood, chosen = brood[:0], parents; len(brood) < broodSize; {
			brood = append(brood, centre.varied(run.Rand(), spread))
		}
	}
}

// rank offers the run the schedule of each policy, and returns them from best to worst. It returns none if the run ends first.
func (d *dispatcher) rank(policies []policy, run *search.Run) (trials []trial, err error) {
	for _, p := range policies {
		if !d.dispatch(p, run) {
			return nil, nil
		}
		score := d.Score(run.Objective())
		if run.Improves(score) {
			s, err := d.Solution()
			if err != nil {
				return nil, err
			}
			run.Offer(s)
		}
		trials = append(trials, trial{p, score})
	}
	slices.SortStableFunc(trials, func(a, b trial) int { return a.score.Compare(b.score) })
	return trials, nil
}

// meanPolicy returns the geometric mean of each knob.
func meanPolicy(trials []trial) (mean policy) {
	for k := range mean {
		var sum float64
		for i := range trials {
			sum += math.Log(trials[i].policy[k])
		}
		mean[k] = math.Exp(sum / float64(len(trials)))
	}
	return mean
}

// dispatchAtRandom returns the schedule of a random policy, or the run's best if the run ends first.
func dispatchAtRandom(run *search.Run) (*schedule.Solution, error) {
	const spread = 1
	d, first := newDispatcher(run.Best(), run.Objective()), firstPolicies(run.Instance())
	if !d.dispatch(first[run.Rand().IntN(len(first))].varied(run.Rand(), spread), run) {
		return run.Best(), nil
	}
	return d.Solution()
}
