package population

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/schedule"
)

// The members in these tests are points on a line.

func equal(a, b int) bool       { return a == b }
func distance(a, b int) float64 { return math.Abs(float64(a - b)) }

func value(v int64) schedule.Score { return schedule.Score{Value: v} }

func TestPopulationKeepsItsBestAndItsDistances(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const size = 4
		p, rng, best := NewSpaced(size, distance), rand.New(rand.NewPCG(1, 0)), int64(math.MaxInt64)
		for added := 1; added <= 20; added++ {
			if added > size {
				p.Parents(rng)
			}
			score := value(rapid.Int64Range(0, 9).Draw(t, "value"))
			p.Narrow(rapid.Float64Range(0, 1).Draw(t, "left"))
			p.Add(rapid.IntRange(0, 30).Draw(t, "member"), score)
			best = min(best, score.Value)
			if p.Len() != min(added, size) || p.Scores()[0].Value != best || !slices.IsSortedFunc(p.Scores(), schedule.Score.Compare) {
				t.Fatalf("the scores are %v, after %d members of which the best has %d", p.Scores(), added, best)
			}
			for i, kept := range p.spacing.nearest {
				if want := p.spacing.measure(p.Members(), i); kept != want {
					t.Fatalf("member %d is %v from a better one, but was recorded at %v", i, want, kept)
				}
			}
		}
	})
}

func TestAdd(t *testing.T) {
	plain := func() *Population[int] { return New(3, equal) }
	spaced := func() *Population[int] { return NewSpaced(3, distance) }
	// Each population starts with 0, 100 and 200, whose values are 10, 20 and 30. So 40 apart is near at first.
	for _, test := range []struct {
		name      string
		new       func() *Population[int]
		left      float64
		newcomer  int
		value     int64
		want      []int
		displaced bool
	}{
		{"a better one displaces the worst", plain, 1, 1, 15, []int{0, 1, 100}, true},
		{"a worse one is refused", plain, 1, 300, 40, []int{0, 100, 200}, false},
		{"an equal one goes ahead", plain, 1, 300, 30, []int{0, 100, 300}, false},
		{"a duplicate is refused", plain, 1, 100, 20, []int{0, 100, 200}, false},
		{"a distant one displaces the worst", spaced, 1, 50, 15, []int{0, 50, 100}, true},
		{"one near a better one is refused", spaced, 1, 30, 15, []int{0, 100, 200}, false},
		{"one near a worse one displaces that", spaced, 1, 90, 15, []int{0, 90, 200}, true},
		{"late in the budget it is not too near", spaced, 0.5, 30, 15, []int{0, 30, 100}, true},
		{"a duplicate is always too near", spaced, 0, 0, 10, []int{0, 100, 200}, false},
	} {
		p := test.new()
		for i := range 3 {
			if p.Add(100*i, value(int64(10+10*i))) {
				t.Errorf("%s: member %d has displaced another where there was room", test.name, i)
			}
		}
		p.Parents(rand.New(rand.NewPCG(1, 0)))
		p.Narrow(test.left)
		if displaced := p.Add(test.newcomer, value(test.value)); displaced != test.displaced || !slices.Equal(p.Members(), test.want) {
			t.Errorf("%s: Add = %v and leaves %v, want %v and %v", test.name, displaced, p.Members(), test.displaced, test.want)
		}
	}
}

func TestResizeClosesPlacesAndTruncateLeavesThemOpen(t *testing.T) {
	p := New(4, equal)
	fill := func() {
		for i := range 9 {
			p.Add(i, value(int64(i)))
		}
	}
	check := func(after string, want ...int) {
		t.Helper()
		if !slices.Equal(p.Members(), want) {
			t.Errorf("after %s the members are %v, want %v", after, p.Members(), want)
		}
	}
	fill()
	p.Truncate(1)
	check("Truncate", 0)
	fill()
	check("Truncate and more members", 0, 1, 2, 3)
	p.Resize(2)
	check("Resize", 0, 1)
	fill()
	check("Resize and more members", 0, 1)
}

func TestParentsAreAnyTwoDifferentMembers(t *testing.T) {
	p, rng, pairs := New(3, equal), rand.New(rand.NewPCG(1, 0)), map[[2]int]bool{}
	for i := range 3 {
		p.Add(i, value(0))
	}
	for range 100 {
		first, second := p.Parents(rng)
		if first == second {
			t.Fatalf("member %d is both parents", first)
		}
		pairs[[2]int{first, second}] = true
	}
	if len(pairs) != 6 {
		t.Errorf("the pairs are %v, want all six", pairs)
	}
}
