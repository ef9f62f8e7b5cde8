package method

import (
	"cmp"
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A Genome is a sequence with the score of its schedule.
type Genome struct {
	schedule.Sequence
	Score schedule.Score
}

// GenomeOf returns the genome of a schedule.
func GenomeOf(s *schedule.Solution, objective schedule.Objective) Genome {
	return Genome{s.Sequence(), s.Score(objective)}
}

// Set makes g a copy of another genome, in the memory that it has.
func (g *Genome) Set(other Genome) {
	g.Jobs, g.Machines, g.Score = append(g.Jobs[:0], other.Jobs...), append(g.Machines[:0], other.Machines...), other.Score
}

// A Judge scores sequences for a run, and offers it the best.
type Judge struct {
	run     *search.Run
	builder *schedule.Builder
	decode  schedule.Decoder
	err     error
}

// NewJudge returns a judge that gives sequences their times by a decoder.
func NewJudge(run *search.Run, decode schedule.Decoder) *Judge {
	return &Judge{run: run, builder: schedule.NewBuilder(run.Instance()), decode: decode}
}

// Score fills in a genome's score, at the cost of one iteration.
// It reports false if the run is over, or if a sequence has been invalid: see [Judge.Err].
func (j *Judge) Score(g *Genome) bool {
	if j.err != nil || !j.run.Step() {
		return false
	}
	if j.err = j.builder.Decode(j.decode, g.Sequence); j.err != nil {
		return false
	}
	if g.Score = j.builder.Score(j.run.Objective()); j.run.Improves(g.Score) {
		j.run.Offer(j.Solution(g.Sequence))
	}
	return true
}

// Solution returns the schedule of a sequence, and counts no iteration. It is nil if the sequence is invalid.
func (j *Judge) Solution(seq schedule.Sequence) *schedule.Solution {
	var s *schedule.Solution
	if j.err == nil {
		j.err = j.builder.Decode(j.decode, seq)
	}
	if j.err == nil {
		s, j.err = j.builder.Solution()
	}
	return s
}

// Keep hands the schedules of sequences to the parent search.
func (j *Judge) Keep(sequences ...schedule.Sequence) {
	for _, seq := range sequences {
		if s := j.Solution(seq); s != nil {
			j.run.Keep(s)
		}
	}
}

// Fail ends the judge's work, unless an earlier fault has.
func (j *Judge) Fail(err error) { j.err = cmp.Or(j.err, err) }

// Err returns the first fault, such as a sequence that could not be decoded. Only a user's own part causes one.
func (j *Judge) Err() error { return j.err }

// Over reports whether [Judge.Score] would report false.
func (j *Judge) Over() bool { return j.err != nil || j.run.Over() }

// ChangeMachine is the mutation that gives a random operation with a choice another of its machines.
func ChangeMachine(in *instance.Instance, seq schedule.Sequence, rng *rand.Rand) {
	for in.Flexible() {
		op := rng.IntN(in.NumOperations())
		if machine := in.Option(op, rng.IntN(in.NumOptions(op))).Machine; machine != seq.Machines[op] {
			seq.Machines[op] = machine
			return
		}
	}
}

// Mutations returns those that the user has given, or else a method's own with [ChangeMachine] for a flexible shop.
func Mutations(in *instance.Instance, given []schedule.Mutation, own ...schedule.Mutation) []schedule.Mutation {
	switch {
	case given != nil:
		return given
	case in.Flexible():
		return append(own, ChangeMachine)
	}
	return own
}

// Mutate changes a sequence by a random one of the mutations.
func (j *Judge) Mutate(mutations []schedule.Mutation, seq schedule.Sequence) {
	in, rng := j.run.Instance(), j.run.Rand()
	// What a user's crossover has got wrong is for Score to report, not for a mutation to trip over.
	if n := in.NumOperations(); len(seq.Jobs) == n && len(seq.Machines) == n {
		mutations[rng.IntN(len(mutations))](in, seq, rng)
	}
}
