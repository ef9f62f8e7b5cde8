package instance_test

import (
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jssp/jssp/instance"
)

func lastEnd(t instance.Times) int64 { return t.End(0) }

func addGoals(e edit) {
	e.Objective, e.a.Deadline = "cost+2*deviation,makespan", new(int64(-4))
	e.cut.Planned = &instance.Pin{Machine: 1, Start: -2}
	e.Jobs[1].Operations[0].Options = []instance.Option{{Machine: 0, Duration: 3}, {Machine: 1, Duration: 2, Cost: 8}}
}

func TestGoalsAreKeptAndLeaveAShopPlain(t *testing.T) {
	in, err := newEdited(addGoals)
	if err != nil {
		t.Fatal(err)
	}
	deadline, _ := in.Deadline(0)
	_, secondHasDeadline := in.Deadline(1)
	planned, _ := in.Planned(0)
	_, secondIsPlanned := in.Planned(1)
	if !in.Plain() || deadline != -4 || planned != (instance.Pin{Machine: 1, Start: -2}) || secondHasDeadline || secondIsPlanned {
		t.Errorf("the shop has the traits %b, the deadline %d and the planned place %v", in.Traits(), deadline, planned)
	}
	if got := []int64{in.Cost(0, 0), in.Cost(2, 0), in.Cost(2, 1), in.Fastest(2).Cost, in.Cost(3, 0)}; !slices.Equal(got, []int64{0, 0, 8, 8, 0}) {
		t.Errorf("the costs are %v", got)
	}
	want := smallShop()
	addGoals(edit{&want, &want.Machines[0], &want.Jobs[0], &want.Jobs[0].Operations[0]})
	if diff := cmp.Diff(want, mustRead(t, mustWrite(t, in, instance.FormatShop)).Shop()); diff != "" {
		t.Error(diff)
	}
}

func TestGoalRefusals(t *testing.T) {
	term := func(t instance.Term) func(edit) { return func(e edit) { e.Terms = append(e.Terms, t) } }
	many := func(e edit, change func(*instance.Job)) {
		e.a.Name = ""
		change(e.a)
		e.Jobs = slices.Repeat(e.Jobs[:1], 300)
	}
	perOperation := func(int, int, int64, int64) int64 { return 0 }
	own := instance.Term{Name: "own", Schedule: lastEnd}
	for want, change := range map[string]func(edit){
		"the deadline 9007199254740993 is beyond": func(e edit) { e.a.Deadline = new(int64(instance.MaxTime + 1)) },
		"the cost -1 is negative":                 func(e edit) { e.cut.Options[0].Cost = -1 },
		"planned on machine 2":                    func(e edit) { e.cut.Planned = &instance.Pin{Machine: 2} },
		"the planned start":                       func(e edit) { e.cut.Planned = &instance.Pin{Start: math.MinInt64} },
		"past the deadlines could overflow":       func(e edit) { many(e, func(j *instance.Job) { j.Deadline = new(int64(-instance.MaxTime)) }) },
		"costs could overflow":                    func(e edit) { many(e, func(*instance.Job) { e.cut.Options[0].Cost = instance.MaxTime }) },
		"planned starts could overflow":           func(e edit) { many(e, func(*instance.Job) { e.cut.Planned = &instance.Pin{Start: instance.MaxTime} }) },
		"reassigned, own":                         func(e edit) { e.Objective, e.Terms = "onw", []instance.Term{own} },
		`two terms are named "own"`:               func(e edit) { e.Terms = []instance.Term{own, own} },
		"9 terms of its own":                      func(e edit) { e.Terms = make([]instance.Term, 9) },
		"a term: it has no name":                  term(instance.Term{Schedule: lastEnd}),
		"without spaces":                          term(instance.Term{Name: "a+b", Schedule: lastEnd}),
		"a built-in term":                         term(instance.Term{Name: "cost", Schedule: lastEnd}),
		`term "none": it needs exactly one`:       term(instance.Term{Name: "none"}),
		`term "both": it needs exactly one`:       term(instance.Term{Name: "both", Schedule: lastEnd, Operation: perOperation}),
		"go with Schedule":                        term(instance.Term{Name: "a", Operation: perOperation, Blame: func(dst []int, _ instance.Times) []int { return dst }}),
		"the scale NaN":                           term(instance.Term{Name: "a", Schedule: lastEnd, Scale: math.NaN()}),
	} {
		_, err := newEdited(change)
		wantError(t, err, want)
	}
}

func TestWithTerms(t *testing.T) {
	in, err := newEdited(func(e edit) { e.Objective, e.Terms = "2 * a", []instance.Term{{Name: "a", Schedule: lastEnd}} })
	if err != nil {
		t.Fatal(err)
	}
	more, err := in.WithTerms(append(in.Terms(), instance.Term{Name: "b", Schedule: lastEnd})...)
	if err != nil {
		t.Fatal(err)
	}
	if len(in.Terms()) != 1 || len(more.Shop().Terms) != 2 || more.Objective() != "2*a" {
		t.Errorf("the terms are %v and %v, under %q", in.Terms(), more.Terms(), more.Objective())
	}
	_, err = in.WithTerms()
	wantError(t, err, `unknown term "a"`)
}

func TestWriteRefusesGoalsThatItWouldLose(t *testing.T) {
	for _, test := range []struct {
		want   string
		format instance.Format
		change func(edit)
	}{
		{"the objective", instance.FormatPairs, func(e edit) { e.Objective = "flow-time" }},
		{`the deadline of job "A"`, instance.FormatTaillard, func(e edit) { e.a.Deadline = new(int64(0)) }},
		{`the cost of job "A" operation "cut"`, instance.FormatFlexible, func(e edit) { e.cut.Options[0].Cost = 1 }},
		{"the planned place of", instance.FormatFlexible, func(e edit) { e.cut.Planned = &instance.Pin{} }},
		{`own term "a"`, instance.FormatShop, func(e edit) { e.Terms = []instance.Term{{Name: "a", Schedule: lastEnd, Rule: true}} }},
		{`own term "a"`, instance.FormatShop, func(e edit) { e.Objective, e.Terms = "cost,3*a", []instance.Term{{Name: "a", Schedule: lastEnd}} }},
	} {
		in, err := newEdited(test.change)
		if err != nil {
			t.Fatal(err)
		}
		wantError(t, instance.Write(io.Discard, in, test.format), test.want)
	}
}

func TestGoalsInTheShopFile(t *testing.T) {
	text := contents(t, "testdata/goals/stay-where-planned.json")
	for _, test := range []struct{ old, new, want string }{
		{`,deviation`, `,deviaton`, `line 4: the objective "reassigned,deviaton" has the unknown term "deviaton"; the terms are`},
		{`"X", "start": 2`, `"Z", "start": 2`, `line 10: job "A" operation 0: planned: the shop has no machine named "Z"`},
		{`"duration": 4}`, `"duration": 4, "cost": 0.5}`, `line 10: job "A" operation 0: "cost": "0.5" is not a whole number`},
		{`"duration": 4}`, `"duration": 4, "cost": -1}`, `line 10: job "A" operation 0: the cost -1 is negative`},
	} {
		_, err := instance.Read(strings.NewReader(strings.Replace(text, test.old, test.new, 1)))
		wantError(t, err, test.want)
	}
}
