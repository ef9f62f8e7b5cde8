package schedule_test

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

func TestMakespanBoundNeverExceedsTheOptimum(t *testing.T) {
	for _, size := range []shoptest.Size{shoptest.Tiny, {Jobs: 4, Steps: 1, Machines: 3}, {Jobs: 2, Steps: 3, Machines: 3}} {
		shoptest.Check(t, func(t *rapid.T) {
			in := shoptest.Any(t, size)
			if bound, best := makespanBound(in), shoptest.Optimum(in, schedule.Makespan).Value; bound > best {
				t.Fatalf("the bound is %d, but the optimum %d", bound, best)
			}
		})
	}
}

func makespanBound(in *instance.Instance) int64 {
	return shoptest.Must(schedule.LowerBound(in, schedule.Makespan)).Value
}

func TestMakespanBoundSeesWhatMachinesShare(t *testing.T) {
	on := func(duration int64, machines ...int) (op instance.Operation) {
		for _, m := range machines {
			op.Options = append(op.Options, instance.Option{Machine: m, Duration: duration})
		}
		return op
	}
	uneven := instance.Operation{Options: []instance.Option{{Machine: 0, Duration: 2}, {Machine: 1, Duration: 6}}}
	for _, c := range []struct {
		name  string
		route []instance.Operation // of each of four jobs
		want  int64                // the optimum
	}{
		{"one machine with a head and a tail", []instance.Operation{on(1, 0), on(5, 1), on(2, 2)}, 1 + 20 + 2},
		{"all machines alike", []instance.Operation{on(5, 0, 1, 2, 3), on(5, 0, 1, 2, 3)}, 10},
		{"a pair with heads and tails", []instance.Operation{on(1, 0, 3), on(10, 1, 2), on(2, 0, 3)}, 1 + 20 + 2},
		{"a fast machine and a slow one", []instance.Operation{uneven}, 6},
		{"the longest durations", []instance.Operation{on(instance.MaxTime/8, 1, 2)}, instance.MaxTime / 4},
	} {
		job := instance.Job{Operations: c.route}
		in, err := instance.New(instance.Shop{Machines: make([]instance.Machine, 4), Jobs: []instance.Job{job, job, job, job}})
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		if got := makespanBound(in); got != c.want {
			t.Errorf("%s: the bound is %d, want %d", c.name, got, c.want)
		}
	}
}

func TestMakespanBoundNeverExceedsABestKnownValue(t *testing.T) {
	table, err := os.ReadFile(shoptest.Public(t, "bounds.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(table))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	met, count, gap := map[string]int{}, map[string]int{}, map[string]float64{}
	for _, row := range rows[1:] {
		name, file, upper := row[0], row[1], row[4]
		if !strings.HasSuffix(file, ".txt") {
			continue
		}
		in, err := instance.ReadFile(shoptest.Public(t, file))
		if err != nil {
			t.Fatal(err)
		}
		best, err := strconv.ParseInt(upper, 10, 64)
		if err != nil {
			t.Fatal(err)
		}
		bound := makespanBound(in)
		if bound > best {
			t.Errorf("%s: the bound is %d, but a schedule of %d is known", name, bound, best)
		}
		set, _, _ := strings.Cut(file, "/")
		count[set], gap[set] = count[set]+1, gap[set]+100*float64(best-bound)/float64(best)
		if bound == best {
			met[set]++
		}
	}
	for set, n := range count {
		t.Logf("%s: the bound meets %d of %d best known values, and lies %.2f%% below them on average", set, met[set], n, gap[set]/float64(n))
	}
	if len(count) == 0 {
		t.Error("the table lists no instance")
	}
}

// benchmarkAtScale runs on classic and flexible shops of 100,000 and a million operations.
func benchmarkAtScale(b *testing.B, work func(*instance.Instance)) {
	for _, options := range []int{1, 3} {
		for _, size := range [][2]int{{100, 1000}, {1000, 100}, {1000, 1000}} {
			b.Run(fmt.Sprintf("%dx%d/options=%d", size[0], size[1], options), func(b *testing.B) {
				rng := rand.New(rand.NewPCG(1, 0))
				shop := instance.Shop{Jobs: make([]instance.Job, size[0]), Machines: make([]instance.Machine, size[1])}
				for j := range shop.Jobs {
					for _, m := range rng.Perm(size[1]) {
						op := instance.Operation{Options: make([]instance.Option, options)}
						for k := range op.Options {
							op.Options[k] = instance.Option{Machine: (m + k) % size[1], Duration: 1 + rng.Int64N(1000)}
						}
						shop.Jobs[j].Operations = append(shop.Jobs[j].Operations, op)
					}
				}
				in, err := instance.New(shop)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportAllocs()
				for b.Loop() {
					work(in)
				}
			})
		}
	}
}

func BenchmarkMakespanBound(b *testing.B) {
	benchmarkAtScale(b, func(in *instance.Instance) { makespanBound(in) })
}
