package words

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Clean drops from a cell what nobody can see. It keeps inner line breaks, which separate a list.
func Clean(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return strings.TrimSpace(text)
	}
	return norm.NFC.String(strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case r == '\t', r == '\u00a0', r == '\u202f':
			return ' '
		case unicode.IsControl(r), r == '\u200b', r == '\u200e', r == '\u200f', r == '\ufeff', r == '\ufffe', r == '\uffff':
			return -1
		}
		return r
	}, text)))
}

// OneLine turns line breaks into spaces.
func OneLine(text string) string { return strings.ReplaceAll(text, "\n", " ") }

// Fold returns what two spellings of one name share: no case, no width and single spaces.
func Fold(text string) string {
	if !isASCII(text) {
		text = cases.Fold().String(norm.NFKC.String(text))
	}
	text = strings.ToLower(text)
	if isASCII(text) && !strings.ContainsAny(text, "\t\n\v\f\r") && !strings.Contains(text, "  ") { // the usual name needs no copy
		return strings.TrimSpace(text)
	}
	return strings.Join(strings.Fields(text), " ")
}

// Squash keeps only the letters and digits of a folded text.
func Squash(text string) string { return strings.Join(Words(text), "") }

// Words returns the runs of letters and digits in a folded text.
func Words(text string) []string {
	return strings.FieldsFunc(Fold(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// Digits returns a text's digits, as "2" of "Machine 2".
func Digits(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !IsDigit(r) }), "")
}

// WithoutDigits returns the rest, as "Machine " of "Machine 2".
func WithoutDigits(text string) string { return strings.Join(strings.FieldsFunc(text, IsDigit), "") }

// CompareNatural orders folded names as people count: op5, op10, op100.
func CompareNatural(a, b string) int {
	for a != "" && b != "" {
		var x, y string
		x, a = cutRun(a)
		y, b = cutRun(b)
		order := strings.Compare(strings.TrimSpace(x), strings.TrimSpace(y))
		if IsDigit(rune(x[0])) && IsDigit(rune(y[0])) {
			x, y = strings.TrimLeft(x, "0"), strings.TrimLeft(y, "0")
			order = cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y))
		}
		if order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}

// SortNaturally sorts names by [CompareNatural].
func SortNaturally(names []string) {
	slices.SortStableFunc(names, func(a, b string) int { return CompareNatural(Fold(a), Fold(b)) })
}

// cutRun cuts off the leading digits, or else all up to the first digit.
func cutRun(text string) (run, rest string) {
	digits := IsDigit(rune(text[0]))
	if end := strings.IndexFunc(text, func(r rune) bool { return IsDigit(r) != digits }); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

// Quote shows a user's text in a message, cut to a length that leaves the message readable.
func Quote(text string) string {
	const most = 40
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return strconv.Quote(text)
}

// QuoteAll lists the first few of some texts.
func QuoteAll(texts []string) string {
	const most = 12
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, Quote(text))
	}
	list := strings.Join(quoted, ", ")
	if len(texts) > most {
		list += fmt.Sprintf(" and %d more", len(texts)-most)
	}
	return list
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
