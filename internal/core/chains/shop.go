// Package chains anneals the makespan of a shop with people and tools, by passes over all its operations.
//
// A machine is a chain of operations, and so is a named resource. A pool is as many interchangeable chains as it has
// capacity. A pass cuts every chain at its front, and joins the pieces of a pool afresh: the one that is free first
// goes on with the longest tail. So no move is spent on which member of a pool does what.
package chains

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/jssp/jssp/instance"
)

// A direction is the way in which time runs. The methods are written in the words of the forward one, and used in both.
type direction uint8

const (
	forward direction = iota
	backward
)

// A Shop is an instance in the form that a [Graph] needs. It is immutable.
type Shop struct {
	in         *instance.Instance
	operations []operation
	stations   []station // the machines, then the resources
	chains     int
	slotBits   uint // enough to number the stations of any mode
}

// A station is a machine or a resource, with its range of chains.
type station struct{ number, first, end int32 }

func (s station) pool() bool { return s.end-s.first > 1 }

// A mode is one way to run an operation: on a machine, with a resource for each need.
type mode struct {
	duration int64
	stations []station // the machine first
}

type operation struct {
	modes []mode // the fastest first
	// The rest is by direction.
	release      [2]int64
	predecessors [2]int32
	successors   [2][]arc
}

type arc struct {
	to  int32
	lag int64
}

// Compile returns the shop, or nil unless all its rules are constant lags and resources of constant capacity,
// of which work takes one at a time. It also gives up where the modes would not fit in memory, or one pass could overrun a limit on time.
func Compile(in *instance.Instance) *Shop {
	const understood = instance.Resources | instance.Releases | instance.Delays | instance.Assemblies
	const mostModes, mostSteps = 1 << 19, 1e8 // A trial in a pool takes steps by the square of its size.
	if in.Traits().Has(^understood) {
		return nil
	}
	s := &Shop{in: in, operations: make([]operation, in.NumOperations())}
	for range in.NumMachines() {
		s.addStation(1)
	}
	for r := range in.NumResources() {
		capacity, until := in.Capacity(r, 0)
		if until != instance.Never {
			return nil
		}
		size := min(capacity, int64(in.NumMachines())) // No more can be at work at once.
		if float64(size)*float64(size)*float64(in.NumOperations()) > mostSteps {
			return nil
		}
		s.addStation(int(size))
	}
	room := mostModes
	for op := range s.operations {
		o := &s.operations[op]
		for k := range in.NumOptions(op) {
			modes, ok := s.modesOf(op, in.Option(op, k), room)
			if !ok {
				return nil
			}
			o.modes, room = append(o.modes, modes...), room-len(modes)
		}
		if len(o.modes) == 0 {
			return nil
		}
		slices.SortStableFunc(o.modes, func(a, b mode) int { return cmp.Compare(a.duration, b.duration) })
	}
	s.connectJobs()
	return s
}

func (s *Shop) addStation(chains int) {
	s.stations = append(s.stations, station{int32(len(s.stations)), int32(s.chains), int32(s.chains + chains)})
	s.chains += chains
}

// modesOf returns every choice of resources for an option, if the graph can time them all and there is room for them.
func (s *Shop) modesOf(op int, option instance.Option, room int) (modes []mode, ok bool) {
	needs := s.in.Needs(op, option.Machine)
	s.slotBits = max(s.slotBits, uint(bits.Len(uint(len(needs)))))
	modes = []mode{{option.Duration, []station{s.stations[option.Machine]}}}
	for _, need := range needs {
		if need.Amount > 1 || need.During == instance.DuringSetup || int64(len(modes))*int64(len(need.AnyOf)) > int64(room) {
			return nil, false
		}
		var longer []mode
		stated := int64(0)
		if 0 < len(need.Durations) && len(need.Durations) < len(need.AnyOf) {
			stated = s.statedDuration(op, option.Machine)
		}
		for _, r := range need.AnyOf {
			resource := s.stations[s.in.NumMachines()+r]
			for _, m := range modes {
				taken := slices.Contains(m.stations, resource)
				if taken && s.capacity(r) > 1 {
					return nil, false
				}
				if taken || resource.first == resource.end {
					continue
				}
				if duration, ok := need.Durations[r]; ok {
					m.duration = duration
				} else if len(need.Durations) > 0 {
					m.duration = stated
				}
				longer = append(longer, mode{m.duration, slices.Concat(m.stations, []station{resource})})
			}
		}
		modes = longer
	}
	return modes, true
}

func (s *Shop) capacity(resource int) int64 {
	capacity, _ := s.in.Capacity(resource, 0)
	return capacity
}

// statedDuration returns an option's duration as the record has it, where a usable option has that of the fastest resource.
func (s *Shop) statedDuration(op, machine int) int64 {
	options := s.in.Operation(op).Options
	return options[slices.IndexFunc(options, func(o instance.Option) bool { return o.Machine == machine })].Duration
}

func (s *Shop) connectJobs() {
	in := s.in
	for job := range in.NumJobs() {
		first, last := in.Route(job)
		s.operations[first].release[forward] = max(in.Release(job), in.Now())
		s.operations[last].release[backward] = in.Delay(last)
		for op := first; op < last; op++ {
			s.connect(op, op+1)
		}
		for follower := range in.Followers(job) {
			next, _ := in.Route(follower)
			s.connect(last, next)
		}
	}
}

func (s *Shop) connect(from, to int) {
	a, b, lag := &s.operations[from], &s.operations[to], s.in.Delay(from)
	a.successors[forward] = append(a.successors[forward], arc{int32(to), lag})
	b.successors[backward] = append(b.successors[backward], arc{int32(from), lag})
	a.predecessors[backward]++
	b.predecessors[forward]++
}

// Instance returns the shop that was compiled.
func (s *Shop) Instance() *instance.Instance { return s.in }

// Mode returns the number of an operation's mode with that machine and those resources, or else 0, the fastest.
func (s *Shop) Mode(op, machine int, resources []int) int32 {
	return int32(max(0, slices.IndexFunc(s.operations[op].modes, func(m mode) bool {
		return int(m.stations[0].number) == machine &&
			slices.EqualFunc(m.stations[1:], resources, func(st station, r int) bool { return s.resource(st) == r })
	})))
}

// Describe returns the machine, the names of the resources and the duration of an operation's mode.
func (s *Shop) Describe(op int, number int32) (machine int, resources []string, duration int64) {
	m := s.operations[op].modes[number]
	for _, st := range m.stations[1:] {
		resources = append(resources, s.in.ResourceName(s.resource(st)))
	}
	return int(m.stations[0].number), resources, m.duration
}

func (s *Shop) resource(st station) int { return int(st.number) - s.in.NumMachines() }
