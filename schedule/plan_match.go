package schedule

import (
	"math/big"
	"strconv"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/wallclock"
)

// A directory finds in a shop what a placement names.
type directory struct {
	in             *instance.Instance
	jobs, machines map[string]int
	operations     map[stepName]int
}

type stepName struct {
	job  int
	name string
}

func newDirectory(in *instance.Instance) *directory {
	d := &directory{
		in: in, jobs: make(map[string]int, in.NumJobs()), machines: make(map[string]int, in.NumMachines()),
		operations: map[stepName]int{},
	}
	for job := range in.NumJobs() {
		d.jobs[in.JobName(job)] = job
	}
	for machine := range in.NumMachines() {
		d.machines[in.MachineName(machine)] = machine
	}
	for op := range in.NumOperations() {
		if name := in.OperationName(op); name != "" {
			d.operations[stepName{in.JobOf(op), name}] = op
		}
	}
	return d
}

func (d *directory) machine(p Placement) int { return lookUp(d.machines, p.MachineName, p.Machine) }

// operation goes by place in the job only where the placement or the operation there has no name,
// since two different names mean two different operations.
func (d *directory) operation(p Placement) (op int, byName bool) {
	job := lookUp(d.jobs, p.JobName, p.Job)
	if job == None {
		return None, false
	}
	if op, ok := d.operations[stepName{job, p.OperationName}]; ok {
		return op, true
	}
	first, last := d.in.Route(job)
	if p.Operation < 0 || p.Operation > last-first || p.OperationName != "" && d.in.OperationName(first+p.Operation) != "" {
		return None, false
	}
	return first + p.Operation, false
}

func lookUp(byName map[string]int, name string, number int) int {
	if i, ok := byName[name]; ok {
		return i
	}
	if name != "" || number < 0 || number >= len(byName) {
		return None
	}
	return number
}

// Describe names the placement's operation for a message, as [instance.Instance.Describe] does.
func (p Placement) Describe() string {
	return "job " + nameOrNumber(p.JobName, p.Job) + " operation " + nameOrNumber(p.OperationName, p.Operation)
}

func nameOrNumber(name string, number int) string {
	if name == "" {
		return strconv.Itoa(number)
	}
	return strconv.Quote(name)
}

// A conversion turns the ticks of one clock into those of another: t becomes (t × scale + shift) / divisor.
// The nil conversion changes nothing.
type conversion struct{ scale, shift, divisor *big.Int }

// newConversion takes what one clock leaves unsaid to be as the other says.
func newConversion(from, to instance.Clock) *conversion {
	if from.Tick <= 0 {
		from.Tick = to.Tick
	}
	if to.Tick <= 0 {
		to.Tick = from.Tick
	}
	shift := new(big.Int)
	if !from.Origin.IsZero() && !to.Origin.IsZero() {
		shift.Sub(wallclock.Nanoseconds(from.Origin), wallclock.Nanoseconds(to.Origin))
	}
	if to.Tick <= 0 || from.Tick == to.Tick && shift.Sign() == 0 {
		return nil
	}
	return &conversion{big.NewInt(int64(from.Tick)), shift, big.NewInt(int64(to.Tick))}
}

// apply rounds down, and keeps the result within ±[instance.Never] so that it is safe to calculate with.
func (c *conversion) apply(t int64) (converted int64, exact bool) {
	exact = true
	if c != nil {
		n, rest := big.NewInt(t), new(big.Int)
		n.DivMod(n.Add(n.Mul(n, c.scale), c.shift), c.divisor, rest)
		if t, exact = n.Int64(), rest.Sign() == 0; !n.IsInt64() {
			t = int64(n.Sign()) * instance.Never
		}
	}
	return max(-instance.Never, min(t, instance.Never)), exact
}
