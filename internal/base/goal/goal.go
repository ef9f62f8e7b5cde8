// Package goal is the syntax of objectives: levels with commas between, each a sum of weighted terms,
// as in "tardiness+2*setup-time,makespan".
package goal

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/jssp/jssp/internal/base/spell"
)

// The limits of an objective.
const (
	MaxLevels = 6
	MaxWeight = 1_000_000
)

// MaxOwnTerms is how many terms of its own a shop may have.
const MaxOwnTerms = 8

// Terms are the names of the built-in terms.
var Terms = [...]string{
	"makespan", "tardiness", "tardy-jobs", "max-tardiness", "flow-time",
	"earliness", "setup-time", "cost", "deviation", "reassigned",
}

// A Summand is a term of a level with its weight.
type Summand struct {
	Weight int64
	Term   string
}

// Parse returns an objective's levels, the most important first. It knows the built-in terms and the own ones.
func Parse(text string, own ...string) ([][]Summand, error) {
	levels, err := parse(text, slices.Concat(Terms[:], own))
	if err != nil && !strings.ContainsAny(text, "+,*") {
		return nil, fmt.Errorf("unknown objective %s; the terms are %s", spell.Excerpt(text), strings.Join(slices.Concat(Terms[:], own), ", "))
	}
	if err != nil {
		return nil, fmt.Errorf("the objective %s %w", spell.Excerpt(text), err)
	}
	return levels, nil
}

func parse(text string, terms []string) (levels [][]Summand, err error) {
	if n := strings.Count(text, ",") + 1; n > MaxLevels {
		return nil, fmt.Errorf("has %d levels, above the limit of %d", n, MaxLevels)
	}
	for sum := range strings.SplitSeq(text, ",") {
		var level []Summand
		for part := range strings.SplitSeq(sum, "+") {
			s, err := parseSummand(part, terms)
			if err != nil {
				return nil, err
			}
			// A term that a level repeats is added up, so a level is never longer than the list of terms.
			i := slices.IndexFunc(level, func(earlier Summand) bool { return earlier.Term == s.Term })
			if i < 0 {
				level = append(level, s)
			} else if level[i].Weight += s.Weight; level[i].Weight > MaxWeight {
				return nil, fmt.Errorf("gives %s weights that add up to more than %d", s.Term, MaxWeight)
			}
		}
		levels = append(levels, level)
	}
	return levels, nil
}

func parseSummand(text string, terms []string) (Summand, error) {
	s := Summand{Weight: 1, Term: strings.TrimSpace(text)}
	if weight, term, ok := strings.Cut(text, "*"); ok {
		weight = strings.TrimSpace(weight)
		n, err := strconv.ParseInt(weight, 10, 64)
		if err != nil || n < 1 || n > MaxWeight {
			return s, fmt.Errorf(`has the weight %s, but a weight is a whole number from 1 to %d before its term, as in "2*tardiness"`, spell.Excerpt(weight), MaxWeight)
		}
		s = Summand{Weight: n, Term: strings.TrimSpace(term)}
	}
	switch {
	case s.Term == "":
		return s, errors.New("lacks a term; the terms are " + strings.Join(terms, ", "))
	case !slices.Contains(terms, s.Term):
		return s, fmt.Errorf("has the unknown term %s; the terms are %s", spell.Excerpt(s.Term), strings.Join(terms, ", "))
	}
	return s, nil
}

// Format spells levels without spaces and without weights of 1.
func Format(levels [][]Summand) string {
	sums := make([]string, len(levels))
	for i, level := range levels {
		parts := make([]string, len(level))
		for k, s := range level {
			if parts[k] = s.Term; s.Weight != 1 {
				parts[k] = fmt.Sprintf("%d*%s", s.Weight, s.Term)
			}
		}
		sums[i] = strings.Join(parts, "+")
	}
	return strings.Join(sums, ",")
}

// CheckWritable refuses a shop's own term if it counts, as a rule or in the shop's objective, since no file can hold it.
func CheckWritable(objective, term string, rule bool) error {
	if rule || Names(objective, term) {
		return fmt.Errorf("no file can hold the shop's own term %q, which is a Go function; write the shop without it", term)
	}
	return nil
}

// Names reports whether a valid objective has a term.
func Names(objective, term string) bool {
	for sum := range strings.SplitSeq(objective, ",") {
		for part := range strings.SplitSeq(sum, "+") {
			if strings.TrimSpace(part[strings.IndexByte(part, '*')+1:]) == term {
				return true
			}
		}
	}
	return false
}

// Multiply returns an objective with all its weights multiplied. It leaves what is wrong with it for [Parse] to find.
func Multiply(objective string, factor int64) string {
	levels := strings.Split(objective, ",")
	for i, sum := range levels {
		parts := strings.Split(sum, "+")
		for k, part := range parts {
			product := big.NewInt(factor)
			if weight, term, ok := strings.Cut(part, "*"); ok {
				if n, ok := new(big.Int).SetString(strings.TrimSpace(weight), 10); ok {
					product, part = n.Mul(n, product), term
				}
			}
			parts[k] = product.String() + "*" + part
		}
		levels[i] = strings.Join(parts, "+")
	}
	return strings.Join(levels, ",")
}
