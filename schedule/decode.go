package schedule

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/jssp/jssp/instance"
)

// A Decoder turns a valid sequence into a schedule, by placing every operation on a Builder that has just been reset.
type Decoder func(b *Builder, seq Sequence)

// Decode returns the schedule that a decoder makes of a sequence.
// A search that decodes many should use [Builder.Decode], which allocates nothing unless the shop is coupled.
func Decode(in *instance.Instance, decode Decoder, seq Sequence) (*Solution, error) {
	b := NewBuilder(in)
	if err := b.Decode(decode, seq); err != nil {
		return nil, err
	}
	return b.Solution()
}

// Decode resets b and leaves in it the schedule that a decoder makes of a sequence.
// It fails if the sequence is not one of this instance, or the decoder leaves work undone.
func (b *Builder) Decode(decode Decoder, seq Sequence) error {
	if b == nil || b.in == nil {
		return errNoInstance
	}
	if decode == nil {
		return errors.New("the decoder is nil")
	}
	if err := seq.check(b.in, b.scratch.turns); err != nil {
		return err
	}
	if err := b.lookUp(seq.Machines); err != nil {
		return err
	}
	b.Reset()
	b.wishes = seq.Machines
	decode(b, seq)
	b.wishes = nil
	return b.finished()
}

// decoding is the scratch space of the decoders.
type decoding struct {
	turns []int32 // by job: how often it has come up
	woken []int   // jobs that may have turns to make up for
	rank  []int32 // by operation: its place in the sequence
	ready []candidate

	// By operation: the machines of the last sequence, and the durations there.
	machines  []int
	durations []int64

	// For followPlain: when each job and machine is free, and the idle time before each operation.
	jobEnd, machineEnd, gap []int64
}

// lookUp finds each operation's duration on its machine. One sequence mostly has the machines of the one before.
func (b *Builder) lookUp(machines []int) error {
	s := &b.scratch
	if s.machines == nil {
		s.machines, s.durations = make([]int, len(b.end)), make([]int64, len(b.end))
		for op := range s.machines {
			o := b.in.Option(op, 0)
			s.machines[op], s.durations[op] = o.Machine, o.Duration
		}
	}
	for op, known := range s.machines[:len(machines)] {
		if machine := machines[op]; machine != known {
			duration, ok := b.in.Duration(op, machine)
			if !ok {
				return fmt.Errorf("%s cannot run on machine %d", b.in.Describe(op), machine)
			}
			s.machines[op], s.durations[op] = machine, duration
		}
	}
	return nil
}

// SemiActive places the operations in the order given, each after those before it on its machine.
// The operations of a job that waits for another are put off until that one is placed.
func SemiActive(b *Builder, seq Sequence) { b.follow(seq, false) }

// GapFilling is like [SemiActive], but puts each operation into its machine's earliest gap that is long enough.
func GapFilling(b *Builder, seq Sequence) { b.follow(seq, true) }

// follow places each operation when its turn has come and its job waits for no other.
func (b *Builder) follow(seq Sequence, fillGaps bool) {
	if b.in.Plain() && b.left == len(b.end) && len(seq.Jobs) == b.left && len(seq.Machines) == b.left {
		b.followPlain(seq, fillGaps)
		return
	}
	place := (*Builder).Append
	if fillGaps {
		place = (*Builder).Insert
	}
	if b.coupled != nil {
		place, b.queued = (*Builder).queue, b.queued[:0]
		defer func() { b.coupled.Follow(b.queued, seq.Machines, fillGaps) }()
	}
	turns, woken := b.scratch.turns, b.scratch.woken[:0]
	clear(turns)
	for _, job := range seq.Jobs {
		turns[job]++
		for woken = append(woken, job); len(woken) > 0; {
			job, woken = woken[len(woken)-1], woken[:len(woken)-1]
			first, last := b.in.Route(job)
			for op := b.Next(job); op != None && op < first+int(turns[job]); op = b.Next(job) {
				if start, _ := place(b, op, seq.Machines[op]); start == instance.Never {
					return
				}
				if op == last {
					for follower := range b.in.Followers(job) {
						woken = append(woken, follower)
					}
				}
			}
		}
	}
	b.scratch.woken = woken
}

