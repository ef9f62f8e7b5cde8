package grid

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/words"
)

// sampleBytes is how much of a text decides its separator, and whether it is a table at all.
const sampleBytes = 32 << 10

var (
	separators     = []rune{',', ';', '\t', '|'}
	separatorNames = map[rune]string{',': "CSV", ';': "CSV with semicolons", '\t': "TSV", '|': "CSV with bars"}
)

const guessedEncoding = "Windows-1252"

func loadText(data []byte, o Options) (*Book, error) {
	text, encodingName, err := decode(data, o.Encoding)
	if err != nil {
		return nil, err
	}
	b := &Book{Separator: chooseSeparator(text, o), Epoch: cell.Epoch1900}
	b.Format = separatorNames[b.Separator]
	if encodingName != "" {
		b.Format += " in " + encodingName
	}
	if b.Guessed = encodingName == guessedEncoding; b.Guessed {
		b.Warnings = append(b.Warnings, "the text is not UTF-8 and was read as Windows-1252; if names look wrong, give --encoding")
	}
	only, err := split(text, b.Separator, false)
	if errors.Is(err, csv.ErrBareQuote) || errors.Is(err, csv.ErrQuote) {
		// An inch mark in a name is harmless, as long as no quote swallows the rows after it.
		if lax, _ := split(text, b.Separator, true); !slices.ContainsFunc(lax.Rows, spansLines) {
			only, err = lax, nil
		}
	}
	if parse, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fmt.Errorf("row %d: a quotation mark is not closed, or stands inside a cell without being doubled", parse.StartLine)
	}
	b.Sheets = []*Sheet{only}
	return b, err
}

func spansLines(r Row) bool {
	return slices.ContainsFunc(r.Cells, func(c cell.Value) bool { return strings.Contains(c.Text, "\n") })
}

// decode returns text with Unix line ends, and the name of its encoding unless that is UTF-8.
func decode(data []byte, given encoding.Encoding) (text, name string, err error) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var from encoding.Encoding
	switch {
	case starts("\xef\xbb\xbf"):
		from = unicode.UTF8BOM
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		from, name = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case starts("\xff\xfe"), starts("\xfe\xff"):
		from, name = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case given != nil:
		from, name = given, fmt.Sprint(given)
	case len(data) >= 4 && data[1] == 0 && data[3] == 0:
		from, name = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"
	case len(data) >= 4 && data[0] == 0 && data[2] == 0:
		from, name = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	case utf8.Valid(data):
		from = encoding.Nop
	default:
		from, name = charmap.Windows1252, guessedEncoding
	}
	if data, err = from.NewDecoder().Bytes(data); err != nil {
		return "", "", fmt.Errorf("the text cannot be decoded; give --encoding: %w", err)
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), name, nil
}

// chooseSeparator prefers the separator that reveals the most known headers, and then the most cells.
func chooseSeparator(text string, o Options) rune {
	best, bestScore := separators[0], []int{0, 0}
	for _, separator := range separators {
		sample, _ := split(text[:min(len(text), sampleBytes)], separator, true)
		score := []int{o.Known(sample), 0}
		for _, r := range sample.Rows {
			score[1] += len(r.Cells) - 1
		}
		if slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	return best
}

// split returns the rows up to the first error.
func split(text string, separator rune, lazyQuotes bool) (*Sheet, error) {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.LazyQuotes, r.FieldsPerRecord, r.ReuseRecord = separator, lazyQuotes, -1, true
	r.TrimLeadingSpace = separator != '\t'
	s := &Sheet{}
	for {
		record, err := r.Read()
		if err == io.EOF {
			return s, nil
		}
		if err != nil {
			return s, err
		}
		cells := make([]cell.Value, len(record))
		for i, text := range record {
			cells[i].Text = spell.Restore(words.Clean(text))
		}
		line, _ := r.FieldPos(0)
		s.add(Row{Number: line, Cells: cells})
	}
}
