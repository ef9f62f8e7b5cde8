package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// randomNodes need not form a schedule: a sweep only follows their links.
func randomNodes(n int, rng *rand.Rand) []node {
	anyID := func() id { return id(rng.IntN(n + 1)) }
	nodes := make([]node, n)
	for i, op := range rng.Perm(n) {
		nodes[i] = node{
			id: idOf(op), jobPrev: anyID(), machinePrev: anyID(), jobNext: anyID(), machineNext: anyID(),
			duration: rng.Int64N(1 << 40),
		}
	}
	return nodes
}

func TestSweepsEqualTheirGoVersions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for n := range 100 {
		nodes := randomNodes(n, rng)
		part := nodes[rng.IntN(n/2+1) : n-rng.IntN(n/2+1)]
		for name, sweeps := range map[string][2]func([]node, []int64){"ends": {sweepEnds, sweepEndsGo}, "tails": {sweepTails, sweepTailsGo}} {
			got, want := make([]int64, n+1), make([]int64, n+1)
			sweeps[0](part, got)
			sweeps[1](part, want)
			if !slices.Equal(got, want) {
				t.Fatalf("%s of %d nodes = %v, want %v", name, len(part), got, want)
			}
		}
	}
}

func BenchmarkSweep(b *testing.B) {
	nodes, end := randomNodes(600, rand.New(rand.NewPCG(1, 0))), make([]int64, 601)
	for name, sweep := range map[string]func([]node, []int64){"native": sweepEnds, "go": sweepEndsGo} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				sweep(nodes, end)
			}
		})
	}
}
