package schedule_test

import (
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// A descent: swap neighbours on the critical path, and keep the swaps that do no harm.
func ExampleEvaluator() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	start, err := schedule.Dispatch(in, schedule.MostWorkLeft)
	if err != nil {
		log.Fatal(err)
	}
	e, err := schedule.NewEvaluator(start, schedule.Makespan)
	if err != nil {
		log.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 0))
	var path []int
	for range 1000 {
		path = e.CriticalPath(path[:0], rng)
		op, before := path[rng.IntN(len(path))], e.Score()
		if next := e.MachineNext(op); next != schedule.None {
			if e.Apply(schedule.Move{Op: op, Machine: e.Machine(op), After: next}) && before.Less(e.Score()) {
				e.Undo()
			}
		}
	}
	fmt.Println("better than the start:", e.Solution().Makespan() < start.Makespan())
	// Output: better than the start: true
}

// Work costs 1 for each tick before 10, so it pays to wait.
func ExampleEvaluator_Hold() {
	in, err := instance.New(instance.Shop{
		Machines: []instance.Machine{{Name: "Oven"}},
		Jobs:     []instance.Job{{Operations: []instance.Operation{{Options: []instance.Option{{Duration: 4}}}}}},
		Terms: []instance.Term{{Name: "peak", Operation: func(_, _ int, start, end int64) int64 {
			return min(end, 10) - min(start, 10)
		}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	start, err := schedule.Dispatch(in, schedule.ShortestFirst)
	if err != nil {
		log.Fatal(err)
	}
	e, err := schedule.NewEvaluator(start, "peak")
	if err != nil {
		log.Fatal(err)
	}
	if e.Hold(0, 10) {
		fmt.Println("from", e.Start(0), "it costs", e.Score().Value)
	}
	e.Undo()
	fmt.Println("from", e.Start(0), "it costs", e.Score().Value)
	// Output:
	// from 10 it costs 0
	// from 0 it costs 4
}
