package instance_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
)

// The old lathe is faster, but each tick on it costs 2 in wear.
func ExampleTerm() {
	const oldLathe, newLathe = 0, 1
	wear := instance.Term{Name: "wear", Regular: true, Operation: func(_, machine int, start, end int64) int64 {
		if machine == oldLathe {
			return 2 * (end - start)
		}
		return 0
	}}
	turn := instance.Operation{Options: []instance.Option{{Machine: oldLathe, Duration: 3}, {Machine: newLathe, Duration: 5}}}
	in, err := instance.New(instance.Shop{
		Machines:  []instance.Machine{{Name: "Old lathe"}, {Name: "New lathe"}},
		Jobs:      []instance.Job{{Operations: []instance.Operation{turn}}},
		Terms:     []instance.Term{wear},
		Objective: "makespan+wear",
	})
	if err != nil {
		log.Fatal(err)
	}
	result, err := jssp.Solve(context.Background(), in, jssp.WithIterations(1000))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.MachineName(result.Best.Machine(0)), result.Value)
	// Output: New lathe 5
}
