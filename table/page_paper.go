package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// paperMargin is the characters that part a column from the next.
const paperMargin = 1

// layOutPaper gives a sheet narrow margins and page numbers, and prints as many of its spare columns as leave it legible.
// It widens the others.
func (p *press) layOutPaper(page *page, top int, widths []float64) error {
	const legibleWidth = 160        // characters, which a page shrinks to about 9 points
	const margin, footer = 0.4, 0.6 // inches
	printed := 0
	for total := 0.0; printed < len(widths); printed++ {
		if total += widths[printed]; total > legibleWidth && slices.Contains(page.spare, page.header[printed]) {
			break
		}
	}
	for c := printed; c < len(widths); c++ {
		widths[c], _ = p.measureForScreen(page, c) // so that what is not printed makes no row higher
	}
	corner, err := excelize.CoordinatesToCellName(printed, top+len(page.rows), true)
	return cmp.Or(err,
		p.file.SetPageMargins(page.name, &excelize.PageLayoutMarginsOptions{Left: new(margin), Right: new(margin), Top: new(margin), Bottom: new(footer)}),
		p.file.SetHeaderFooter(page.name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"}),
		p.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: page.name, RefersTo: fmt.Sprintf("'%s'!$A$%d:%s", page.name, top, corner)}),
	)
}

// measureForPaper lets headers and long texts wrap.
func measureForPaper(page *page, c int) (width float64) {
	const wrapAt, widest = 9, 20 // a single word is broken only beyond the second
	longest := 0
	fitWords := func(text string) {
		for word := range strings.FieldsSeq(text) {
			longest = max(longest, utf8.RuneCountInString(word)+spareForCapitals(word))
		}
	}
	fitWords(page.header[c])
	longest++ // for the bold type
	for _, row := range page.rows {
		n := utf8.RuneCountInString(row[c].text)
		if row[c].kind == kindWeekday {
			n = len("Wed 14:00") + 1
		} else if row[c].kind >= kindMinute {
			n += len("Wed 30 Sep") - len(time.DateOnly) - 1 // which is narrow for its length
		} else if row[c].kind < kindNumber && n > 0 {
			fitWords(row[c].text)
			n = min(n, wrapAt)
		}
		longest = max(longest, n)
	}
	return float64(min(longest, widest) + paperMargin)
}

// rowOptions makes a row on paper as high as its wrapped texts, which a spreadsheet does not work out when it opens a file.
func (page *page) rowOptions(row []value, widths []float64) []excelize.RowOpts {
	if !page.forPaper {
		return nil
	}
	const lineHeight, padding, mostLines = 14, 3, 4 // in points
	lines := 1
	for c, v := range row {
		if v.kind < kindNumber {
			lines = max(lines, wrappedLines(v.text, int(widths[c])-paperMargin))
		}
	}
	return []excelize.RowOpts{{Height: float64(min(lines, mostLines)*lineHeight + padding)}}
}

func wrappedLines(text string, width int) (lines int) {
	width = max(1, width)
	for line := range strings.Lines(text) {
		room := 0
		for word := range strings.FieldsSeq(line) {
			n := utf8.RuneCountInString(word)
			if n > room {
				taken := (n + width - 1) / width
				lines, room = lines+taken, taken*width
			}
			room -= n + 1
		}
	}
	return lines
}

// spareForCapitals returns the further characters of width that a code such as WO-1017 takes.
func spareForCapitals(word string) int {
	if word == strings.ToUpper(word) && word != strings.ToLower(word) {
		return 1 + len(word)/8
	}
	return 0
}
