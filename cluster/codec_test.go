package cluster

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestSchedulesRoundTrip(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		in, rng := shoptest.Any(t, shoptest.Small), shoptest.Rand(t)
		draw := func() *schedule.Solution {
			return shoptest.Must(schedule.Decode(in, schedule.GapFilling, schedule.RandomSequence(in, rng)))
		}
		start, a, b := draw(), draw(), draw()
		known, want := []*schedule.Solution{start}, []*schedule.Solution{a, start, b, a}
		got, err := decodeSchedules(in, known, encodeSchedules(known, want))
		if err != nil || !slices.EqualFunc(got, want, sameSchedule) || got[1] != start || got[3] != got[0] {
			t.Fatalf("got %v, %v, want %v", got, err, want)
		}
	})
}

func FuzzDecodeSchedules(f *testing.F) {
	choice := []instance.Option{{Machine: 0, Duration: 3}, {Machine: 1, Duration: 5}}
	job := instance.Job{Operations: []instance.Operation{{Options: choice, Resumable: true}, {Options: choice[1:]}}}
	in := shoptest.Must(instance.New(instance.Shop{
		Machines: []instance.Machine{{Downtime: []instance.Stretch{{From: 1, To: 4}}}, {}, {}}, Jobs: []instance.Job{job, job},
	}))
	known := []*schedule.Solution{shoptest.Must(schedule.Dispatch(in, schedule.MostWorkLeft))}
	f.Add(encodeSchedules(nil, known))
	f.Add([]byte{1, 1, 0, 2, 0, 0})
	f.Add(slices.Repeat([]byte{0xff}, 12))
	f.Fuzz(func(t *testing.T, data []byte) {
		list, err := decodeSchedules(in, known, data)
		if err != nil {
			return
		}
		again, err := decodeSchedules(in, known, encodeSchedules(known, list))
		if err != nil || !slices.EqualFunc(list, again, sameSchedule) {
			t.Fatalf("%v comes back as %v, %v", list, again, err)
		}
	})
}

func BenchmarkDecodeSchedules(b *testing.B) {
	in := shoptest.Must(instance.Taillard("ta41"))
	data := encodeSchedules(nil, []*schedule.Solution{shoptest.Must(schedule.Dispatch(in, schedule.MostWorkLeft))})
	for b.Loop() {
		shoptest.Must(decodeSchedules(in, nil, data))
	}
	b.ReportMetric(float64(len(data)), "bytes/schedule")
}
