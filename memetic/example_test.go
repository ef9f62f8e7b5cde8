package memetic_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/dispatching"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/memetic"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// With no options it breeds tabu searches, for the makespan.
func ExampleNew() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(memetic.New()), jssp.WithIterations(50_000), jssp.WithWorkers(2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("within 4% of the optimum:", res.Value <= 1231*104/100)
	// Output: within 4% of the optimum: true
}

// Other parts suit an objective that adds up the costs of all jobs.
func ExampleBlend() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	solver := memetic.New(
		memetic.WithStarts(search.Chain(dispatching.Random(), anneal.Trials(1))),
		memetic.WithCrossover(memetic.Blend),
		memetic.WithImprover(anneal.Trials(0.5), anneal.Trials(1.4)),
		memetic.WithPopulation(4),
		memetic.WithIterations(2000),
	)
	res, err := jssp.Solve(context.Background(), in,
		jssp.WithSolver(solver), jssp.WithObjective(schedule.FlowTime), jssp.WithIterations(30_000), jssp.WithWorkers(2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("within 35% of the lower bound:", res.Value <= res.LowerBound*135/100)
	// Output: within 35% of the lower bound: true
}

func ExampleByJob() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	a, err := schedule.Dispatch(in, schedule.MostWorkLeft)
	if err != nil {
		log.Fatal(err)
	}
	b, err := schedule.Dispatch(in, schedule.ShortestFirst)
	if err != nil {
		log.Fatal(err)
	}
	offspring, err := memetic.ByJob(a, b, rand.New(rand.NewPCG(1, 0)))
	if err != nil {
		log.Fatal(err)
	}
	_, err = schedule.Check(in, offspring.Plan())
	fmt.Println("feasible:", err == nil)
	// Output: feasible: true
}
