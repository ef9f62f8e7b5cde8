package table

import (
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/words"
)

// mostSetups bounds the pairs for which "any family" may stand.
const mostSetups = 5_000_000

// A changeRow is the cells that give one setup, in a list or a matrix.
type changeRow struct{ machine, from, to, time entry }

// A changeRule is a setup whose families may be any.
type changeRule struct {
	instance.Setup
	anyFrom, anyTo, general bool
}

// precedence is least for the rule that counts: a machine's own before one for all, and then the one that names more.
func (c changeRule) precedence() int {
	return 3*oneIf(c.general) + oneIf(c.anyFrom) + oneIf(c.anyTo)
}

func (b *builder) readSetups(rows []changeRow) {
	inUse := len(b.families.names) // those of operations and machines, which mean themselves even if one is named "All"
	family := func(e entry) (name string, isAny bool) {
		if number, ok := b.families.find(e.Text); saysAny(e.Text) && (!ok || number >= inUse) {
			return "", true
		}
		return b.family(e), false
	}
	rules := make([][]changeRule, len(b.shop.Machines))
	for _, row := range rows {
		if row.time.Text == "" {
			b.fail(row.time, "the time is missing")
		}
		rule := changeRule{Setup: instance.Setup{Duration: b.duration(row.time)}}
		rule.From, rule.anyFrom = family(row.from)
		rule.To, rule.anyTo = family(row.to)
		var machines []int
		if machines, rule.general = b.machinesIn(row.machine); b.err != nil {
			return
		}
		for _, m := range machines {
			rules[m] = append(rules[m], rule)
		}
	}
	if len(rows) == 0 {
		return
	}
	var total int64
	for m, families := range b.familiesByMachine() {
		if slices.ContainsFunc(rules[m], func(c changeRule) bool { return c.anyFrom || c.anyTo }) {
			if total += int64(len(families)) * int64(len(families)); total > mostSetups {
				b.fail(rows[0].time, "with \"any family\" the machines have more than the limit of %d setups; use fewer families", mostSetups)
				return
			}
		}
		b.shop.Machines[m].Setups = expand(rules[m], families)
	}
}

// familiesByMachine returns the families that each machine can meet, with "" for operations that have none.
func (b *builder) familiesByMachine() [][]string {
	met := make([]nameIndex, len(b.shop.Machines))
	for _, job := range b.shop.Jobs {
		for _, op := range job.Operations {
			for _, o := range op.Options {
				met[o.Machine].add(op.Family)
			}
		}
	}
	families := make([][]string, len(met))
	for m, machine := range b.shop.Machines {
		if machine.Initial != nil {
			met[m].add(*machine.Initial)
		}
		families[m] = met[m].names
	}
	return families
}

// expand turns one machine's rules into setups. "Any" is any other family, and of two such rules of equal standing the longer counts.
func expand(rules []changeRule, families []string) (setups []instance.Setup) {
	slices.SortStableFunc(rules, func(x, y changeRule) int { return x.precedence() - y.precedence() })
	type pair struct{ from, to string }
	type holder struct{ index, precedence int }
	held := map[pair]holder{}
	either := func(isAny bool, name string) []string {
		if isAny {
			return families
		}
		return []string{name}
	}
	for _, rule := range rules {
		loose, precedence := rule.anyFrom || rule.anyTo, rule.precedence()
		for _, from := range either(rule.anyFrom, rule.From) {
			for _, to := range either(rule.anyTo, rule.To) {
				switch h, taken := held[pair{from, to}]; {
				case loose && from == to, taken && h.precedence < precedence:
				case taken && loose:
					setups[h.index].Duration = max(setups[h.index].Duration, rule.Duration)
				default: // a pair that is given twice is for instance.New to judge
					held[pair{from, to}] = holder{len(setups), precedence}
					setups = append(setups, instance.Setup{From: from, To: to, Duration: rule.Duration})
				}
			}
		}
	}
	return setups
}

// family returns the first spelling of a family.
func (b *builder) family(e entry) string {
	if e.Text == "" || words.Fold(e.Text) == noFamily {
		return ""
	}
	number, _ := b.families.add(b.name(e))
	return b.families.names[number]
}

// noFamily spells the family "" where an empty cell would mean that there is none.
const noFamily = "(no family)"
