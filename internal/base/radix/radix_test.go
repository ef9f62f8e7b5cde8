package radix_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jssp/jssp/internal/base/radix"
)

func TestSortIsAStableSortByKey(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, limit := range []int64{1, 7, 300, 1 << 53} {
		keys := make([]int64, 500)
		for i := range keys {
			keys[i] = rng.Int64N(limit)
		}
		items := rng.Perm(len(keys))
		want := slices.SortedStableFunc(slices.Values(items), func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
		if got := radix.Sort(items, keys); !slices.Equal(got, want) {
			t.Errorf("keys below %d: got %v, want %v", limit, got, want)
		}
	}
}
