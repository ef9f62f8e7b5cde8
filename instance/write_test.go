package instance_test

import (
	"io"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

var formats = []instance.Format{instance.FormatShop, instance.FormatPairs, instance.FormatTaillard, instance.FormatFlexible}

func TestShopFileRoundTrips(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		shop := shoptest.Any(t, shoptest.Small).Shop()
		shop.Name = rapid.String().Draw(t, "name")
		shop.Machines[0].Name += "-" + rapid.String().Draw(t, "machine")
		shop.Jobs[0].Name += "-" + rapid.String().Draw(t, "job")
		shop.Clock.Tick = rapid.SampledFrom([]time.Duration{0, 1, 10 * time.Second, 10 * time.Minute, 90 * time.Minute, 20 * time.Hour}).Draw(t, "tick")
		if rapid.Bool().Draw(t, "has origin") {
			shop.Clock.Origin = time.Unix(rapid.Int64Range(0, 4e9).Draw(t, "origin"), rapid.Int64Range(0, 1).Draw(t, "nanosecond")).UTC()
		}
		in, err := instance.New(shop)
		if err != nil {
			t.Fatal(err)
		}
		text := mustWrite(t, in, instance.FormatShop)
		if diff := cmp.Diff(shop, mustRead(t, text).Shop()); diff != "" {
			t.Fatal(diff)
		}
		if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
			t.Fatalf("a control character is written raw: %q", text)
		}
	})
}

func TestTextRoundTrips(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		shop := shoptest.Plain(t, rapid.SampledFrom([]shoptest.Size{shoptest.Tiny, shoptest.Small}).Draw(t, "size")).Shop()
		roundTrip := func(format instance.Format) {
			in, err := instance.New(shop)
			if err != nil {
				t.Fatal(err)
			}
			again := mustRead(t, mustWrite(t, in, format))
			if diff := cmp.Diff(shop, again.Shop()); diff != "" || again.Format() != format {
				t.Fatalf("%s comes back as %s:\n%s", format, again.Format(), diff)
			}
		}
		roundTrip(instance.FormatFlexible)
		for _, job := range shop.Jobs {
			for k, op := range job.Operations {
				job.Operations[k].Options = op.Options[:1]
			}
		}
		roundTrip(instance.FormatPairs)
		for j, job := range shop.Jobs {
			for len(job.Operations) < len(shop.Machines) {
				job.Operations = append(job.Operations, job.Operations[0])
			}
			shop.Jobs[j].Operations = job.Operations[:len(shop.Machines)]
		}
		roundTrip(instance.FormatTaillard)
	})
}

func TestPairsAreWrittenWithOneMeaning(t *testing.T) {
	const ambiguous = "1 3\n1 1 0 3"
	in := mustRead(t, ambiguous, instance.WithFormat(instance.FormatPairs))
	if got := mustWrite(t, in, instance.FormatPairs); got != ambiguous+" -1 -1\n" {
		t.Errorf("got %q", got)
	}
}

func TestTextRefusesToLoseAFeature(t *testing.T) {
	for want, change := range map[string]func(*instance.Shop){
		"the time now":                func(s *instance.Shop) { s.Now = 1 },
		`downtime of machine "M0"`:    func(s *instance.Shop) { s.Machines[0].Downtime = []instance.Stretch{{From: 1, To: 2}} },
		`setups of machine "M1"`:      func(s *instance.Shop) { s.Machines[1].Setups = []instance.Setup{{Duration: 1}} },
		`release of job "J0"`:         func(s *instance.Shop) { s.Jobs[0].Release = 1 },
		`due date of job "J0"`:        func(s *instance.Shop) { s.Jobs[0].Due = new(int64(0)) },
		`weight of job "J0"`:          func(s *instance.Shop) { s.Jobs[0].Weight = new(int64(2)) },
		`job "J1" comes after`:        func(s *instance.Shop) { s.Jobs[1].After = []int{0} },
		`delay of job "J0" operation`: func(s *instance.Shop) { s.Jobs[0].Operations[1].Delay = 1 },
		`pin of job "J0" operation 0`: func(s *instance.Shop) { s.Jobs[0].Operations[0].Pinned = &instance.Pin{} },
		"machines that have no work":  func(s *instance.Shop) { s.Machines = make([]instance.Machine, 20_000) },
	} {
		shop := mustRead(t, "2 2\n0 3 1 4\n1 5 0 6").Shop()
		change(&shop)
		in, err := instance.New(shop)
		if err != nil {
			t.Fatal(err)
		}
		for _, format := range formats[1:] {
			var text strings.Builder
			if wantError(t, instance.Write(&text, in, format), want); text.Len() > 0 {
				t.Errorf("%s wrote %q before it refused", format, text.String())
			}
		}
	}
	choice := mustRead(t, "1 2 2\n1 2 1 3 2 4")
	wantError(t, instance.Write(io.Discard, choice, instance.FormatPairs), "the choice of machines")
	wantError(t, instance.Write(io.Discard, choice, instance.FormatTaillard), "1 operation for 2 machines")
}

func TestWriteFailures(t *testing.T) {
	in := mustRead(t, "1 1\n0 1")
	_, closed := io.Pipe()
	closed.Close()
	for _, format := range formats {
		wantError(t, instance.Write(closed, in, format), "closed pipe")
	}
	wantError(t, instance.Write(nil, in, instance.FormatShop), "nil")
	wantError(t, instance.Write(io.Discard, nil, instance.FormatShop), "nil")
	wantError(t, instance.Write(io.Discard, new(instance.Instance), instance.FormatShop), "empty")
	wantError(t, instance.Write(io.Discard, in, ""), "none of")
}
