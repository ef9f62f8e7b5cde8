package propagate

import (
	"cmp"
	"slices"
)

// A ruleSet says how many of the rules for a machine are meant.
type ruleSet int8

const (
	noRules    ruleSet = iota
	cheapRules         // detectable precedences
	allRules           // also overload checking and edge finding
)

// A machine holds the operations that can run nowhere else.
type machine struct {
	ops []int32
	// byMargin and byReach hold indexes into ops for each side, in the order of the margin and of
	// the margin plus the work. They are kept because a round seldom changes them much.
	byMargin, byReach [2][]int32
	rulesMet          ruleSet // those that have nothing to add to the present windows
}

// rules is the working memory with which the rules are applied to one machine after another.
// The rules are written for heads; for tails, read time backwards.
type rules struct {
	tasks []task  // the machine's, as they were before the rules
	keys  []int64 // by task, for sorting
	leaf  []int32 // by task: its place in the trees
	found []int64 // by task: the margin that the rules imply

	theta  thetaTree
	lambda thetaLambdaTree
}

// apply narrows the windows of a machine's operations among all.
func (r *rules) apply(set ruleSet, m *machine, all []task, makespan int64) (changed, feasible bool) {
	n := len(m.ops)
	r.tasks, r.keys, r.leaf, r.found = resize(r.tasks, n), resize(r.keys, n), resize(r.leaf, n), resize(r.found, n)
	for i, op := range m.ops {
		r.tasks[i] = all[op]
	}
	r.sort(m)
	for side := range 2 {
		for place, i := range m.byMargin[side] {
			r.leaf[i] = int32(place)
		}
		r.detectPrecedences(m, side, makespan)
		if set == allRules && !r.findEdges(m, side, makespan) {
			return false, false
		}
		for i, op := range m.ops {
			if r.found[i] > r.tasks[i].margin[side] {
				all[op].margin[side], changed = r.found[i], true
			}
		}
	}
	return changed, true
}

// detectPrecedences starts each task after all those that must start before it can end.
func (r *rules) detectPrecedences(m *machine, side int, makespan int64) {
	r.theta.reset(len(r.tasks))
	byLatestStart := m.byReach[1-side] // from the back
	next := len(byLatestStart) - 1
	for _, i := range m.byReach[side] {
		earliestEnd := r.tasks[i].margin[side] + r.tasks[i].work
		for ; next >= 0; next-- {
			j := byLatestStart[next]
			t := &r.tasks[j]
			if makespan-t.margin[1-side]-t.work >= earliestEnd {
				break
			}
			r.theta.insert(int(r.leaf[j]), span{t.work, t.margin[side] + t.work})
		}
		r.found[i] = r.theta.endWithout(int(r.leaf[i]))
	}
}

// findEdges starts a task after a whole set of others if the set could not end in time with the task
// among them. It reports false if a set cannot end in time even by itself, which is an overload.
func (r *rules) findEdges(m *machine, side int, makespan int64) bool {
	tree, byHead := &r.lambda, m.byMargin[side]
	tree.fill(len(byHead), func(leaf int) span {
		t := &r.tasks[byHead[leaf]]
		return span{t.work, t.margin[side] + t.work}
	})
	// The set is the tasks that must end by j's deadline, and those with a later one are optional.
	for _, j := range m.byMargin[1-side] {
		deadline := makespan - r.tasks[j].margin[1-side]
		if tree.end() > deadline {
			return false
		}
		for tree.endWithOne() > deadline {
			leaf := tree.culprit()
			r.found[byHead[leaf]] = max(r.found[byHead[leaf]], tree.end())
			tree.remove(leaf)
		}
		tree.makeOptional(int(r.leaf[j]))
	}
	return true
}

// sort brings the machine's four orders up to date.
func (r *rules) sort(m *machine) {
	for side := range 2 {
		for i := range r.tasks {
			r.keys[i] = r.tasks[i].margin[side]
		}
		m.byMargin[side] = reorder(m.byMargin[side], r.keys)
		for i := range r.tasks {
			r.keys[i] += r.tasks[i].work
		}
		m.byReach[side] = reorder(m.byReach[side], r.keys)
	}
}

// reorder returns the indexes of the keys by ascending key, given their last order or nil. It sorts by
// insertion, which is fastest while little has changed, and turns to a full sort if much has.
func reorder(order []int32, keys []int64) []int32 {
	const shiftsPerItem = 16
	if order == nil {
		order = make([]int32, len(keys))
		for i := range order {
			order[i] = int32(i)
		}
	}
	shiftsLeft := shiftsPerItem * len(order)
	for i, item := range order {
		place := i
		for ; place > 0 && keys[order[place-1]] > keys[item]; place-- {
			order[place] = order[place-1]
		}
		order[place] = item
		if shiftsLeft -= i - place; shiftsLeft < 0 {
			slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
			break
		}
	}
	return order
}

// resize returns a slice of n elements, whatever they hold, in the memory of s if that is enough.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
