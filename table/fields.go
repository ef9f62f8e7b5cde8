package table

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// A field is the meaning of a column. Its value is its name in --column.
type field string

const (
	fieldJob            field = "job"
	fieldStep           field = "step"
	fieldOperation      field = "operation"
	fieldMachine        field = "machine"
	fieldDuration       field = "duration"
	fieldSetup          field = "setup"
	fieldCycle          field = "cycle"
	fieldQuantity       field = "quantity"
	fieldRelease        field = "release"
	fieldDue            field = "due"
	fieldDeadline       field = "firm-deadline"
	fieldWeight         field = "weight"
	fieldAfter          field = "after"
	fieldFamily         field = "family"
	fieldDelay          field = "delay"
	fieldResumable      field = "resumable"
	fieldPinnedMachine  field = "pinned-machine"
	fieldPinnedStart    field = "pinned-start"
	fieldCost           field = "cost"
	fieldPlannedMachine field = "planned-machine"
	fieldPlannedStart   field = "planned-start"
	fieldInitial        field = "initial"
	fieldDays           field = "days"
	fieldPeriod         field = "period"
	fieldStart          field = "start"
	fieldEnd            field = "end"
	fieldNow            field = "now"
	fieldIgnore         field = "ignore"

	// fieldPinned is the column "Pinned" of a plan, where the start has a column of its own and this holds yes or no.
	fieldPinned = fieldPinnedStart
)

// usualHeaders holds each field's squashed headers in ranks, of which a table's best is used.
// "Priority" is no weight, since a priority of 1 is as often the highest as the lowest.
// "Cost" and "Planned start" are no fields either: exports are full of them, with money in decimals
// and dates that nobody means to keep, and such a file must read as if it lacked them.
var usualHeaders = map[field][]string{
	fieldJob:            {"job order workorder wo productionorder shoporder manufacturingorder mo auftrag fertigungsauftrag", "batch lot"},
	fieldStep:           {"step seq sequence opseq operationsequence routingstep schritt", "position pos"},
	fieldOperation:      {"operation op oper vorgang arbeitsgang", "task activity process"},
	fieldMachine:        {"machine machines eligiblemachines maschine", "workcenter workcentre workcenters workcentres workctr wc resource resources workstation station equipment arbeitsplatz"},
	fieldDuration:       {"duration processingtime processtime proctime operationtime optime dauer bearbeitungszeit", "time runtime run worktime machinetime processing zeit"},
	fieldSetup:          {"setup setuptime changeover changeovertime rüstzeit"},
	fieldCycle:          {"cycle cycletime timeperpiece timeperunit unittime piecetime runtimeperunit runtimeperpiece stückzeit"},
	fieldQuantity:       {"quantity qty orderquantity orderqty pieces pcs lotsize batchsize menge"},
	fieldRelease:        {"release releasedate releasetime released earlieststart earlieststartdate freigabe", "ready readydate readytime available availablefrom arrival arrivaltime"},
	fieldDue:            {"due duedate duetime dueby deadline termin liefertermin", "deliverydate delivery needby requireddate promiseddate"},
	fieldDeadline:       {"firmdeadline", "harddeadline"},
	fieldWeight:         {"weight jobweight priorityweight"},
	fieldAfter:          {"after predecessor predecessors dependson waitsfor"},
	fieldFamily:         {"family setupfamily setupgroup productfamily partfamily familie"},
	fieldDelay:          {"delay wait waittime waitafter lag liegezeit", "cooling coolingtime transport transporttime movetime"},
	fieldResumable:      {"resumable interruptible pausable canpause"},
	fieldPinnedMachine:  {"pinnedmachine pinmachine fixedmachine pinnedon"},
	fieldPinnedStart:    {"pinnedstart pinstart fixedstart pinnedat", "pinned"},
	fieldCost:           {"optioncost"},
	fieldPlannedMachine: {"oldplanmachine"},
	fieldPlannedStart:   {"oldplanstart"},
	fieldInitial:        {"initial initialfamily initialsetup currentfamily currentsetup"},
	fieldDays:           {"day days weekday weekdays dayofweek"},
	fieldPeriod:         {"period"},
	fieldStart:          {"start from begin starttime startdate fromfamily von"},
	fieldEnd:            {"end to until finish endtime enddate tofamily bis"},
	fieldNow:            {"now"},
	fieldIgnore:         nil,
}

// A layout is the fields that one kind of sheet may have.
type layout struct {
	// names are the squashed names of such a sheet.
	names  []string
	fields []field
	// key is the field that a bare header "Name" stands for.
	key field
}

var (
	jobFields = []field{fieldJob, fieldRelease, fieldDue, fieldDeadline, fieldWeight, fieldAfter, fieldQuantity}

	operationsLayout = layout{names: []string{"operations", "routing", "routings"}, fields: slices.Concat(jobFields, []field{
		fieldStep, fieldOperation, fieldMachine, fieldDuration, fieldSetup, fieldCycle,
		fieldFamily, fieldDelay, fieldResumable, fieldPinnedMachine, fieldPinnedStart,
		fieldCost, fieldPlannedMachine, fieldPlannedStart,
	})}
	jobsLayout     = layout{[]string{"jobs", "orders"}, jobFields, fieldJob}
	machinesLayout = layout{[]string{"machines"}, []field{fieldMachine, fieldInitial}, fieldMachine}
	shiftsLayout   = layout{names: []string{"shifts"}, fields: []field{fieldMachine, fieldDays, fieldPeriod, fieldStart, fieldEnd}}
	downtimeLayout = layout{names: []string{"downtime", "downtimes"}, fields: []field{fieldMachine, fieldStart, fieldEnd}}
	setupsLayout   = layout{names: []string{"setups"}, fields: []field{fieldMachine, fieldStart, fieldEnd, fieldDuration, fieldSetup}}
	shopLayout     = layout{names: []string{"shop"}}
	planLayout     = layout{names: []string{"plan"}, fields: []field{
		fieldJob, fieldStep, fieldOperation, fieldMachine, fieldStart, fieldEnd, fieldPinned, fieldNow,
	}}
)

