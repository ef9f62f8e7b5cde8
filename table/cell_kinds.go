package table

import (
	"slices"
	"strings"

	"github.com/jssp/jssp/table/internal/cell"
)

// These tests say what a cell could be, before the table's decimal mark and order of dates are known.

func isNumber(v cell.Value) bool {
	_, withPoint := cell.ParseNumber(v, '.')
	_, withComma := cell.ParseNumber(v, ',')
	return withPoint == nil || withComma == nil
}

func isAnswer(v cell.Value) bool {
	_, ok := v.Answer()
	return ok
}

// isCount reports whether a cell can be a number of lots or of places.
func isCount(v cell.Value) bool {
	const most = 1e9 // as in a shop
	return slices.ContainsFunc([]rune{'.', ','}, func(mark rune) bool {
		n, err := cell.ParseNumber(v, mark)
		return err == nil && 0 <= n && n <= most && cell.IsWhole(n)
	})
}

func isTime(v cell.Value) bool { return isLength(v) && !cell.IsError(v.Text) }

func isMoment(v cell.Value) bool { return isDate(v) || v.IsNoDate() || isTime(v) }

func isEfficiency(v cell.Value) bool {
	v.Text = strings.TrimRight(v.Text, "% ")
	return isNumber(v)
}

// isLength passes a spreadsheet's error too, so that it is refused in its place.
func isLength(v cell.Value) bool {
	_, err := cell.ParseLength(v, '.', 0)
	return err == nil || cell.IsError(v.Text)
}

// isDate reports whether a cell is a date in either order of day and month.
func isDate(v cell.Value) bool {
	_, dayErr := cell.ParseDate(v.Text, cell.DayFirst)
	_, monthErr := cell.ParseDate(v.Text, cell.MonthFirst)
	return dayErr == nil || monthErr == nil
}
