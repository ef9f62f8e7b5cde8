package search_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/tabu"
)

// Annealing gets a third of the budget, and tabu search goes on from its best schedule with the rest.
func ExampleChain() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	solver := search.Chain(search.Within(1.0/3, anneal.Sweeps(0.3)), tabu.Search())
	res, err := search.Solve(context.Background(), in, solver, search.Settings{Iterations: 15_000, Workers: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Iterations, "iterations; within 6% of the optimum:", res.Value <= 1231*106/100)
	// Output: 15000 iterations; within 6% of the optimum: true
}

// A share is rounded up to whole iterations.
func ExampleWithin() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	res, err := search.Solve(context.Background(), in, search.Within(1.0/3, tabu.Search()), search.Settings{Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Stop, "after", res.Iterations, "iterations")
	// Output: finished after 334 iterations
}

// The 15 machines share 14 operators, which seldom holds work up. So most of the search can do without them.
func ExampleRelaxed() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	shop := in.Shop()
	shop.Resources = []instance.Resource{{Name: "Operators", Capacity: new(int64(14))}}
	for m := range shop.Machines {
		shop.Machines[m].Needs = []instance.Need{{AnyOf: []int{0}}}
	}
	if in, err = instance.New(shop); err != nil {
		log.Fatal(err)
	}
	solver := search.Relaxed(search.Within(0.9, tabu.Search()), anneal.Trials(0.1))
	res, err := search.Solve(context.Background(), in, solver, search.Settings{Iterations: 20_000, Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("within 5% of the optimum without operators:", res.Value < 1231*105/100)
	// Output: within 5% of the optimum without operators: true
}

func ExampleRun_Warn() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	solver := search.SolverFunc(func(run *search.Run) error {
		if !run.Instance().Flexible() {
			run.Warn("this solver only changes machines, and the shop offers no choice")
		}
		return nil
	})
	res, err := search.Solve(context.Background(), in, solver, search.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Warning)
	// Output: this solver only changes machines, and the shop offers no choice
}
