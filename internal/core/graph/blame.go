package graph

import (
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/internal/core/cost"
)

// costlyTerm draws a term whose value a search could lower: mostly the overrun or a rule that is not met,
// and otherwise one of the first level that costs anything, from the stressed one on. Failing all it is the makespan.
func (g *Graph) costlyTerm(rng *rand.Rand) cost.Term {
	o, totals := g.objective, &g.retime.totals
	if g.score.Overrun > 0 && rng.IntN(3) > 0 {
		for _, rule := range o.Rules {
			if totals[rule] > 0 && (totals[cost.Overrun] == 0 || rng.IntN(2) == 0) {
				return rule
			}
		}
		if totals[cost.Overrun] > 0 {
			return cost.Overrun
		}
	}
	for _, level := range o.Levels[g.retime.trial.prices.Level:] {
		pick, sum := cost.Makespan, 0.0
		for _, s := range level {
			if value := float64(s.Weight) * float64(totals[s.Term]); value > 0 {
				// The root keeps a small term in play.
				if sum += math.Sqrt(value); len(level) == 1 || rng.Float64()*sum <= math.Sqrt(value) {
					pick = s.Term
				}
			}
		}
		if sum > 0 {
			return pick
		}
	}
	return cost.Makespan
}

// costlyJob draws a job that costs something under a term, or the most if that is a peak.
func (g *Graph) costlyJob(t cost.Term, rng *rand.Rand) int {
	// In most schedules many jobs are late, and a few draws find one.
	const draws = 8
	for i := 0; i < draws && !t.Peak(); i++ {
		if job := rng.IntN(len(g.jobs)); t.OfJob(&g.jobs[job].Job, g.Completion(job)) > 0 {
			return job
		}
	}
	pick, ties, worst := 0, 0, int64(-1)
	for job := range g.jobs {
		blame := g.Completion(job)
		if t != cost.Makespan {
			if blame = t.OfJob(&g.jobs[job].Job, blame); !t.Peak() {
				blame = min(blame, 1)
			}
		}
		if blame > worst {
			worst, ties = blame, 0
		}
		if blame == worst {
			if ties++; ties == 1 || rng.IntN(ties) == 0 {
				pick = job
			}
		}
	}
	return pick
}

// costlyOperation draws an operation that is to blame for a term other than those of jobs: the worst of a few.
func (g *Graph) costlyOperation(t cost.Term, rng *rand.Rand) id {
	const fewestDraws, mostDraws = 2, 32
	if t >= cost.FirstOwn {
		if blame := g.objective.Own[t-cost.FirstOwn].Blame; blame != nil {
			if g.blamed = blame(g.blamed[:0], g.afresh.after.View()); len(g.blamed) > 0 {
				if op := g.blamed[rng.IntN(len(g.blamed))]; op >= 0 && op < len(g.nodes) {
					return idOf(op)
				}
			}
		}
	}
	pick, worst := 0, int64(-1)
	for i := 0; i < fewestDraws || i < mostDraws && worst == 0; i++ {
		op, blame := rng.IntN(len(g.nodes)), int64(0)
		switch {
		case t == cost.SetupTime:
			blame = g.lags[idOf(op)].setup
		case g.afresh != nil:
			blame, _ = g.objective.OfOperation(t, &g.afresh.after, op)
		default:
			blame = t.OnMachine(g.in, op, g.Machine(op))
		}
		if blame > worst {
			pick, worst = op, blame
		}
	}
	return idOf(pick)
}
