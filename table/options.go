package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/wallclock"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// An Option settles something that a table leaves open. Each stands for a flag of the jssp
// command, by which the errors name it. A bad value makes the reader return an error.
type Option func(*settings) error

// Check returns the error that a reader would return for the option's value, with no table at hand.
func (o Option) Check() error {
	_, err := newSettings([]Option{o})
	return err
}

type settings struct {
	mapped   []header.Mapping
	sheet    string
	layout   Layout
	encoding encoding.Encoding
	order    cell.Order
	decimal  rune
	unit     time.Duration
	now      time.Time
	earlier  instance.Clock
}

func newSettings(options []Option) (*settings, error) {
	s := &settings{}
	for _, option := range options {
		if option == nil {
			return nil, errors.New("an option is nil")
		}
		if err := option(s); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// WithColumn reads the column whose header is title as a field, such as "job", "machine" or "due".
// The field "ignore" leaves the column out. It stands for --column FIELD=HEADER, and may be repeated.
func WithColumn(field, title string) Option {
	return func(s *settings) error {
		f := header.Field(words.Fold(field))
		if !slices.Contains(header.Fields(), string(f)) {
			return fmt.Errorf("--column: unknown field %q; choose one of %s", field, strings.Join(header.Fields(), ", "))
		}
		if words.Fold(title) == "" {
			return fmt.Errorf("--column: no header is given for the field %q", field)
		}
		s.mapped = append(s.mapped, header.Mapping{Field: f, Header: title})
		return nil
	}
}

// WithSheet names the sheet that holds the operations, where several could. It stands for --sheet NAME.
func WithSheet(name string) Option {
	return func(s *settings) error {
		s.sheet = name
		return nil
	}
}

// A Layout says what several machines with their times mean in one row. Its value is its name in the flag.
type Layout string

// The layouts.
const (
	// Flow is a route: the job visits the machines from left to right.
	Flow Layout = "flow"
	// Choice is one operation, which any of the machines can run.
	Choice Layout = "choice"
)

// WithLayout settles a table without steps, such as a grid of jobs by machines. It stands for --layout flow|choice.
func WithLayout(layout Layout) Option {
	return func(s *settings) error {
		if layout != Flow && layout != Choice {
			return fmt.Errorf("--layout: unknown layout %q; choose %s or %s", layout, Flow, Choice)
		}
		s.layout = layout
		return nil
	}
}

// WithEncoding names the encoding of text that has no byte-order mark, as a web page would:
// "windows-1250", "shift_jis", "gbk". It stands for --encoding NAME.
func WithEncoding(name string) Option {
	return func(s *settings) (err error) {
		if s.encoding, err = htmlindex.Get(name); err != nil {
			return fmt.Errorf("--encoding: unknown encoding %q; try a name such as windows-1250, shift_jis or gbk", name)
		}
		return nil
	}
}

// A DateOrder says how to read a date such as 03/04/2027. Its value is its name in the flag.
type DateOrder string

// The orders of day and month.
const (
	DayFirst   DateOrder = "day-first"
	MonthFirst DateOrder = "month-first"
)

// WithDateOrder says whether day or month comes first. It stands for --dates day-first|month-first.
func WithDateOrder(order DateOrder) Option {
	return func(s *settings) error {
		if order != DayFirst && order != MonthFirst {
			return fmt.Errorf("--dates: unknown order %q; choose %s or %s", order, DayFirst, MonthFirst)
		}
		s.order = cell.Order(order)
		return nil
	}
}

// A DecimalMark says how to read a number such as 1,250. Its value is its name in the flag.
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint DecimalMark = "point"
	DecimalComma DecimalMark = "comma"
)

// WithDecimalMark says which mark is the decimal one. It stands for --decimal point|comma.
func WithDecimalMark(mark DecimalMark) Option {
	return func(s *settings) error {
		switch mark {
		case DecimalPoint:
			s.decimal = '.'
		case DecimalComma:
			s.decimal = ','
		default:
			return fmt.Errorf("--decimal: unknown mark %q; choose %s or %s", mark, DecimalPoint, DecimalComma)
		}
		return nil
	}
}

// WithUnit gives the unit of the times whose header and cell name none, spelt as in a header:
// "s", "min", "h" or "d". It stands for --unit NAME.
func WithUnit(name string) Option {
	return func(s *settings) error {
		if s.unit = cell.UnitNamed(name); s.unit <= 0 {
			return fmt.Errorf("--unit: unknown unit %q; choose s, min, h or d", name)
		}
		return nil
	}
}

// WithNow sets the shop's now to a wall-clock time, whose zone is ignored. Tick 0 is then no later
// than the midnight before it, and the tick is fine enough for it. It stands for --now DATE.
func WithNow(now time.Time) Option {
	return func(s *settings) error {
		s.now = wallclock.Of(now).Round(time.Second)
		return nil
	}
}

// WithEarlierClock gives the clock of a plan that is to be carried over to the shop. Tick 0 is then
// no later than that clock's, and the tick is the finer of the two, unless a sheet Shop states them.
// It stands for --from SOLUTION, and for the solution that is to be checked or drawn.
func WithEarlierClock(clock instance.Clock) Option {
	return func(s *settings) error {
		if clock.Tick < 0 {
			return fmt.Errorf("the earlier plan's tick %v is negative", clock.Tick)
		}
		s.earlier = instance.Clock{Origin: wallclock.Of(clock.Origin), Tick: clock.Tick}
		return nil
	}
}
