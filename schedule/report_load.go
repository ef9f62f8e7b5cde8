package schedule

import (
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/plans/report"
)

// A ResourceReport says what a person, a crew or a tool does. Work with a record counts from the shop's now.
type ResourceReport struct {
	// Uses are in order of their starts. An operation that pauses has several.
	Uses []ResourceUse
	// InUse is their sum over time, in order, without the stretches in which it is 0.
	InUse []Occupancy
	// Load is the share of its capacity that is in use, from 0 to 1, over the same time as a machine's.
	// Only the time counts in which some machine works on which it is used.
	Load float64
	// Loads holds that for each of the report's periods.
	Loads []PeriodLoad
	// Waiting is the sum of all jobs' waiting for it.
	Waiting int64
}

// A ResourceUse is a stretch of time in which an operation takes an amount of a resource.
type ResourceUse struct {
	Op               int
	From, To, Amount int64
	During           instance.Phase
}

// An Occupancy is a stretch of time in which the same amount of a resource is in use.
type Occupancy struct{ From, To, Amount int64 }

// A PeriodLoad says how busy a machine or a resource is in one period.
type PeriodLoad struct {
	// Open is the time in which it is open and counts.
	Open int64
	// Share is its load in that time, from 0 to 1.
	Share float64
}

// A Bottleneck is the machine or resource that binds most, and the run of periods in which it does. That is the one
// with the most work beyond a usual load, which is nine tenths of the greatest mean load of any.
type Bottleneck struct {
	// One of Machine and Resource is [None]. Both are where no work is left.
	Machine, Resource int
	From, To          int64
	// Load is its load from From to To.
	Load float64
}

func periodLoadOf(l report.Load) PeriodLoad { return PeriodLoad(l) }

func resourceReportOf(r report.Resource) ResourceReport {
	return ResourceReport{
		Uses:  convertAll(r.Uses, func(u report.Use) ResourceUse { return ResourceUse(u) }),
		InUse: convertAll(r.InUse, func(l report.Level) Occupancy { return Occupancy(l) }),
		Load:  r.Load, Loads: convertAll(r.Loads, periodLoadOf), Waiting: r.Waiting,
	}
}
