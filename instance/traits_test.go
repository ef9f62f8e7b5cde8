package instance_test

import (
	"testing"

	"github.com/jssp/jssp/instance"
)

func TestEachRuleGivesItsTraitAlone(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*instance.Shop)
		want   instance.Traits
	}{
		"now":         {func(s *instance.Shop) { s.Now = 1 }, instance.Releases},
		"a release":   {func(s *instance.Shop) { s.Jobs[1].Release = 1 }, instance.Releases},
		"a delay":     {func(s *instance.Shop) { s.Jobs[1].Operations[1].Delay = 1 }, instance.Delays},
		"an assembly": {func(s *instance.Shop) { s.Jobs[0].After = []int{1} }, instance.Assemblies},
		"a setup":     {func(s *instance.Shop) { s.Machines[1].Setups = []instance.Setup{{To: "a", Duration: 1}} }, instance.Setups},
		"downtime":    {func(s *instance.Shop) { s.Machines[1].Downtime = []instance.Stretch{{From: 1, To: 2}} }, instance.Calendars},
		"shifts": {func(s *instance.Shop) {
			s.Machines[1].Shifts = &instance.Shifts{Period: 200, Open: []instance.Stretch{{To: 100}}}
		}, instance.Calendars},
		"a pin": {func(s *instance.Shop) {
			op := &s.Jobs[0].Operations[0]
			op.Pinned = &instance.Pin{Machine: op.Options[0].Machine}
		}, instance.Pins},
		"wishes":                 {func(s *instance.Shop) { s.Jobs[0].Due, s.Jobs[0].Weight = new(int64(1)), new(int64(2)) }, 0},
		"a family and no setups": {func(s *instance.Shop) { s.Jobs[0].Operations[0].Family = "a" }, 0},
	} {
		plain, err := instance.Generate(2, 2, 1, 2)
		if err != nil {
			t.Fatal(err)
		}
		shop := plain.Shop()
		c.change(&shop)
		in, err := instance.New(shop)
		if err != nil {
			t.Fatal(err)
		}
		if got := in.Traits(); got != c.want || in.Plain() != (c.want == 0) {
			t.Errorf("a shop with %s has the traits %06b, want %06b; plain: %t", name, got, c.want, in.Plain())
		}
	}
}

func TestHasAsksForAnyOfTheTraits(t *testing.T) {
	if traits := instance.Releases | instance.Pins; !traits.Has(instance.Pins|instance.Setups) || traits.Has(instance.Delays|instance.Setups) {
		t.Error("Has does not tell whether one of two traits is there")
	}
}
