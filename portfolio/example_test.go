package portfolio_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/portfolio"
	"github.com/jssp/jssp/schedule"
)

// An option that tunes a part which the shop does not get says so.
func ExampleNew() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	solver := portfolio.New(portfolio.WithStall(500))
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(solver), jssp.WithObjective(schedule.FlowTime), jssp.WithIterations(5000))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Warning)
	// Output: the stall has no effect, since the default solver breeds no tabu searches for this shop and objective
}
