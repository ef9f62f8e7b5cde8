package neighborhood_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/neighborhood"
	"github.com/jssp/jssp/schedule"
)

// An annealer takes Mixed, or any choice of the neighbourhoods that it draws from.
func ExampleMixed() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	start, err := schedule.Dispatch(in, schedule.MostWorkLeft)
	if err != nil {
		log.Fatal(err)
	}
	for _, moves := range [][]neighborhood.Neighborhood{
		{neighborhood.Mixed},
		{neighborhood.Overtake, neighborhood.Exchange, neighborhood.MoveJob},
	} {
		res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(anneal.New(anneal.WithNeighborhood(moves...))),
			jssp.WithObjective(schedule.FlowTime), jssp.WithStart(start), jssp.WithIterations(5000), jssp.WithWorkers(1))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("better:", res.Value < start.Score(schedule.FlowTime).Value)
	}
	// Output:
	// better: true
	// better: true
}

// Six jobs take a tick each, and a change of colour ten. Moving the batches leaves one change of three.
func ExampleMoveBatch() {
	shop := instance.Shop{Machines: []instance.Machine{{Setups: []instance.Setup{
		{From: "red", To: "blue", Duration: 10}, {From: "blue", To: "red", Duration: 10},
	}}}}
	for _, colour := range []string{"red", "blue", "blue", "red", "red", "blue"} {
		shop.Jobs = append(shop.Jobs, instance.Job{Operations: []instance.Operation{{Family: colour, Options: []instance.Option{{Duration: 1}}}}})
	}
	in, err := instance.New(shop)
	if err != nil {
		log.Fatal(err)
	}
	start, err := schedule.Decode(in, schedule.SemiActive, schedule.Sequence{Jobs: []int{0, 1, 2, 3, 4, 5}, Machines: make([]int, 6)})
	if err != nil {
		log.Fatal(err)
	}
	solver := anneal.New(anneal.WithNeighborhood(neighborhood.MoveBatch))
	res, err := jssp.Solve(context.Background(), in, jssp.WithSolver(solver), jssp.WithStart(start), jssp.WithIterations(500), jssp.WithWorkers(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(start.Makespan(), "to", res.Value)
	// Output: 36 to 16
}

// A steepest descent takes the move with the best estimate, for as long as that promises a gain.
func ExampleScanner() {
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
	var scanner neighborhood.Scanner
	for rng := rand.New(rand.NewPCG(1, 0)); ; {
		candidates := scanner.Scan(nil, e, rng)
		slices.SortFunc(candidates, func(a, b neighborhood.Candidate) int { return cmp.Compare(a.Estimate, b.Estimate) })
		if len(candidates) == 0 || candidates[0].Estimate >= e.Score().Value || !e.Apply(candidates[0].Move) {
			break
		}
	}
	fmt.Println("shorter:", e.Solution().Makespan() < start.Makespan())
	// Output: shorter: true
}
