package header

import "slices"

// The fields of people and tools, of the flow between steps, and of what has happened.
const (
	Operator        Field = "operator"
	Setter          Field = "setter"
	Tool            Field = "tool"
	OwnSetup        Field = "own-setup"
	PinnedResources Field = "pinned-resources"
	Resource        Field = "resource"
	Capacity        Field = "capacity"
	Skills          Field = "skills"
	Need            Field = "need"
	Amount          Field = "amount"
	During          Field = "during"
	SetupStart      Field = "setup-start"

	MaxWait  Field = "max-wait"
	Blocking Field = "blocking"
	Lots     Field = "lots"
	Size     Field = "size"
	Batch    Field = "batch"

	Status           Field = "status"
	ActualMachine    Field = "actual-machine"
	ActualStart      Field = "actual-start"
	ActualEnd        Field = "actual-end"
	Remaining        Field = "remaining"
	QuantityComplete Field = "quantity-complete"
	QuantityLeft     Field = "quantity-left"
)

var (
	// ProgressFields are the fields that tell what has happened to an operation, the weightier first.
	ProgressFields = []Field{Status, ActualStart, ActualEnd, QuantityComplete, QuantityLeft, Remaining, ActualMachine}
	// RuleFields are the fields that say more about an operation, and make none by themselves.
	RuleFields = slices.Concat(ProgressFields, []Field{Operator, Setter, Tool, OwnSetup, PinnedResources, MaxWait, Blocking, Lots, Size})
)

// The kinds of sheet for people and tools.
var (
	ResourcesSheet = Layout{name: "resources", Fields: []Field{Resource, Capacity, Skills}, key: Resource}
	NeedsSheet     = Layout{name: "needs", Fields: []Field{Job, Step, Operation, Resource, Machine, Need, Amount, During, Duration}}
	OvertimeSheet  = Layout{name: "overtime", Fields: []Field{Resource, Machine, Start, End, Capacity}}
)
