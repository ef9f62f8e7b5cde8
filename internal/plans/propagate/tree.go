package propagate

import "math/bits"

// A span sums up a set of tasks on one machine: their work, and the earliest time
// at which all can have ended. The zero value is the empty set.
type span struct{ work, end int64 }

// then joins two sets, where no task of the later one has a shorter head than one of s.
func (s span) then(later span) span {
	return span{s.work + later.work, max(s.end+later.work, later.end)}
}

// The trees are complete and binary. Their leaves are the tasks by ascending head, and they
// lie in a slice with the root at 1 and the children of node i at 2i and 2i+1.
func treeSize(tasks int) int { return 2 << bits.Len(uint(tasks-1)) }

// A thetaTree knows the earliest end of a growing set of tasks.
type thetaTree struct{ nodes []span }

func (t *thetaTree) reset(tasks int) {
	t.nodes = resize(t.nodes, treeSize(tasks))
	clear(t.nodes)
}

func (t *thetaTree) insert(leaf int, s span) {
	nodes := t.nodes
	i := len(nodes)/2 + leaf
	for nodes[i] = s; i > 1; i /= 2 {
		nodes[i/2] = nodes[i&^1].then(nodes[i|1])
	}
}

// endWithout returns the earliest end of the set less one task, which need not be in it.
func (t *thetaTree) endWithout(leaf int) int64 {
	i := len(t.nodes)/2 + leaf
	if t.nodes[i] == (span{}) {
		return t.nodes[1].end
	}
	var s span
	for ; i > 1; i /= 2 {
		if sibling := t.nodes[i^1]; i%2 == 0 {
			s = s.then(sibling)
		} else {
			s = sibling.then(s)
		}
	}
	return s.end
}

// A thetaLambdaTree also holds optional tasks, and knows the most that one of them would delay the set.
type thetaLambdaTree struct{ nodes []spans }

// spans holds the span of a set, and the greatest work and end that the set can have with one optional task.
type spans struct{ set, withOne span }

// fill makes all tasks members of the set.
func (t *thetaLambdaTree) fill(tasks int, task func(leaf int) span) {
	t.nodes = resize(t.nodes, treeSize(tasks))
	leaves := t.nodes[len(t.nodes)/2:]
	clear(leaves[tasks:])
	for leaf := range tasks {
		s := task(leaf)
		leaves[leaf] = spans{s, s}
	}
	for i := len(leaves) - 1; i > 0; i-- {
		t.join(i)
	}
}

func (t *thetaLambdaTree) end() int64        { return t.nodes[1].set.end }
func (t *thetaLambdaTree) endWithOne() int64 { return t.nodes[1].withOne.end }

func (t *thetaLambdaTree) makeOptional(leaf int) {
	t.set(leaf, spans{withOne: t.nodes[len(t.nodes)/2+leaf].withOne})
}

func (t *thetaLambdaTree) remove(leaf int) { t.set(leaf, spans{}) }

func (t *thetaLambdaTree) set(leaf int, s spans) {
	i := len(t.nodes)/2 + leaf
	for t.nodes[i] = s; i > 1; i /= 2 {
		t.join(i / 2)
	}
}

func (t *thetaLambdaTree) join(i int) {
	left, right := &t.nodes[2*i], &t.nodes[2*i+1]
	a, b := left.withOne.then(right.set), left.set.then(right.withOne)
	t.nodes[i] = spans{left.set.then(right.set), span{max(a.work, b.work), max(a.end, b.end)}}
}

// culprit returns the optional task that gives endWithOne, which must be later than end.
func (t *thetaLambdaTree) culprit() (leaf int) {
	i, leaves, byWork := 1, len(t.nodes)/2, false
	for i < leaves {
		node, left, right := &t.nodes[i], &t.nodes[2*i], &t.nodes[2*i+1]
		i *= 2
		switch {
		case byWork:
			if node.withOne.work == left.set.work+right.withOne.work {
				i++
			}
		case node.withOne.end == right.withOne.end:
			i++
		case node.withOne.end == left.set.end+right.withOne.work:
			i, byWork = i+1, true
		}
	}
	return i - leaves
}
