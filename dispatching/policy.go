package dispatching

import (
	"math"
	"math/rand/v2"

	"github.com/jssp/jssp/instance"
)

// A knob is one parameter of the dispatching rule. All are positive. Times are in mean durations.
//
// An operation's priority is a sum of terms, each with a knob for its factor: the logarithm of
// its apparent tardiness cost, widened by terms for wasted machine time.
type knob int

// The knobs that differ from machine to machine.
const (
	slackCost    knob = iota // what an operation's priority loses for its job's slack
	weightPower              // what it gains for the logarithm of its job's weight
	workPower                // and loses for that of the priced work that the job has left
	ownPower                 // and for that of its own duration
	idleCost                 // for keeping the machine idle
	slownessCost             // for taking longer than on its fastest machine
	localKnobs
)

// The knobs of the whole shop.
const (
	setupCost   knob = localKnobs + iota // what priority loses for a setup
	crowding                             // and how much more for each operation in the queue
	jamCost                              // for the root of the length of the queue that the job goes on to
	leadFactor                           // the time that a job is expected to take for each tick of work that it has left
	leadTime                             // and the time that it takes besides
	pricePower                           // how much more work counts on a busier machine
	discount                             // how much less it counts for each step that it lies ahead
	thrift                               // what a tick of machine time is worth in ticks of the operation's end
	inheritance                          // the share of an assembly's weight that its parts take on
	tolerance                            // the share of the best value so far that a job may cost under MaxTardiness
	planTrust                            // the odds that an operation is due at its start in the rough plan, and not by its job's due date
	// Each local knob has a factor for machines where jobs start, and one for those where they end.
	frontFactors
	backFactors = frontFactors + localKnobs
	knobs       = backFactors + localKnobs
)

// A policy is a dispatching rule: a value for each knob.
type policy [knobs]float64

// firstPolicies returns policies of different tempers, for tuning to go on from the best.
func firstPolicies(in *instance.Instance) []policy {
	// Longer queues call for a longer look ahead.
	queue := math.Sqrt(float64(in.NumOperations()) / float64(in.NumMachines()))
	// This one would rather keep the machines busy than the jobs in order.
	frugal := policy{
		slackCost: 0.5 / (1 + queue), weightPower: 0.25, workPower: 0.2, ownPower: 0.06, idleCost: 25, slownessCost: 6,
		setupCost: 2, crowding: 0.15, jamCost: 0.06, leadFactor: 0.8, leadTime: 1.5,
		pricePower: 3, discount: 0.05, thrift: 0.4, inheritance: 0.2, tolerance: 0.5, planTrust: 0.1,
	}
	for k := frontFactors; k < knobs; k++ {
		frugal[k] = 1
	}
	// This one pushes the short and heavy jobs through.
	strict := frugal
	strict[weightPower], strict[workPower], strict[ownPower], strict[idleCost] = 1, 0.9, 0.15, 6
	strict[leadFactor], strict[pricePower], strict[jamCost] = 2.5, 2, 0.2
	// And this one goes by slack.
	punctual := frugal
	punctual[slackCost], punctual[leadFactor], punctual[workPower] = 10*frugal[slackCost], 1.5, 0.02
	return []policy{frugal, strict, punctual}
}

// followingPlan returns variants of the first policies that go by a rough plan.
func followingPlan(first []policy) []policy {
	frugal, punctual, eager := first[0], first[2], first[2]
	frugal[planTrust], punctual[planTrust], eager[planTrust] = 10, 10, 30
	eager[slackCost], eager[leadTime] = 0.3, 0.1
	return []policy{frugal, punctual, eager}
}

// local returns the knobs of a machine whose operations lie that far along their routes, from -1 to 1.
func (p *policy) local(along float64) (local [localKnobs]float64) {
	factors := p[backFactors:]
	if along < 0 {
		factors = p[frontFactors:]
	}
	for k := range local {
		local[k] = p[k] * math.Pow(factors[k], math.Abs(along))
	}
	return local
}

// varied returns the policy with each knob changed by a factor of about e to the given power.
func (p policy) varied(rng *rand.Rand, power float64) policy {
	const least, most = 1e-4, 1e4
	for k := range p {
		p[k] = min(most, max(least, p[k]*math.Exp(power*rng.NormFloat64())))
	}
	return p
}
