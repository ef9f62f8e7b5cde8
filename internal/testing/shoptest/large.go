package shoptest

import (
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
)

// Random returns a plain shop of any size, always the same. It gives each operation a choice among so many machines, of which each is slower than the one before.
func Random(jobs, steps, machines, options int) *instance.Instance {
	rng, all := rand.New(rand.NewPCG(1, 0)), make([]instance.Job, jobs)
	for j := range all {
		for range steps {
			var op instance.Operation
			first, duration := rng.IntN(machines), 1+rng.Int64N(99)
			for k := range options {
				op.Options = append(op.Options, instance.Option{Machine: (first + k) % machines, Duration: duration + int64(k)*duration/2})
			}
			all[j].Operations = append(all[j].Operations, op)
		}
	}
	return Must(instance.New(instance.Shop{Machines: make([]instance.Machine, machines), Jobs: all}))
}

// Factory returns a flexible shop with setups and shifts that has more work than time.
func Factory(jobs int) *instance.Instance {
	const cells, machinesPerCell = 5, 2
	var shop instance.Shop
	families, rng := []string{"a", "b", "c"}, rand.New(rand.NewPCG(3, 4))
	for range cells * machinesPerCell {
		m := instance.Machine{Shifts: &instance.Shifts{Period: 1440, Open: []instance.Stretch{{From: 360, To: 1320}}}}
		for i, from := range families {
			m.Setups = append(m.Setups, instance.Setup{From: from, To: families[(i+1)%3], Duration: 20}, instance.Setup{From: from, To: families[(i+2)%3], Duration: 40})
		}
		shop.Machines = append(shop.Machines, m)
	}
	for range jobs {
		job, family := instance.Job{Due: new(800 + rng.Int64N(30*int64(jobs)))}, families[rng.IntN(3)]
		for _, cell := range rng.Perm(cells) {
			op, work := instance.Operation{Family: family}, 10+rng.Int64N(60)
			for k := range machinesPerCell {
				op.Options = append(op.Options, instance.Option{Machine: cell*machinesPerCell + k, Duration: work + rng.Int64N(10)})
			}
			job.Operations = append(job.Operations, op)
		}
		shop.Jobs = append(shop.Jobs, job)
	}
	return Must(instance.New(shop))
}
