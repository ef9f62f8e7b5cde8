package anneal_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

func ExampleSweeps() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(anneal.Sweeps(0.3)), jssp.WithIterations(5000), jssp.WithWorkers(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("within 6% of the optimum:", res.Value <= 1231*106/100)
	// Output: within 6% of the optimum: true
}

func ExampleTrials() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	start, err := schedule.Dispatch(in, schedule.ShortestFirst)
	if err != nil {
		log.Fatal(err)
	}
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(anneal.Trials(0.4)),
		jssp.WithObjective(schedule.FlowTime), jssp.WithStart(start), jssp.WithIterations(20_000), jssp.WithWorkers(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("better:", res.Value < start.Score(schedule.FlowTime).Value)
	// Output: better: true
}

// No job here can be late, so only the tie-break is left to improve: the makespan.
func ExampleTieBreak() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	start, err := schedule.Dispatch(in, schedule.ShortestFirst)
	if err != nil {
		log.Fatal(err)
	}
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(anneal.TieBreak()),
		jssp.WithObjective(schedule.Tardiness), jssp.WithStart(start), jssp.WithIterations(50_000), jssp.WithWorkers(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("tardiness:", res.Value, "shorter:", res.Best.Makespan() < start.Makespan())
	// Output: tardiness: 0 shorter: true
}
