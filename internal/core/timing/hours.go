package timing

import (
	"math"
	"math/bits"

	"github.com/jssp/jssp/instance"
)

// Hours answers what an [instance.Calendar] does, several times faster, from a list of the stretches of working
// time in which schedules are likely to lie. Outside those it asks the calendar. A nil Hours always works.
type Hours struct {
	calendar *instance.Calendar
	// open begins at the time from. Its last stretch starts at Never, and stands for all the rest.
	open []instance.Stretch
	from int64
	// index holds, for each slice of 2^shift ticks since from, the first stretch that ends after the slice begins.
	index []int32
	shift uint8
}

// machineHours lists each machine's stretches for about three times as long as a schedule must last.
func machineHours(in *instance.Instance) []*Hours {
	var latest, work, longest int64
	for job := range in.NumJobs() {
		var length int64
		for op, last := in.Route(job); op <= last; op++ {
			duration := in.Option(op, 0).Duration
			work, length = work+duration, length+duration+in.Delay(op)
		}
		latest, longest = max(latest, in.Release(job)), max(longest, length)
	}
	hours, machines := make([]*Hours, in.NumMachines()), in.NumMachines()
	for m := range hours {
		if calendar := in.Calendar(m); calendar != nil {
			until := calendar.Advance(max(latest, in.Now()), min(3*(work/int64(machines)+longest), instance.MaxTime))
			hours[m] = newHours(calendar, in.Now(), until, 16+4*in.NumOperations()/machines)
		}
	}
	return hours
}

func newHours(calendar *instance.Calendar, from, until int64, mostStretches int) *Hours {
	h := &Hours{calendar: calendar, from: from}
	last := from
	for t := from; t <= until && t < instance.Never && len(h.open) < mostStretches; {
		next := calendar.Next(t)
		if next.From == instance.Never {
			break
		}
		h.open, last, t = append(h.open, next), next.From, next.To
	}
	h.open = append(h.open, instance.Stretch{From: instance.Never, To: math.MaxInt64})
	h.shift = uint8(bits.Len64(uint64(last-from) / uint64(4*len(h.open))))
	for i, t := 0, from; t <= last; t += 1 << h.shift {
		for h.open[i].To <= t {
			i++
		}
		h.index = append(h.index, int32(i))
	}
	return h
}

// find returns the first stretch that ends after t. For a time before the list, that is the last.
func (h *Hours) find(t int64) int {
	if t < h.from {
		return len(h.open) - 1
	}
	i := int(h.index[min((t-h.from)>>(h.shift&63), int64(len(h.index)-1))])
	for h.open[i].To <= t {
		i++
	}
	return i
}

// Around returns working time that holds t or follows it. It starts at [instance.Never] beyond what is listed.
func (h *Hours) Around(t int64) instance.Stretch {
	if h == nil {
		return instance.Stretch{To: math.MaxInt64}
	}
	return h.open[h.find(t)]
}

// Advance is [instance.Calendar.Advance].
func (h *Hours) Advance(t, work int64) int64 {
	if h == nil || work == 0 {
		return t + work
	}
	return h.advance(t, work, h.find(t))
}

// advance takes the stretch in or just before which t lies.
func (h *Hours) advance(t, work int64, i int) int64 {
	end := max(t, h.open[i].From) + work
	for ; end > h.open[i].To; i++ {
		end += h.open[i+1].From - h.open[i].To
	}
	if end >= instance.Never {
		return h.calendar.Advance(t, work)
	}
	return end
}

// Fit is [instance.Calendar.Fit].
func (h *Hours) Fit(t, duration int64, resumable bool) (start, end int64) {
	if h == nil || duration == 0 {
		return t, t + duration
	}
	return h.fit(t, duration, resumable)
}

func (h *Hours) fit(t, duration int64, resumable bool) (start, end int64) {
	const mostSkipped = 16 // The calendar is quicker at passing many short stretches.
	i := h.find(t)
	for first := i; !resumable && max(t, h.open[i].From)+duration > h.open[i].To; i++ {
		if i-first == mostSkipped {
			return h.calendar.Fit(t, duration, resumable)
		}
	}
	if start = max(t, h.open[i].From); start >= instance.Never {
		return h.calendar.Fit(t, duration, resumable)
	}
	return start, h.advance(start, duration, i)
}

// LatestStart is the mirror image of [Hours.Fit]: it returns the latest start of work that is to end by t.
// It takes the time before now for working time, and may be too late where the work fits none of many stretches.
func (h *Hours) LatestStart(t, duration int64, resumable bool) int64 {
	if h == nil || duration == 0 || t <= h.from {
		return t - duration
	}
	i := h.find(t - 1)
	if h.open[i].From == instance.Never {
		return h.latestByCalendar(t, duration, resumable)
	}
	for ; i >= 0; i-- {
		room := min(t, h.open[i].To) - h.open[i].From
		if room >= duration {
			return h.open[i].From + room - duration
		}
		if resumable {
			duration -= max(0, room)
		}
	}
	return h.from - duration
}

func (h *Hours) latestByCalendar(t, duration int64, resumable bool) (start int64) {
	const mostTries = 32
	for range mostTries {
		start = h.calendar.Rewind(t, duration)
		if t = h.calendar.Next(start).To; resumable || start+duration <= t {
			break
		}
	}
	return start
}
