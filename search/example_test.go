package search_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jssp/jssp/anneal"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
	"github.com/jssp/jssp/tabu"
)

// A whole solver, which tries random schedules.
func ExampleSolve() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	sampler := search.SolverFunc(func(run *search.Run) error {
		for in := run.Instance(); run.Step(); {
			s, err := schedule.Decode(in, schedule.GapFilling, schedule.RandomSequence(in, run.Rand()))
			if err != nil {
				return err
			}
			run.Offer(s)
		}
		return nil
	})
	result, err := search.Solve(context.Background(), in, sampler, search.Settings{Iterations: 100})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Iterations, result.Stop)
	// Output: 100 iterations
}

// A hybrid, which races two solvers and gives what is left of the budget to the winner.
func ExampleRun_All() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	race := search.SolverFunc(func(run *search.Run) error {
		tasks := []search.Task{{Solver: tabu.Search(), Iterations: 100}, {Solver: search.Dispatch(), Iterations: 100}}
		outcomes, err := run.All(tasks...)
		if err != nil {
			return err
		}
		fmt.Println("the race took", outcomes[0].Iterations, "and", outcomes[1].Iterations)
		winner := tasks[0].Solver
		if outcomes[1].Best.Makespan() < outcomes[0].Best.Makespan() {
			winner = tasks[1].Solver
		}
		_, err = run.All(search.Task{Solver: winner, Share: 1})
		return err
	})
	if _, err := search.Solve(context.Background(), in, race, search.Settings{Iterations: 500}); err != nil {
		log.Fatal(err)
	}
	// Output: the race took 100 and 3
}

// Short searches on every worker, each from the best schedule so far.
func ExampleRun_Spread() {
	in, err := instance.Taillard("ta01")
	if err != nil {
		log.Fatal(err)
	}
	restarts := search.SolverFunc(func(run *search.Run) error {
		return run.Spread(
			func() (search.Task, bool) { return search.Task{Solver: tabu.Search(), Iterations: 200}, true },
			func(task int, o search.Outcome) { fmt.Println("task", task, "took", o.Iterations) },
		)
	})
	if _, err := search.Solve(context.Background(), in, restarts, search.Settings{Iterations: 500, Workers: 2}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// task 0 took 200
	// task 1 took 200
	// task 2 took 100
}

// Windows of about 100 operations, each annealed as a small shop of its own.
func ExampleWindows() {
	in, err := instance.Taillard("ta41")
	if err != nil {
		log.Fatal(err)
	}
	start, err := schedule.Dispatch(in, schedule.ShortestFirst)
	if err != nil {
		log.Fatal(err)
	}
	settings := search.Settings{Objective: schedule.FlowTime, Start: start, Iterations: 30_000, Workers: 2}
	result, err := search.Solve(context.Background(), in, search.Windows(3, 100, anneal.Trials(0.4)), settings)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("better than the start:", result.Value < start.Score(schedule.FlowTime).Value)
	// Output: better than the start: true
}
