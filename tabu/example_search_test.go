package tabu_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/tabu"
)

func ExampleSearch() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(tabu.Search(tabu.WithStall(2000))), jssp.WithIterations(100_000), jssp.WithWorkers(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Stop, "within 8% of the optimum:", res.Value <= 1231*108/100)
	// Output: finished within 8% of the optimum: true
}
