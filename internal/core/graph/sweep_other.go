//go:build !amd64 || purego

package graph

func sweepEnds(nodes []node, end []int64)   { sweepEndsGo(nodes, end) }
func sweepTails(nodes []node, tail []int64) { sweepTailsGo(nodes, tail) }
