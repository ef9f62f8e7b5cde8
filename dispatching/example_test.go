package dispatching_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/dispatching"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

func ExampleTuned() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	flowTime := func(solver jssp.Solver) int64 {
		res, err := jssp.Solve(context.Background(), in,
			jssp.WithSolver(solver), jssp.WithObjective(schedule.FlowTime), jssp.WithIterations(20_000), jssp.WithWorkers(1))
		if err != nil {
			log.Fatal(err)
		}
		return res.Value
	}
	fmt.Println("better than the fixed rules:", flowTime(dispatching.Tuned()) < flowTime(search.Dispatch()))
	// Output: better than the fixed rules: true
}

// It dispatches each operation once, and leaves the rest of the budget to the solver after it in a chain.
func ExampleRandom() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(dispatching.Random()))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Stop, "after", res.Iterations, "iterations")
	// Output: finished after 225 iterations
}
