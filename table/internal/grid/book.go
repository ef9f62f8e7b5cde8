// Package grid loads CSV, TSV and workbooks as rows of cells, before those have any meaning.
package grid

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"time"

	"golang.org/x/text/encoding"

	"github.com/jssp/jssp/internal/base/limited"
	"github.com/jssp/jssp/table/internal/cell"
)

// MaxFileSize is the largest table that is read, and the most text that a workbook may hold.
const MaxFileSize = 256 << 20

var errTooLarge = fmt.Errorf("the table is larger than the limit of %d MiB", MaxFileSize>>20)

// A Book is the cells of a file, before they have any meaning. Text is a book of one nameless sheet.
type Book struct {
	Format    string
	Separator rune // 0 in a workbook
	Sheets    []*Sheet
	Warnings  []string
	// Guessed says that the text is in some old encoding, and was read as the Western one.
	Guessed bool
	// Epoch is the day from which dates that have lost their format count.
	Epoch time.Time
}

// HeadRows is how many rows of a sheet are at hand before [Sheet.Load]: enough to find its header below any titles.
const HeadRows = 51

// A Sheet is rows under a name.
type Sheet struct {
	Name       string
	Hidden     bool
	Rows       []Row // without the empty ones
	HiddenRows int

	load func(most int) error // nil once all rows are there
}

// Load completes the rows, so that only the sheets that are needed cost time and memory.
func (s *Sheet) Load() error {
	if s.load == nil {
		return nil
	}
	return s.load(math.MaxInt)
}

// Head returns the first [HeadRows] rows.
func (s *Sheet) Head() []Row { return s.Rows[:min(len(s.Rows), HeadRows)] }

// A Row is cells from the first column on.
type Row struct {
	Number int // as its author sees it, from 1
	Cells  []cell.Value
	// Part numbers the records that a reader makes of a row that holds several.
	Part int
}

func (s *Sheet) add(r Row) {
	if r.Filled() > 0 {
		s.Rows = append(s.Rows, r)
	}
}

// Cell returns an empty cell beyond the row's end.
func (r Row) Cell(index int) cell.Value {
	if index < len(r.Cells) {
		return r.Cells[index]
	}
	return cell.Value{}
}

// Filled counts the cells that are not empty.
func (r Row) Filled() (count int) {
	for _, c := range r.Cells {
		if c.Text != "" {
			count++
		}
	}
	return count
}

// Texts returns the cells that are not empty.
func (r Row) Texts() (texts []string) {
	for _, c := range r.Cells {
		if c.Text != "" {
			texts = append(texts, c.Text)
		}
	}
	return texts
}

// Place names a row for a message.
func (s *Sheet) Place(row int) string { return s.Prefix() + "row " + strconv.Itoa(row) }

// Prefix names the sheet at the start of a message, unless it is text.
func (s *Sheet) Prefix() string {
	if s.Name == "" {
		return ""
	}
	return fmt.Sprintf("sheet %q, ", s.Name)
}

var (
	zipMagic      = []byte("PK\x03\x04")
	compoundMagic = []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")
)

// Options say how to load a file.
type Options struct {
	// Encoding is that of a text without a byte-order mark. Nil leaves it to the content.
	Encoding encoding.Encoding
	// Known counts the headers that a sheet is known to have, which tells a text's separator.
	Known func(*Sheet) int
}

// Load reads CSV, TSV or a workbook, which it tells apart by content.
func Load(r io.Reader, o Options) (*Book, error) {
	if r == nil {
		return nil, errors.New("the reader is nil")
	}
	data, err := limited.ReadAll(r, MaxFileSize, errTooLarge)
	var b *Book
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(data, compoundMagic):
		return nil, errors.New("this is an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV")
	case bytes.HasPrefix(data, zipMagic):
		b, err = loadWorkbook(data)
	default:
		b, err = loadText(data, o)
	}
	if err != nil {
		return nil, err
	}
	b.Sheets = slices.DeleteFunc(b.Sheets, func(s *Sheet) bool { return len(s.Rows) == 0 })
	if len(b.Sheets) == 0 {
		return nil, errors.New("the table is empty")
	}
	return b, nil
}
