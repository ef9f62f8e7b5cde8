package header

import (
	"slices"
	"strings"
	"sync"

	"github.com/jssp/jssp/table/internal/words"
)

// A Claim is a header's claim to a field. Of several to one field, the least rank wins.
type Claim struct {
	Field Field
	Rank  int
	// Extra says that the first release did not know the header.
	Extra bool
}

// The ranks that are no usual header's, which has 4 for each bar before it in its list.
const (
	RankMapped = -1
	rankUnit   = 7 // of a header such as "Hours", which beats "Planned time"
	rankWeak   = 100
)

// A Mapping is a --column: the header that the user gives for a field.
type Mapping struct {
	Field  Field
	Header string
}

// Matches lets --column leave out a header's unit.
func (m Mapping) Matches(h Heading) bool {
	name := words.Key(m.Header)
	return name == h.Whole && (name != "" || m.Header == h.Header) || name != "" && name == h.Stem
}

// claims holds the usual headers by their keys. One word may serve several kinds of sheet.
var claims = sync.OnceValue(func() map[string][]Claim {
	all := map[string][]Claim{}
	for _, e := range words.Section("header") {
		all[e.Key] = append(all[e.Key], Claim{Field(e.Meaning), 4*e.Rank + handicap(e), !inFirstRelease(e)})
	}
	return all
})

// handicap lets an English or German header beat its translation in a table that has both.
func handicap(e words.Entry) int {
	if e.Language == "en" || e.Language == "de" {
		return 0
	}
	return 2
}

// Fields returns the names of all fields, sorted.
func Fields() []string {
	names := []string{string(Ignore)}
	for _, e := range words.Section("header") {
		names = append(names, e.Meaning)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Usual returns the field of the operations for which a text is a usual header, or "".
func Usual(text string) Field {
	c, _ := OperationsSheet.usual(words.Key(text))
	return c.Field
}

// usual looks a key up. "Job no." is as good as "Job", and "Job name" a little worse.
func (l Layout) usual(key string) (Claim, bool) {
	if c, ok := l.first(claims()[key]); ok {
		return c, true
	}
	for _, affix := range words.Section("affix") {
		rest, found := strings.CutSuffix(key, affix.Key)
		if affix.Meaning == "before" {
			rest, found = strings.CutPrefix(key, affix.Key)
		}
		if !found {
			continue
		}
		if c, ok := l.first(claims()[rest]); ok && slices.Contains([]Field{Job, Step, Operation, Machine, Group, Family, Resource, Operator, Setter, Tool}, c.Field) {
			return Claim{c.Field, c.Rank + affix.Rank + handicap(affix), c.Extra}, true
		}
	}
	return Claim{}, false
}

// first returns the claim to the layout's first field that has one.
func (l Layout) first(rivals []Claim) (Claim, bool) {
	for _, f := range l.Fields {
		if i := slices.IndexFunc(rivals, func(c Claim) bool { return c.Field == f }); i >= 0 {
			return rivals[i], true
		}
	}
	return Claim{}, false
}

// Claim returns the field of a layout for which a heading stands.
func (l Layout) Claim(h Heading, mapped []Mapping) (Claim, bool) {
	for _, m := range mapped {
		if m.Matches(h) && (m.Field == Ignore || l.Has(m.Field)) {
			return Claim{Field: m.Field, Rank: RankMapped}, true
		}
	}
	if c, ok := l.usual(h.Whole); ok {
		return c, true
	}
	c, ok := l.usual(h.Stem)
	switch {
	case h.Whole == "name" && l.key != "":
		c, ok = Claim{Field: l.key, Rank: rankWeak}, true
	case h.Unit != 0 && (h.Stem == "" || h.Stem == "machine" || h.Stem == "work"):
		c, ok = Claim{Field: Duration, Rank: rankUnit}, true
	case h.Unit != 0:
		ok = ok && c.Field.IsTime()
	case c.Field == Count: // not a capacity in pieces or per day
		ok = h.remark == "" && !h.perItem
	case c.Field == Cost: // a rate is not the option's cost
		ok = !h.perItem && !strings.Contains(h.Header, "/") && !strings.Contains(h.remark, "per")
	case h.remark != "": // a weight in kg is no weight of ours, and a duration in shifts has no unit that we know
		ok = ok && c.Field != Weight && (c.Field.IsDate() || !c.Field.IsTime())
	}
	if c.Field == Duration && h.perItem {
		c.Field = Cycle
	}
	return c, ok && l.Has(c.Field)
}
