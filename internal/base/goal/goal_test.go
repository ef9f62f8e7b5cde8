package goal_test

import (
	"strings"
	"testing"

	"github.com/jssp/jssp/internal/base/goal"
)

func TestParseAndFormat(t *testing.T) {
	for text, want := range map[string]string{
		"makespan": "makespan",
		" 1 * tardiness + 2*setup-time ,\tpower ": "tardiness+2*setup-time,power",
		"cost+power+2*cost,cost":                  "3*cost+power,cost",
		"1000000*cost,cost,cost,cost,cost,cost":   "1000000*cost,cost,cost,cost,cost,cost",
	} {
		if levels, err := goal.Parse(text, "power"); err != nil || goal.Format(levels) != want {
			t.Errorf("%q gives %v and %v, want %s", text, levels, err, want)
		}
	}
}

func TestParseRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                                   `unknown objective ""`,
		"cost+":                              "lacks a term",
		"cost,,cost":                         "lacks a term",
		"2*":                                 "lacks a term",
		"tardines":                           `unknown objective "tardines"; the terms are makespan, tardiness, `,
		"2*3*cost":                           "reassigned, power",
		"0*cost":                             `the weight "0"`,
		"1.5*cost":                           `the weight "1.5"`,
		"cost*2":                             `the weight "cost"`,
		"1000001*cost":                       "from 1 to 1000000",
		"1000000*cost+cost":                  "add up to more than 1000000",
		"cost,cost,cost,cost,cost,cost,cost": "7 levels",
	} {
		if _, err := goal.Parse(text, "power"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives the error %v, want one with %q", text, err, want)
		}
	}
}
