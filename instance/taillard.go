package instance

import (
	"fmt"
	"strconv"
	"strings"
)

// Taillard returns one of Taillard's 80 benchmark instances, named "ta01" to "ta80".
func Taillard(name string) (*Instance, error) {
	digits, ok := strings.CutPrefix(strings.ToLower(name), "ta")
	number, err := strconv.ParseUint(digits, 10, 8)
	if !ok || err != nil || number < 1 || number > 80 {
		return nil, fmt.Errorf("%q is not one of Taillard's instances, ta01 to ta80", name)
	}
	set := &taillardSets[(number-1)/10]
	seeds := set.seeds[(number-1)%10]
	return generate(fmt.Sprintf("ta%02d", number), set.jobs, set.machines, seeds[0], seeds[1])
}

// Generate returns a shop of any size from Taillard's generator: each job visits every machine
// once, in random order, for 1 to 99 ticks. The seeds lie between 1 and 2³¹−2.
func Generate(jobs, machines int, timeSeed, machineSeed int32) (*Instance, error) {
	switch {
	case jobs < 1 || machines < 1:
		return nil, fmt.Errorf("a shop of %d jobs and %d machines is empty", jobs, machines)
	case machines > MaxMachines || jobs > MaxOperations/machines:
		return nil, fmt.Errorf("a shop of %d jobs and %d machines is above the limits of %d operations and %d machines",
			jobs, machines, MaxOperations, MaxMachines)
	case min(timeSeed, machineSeed) < 1 || max(timeSeed, machineSeed) == lehmerModulus:
		return nil, fmt.Errorf("the seeds %d and %d must both lie between 1 and %d", timeSeed, machineSeed, lehmerModulus-1)
	}
	return generate(fmt.Sprintf("ta%dx%d", jobs, machines), jobs, machines, timeSeed, machineSeed)
}

func generate(name string, jobs, machines int, timeSeed, machineSeed int32) (*Instance, error) {
	a, err := newAssembler(Shop{Name: name, Machines: make([]Machine, machines)}, size{jobs, jobs * machines, jobs * machines})
	if err != nil {
		return nil, err
	}
	options, route := make([]Option, machines), make([]Operation, machines)
	for k := range route {
		route[k].Options = options[k : k+1]
	}
	times, order := lehmer(timeSeed), lehmer(machineSeed)
	for range jobs {
		for k := range options {
			options[k] = Option{Machine: k, Duration: int64(times.between(1, 99))}
		}
		for k := range options {
			other := order.between(k, machines-1)
			options[k].Machine, options[other].Machine = options[other].Machine, options[k].Machine
		}
		if err := a.addJob(Job{Operations: route}); err != nil {
			return nil, err
		}
	}
	return a.finish()
}

const lehmerModulus = 1<<31 - 1

// lehmer is the state of the random number generator that Taillard's instances are defined by.
type lehmer int64

// between returns the next number from low to high, both included.
func (x *lehmer) between(low, high int) int {
	*x = *x * 16807 % lehmerModulus
	return low + int(int64(*x)*int64(high-low+1)/lehmerModulus)
}
