// Rule adds a rule of its user's own to a benchmark shop: jobs 0 and 1 ship together, so they must be complete within 10 ticks.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
)

// together says by how much the rule is broken and not just whether, which shows the search the way.
func together(in *jssp.Instance, a, b int, within int64) instance.Term {
	_, lastOfA := in.Route(a)
	_, lastOfB := in.Route(b)
	return instance.Term{
		Name: "together",
		Rule: true,
		Schedule: func(s instance.Times) int64 {
			apart := s.Completion(a) - s.Completion(b)
			return max(0, apart-within, -apart-within)
		},
		Blame: func(dst []int, _ instance.Times) []int { return append(dst, lastOfA, lastOfB) },
	}
}

func main() {
	in, err := instance.Taillard("ta01")
	if err == nil {
		in, err = in.WithTerms(together(in, 0, 1, 10))
	}
	if err != nil {
		log.Fatal(err)
	}
	res, err := jssp.Solve(context.Background(), in, jssp.WithIterations(100_000))
	if err != nil {
		log.Fatal(err)
	}
	if res.Breach > 0 {
		log.Fatalf("the best schedule breaks the rule by %d", res.Breach)
	}
	fmt.Println("makespan", res.Value, "with the two jobs complete at", res.Best.Completion(0), "and", res.Best.Completion(1))
}
