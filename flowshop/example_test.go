package flowshop_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/flowshop"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/tabu"
)

// Five jobs pass two machines. Johnson's rule gives the optimum of 24.
func ExampleNew() {
	shop := instance.Shop{Machines: []instance.Machine{{Name: "Saw"}, {Name: "Drill"}}}
	for _, durations := range [][]int64{{3, 6}, {5, 2}, {1, 2}, {6, 6}, {7, 5}} {
		var job instance.Job
		for machine, duration := range durations {
			job.Operations = append(job.Operations, instance.Operation{Options: []instance.Option{{Machine: machine, Duration: duration}}})
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	in, err := instance.New(shop)
	if err != nil {
		log.Fatal(err)
	}
	solver := search.Chain(search.Within(0.8, flowshop.New()), tabu.Search())
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(solver), jssp.WithIterations(1000), jssp.WithWorkers(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Value, res.Stop)
	// Output: 24 optimal
}