func (f field) isDate() bool {
	return f.isEnd() || f == fieldRelease || f == fieldPinnedStart || f == fieldPlannedStart || f == fieldStart || f == fieldNow
}

// isEnd reports whether a field closes a stretch, so that a day alone means its end.
func (f field) isEnd() bool { return f == fieldDue || f == fieldDeadline || f == fieldEnd }

func (f field) isWork() bool { return f == fieldDuration || f == fieldSetup || f == fieldCycle }

func (f field) isTime() bool { return f.isDate() || f.isWork() || f == fieldDelay || f == fieldPeriod }

// Besides lengths of time, a header may name these as its unit.
const (
	unitTicks time.Duration = -1
	unitHMM   time.Duration = -2 // h:mm
	unitMSS   time.Duration = -3 // m:ss
)

const (
	secondsPerDay = 24 * 60 * 60
	day           = secondsPerDay * time.Second
)

var units = func() map[string]time.Duration {
	all := map[string]time.Duration{}
	for unit, names := range map[time.Duration]string{
		time.Second: "s sec secs second seconds sek sekunden",
		time.Minute: "m min mins minute minutes minuten",
		time.Hour:   "h hr hrs hour hours std stunden",
		day:         "d day days tage",
		7 * day:     "wk week weeks",
		unitTicks:   "tick ticks",
		unitHMM:     "hmm hhmm hmmss hhmmss",
		unitMSS:     "mss mmss",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] = unit
		}
	}
	return all
}()

// A heading is a header taken apart.
type heading struct {
	header  string
	whole   string // squashed
	stem    string // squashed, without the unit or the remark
	unit    time.Duration
	perItem bool // as in "min/pc"
	// remark is what stands in brackets and is no unit.
	remark string
}

var (
	bracketed = regexp.MustCompile(`^(.*?)\s*[(\[（]([^()\[\]]*)[)\]）]\W*$`)
	camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	perItem   = regexp.MustCompile(`(?i)\s*(/|\bper\b)\s*(pcs?|piece|part|unit|item|ea|each|stk|stück)\b\.?`)
)

func parseHeading(header string) heading {
	h := heading{header: oneLine(header), whole: squash(header), perItem: perItem.MatchString(header)}
	header = perItem.ReplaceAllString(oneLine(header), "")
	if parts := bracketed.FindStringSubmatch(header); parts != nil {
		h.stem, h.unit = squash(parts[1]), units[squash(strings.TrimPrefix(fold(parts[2]), "in "))]
		if h.unit == 0 {
			h.remark = squash(parts[2])
		}
		return h
	}
	all := words(camelHump.ReplaceAllString(header, "$1 $2"))
	if last := len(all) - 1; last >= 0 && units[all[last]] != 0 {
		h.unit, all = units[all[last]], all[:last]
		if last > 0 && all[last-1] == "in" {
			all = all[:last-1]
		}
	}
	h.stem = strings.Join(all, "")
	return h
}

// The ranks of a header's claim to a field, of which the least wins. Usual headers lie in between.
const (
	rankMapped = -1
	rankWeak   = 10
)

type claim struct {
	field field
	rank  int
}

// claims holds the usual headers. "Job no." is as good as "Job", and "Job name" a little worse.
var claims = func() map[string]claim {
	all := map[string]claim{}
	for f, ranks := range usualHeaders {
		suffixes := map[string]int{"": 0}
		switch f {
		case fieldJob, fieldStep, fieldOperation, fieldMachine, fieldFamily:
			suffixes = map[string]int{"": 0, "no": 0, "nr": 0, "num": 0, "number": 0, "nummer": 0, "id": 0, "code": 0, "name": 1}
		}
		for rank, headers := range ranks {
			for header := range strings.FieldsSeq(headers) {
				for suffix, penalty := range suffixes {
					all[header+suffix] = claim{f, 2*rank + penalty}
				}
			}
		}
	}
	return all
}()

// matches lets --column leave out a header's unit.
func (m mapping) matches(h heading) bool {
	name := squash(m.header)
	return name == h.whole && (name != "" || m.header == h.header) || name != "" && name == h.stem
}

// claim returns the field of a layout for which a heading stands.
func (l layout) claim(h heading, s *settings) (claim, bool) {
	for _, m := range s.mapped {
		if m.matches(h) && (m.field == fieldIgnore || slices.Contains(l.fields, m.field)) {
			return claim{m.field, rankMapped}, true
		}
	}
	if c, ok := claims[h.whole]; ok && slices.Contains(l.fields, c.field) {
		return c, true
	}
	c, ok := claims[h.stem]
	switch {
	case h.whole == "name" && l.key != "":
		c, ok = claim{l.key, rankWeak}, true
	case h.unit != 0 && (h.stem == "" || h.stem == "machine" || h.stem == "work"):
		c, ok = claim{fieldDuration, rankWeak}, true
	case h.unit != 0:
		ok = ok && c.field.isTime()
	case c.field == fieldCost: // a rate is not the option's cost
		ok = !h.perItem && !strings.Contains(h.header, "/") && !strings.Contains(h.remark, "per")
	case h.remark != "": // a weight in kg is no weight of ours, and a duration in shifts has no unit that we know
		ok = ok && c.field != fieldWeight && (c.field.isDate() || !c.field.isTime())
	}
	if c.field == fieldDuration && h.perItem {
		c.field = fieldCycle
	}
	return c, ok && slices.Contains(l.fields, c.field)
}
