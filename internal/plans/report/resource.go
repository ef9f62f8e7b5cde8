package report

import (
	"cmp"
	"slices"
	"sort"

	"github.com/jssp/jssp/instance"
)

// A Resource says what a resource does.
type Resource struct {
	Uses    []Use
	InUse   []Level
	Load    float64
	Loads   []Load
	Waiting int64
}

// A Use is a stretch in which an operation takes some of a resource. It converts to schedule.ResourceUse.
type Use struct {
	Op               int
	From, To, Amount int64
	During           instance.Phase
}

// A Level is a stretch in which the same amount is in use. It converts to schedule.Occupancy.
type Level struct{ From, To, Amount int64 }

// findResources fills in all of the resources' reports but the waiting.
func (x *explainer) findResources() {
	x.resources = make([]Resource, x.Instance.NumResources())
	for op := range x.Resources {
		for _, u := range x.uses(op) {
			r := &x.resources[u.resource]
			for s := range x.hoursOf(op, u).open(x.spanOf(op, u.during)) {
				if n := len(r.Uses) - 1; n >= 0 && r.Uses[n] == (Use{op, r.Uses[n].From, s.From, u.amount, u.during}) {
					r.Uses[n].To = s.To
				} else {
					r.Uses = append(r.Uses, Use{op, s.From, s.To, u.amount, u.during})
				}
			}
		}
	}
	for resource := range x.resources {
		r, supply := &x.resources[resource], newSupply(x.Instance, resource)
		slices.SortStableFunc(r.Uses, func(a, b Use) int { return cmp.Compare(a.From, b.From) })
		r.InUse, x.supplies = levels(r.Uses), append(x.supplies, supply)
		hours := x.usefulHours(r.Uses)
		r.Load = r.loadIn(supply, hours, x.begin, x.makespan).Share
		for _, p := range x.periods {
			r.Loads = append(r.Loads, r.loadIn(supply, hours, p.From, p.To))
		}
	}
}

// hoursOf returns those in which a use counts. What is held counts whenever there is any of it.
func (x *explainer) hoursOf(op int, u use) hours {
	if u.during == instance.DuringBoth {
		return hours{in: x.Instance, uses: []use{{resource: u.resource, amount: 1}}}
	}
	return x.hours(op, u.during)
}

func (x *explainer) spanOf(op int, phase instance.Phase) (from, to int64) {
	setup, work := x.operations[op].Setup, x.plannedWork(op)
	switch timed := x.hasTimedSetup(op); {
	case phase == instance.DuringSetup && timed:
		return setup.Start, setup.End
	case phase == instance.DuringSetup:
		return 0, 0
	case phase == instance.DuringBoth && timed:
		return setup.Start, work.To
	}
	return work.From, work.To
}

func levels(uses []Use) (levels []Level) {
	type change struct{ at, by int64 }
	var changes []change
	for _, u := range uses {
		changes = append(changes, change{u.From, u.Amount}, change{u.To, -u.Amount})
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	var since, amount int64
	for _, c := range changes {
		switch n := len(levels) - 1; {
		case c.at == since || amount == 0:
		case n >= 0 && levels[n].To == since && levels[n].Amount == amount:
			levels[n].To = c.at
		default:
			levels = append(levels, Level{since, c.at, amount})
		}
		since, amount = c.at, amount+c.by
	}
	return levels
}

// levelsFrom returns the levels that end after t.
func (r *Resource) levelsFrom(t int64) []Level {
	return r.InUse[sort.Search(len(r.InUse), func(i int) bool { return r.InUse[i].To > t }):]
}

// inUseAt returns the amount in use at t, and a later time until which that holds.
func (r *Resource) inUseAt(t int64) (amount, until int64) {
	switch levels := r.levelsFrom(t); {
	case len(levels) == 0:
		return 0, instance.Never
	case levels[0].From > t:
		return 0, levels[0].From
	default:
		return levels[0].Amount, levels[0].To
	}
}

// usefulHours returns when any machine works on which a resource is used. A fixture that stays mounted over
// the weekend holds nobody up, and is no less busy for lying idle at night.
func (x *explainer) usefulHours(uses []Use) (hours []instance.Stretch) {
	const most = 10_000 // Shifts repeat without end.
	calendars := map[*instance.Calendar]bool{}
	for _, u := range uses {
		calendars[x.Instance.Calendar(int(x.Machine[u.Op]))] = true
	}
	for t := max(0, x.begin); t < x.makespan; {
		if len(calendars) == 0 || len(hours) == most {
			return []instance.Stretch{{To: instance.Never}}
		}
		first := instance.Stretch{From: instance.Never, To: instance.Never}
		for calendar := range calendars {
			if next := calendar.Next(t); next.From < first.From || next.From == first.From && next.To > first.To {
				first = next
			}
		}
		hours, t = append(hours, first), first.To
	}
	return hours
}

func (r *Resource) loadIn(s supply, hours []instance.Stretch, from, to int64) (load Load) {
	var used, capacity float64
	for _, h := range hours[sort.Search(len(hours), func(i int) bool { return hours[i].To > from }):] {
		if h.From >= to {
			break
		}
		h.From, h.To = max(h.From, from), min(h.To, to)
		for _, l := range r.levelsFrom(h.From) {
			if l.From >= h.To {
				break
			}
			used += float64(l.Amount) * float64(min(l.To, h.To)-max(l.From, h.From))
		}
		open, total := s.within(h.From, h.To)
		load.Open, capacity = load.Open+open, capacity+total
	}
	load.Share = min(1, used/max(1, capacity))
	return load
}
