package table_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table"
)

// A tester is a test, a fuzz target or a property.
type tester interface {
	Helper()
	Fatal(...any)
}

func check(t tester, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func sample(t tester, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	check(t, err)
	return string(data)
}

func read(t tester, file string, options ...table.Option) (*instance.Instance, table.Reading) {
	t.Helper()
	in, report, err := table.Read(strings.NewReader(file), options...)
	check(t, err)
	return in, report
}

// brief spells a shop in one line, as in "2027-01-04 00:00 1h | A from 6 due 11: 10=Saw:5/Mill:4".
func brief(in *instance.Instance) string {
	shop := in.Shop()
	var parts []string
	add := func(when bool, format string, args ...any) {
		if when {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	add(!shop.Clock.Origin.IsZero(), "%s", shop.Clock.Origin.Format("2006-01-02 15:04"))
	add(shop.Clock.Tick != 0, "%s", strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(shop.Clock.Tick.String()))
	add(shop.Now != 0, "now %d", shop.Now)
	for j, job := range shop.Jobs {
		due, hasDue := in.Due(j)
		add(true, "| %s", job.Name)
		add(job.Release != 0, "from %d", job.Release)
		add(hasDue, "due %d", due)
		deadline, hasDeadline := in.Deadline(j)
		add(hasDeadline, "by %d", deadline)
		add(job.Weight != nil, "x%d", in.Weight(j))
		add(len(job.After) > 0, "after %v", job.After)
		for _, op := range job.Operations {
			var options []string
			for _, o := range op.Options {
				options = append(options, fmt.Sprintf("%s:%d", in.MachineName(o.Machine), o.Duration))
				if o.Cost != 0 {
					options[len(options)-1] += fmt.Sprintf("$%d", o.Cost)
				}
			}
			add(true, "%s", strings.TrimPrefix(op.Name+"="+strings.Join(options, "/"), "="))
			add(op.Family != "", "(%s)", op.Family)
			add(op.Delay != 0, "+%d", op.Delay)
			add(op.Resumable, "resumable")
			add(op.Pinned != nil, "%v", op.Pinned)
			if p := op.Planned; p != nil {
				add(true, "was %s@%d", in.MachineName(p.Machine), p.Start)
			}
		}
	}
	return strings.Join(parts, " ")
}

type sheet struct {
	name string
	rows [][]any
}

// formatted is a number under a custom or a built-in format.
type formatted struct {
	number  float64
	custom  string
	builtIn int
}

// lines makes a sheet of text cells that semicolons separate.
func lines(name, text string) sheet {
	s := sheet{name: name}
	for line := range strings.SplitSeq(text, "\n") {
		var row []any
		for cell := range strings.SplitSeq(line, ";") {
			row = append(row, cell)
		}
		s.rows = append(s.rows, row)
	}
	return s
}

func workbook(t tester, sheets ...sheet) string {
	t.Helper()
	f := excelize.NewFile()
	defer f.Close()
	for _, s := range sheets {
		_, err := f.NewSheet(s.name)
		check(t, err)
		for r, row := range s.rows {
			for c, value := range row {
				address := fmt.Sprintf("%c%d", 'A'+c, r+1)
				if v, ok := value.(formatted); ok {
					style := excelize.Style{NumFmt: v.builtIn}
					if value = v.number; v.custom != "" {
						style.CustomNumFmt = &v.custom
					}
					id, err := f.NewStyle(&style)
					check(t, err)
					check(t, f.SetCellStyle(s.name, address, address, id))
				}
				check(t, f.SetCellValue(s.name, address, value))
			}
		}
	}
	return save(t, f)
}

func save(t tester, f *excelize.File) string {
	t.Helper()
	var out bytes.Buffer
	check(t, f.Write(&out))
	return out.String()
}

func open(t tester, file string) *excelize.File {
	t.Helper()
	f, err := excelize.OpenReader(strings.NewReader(file))
	check(t, err)
	return f
}

// edit returns a workbook after a change.
func edit(t tester, file string, change func(*excelize.File) error) string {
	t.Helper()
	f := open(t, file)
	defer f.Close()
	check(t, change(f))
	return save(t, f)
}

// A readCase is a file with the shop that it means, or else with the refusal that it earns.
type readCase struct {
	name, file string
	option     table.Option
	want       string
	// warning is parts of the warnings. Where it is empty there must be none.
	warning string
	refusal string
}

func runReadCases(t *testing.T, cases []readCase) { runCases(t, brief, cases) }

func runCases(t *testing.T, spell func(*instance.Instance) string, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			var options []table.Option
			if c.option != nil {
				options = append(options, c.option)
			}
			if c.refusal != "" {
				_, _, err := table.Read(strings.NewReader(c.file), options...)
				wantError(t, err, c.refusal)
				return
			}
			in, report := read(t, c.file, options...)
			if got := spell(in); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			if all := strings.Join(report.Warnings, "\n"); !hasParts(all, c.warning) || c.warning == "" && all != "" {
				t.Errorf("the warnings are %q, want %q", all, c.warning)
			}
		})
	}
}

// hasParts reports whether a text holds each of the parts that "…" separates.
func hasParts(text, parts string) bool {
	return !slices.ContainsFunc(strings.Split(parts, "…"), func(part string) bool { return !strings.Contains(text, part) })
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !hasParts(err.Error(), want) {
		t.Fatalf("the error is %v, want one with %q", err, want)
	}
}
