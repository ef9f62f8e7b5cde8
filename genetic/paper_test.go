package genetic

import (
	"slices"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/engine/method"
	"github.com/jssp/jssp/schedule"
)

// These are the worked examples of Piroozfard, Wong and Hassan (2016), who count from 1.

func TestWorkedMutations(t *testing.T) {
	for _, test := range []struct {
		name         string
		mutate       func(jobs []int, i, j int)
		i, j         int
		parent, want []int
	}{
		{"swap", swap, 2, 5, []int{2, 1, 1, 3, 2, 3}, []int{2, 2, 1, 3, 1, 3}},
		{"insert", insert, 6, 4, []int{3, 1, 2, 3, 1, 2}, []int{3, 1, 2, 2, 3, 1}},
		{"insert, with the places the other way round", insert, 4, 6, []int{3, 1, 2, 3, 1, 2}, []int{3, 1, 2, 2, 3, 1}},
		{"insert, to the right", insert, 2, 6, []int{3, 1, 2, 3, 1, 2}, []int{3, 2, 3, 1, 1, 2}},
		{"reverse", reverse, 1, 4, []int{2, 1, 3, 1, 2, 3}, []int{1, 3, 1, 2, 2, 3}},
	} {
		if test.mutate(test.parent, test.i-1, test.j-1); !slices.Equal(test.parent, test.want) {
			t.Errorf("%s gives %v, want %v", test.name, test.parent, test.want)
		}
	}
}

func TestWorkedIdleTimeOperator(t *testing.T) {
	shop, seq := instance.Shop{Machines: make([]instance.Machine, 3)}, schedule.Sequence{}
	for _, route := range [][][2]int{{{1, 1}, {3, 2}, {2, 3}}, {{8, 2}, {5, 1}, {10, 3}}, {{5, 1}, {4, 3}, {8, 2}}, {{4, 3}, {10, 1}, {6, 2}}} {
		var job instance.Job
		for _, step := range route {
			job.Operations = append(job.Operations, instance.Operation{Options: []instance.Option{{Duration: int64(step[0]), Machine: step[1] - 1}}})
			seq.Machines = append(seq.Machines, step[1]-1)
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	for _, job := range []int{3, 2, 4, 1, 3, 1, 2, 3, 2, 4, 1, 4} {
		seq.Jobs = append(seq.Jobs, job-1)
	}
	in, err := instance.New(shop)
	if err != nil {
		t.Fatal(err)
	}
	for want, decode := range map[int64]schedule.Decoder{25: schedule.SemiActive, 23: method.Affordable(in, schedule.GapFilling)} {
		s, err := schedule.Decode(in, decode, seq)
		if err != nil {
			t.Fatal(err)
		}
		var thirdMachine int64
		for op, machine := range seq.Machines {
			if machine == 2 {
				thirdMachine = max(thirdMachine, s.End(op))
			}
		}
		if s.Makespan() != 29 || thirdMachine != want {
			t.Errorf("the makespan is %d and machine 3 ends at %d, want 29 and %d", s.Makespan(), thirdMachine, want)
		}
	}
	if got := bottleneck(in, seq); got != 1 {
		t.Errorf("the bottleneck is machine %d, want 2, with its 25 units of work", got+1)
	}
	other := schedule.Sequence{Jobs: []int{0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3}, Machines: seq.Machines}
	if got, want := keepJobs(in, seq, other, []bool{false, true, false, true}).Jobs, []int{0, 1, 3, 0, 0, 2, 1, 2, 1, 3, 2, 3}; !slices.Equal(got, want) {
		t.Errorf("POX gives %v, want %v", got, want)
	}
	if got, want := keepStretch(in, seq, other, 1, 4).Jobs, []int{0, 1, 3, 0, 0, 1, 1, 2, 2, 2, 3, 3}; !slices.Equal(got, want) {
		t.Errorf("USXX gives %v, want %v", got, want)
	}
}
