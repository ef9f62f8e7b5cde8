//go:build !purego

package graph

// These are sweepEndsGo and sweepTailsGo without bounds checks. Every id in a node indexes the times.

//go:noescape
func sweepEnds(nodes []node, end []int64)

//go:noescape
func sweepTails(nodes []node, tail []int64)
