// Tariff adds a cost by time of day to the objective: ovens should run at night, when electricity is cheap.
package main

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/schedule"
)

// electricity costs 1 a minute, and 3 from 06:00 to 22:00. Ticks are minutes from a midnight.
var electricity = instance.Term{
	Name: "electricity",
	Operation: func(op, machine int, start, end int64) int64 {
		return end - start + 2*(daytimeUntil(end)-daytimeUntil(start))
	},
}

func daytimeUntil(t int64) int64 { return t/1440*960 + min(max(t%1440-360, 0), 960) }

func main() {
	monday := time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)
	b := instance.NewBuilder(monday, time.Minute).Now(monday.Add(8 * time.Hour))
	b.Machine("Oven")
	b.Job("Rush").Due(monday.Add(12*time.Hour)).Operation("harden").On("Oven", 3*time.Hour)
	b.Job("Gears").Due(monday.Add(36*time.Hour)).Operation("harden").On("Oven", 5*time.Hour)
	b.Job("Shafts").Due(monday.Add(36*time.Hour)).Operation("anneal").On("Oven", 3*time.Hour)
	in, err := b.Build()
	if err == nil {
		in, err = in.WithTerms(electricity)
	}
	if err != nil {
		log.Fatal(err)
	}
	objective := schedule.Tardiness.Times(10).Plus("electricity").Then(schedule.FlowTime)
	res, err := jssp.Solve(context.Background(), in, jssp.WithObjective(objective), jssp.WithIterations(100_000), jssp.WithWorkers(2))
	if err != nil {
		log.Fatal(err)
	}
	for _, op := range res.Best.Order() {
		fmt.Println(in.Clock().Describe(res.Best.Start(op)), in.JobName(in.JobOf(op)))
	}
	fmt.Println("electricity", res.Best.Score("electricity").Value)
}
