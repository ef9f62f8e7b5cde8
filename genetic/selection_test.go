package genetic_test

import (
	"math/rand/v2"
	"testing"

	"github.com/jssp/jssp/genetic"
	"github.com/jssp/jssp/schedule"
)

func TestRouletteShunsAnOverrun(t *testing.T) {
	scores, rng := []schedule.Score{{Value: 100}, {Value: 120}, {Value: 1, Overrun: 5}}, rand.New(rand.NewPCG(1, 0))
	var picks [3]int
	for range 1000 {
		picks[genetic.Roulette(3)(scores, rng)]++
	}
	if picks[0] <= picks[1] || picks[1] <= picks[2] {
		t.Errorf("the members are picked %v times, want fewer for each than for the one before", picks)
	}
}
