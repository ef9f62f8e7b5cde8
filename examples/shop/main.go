// Shop builds a small shop by names and dates, schedules it, and prints the schedule.
package main

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
)

func main() {
	monday := time.Date(2027, 1, 4, 0, 0, 0, 0, time.Local)
	weekdays := []time.Weekday{time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday}

	b := instance.NewBuilder(monday, time.Minute)
	for _, name := range []string{"Saw", "Lathe", "Mill"} {
		b.Machine(name).Shift(6*time.Hour, 14*time.Hour, weekdays...)
	}
	b.Machine("Mill").Downtime(monday.Add(9*time.Hour), monday.Add(10*time.Hour))

	shaft := b.Job("Shaft").Due(monday.Add(12 * time.Hour))
	shaft.Operation("cut").On("Saw", 30*time.Minute)
	shaft.Operation("turn").On("Lathe", 3*time.Hour)
	shaft.Operation("slot").On("Mill", 45*time.Minute)

	flange := b.Job("Flange").Due(monday.Add(10 * time.Hour)).Weight(2)
	flange.Operation("cut").On("Saw", 45*time.Minute)
	flange.Operation("face").On("Lathe", time.Hour).On("Mill", 90*time.Minute)

	b.Job("Pump").After("Shaft", "Flange").Operation("bore").On("Mill", 5*time.Hour).Resumable(true)

	in, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	res, err := jssp.Solve(context.Background(), in, jssp.WithTimeLimit(time.Second))
	if err != nil {
		log.Fatal(err)
	}
	s, at := res.Best, in.Clock().Describe
	for _, op := range s.Order() {
		fmt.Printf("%s to %s  %-6s %s: %s\n", at(s.Start(op)), at(s.End(op)), in.MachineName(s.Machine(op)), in.JobName(in.JobOf(op)), in.OperationName(op))
	}
	fmt.Println("complete at", at(s.Makespan()))
}
