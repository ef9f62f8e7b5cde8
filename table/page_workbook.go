package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/jssp/jssp/internal/base/atomicfile"
)

// mostBreaks is how many manual page breaks Excel allows in a sheet.
const mostBreaks = 1026

const author = "jssp"

// A press writes pages into a workbook.
type press struct {
	file                *excelize.File
	styles, paperStyles map[kind]int
	leftHead, rightHead int
	paperHead           int
}

func writeWorkbook(w io.Writer, pages ...*page) error {
	scratch, remove := atomicfile.Scratch() // for a long sheet
	defer remove()
	p := press{file: excelize.NewFile(excelize.Options{TmpDir: scratch}), styles: map[kind]int{}, paperStyles: map[kind]int{}}
	defer p.file.Close()
	if err := errors.Join(p.addStyles(), p.file.SetSheetName("Sheet1", pages[0].name),
		p.file.SetDocProps(&excelize.DocProperties{Creator: author}), p.file.SetAppProps(&excelize.AppProperties{Application: author})); err != nil {
		return err
	}
	for _, page := range pages {
		if err := p.print(page); err != nil {
			return fmt.Errorf("sheet %q: %w", page.name, err)
		}
	}
	return p.file.Write(w)
}

func (p *press) addStyles() (err error) {
	add := func(style excelize.Style) int {
		id, styleErr := p.file.NewStyle(&style)
		err = cmp.Or(err, styleErr)
		return id
	}
	const textFormat, percentFormat = 49, 9
	// The indent keeps a text apart from the number on its left.
	left, right := &excelize.Alignment{Horizontal: "left", Indent: 1}, &excelize.Alignment{Horizontal: "right", Indent: 2}
	// With the text format, a name such as =1+1 stays text even when its cell is edited.
	p.styles[kindText] = add(excelize.Style{NumFmt: textFormat, Alignment: left})
	p.styles[kindAlert] = add(excelize.Style{NumFmt: textFormat, Alignment: left, Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true, Color: "B3261E"}})
	p.styles[kindNumber] = add(excelize.Style{Alignment: right})
	p.styles[kindPercent] = add(excelize.Style{NumFmt: percentFormat, Alignment: right})
	p.styles[kindMinute] = add(excelize.Style{CustomNumFmt: new("ddd yyyy-mm-dd hh:mm"), Alignment: right})
	p.styles[kindSecond] = add(excelize.Style{CustomNumFmt: new("ddd yyyy-mm-dd hh:mm:ss"), Alignment: right})
	rule := []excelize.Border{{Type: "bottom", Style: 1, Color: "BFBFBF"}, {Type: "right", Style: 1, Color: "BFBFBF"}}
	// On paper all stands to the left, which needs no indent and so leaves the print larger.
	wrapped, flush := &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true}, &excelize.Alignment{Horizontal: "left", Vertical: "top"}
	p.paperStyles[kindText] = add(excelize.Style{NumFmt: textFormat, Alignment: wrapped, Border: rule})
	p.paperStyles[kindNumber] = add(excelize.Style{Alignment: flush, Border: rule})
	p.paperStyles[kindMinute] = add(excelize.Style{CustomNumFmt: new("ddd d mmm hh:mm"), Alignment: flush, Border: rule})
	p.paperStyles[kindSecond] = add(excelize.Style{CustomNumFmt: new("ddd d mmm hh:mm:ss"), Alignment: flush, Border: rule})
	p.paperStyles[kindWeekday] = add(excelize.Style{CustomNumFmt: new("ddd hh:mm"), Alignment: flush, Border: rule})
	head := excelize.Style{
		Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true}, Alignment: left,
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"DDE5F0"}},
	}
	p.leftHead = add(head)
	head.Alignment = right
	p.rightHead = add(head)
	head.Alignment = wrapped
	p.paperHead = add(head)
	return err
}

