package header

import (
	"regexp"
	"strings"
	"time"

	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/words"
)

// A Heading is a header taken apart.
type Heading struct {
	// Header is the text on one line.
	Header  string
	Whole   string // squashed
	Stem    string // squashed, without the unit or the remark
	Unit    time.Duration
	perItem bool // as in "min/pc"
	// remark is what stands in brackets and is no unit.
	remark string
}

var (
	bracketed = regexp.MustCompile(`^(.*?)\s*[(\[（【]([^()\[\]]*)[)\]）】]\W*$`)
	camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	perWord   = regexp.MustCompile(`(?i)\s*(?:/|\b(?:per|por|par|pro|je|na)\b)\s*(\pL+)\.?`)
)

// Parse takes a header apart.
func Parse(header string) Heading {
	h := Heading{Header: words.OneLine(header), Whole: words.Key(header)}
	header = perWord.ReplaceAllStringFunc(h.Header, func(per string) string {
		if words.Common.Meaning(perWord.FindStringSubmatch(per)[1]) != "piece" {
			return per
		}
		h.perItem = true
		return ""
	})
	if parts := bracketed.FindStringSubmatch(header); parts != nil {
		h.Stem, h.Unit = words.Key(parts[1]), cell.UnitNamed(parts[2])
		if in, unit, _ := strings.Cut(parts[2], " "); words.Common.Meaning(in) == "in" {
			h.Unit = cell.UnitNamed(unit)
		}
		if h.Unit == 0 {
			h.remark = words.Key(parts[2])
		}
		return h
	}
	all := words.Words(camelHump.ReplaceAllString(header, "$1 $2"))
	if last := len(all) - 1; last >= 0 && cell.IsPlainUnit(all[last]) {
		h.Unit, all = cell.UnitNamed(all[last]), all[:last]
		if last > 0 && words.Common.Meaning(all[last-1]) == "in" {
			all = all[:last-1]
		}
	}
	h.Stem = words.Key(strings.Join(all, ""))
	return h
}

// lettered matches a name such as "Line D".
var lettered = regexp.MustCompile(`^(.*[^\pL])(\pL)$`)

// ParseAll takes a row of headers apart. Beside "Line A", the letter in "Line D" is no unit.
func ParseAll(headers []string) []Heading {
	series := map[string]bool{}
	for _, header := range headers {
		if parts := lettered.FindStringSubmatch(header); parts != nil && cell.UnitNamed(parts[2]) == 0 {
			series[parts[1]] = true
		}
	}
	all := make([]Heading, len(headers))
	for i, header := range headers {
		all[i] = Parse(header)
		if parts := lettered.FindStringSubmatch(header); parts != nil && series[parts[1]] {
			all[i].Stem, all[i].Unit = all[i].Whole, 0
		}
	}
	return all
}

// Name returns the header without the unit that it may have in brackets.
func (h Heading) Name() string {
	if parts := bracketed.FindStringSubmatch(h.Header); parts != nil && h.Unit != 0 && parts[1] != "" {
		return parts[1]
	}
	return h.Header
}
