package instance_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
)

func TestCoupledShopsWithoutAScheduleAreRefusedByName(t *testing.T) {
	const (
		days     = `"shifts": {"period": 24, "open": [{"from": 6, "to": 14}]}`
		nights   = `"shifts": {"period": 24, "open": [{"from": 18, "to": 23}]}`
		ann      = `"needs": [{"any_of": ["Ann"]}]`
		onX, onY = `"options": [{"machine": "X", "duration": 4}]`, `"options": [{"machine": "Y", "duration": 4}]`
		pinX     = onX + `, "pinned": {"machine": "X", "start": 6}`
	)
	pinY := func(start string) string { return onY + `, "pinned": {"machine": "Y", "start": ` + start + `}` }
	for name, c := range map[string]struct{ x, y, ann, a, b, field, want string }{
		"never open together": {x: days, ann: nights, a: onX + "," + ann, field: "Needs", want: `machine "X" and "Ann" are never open together`},
		"wait across a night": {x: days, y: nights, a: onX + `, "max_wait": 3}, {` + onY, field: "MaxWait", want: `job "A" operation 1 cannot follow it within its maximum wait of 3`},
		"blocks its own setup": {
			a: onX + `, "blocking": true}, {"options": [{"machine": "X", "duration": 1, "setup": 1}]`, field: "Blocking", want: "while it blocks its machine",
		},
		"wait after a pin": {y: nights, a: pinX + `, "max_wait": 3}, {` + onY, field: "Pinned", want: `is pinned at 6, but job "A" operation 1 cannot follow it`},
		"pins far apart":   {a: pinX + `, "max_wait": 3}, {` + pinY("14"), field: "Pinned", want: `the maximum wait after job "A" operation 0 ends at 13`},
		"pins share a person": {
			a: pinX + "," + ann, b: pinY("8") + "," + ann, field: "Pinned", want: `leaves too little of "Ann"; the next start that fits is 10`,
		},
		"pin while away":       {ann: nights, a: pinX + "," + ann, field: "Pinned", want: "are not open for it then; the next start that fits is 18"},
		"pin under a blockade": {a: pinX + `, "blocking": true}, {` + pinY("20"), b: onX + `, "pinned": {"machine": "X", "start": 12}`, field: "Pinned", want: `collides with job "A" operation 0`},
		"overtime for one": {
			x: `"shifts": {"period": 24, "open": [{"from": 0, "to": 1}]}, "overtime": [{"from": 5, "to": 10}]`, a: onX, b: onX, field: "Options", want: "fits only into overtime",
		},
	} {
		t.Run(name, func(t *testing.T) {
			named := func(name, rest string) string { return strings.TrimSuffix(`{"name": "`+name+`",`+rest, ",") + "}" }
			jobs := named("A", `"operations": [{`+c.a+`}]`)
			if c.b != "" {
				jobs += "," + named("B", `"operations": [{`+c.b+`}]`)
			}
			text := `{"format": "jssp-shop/1", "resources": [` + named("Ann", c.ann) + `], "machines": [` + named("X", c.x) + "," + named("Y", c.y) + `], "jobs": [` + jobs + `]}`
			_, err := instance.Read(strings.NewReader(text))
			if fault, ok := errors.AsType[*instance.RecordError](err); !ok || fault.Field != c.field || !strings.Contains(err.Error(), c.want) {
				t.Errorf("the error is %#v (%v), want one of the field %s that says %q", fault, err, c.field, c.want)
			}
		})
	}
}

// Ann is free for the work, but only Bob for its setup as well. He then takes a break, so the work ends later.
func TestAPinTakesTheResourceThatCanAlsoSetItUp(t *testing.T) {
	const text = `{"format": "jssp-shop/1",
		"resources": [{"name": "Ann", "downtime": [{"from": 0, "to": 5}]}, {"name": "Bob", "downtime": [{"from": 6, "to": 7}]}],
		"machines": [{"name": "X"}],
		"jobs": [{"name": "A", "operations": [{"resumable": true, "options": [{"machine": "X", "duration": 4, "setup": 2}],
			"needs": [{"any_of": ["Ann", "Bob"], "during": "both"}], "pinned": {"machine": "X", "start": 5}}]}]}`
	if _, err := instance.Read(strings.NewReader(text)); err != nil {
		t.Error(err)
	}
}
