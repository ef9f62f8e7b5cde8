package instance

// Traits is a set of the kinds of rule that a shop has beyond routes and machines.
// A solver picks its methods by them, and a shop pays only for the rules that it has.
type Traits uint32

// The traits of a shop.
const (
	// Releases means that some work cannot start at 0, for its job's release or the shop's now.
	Releases Traits = 1 << iota
	// Delays means that some job must wait after an operation.
	Delays
	// Assemblies means that some job comes after another.
	Assemblies
	// Setups means that some machine takes time to change over.
	Setups
	// Calendars means that some machine does not always work.
	Calendars
	// Pins means that some operation has a fixed machine and start.
	Pins
)

// Has reports whether t holds any of the given traits.
func (t Traits) Has(traits Traits) bool { return t&traits != 0 }

// note adds a trait if the shop has it.
func (t *Traits) note(trait Traits, has bool) {
	if has {
		*t |= trait
	}
}

// Traits returns the kinds of rule that the shop has.
func (in *Instance) Traits() Traits { return in.traits }

// Plain reports whether only routes and machines constrain the shop, as in the benchmarks: it has no [Traits].
// It may have due dates.
func (in *Instance) Plain() bool { return in.traits == 0 }
