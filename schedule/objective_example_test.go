package schedule_test

import (
	"fmt"

	"github.com/jssp/jssp/schedule"
)

func ExampleObjective_Plus() {
	fmt.Println(schedule.Tardiness.Plus(schedule.Cost))
	// Output: tardiness+cost
}

func ExampleObjective_Times() {
	fmt.Println(schedule.Tardiness.Times(3).Plus(schedule.Earliness))
	fmt.Println(schedule.Tardiness.Plus(schedule.SetupTime.Times(2)).Times(5))
	// Output:
	// 3*tardiness+earliness
	// 5*tardiness+10*setup-time
}

// Be on time first, and among such plans change over least.
func ExampleObjective_Then() {
	fmt.Println(schedule.Tardiness.Then(schedule.SetupTime))
	// Output: tardiness,setup-time
}
