package cell

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/jssp/jssp/table/internal/words"
)

// speaks reports whether a word belongs to a language. English and German count as one, since their short forms agree.
func speaks(e words.Entry, language string) bool {
	return e.Language == language || language == "en" && e.Language == "de"
}

// meaningIn returns what a word means in one language, or else the one name that it abbreviates.
func meaningIn(section, language, word string) (meaning string) {
	key, rivals := words.Key(word), false
	for _, e := range words.Section(section) {
		switch {
		case !speaks(e, language):
		case e.Key == key:
			return e.Meaning
		case len(key) >= 2 && words.IsDigit(rune(e.Meaning[0])) && strings.HasPrefix(e.Key, key):
			meaning, rivals = e.Meaning, rivals || meaning != "" && meaning != e.Meaning
		}
	}
	if rivals {
		return ""
	}
	return meaning
}

// monthNamed returns a month's number, or 0.
func monthNamed(word string) int {
	for _, language := range words.Languages {
		if month, err := strconv.Atoi(meaningIn("month", language, word)); err == nil {
			return month
		}
	}
	return 0
}

func isWeekday(word string) bool {
	return slices.ContainsFunc(words.Languages, func(language string) bool {
		days, _ := ParseDays(word, language)
		return len(days) == 1
	})
}

var dayToken = regexp.MustCompile(`[-–—~〜至到]|から|(?:[^-–—~〜至到か\s,;./、・&+]|か[^ら])+`)

// ParseDays reads weekdays in lists and ranges, such as "Mon-Thu, Sat". They are nil for every day.
// It needs the language, since "Di" is a Tuesday in German and a Sunday in French.
func ParseDays(text, language string) (days []time.Weekday, ok bool) {
	tokens := dayToken.FindAllString(strings.ReplaceAll(words.Fold(text), "-feira", ""), -1)
	switch whole := meaningIn("days", language, text); {
	case text == "", text == "*", whole == "daily":
		return nil, true
	case whole == "weekdays", whole == "weekend":
		tokens = []string{text}
	}
	inRange := false
	for _, token := range tokens {
		meaning := meaningIn("days", language, token)
		day, err := strconv.Atoi(meaning)
		switch {
		case strings.Contains("-–—~〜", token), meaning == "to":
			if inRange = true; days == nil {
				return nil, false
			}
		case meaning == "filler":
		case meaning == "weekdays":
			days = append(days, time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday)
		case meaning == "weekend":
			days = append(days, time.Saturday, time.Sunday)
		case err != nil:
			return nil, false
		case inRange:
			for inRange = false; int(days[len(days)-1]) != day; {
				days = append(days, (days[len(days)-1]+1)%DaysPerWeek)
			}
		default:
			days = append(days, time.Weekday(day))
		}
	}
	return days, days != nil && !inRange
}
