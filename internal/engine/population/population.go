// Package population keeps the good solutions from which an evolutionary method breeds.
package population

import (
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp/schedule"
)

// A Population holds a limited number of members with their scores, best first. It never changes a member.
type Population[M any] struct {
	size    int
	members []M
	scores  []schedule.Score

	// Exactly one of these is set.
	equal   func(a, b M) bool
	spacing *spacing[M]
}

// New returns an empty population that keeps the best members that it is given, and refuses duplicates.
// It asks equal only about members with the same score.
func New[M any](size int, equal func(a, b M) bool) *Population[M] {
	return &Population[M]{size: size, equal: equal}
}

// NewSpaced returns an empty population that keeps its members apart, so that it does not converge too early.
// When it has one too many, it drops the member that is nearest to a better one if that is
// too near (see [Population.Narrow]), and otherwise the worst. The distance must be symmetric.
func NewSpaced[M any](size int, distance func(a, b M) float64) *Population[M] {
	return &Population[M]{size: size, spacing: &spacing[M]{distance: distance, left: 1}}
}

// Len returns how many members there are.
func (p *Population[M]) Len() int { return len(p.members) }

// Size returns how many members there may be.
func (p *Population[M]) Size() int { return p.size }

// Members returns the members, best first. The slice is for reading, until the population changes.
func (p *Population[M]) Members() []M { return p.members }

// Scores returns the scores of [Population.Members], on the same terms.
func (p *Population[M]) Scores() []schedule.Score { return p.scores }

// Rank returns how many members are better than a score, and whether any has it.
func (p *Population[M]) Rank(score schedule.Score) (better int, found bool) {
	return slices.BinarySearchFunc(p.scores, score, schedule.Score.Compare)
}

// Add lets a newcomer compete for a place, and reports whether it has displaced a worse member.
// It goes ahead of its equals, so that the population can drift across a plateau.
func (p *Population[M]) Add(newcomer M, score schedule.Score) (displaced bool) {
	at, _ := p.Rank(score)
	for i := at; p.equal != nil && i < p.Len() && p.scores[i] == score; i++ {
		if p.equal(p.members[i], newcomer) {
			return false
		}
	}
	p.members, p.scores = slices.Insert(p.members, at, newcomer), slices.Insert(p.scores, at, score)
	if p.spacing != nil {
		p.spacing.inserted(p.members, at)
	}
	return p.Len() > p.size && score.Less(p.drop())
}

// Resize changes how many members there may be, and drops any that are too many as [Population.Add] does.
func (p *Population[M]) Resize(size int) {
	p.size = size
	p.Truncate(size)
}

// Truncate drops members as [Population.Add] does, until at most n are left. Their places stay open.
func (p *Population[M]) Truncate(n int) {
	for p.Len() > n {
		p.drop()
	}
}

// Narrow tells a spaced population what share of the budget is left, which is 1 at first. How near two members
// may be falls in proportion, so that the population converges as the budget ends. Any other population ignores it.
func (p *Population[M]) Narrow(left float64) {
	if p.spacing != nil {
		p.spacing.left = left
	}
}

// Parents draws two different members, of at least two. The members at the first draw are the initial population,
// whose mean distance is a spaced population's measure of what is near. Until then only a distance of 0 is.
func (p *Population[M]) Parents(rng *rand.Rand) (first, second M) {
	if p.spacing != nil {
		p.spacing.calibrate(p.members)
	}
	n := p.Len()
	i := rng.IntN(n)
	return p.members[i], p.members[(i+1+rng.IntN(n-1))%n]
}

// drop removes the member that is least worth its place, and returns its score.
func (p *Population[M]) drop() schedule.Score {
	at := p.Len() - 1
	if p.spacing != nil {
		if crowded, ok := p.spacing.mostCrowded(); ok {
			at = crowded
		}
	}
	member, score := p.members[at], p.scores[at]
	p.members, p.scores = slices.Delete(p.members, at, at+1), slices.Delete(p.scores, at, at+1)
	if p.spacing != nil {
		p.spacing.deleted(p.members, at, member)
	}
	return score
}
