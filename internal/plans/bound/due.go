package bound

import (
	"cmp"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/minheap"
	"github.com/jssp/jssp/internal/core/cost"
)

// A claim is the work that one job needs of a pool of machines. Its times
// count the working time that all machines of the pool have had since 0.
type claim struct {
	head, work, weight int64
	// Its job is complete later than it could be alone if the work ends
	// after alone, and besides is late if it ends after due.
	alone, due int64
	punctual   bool // whether its job could be on time
}

// crowdedBound adds to what the jobs cost alone the most that they must cost each other in one busy pool of machines.
func (w windows) crowdedBound(alone cost.Totals) cost.Totals {
	bound := alone
	for _, pool := range busiestPools(w.in) {
		t := crowding(w.claims(pool), int64(len(pool)))
		bound[cost.Tardiness] = max(bound[cost.Tardiness], alone[cost.Tardiness]+t[cost.Tardiness])
		bound[cost.TardyJobs] = max(bound[cost.TardyJobs], alone[cost.TardyJobs]+t[cost.TardyJobs])
		bound[cost.FlowTime] = max(bound[cost.FlowTime], alone[cost.FlowTime]+t[cost.FlowTime])
		bound[cost.MaxTardiness] = max(bound[cost.MaxTardiness], t[cost.MaxTardiness])
	}
	return bound
}

// busiestPools returns a few machines, and groups of them, that much work cannot avoid.
func busiestPools(in *instance.Instance) (pools [][]int) {
	const (
		largestPool = 64     // whose working time cannot overflow
		jobsToVisit = 20_000 // over all pools, so that a large shop gets few
	)
	most := min(max(jobsToVisit/max(in.NumJobs(), in.NumOperations()/10), 1), 16)
	loads := make([]int64, in.NumMachines())
	for op := range in.NumOperations() {
		if o := in.Option(op, 0); in.NumOptions(op) == 1 {
			loads[o.Machine] += o.Duration
		}
	}
	all := make([]int, len(loads))
	for m := range all {
		all[m] = m
	}
	slices.SortStableFunc(all, func(a, b int) int { return cmp.Compare(loads[b], loads[a]) })
	for _, m := range all[:min(most, len(all))] {
		pools = append(pools, []int{m})
	}
	if in.Flexible() {
		pools = append(append(pools, all), busiestGroups(in, most)...)
	}
	return slices.DeleteFunc(pools, func(pool []int) bool { return len(pool) > largestPool })
}

// claims returns, in order of their heads, each job's work that only a pool can do.
func (w windows) claims(pool []int) (claims []claim) {
	in, inPool := w.in, make([]bool, w.in.NumMachines())
	for _, m := range pool {
		inPool[m] = true
	}
	worked := func(t int64) (sum int64) {
		for _, m := range pool {
			sum += in.Calendar(m).Working(0, t)
		}
		return sum
	}
	for job := range in.NumJobs() {
		var head, work, tail int64
		first, last := in.Route(job)
		for op := last; op >= first && w.counts(op); op-- {
			if load, confined := w.confinedLoad(op, inPool); confined && load > 0 {
				if work == 0 {
					tail = w.tail[op] - w.tail[last] + in.Delay(last)
				}
				head, work = w.head[op], work+load
			}
		}
		if work == 0 || in.Weight(job) == 0 {
			continue
		}
		completion := w.earliestEnd[last] + in.Delay(last)
		c := claim{head: worked(head), work: work, weight: in.Weight(job), alone: worked(completion - tail), due: instance.Never}
		if due, ok := in.Due(job); ok {
			c.due, c.punctual = worked(max(due, completion)-tail), completion <= due
		}
		claims = append(claims, c)
	}
	slices.SortFunc(claims, func(a, b claim) int { return cmp.Compare(a.head, b.head) })
	return claims
}

// crowding bounds what claims on so many machines cost each other. It slices the weights into
// layers: within one, the jobs of at least that weight count alike, and the others are left out.
func crowding(claims []claim, machines int64) (t cost.Totals) {
	mostLayers := 4
	if len(claims) > 10_000 {
		mostLayers = 1 // More would hold up the search.
	}
	weights := make([]int64, len(claims))
	for i, c := range claims {
		weights[i] = c.weight
	}
	slices.Sort(weights)
	weights = slices.Compact(weights)
	var below int64
	for i := 0; i < len(weights); i += (len(weights) + mostLayers - 1) / mostLayers {
		claims = slices.DeleteFunc(claims, func(c claim) bool { return c.weight < weights[i] })
		layer := weights[i] - below
		ends := soonestEnds(claims)
		flow, _ := lateness(ends, deadlines(claims, func(c claim) int64 { return c.alone }), machines)
		sum, most := lateness(ends, deadlines(claims, func(c claim) int64 { return c.due }), machines)
		t[cost.FlowTime] += layer * flow
		t[cost.Tardiness] += layer * sum
		t[cost.MaxTardiness] = max(t[cost.MaxTardiness], weights[i]*most)
		t[cost.TardyJobs] += layer * fewestLate(slices.DeleteFunc(slices.Clone(claims), func(c claim) bool { return !c.punctual }))
		below = weights[i]
	}
	return t
}

// soonestEnds returns for each k the soonest time at which k claims can be met. One preemptive
// schedule reaches them all: the one that always works on the claim with the least work left.
func soonestEnds(claims []claim) (ends []int64) {
	var left minheap.Heap[int64]
	for i, c := range claims {
		left.Push(c.work, i)
		now, nextHead := c.head, int64(instance.Never)
		if i+1 < len(claims) {
			nextHead = claims[i+1].head
		}
		for left.Len() > 0 && now < nextHead {
			work, k := left.Pop()
			if now += work; now > nextHead {
				left.Push(now-nextHead, k)
			} else {
				ends = append(ends, now)
			}
		}
	}
	return ends
}

func deadlines(claims []claim, deadline func(claim) int64) []int64 {
	sorted := make([]int64, len(claims))
	for i, c := range claims {
		sorted[i] = deadline(c)
	}
	slices.Sort(sorted)
	return sorted
}

// lateness returns the sum and the largest of the ticks by which so many machines miss the deadlines.
// Both are least where the k-th end is paired with the k-th deadline.
func lateness(ends, deadlines []int64, machines int64) (sum, most int64) {
	for k, end := range ends {
		late := max(0, end-deadlines[k]) / machines
		sum, most = sum+late, max(most, late)
	}
	return sum, most
}

// fewestLate returns how many claims miss their due times even if those can be paired with any of the soonest ends.
func fewestLate(claims []claim) int64 {
	ends, met := soonestEnds(claims), 0
	for _, due := range deadlines(claims, func(c claim) int64 { return c.due }) {
		if ends[met] <= due {
			met++
		}
	}
	return int64(len(claims) - met)
}
