package colony

import (
	"testing"

	"github.com/jssp/jssp/internal/testing/methodtest"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

func TestAntsFollowATrail(t *testing.T) {
	for _, system := range []System{AntSystem, AntColonySystem} {
		var lost, guided int64
		methodtest.Solve(t, search.SolverFunc(func(run *search.Run) error {
			s := &solver{system: system, heuristic: func(*schedule.Builder, int, int) float64 { return 1 }}
			for range 20 {
				c := newColony(s, run)
				lost += c.ant(1).Makespan()
				for range 5 {
					c.learn(run.Best(), 1)
				}
				guided += c.ant(1).Makespan()
			}
			return nil
		}), 100)
		if float64(guided) > 0.9*float64(lost) {
			t.Errorf("%s: the mean makespan is %d on a good schedule's trail and %d on none", system, guided/20, lost/20)
		}
	}
}

func TestAnOverrunLaysLessPheromone(t *testing.T) {
	if got := quality(schedule.Score{Value: 1, Overrun: 3}, schedule.Score{Value: 100}); got >= 1 {
		t.Errorf("the quality is %v, and that of the best 1", got)
	}
}