func (p *press) print(page *page) error {
	top := 1 // the header's row
	if page.note != "" {
		top++
	}
	if top+len(page.rows) > excelize.TotalRows {
		return fmt.Errorf("it would have %d rows, but a workbook holds %d; write CSV or JSON", top+len(page.rows), excelize.TotalRows)
	}
	widths, cells := make([]float64, len(page.header)), make([]any, len(page.header))
	var titles []value
	for c, header := range page.header {
		var style int
		titles = append(titles, text(header))
		widths[c], style = p.measure(page, c)
		cells[c] = excelize.Cell{StyleID: style, Value: visible(header)}
	}
	if err := p.addSheet(page, top, widths); err != nil {
		return err
	}
	stream, err := p.file.NewStreamWriter(page.name)
	if err != nil {
		return err
	}
	for c, width := range widths {
		err = cmp.Or(err, stream.SetColWidth(c+1, c+1, width))
	}
	err = cmp.Or(err, stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: top, TopLeftCell: rowStart(top + 1), ActivePane: "bottomLeft"}))
	if page.note != "" {
		err = cmp.Or(err, stream.SetRow(rowStart(1), []any{page.note}))
	}
	err = cmp.Or(err, stream.SetRow(rowStart(top), cells, page.rowOptions(titles, widths)...))
	for i, row := range page.rows {
		for c, v := range row {
			cells[c] = p.cell(page, v)
		}
		err = cmp.Or(err, stream.SetRow(rowStart(top+1+i), cells, page.rowOptions(row, widths)...))
	}
	for _, i := range page.breaks[:min(len(page.breaks), mostBreaks)] {
		err = cmp.Or(err, stream.InsertPageBreak(rowStart(top+1+i)))
	}
	return cmp.Or(err, stream.Flush())
}

func rowStart(row int) string { return "A" + strconv.Itoa(row) }

// addSheet adds a sheet with filters, which prints one page wide with its header on each.
func (p *press) addSheet(page *page, top int, widths []float64) error {
	_, err := p.file.NewSheet(page.name)
	corner, cornerErr := excelize.CoordinatesToCellName(len(page.header), top+len(page.rows))
	if page.forPaper {
		err = cmp.Or(err, p.layOutPaper(page, top, widths))
	}
	return cmp.Or(err, cornerErr,
		p.file.SetSheetDimension(page.name, rowStart(1)+":"+corner),
		p.file.AutoFilter(page.name, rowStart(top)+":"+corner, nil),
		p.file.SetSheetProps(page.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		p.file.SetPageLayout(page.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		p.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: page.name, RefersTo: fmt.Sprintf("'%s'!$%d:$%[2]d", page.name, top)}),
	)
}

// measure returns a column's width in characters, and the style that aligns its header with its values.
func (p *press) measure(page *page, c int) (width float64, headStyle int) {
	if page.forPaper {
		return measureForPaper(page, c), p.paperHead
	}
	return p.measureForScreen(page, c)
}

func (p *press) measureForScreen(page *page, c int) (width float64, headStyle int) {
	const widest, margin = 70, 5 // the margin holds the indent and the filter's button
	longest, headStyle := len(page.header[c]), p.rightHead
	for _, row := range page.rows {
		n := utf8.RuneCountInString(row[c].text)
		if row[c].kind >= kindMinute {
			n += len("Wed ")
		} else if row[c].kind < kindNumber && n > 0 {
			headStyle = p.leftHead
		}
		longest = max(longest, n)
	}
	return float64(min(longest, widest) + margin), headStyle
}

func (p *press) cell(page *page, v value) any {
	style := p.styles[v.kind]
	if page.forPaper {
		style = p.paperStyles[v.kind]
	}
	switch {
	case v.text == "" && page.forPaper:
		return excelize.Cell{StyleID: style}
	case v.text == "":
		return nil
	case v.kind < kindNumber, math.Abs(v.number) >= 1e15: // a spreadsheet keeps 15 digits
		return excelize.Cell{StyleID: style, Value: v.text}
	}
	return excelize.Cell{StyleID: style, Value: v.number}
}
