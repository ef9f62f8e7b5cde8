// Package check judges a plan against the rules of a shop.
//
// It shares no logic with the code that builds schedules, so that a fault there cannot vouch for itself.
// Its time grows with n log n, whatever the times in the plan.
//
// A new rule is one function, named in one of the tables in check.go.
package check

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/timetable"
	"github.com/jssp/jssp/internal/plans/plan"
)

// The rules, by what each looks at. Violations are reported in this order.
var (
	// operationRules judge each operation that has a placement.
	operationRules = []func(c *checker, op int){checkRelease, checkPrecedence, checkPin, checkNow}
	// machineRules judge each machine that has work.
	machineRules = []func(c *checker, m *machine){checkWork, checkQueue}
	// shopRules judge the plan as a whole.
	shopRules = []func(c *checker){checkMagnitude}
)

// Rules returns a plan's timetable if it obeys every rule of the shop, and otherwise each violation.
// It ignores the plan's own now and pins, and leaves its claims to [Claims].
func Rules(in *instance.Instance, p plan.Plan) (timetable.Timetable, []Violation) {
	c := &checker{Timetable: timetable.New(in)}
	c.place(p)
	for op := range c.Machine {
		if c.placed(op) {
			for _, rule := range operationRules {
				rule(c, op)
			}
		}
	}
	for m := range c.machines() {
		for _, rule := range machineRules {
			rule(c, m)
		}
	}
	for _, rule := range shopRules {
		rule(c)
	}
	if len(c.found) > 0 {
		return timetable.Timetable{}, c.found
	}
	return c.Timetable, nil
}

const none = instance.None

// A checker holds a plan in the shop's numbers and ticks, and what is wrong with it so far.
type checker struct {
	timetable.Timetable
	found violations
}

// placed reports whether the plan gives an operation a placement that can be judged.
func (c *checker) placed(op int) bool { return c.Machine[op] != none }

// at shows a time in a message.
func (c *checker) at(t int64) string { return c.Instance.Clock().Describe(t) }