// followPlain is follow for a whole sequence on an empty Builder of a plain shop, where times are sums of durations.
// Searches on sequences spend most of their time here. It leaves nothing to place, so it keeps no forward links.
func (b *Builder) followPlain(seq Sequence, fillGaps bool) {
	if b.err = cmp.Or(b.err, b.lookUp(seq.Machines)); b.err != nil {
		return
	}
	n := len(b.end)
	prev, starts, ends, machines, durations := b.prev[:n], b.start[:n], b.end[:n], b.machine[:n], b.scratch.durations[:n]
	if b.scratch.jobEnd == nil {
		b.scratch.jobEnd, b.scratch.machineEnd, b.scratch.gap = make([]int64, len(b.pending)), make([]int64, len(b.last)), make([]int64, n)
	}
	jobEnd, machineEnd, gap := b.scratch.jobEnd, b.scratch.machineEnd, b.scratch.gap[:n]
	clear(jobEnd)
	clear(machineEnd)
	for _, job := range seq.Jobs {
		op := b.pending[job]
		if _, end := b.in.Route(job); int(op) > end {
			b.err = fmt.Errorf("job %d occurs too often in the sequence", job)
			return
		}
		b.pending[job]++
		machine, duration, ready := seq.Machines[op], durations[op], jobEnd[job]
		last, before := b.last[machine], int32(None)
		for x := last; fillGaps && x != None && starts[x] >= ready+duration; x = prev[x] {
			if gap[x] >= duration {
				before = x
			}
		}
		free := machineEnd[machine]
		if before == None {
			prev[op], b.last[machine], machineEnd[machine] = last, op, max(ready, free)+duration
		} else {
			free = starts[before] - gap[before]
			prev[op], prev[before], gap[before] = prev[before], op, starts[before]-max(ready, free)-duration
		}
		start := max(ready, free)
		machines[op], starts[op], ends[op], gap[op], jobEnd[job] = int32(machine), start, start+duration, start-free, start+duration
	}
	b.left -= len(seq.Jobs)
	copy(b.cursor, b.last)
}

// A candidate is an operation that can be placed now, with the times that it would get.
type candidate struct {
	op, machine int
	start, end  int64
}

// GifflerThompson builds an active schedule (Giffler and Thompson, 1960). It finds the operation that
// can end first, and of those that could start on its machine before then, places the one that comes
// first in the sequence. Its time grows with operations × jobs.
func GifflerThompson(b *Builder, seq Sequence) {
	rank, ready := b.rank(seq), b.scratch.ready[:0]
	offer := func(job int) {
		if op := b.Next(job); op != None {
			start, end := b.Peek(op, seq.Machines[op])
			ready = append(ready, candidate{op, seq.Machines[op], start, end})
		}
	}
	for job := range b.in.NumJobs() {
		offer(job)
	}
	for len(ready) > 0 && b.err == nil {
		pick := settleConflict(ready, rank)
		chosen := ready[pick]
		b.Append(chosen.op, chosen.machine)
		ready[pick], ready = ready[len(ready)-1], ready[:len(ready)-1]
		for i := range ready {
			if c := &ready[i]; c.machine == chosen.machine {
				c.start, c.end = b.Peek(c.op, c.machine)
			}
		}
		job := b.in.JobOf(chosen.op)
		offer(job)
		if _, last := b.in.Route(job); chosen.op == last {
			for follower := range b.in.Followers(job) {
				offer(follower)
			}
		}
	}
	b.scratch.ready = ready
}

// settleConflict returns the index of the best-ranked rival of the candidate that can end first.
func settleConflict(ready []candidate, rank []int32) int {
	pick := 0
	for i := range ready {
		if ready[i].end < ready[pick].end {
			pick = i
		}
	}
	soonest := ready[pick]
	for i, c := range ready {
		if c.machine == soonest.machine && c.start < soonest.end && rank[c.op] < rank[ready[pick].op] {
			pick = i
		}
	}
	return pick
}

// rank returns each operation's place in the sequence.
func (b *Builder) rank(seq Sequence) []int32 {
	s := &b.scratch
	if s.rank == nil {
		s.rank = make([]int32, b.in.NumOperations())
	}
	clear(s.turns)
	for i, job := range seq.Jobs {
		first, _ := b.in.Route(job)
		s.rank[first+int(s.turns[job])] = int32(i)
		s.turns[job]++
	}
	return s.rank
}
