package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/jssp/jssp/table/internal/words"
)

// A nameIndex numbers names in the order in which they are first seen, and keeps that first spelling.
type nameIndex struct {
	names   []string
	numbers map[string]int
}

func (x *nameIndex) find(name string) (number int, ok bool) {
	number, ok = x.numbers[words.Fold(name)]
	return number, ok
}

func (x *nameIndex) has(name string) bool {
	_, ok := x.find(name)
	return ok
}

func (x *nameIndex) add(name string) (number int, added bool) {
	if number, ok := x.find(name); ok {
		return number, false
	}
	if x.numbers == nil {
		x.numbers = map[string]int{}
	}
	x.numbers[words.Fold(name)], x.names = len(x.names), append(x.names, words.OneLine(name))
	return len(x.names) - 1, true
}

// addLists adds the names in some lists, and each list as a name too.
func (x *nameIndex) addLists(lists []string) {
	for _, list := range lists {
		for _, name := range append(x.split(list), list) {
			x.add(name)
		}
	}
}

// listSeparators are tried in order, so that a list of lines can hold names with commas.
var listSeparators = []string{"\n", ";", "|", ",", " / ", " or ", "；", "，", "、", " oder ", " ou ", " lub ", " veya ", "或"}

// split returns the names in a list. A name that the index holds is never taken apart.
func (x *nameIndex) split(list string) (names []string) {
	if list = strings.TrimSpace(list); list == "" {
		return nil
	}
	if !x.has(list) {
		if inner, ok := unbracket(list); ok {
			return x.splitBracketed(inner)
		}
		for _, separator := range listSeparators {
			if strings.Contains(list, separator) {
				for part := range strings.SplitSeq(list, separator) {
					names = append(names, x.split(part)...)
				}
				return names
			}
		}
	}
	return []string{list}
}

// unbracket returns what stands in a list as programs print it: [1 2], {A, B} or ('A', 'B').
func unbracket(list string) (inner string, ok bool) {
	if len(list) < 2 || !slices.Contains([]string{"[]", "{}", "()"}, list[:1]+list[len(list)-1:]) {
		return "", false
	}
	inner = list[1 : len(list)-1]
	return inner, !strings.ContainsAny(inner, "[]{}()") && (list[0] != '(' || strings.ContainsAny(inner, ",0123456789"))
}

var quotedName = regexp.MustCompile(`'([^']+)'|"([^"]+)"`)

// splitBracketed takes spaces for separators too, if each word is a known name or has a number. Mill 1 is one name.
func (x *nameIndex) splitBracketed(inner string) (names []string) {
	if strings.Trim(quotedName.ReplaceAllString(inner, ""), ",; ") == "" {
		for _, quoted := range quotedName.FindAllStringSubmatch(inner, -1) {
			names = append(names, quoted[1]+quoted[2])
		}
		return names
	}
	if names = x.split(inner); len(names) != 1 {
		return names
	}
	if x.has(inner) || slices.ContainsFunc(strings.Fields(inner), func(word string) bool {
		return !x.has(word) && !strings.ContainsFunc(word, words.IsDigit)
	}) {
		return names
	}
	return strings.Fields(inner)
}
