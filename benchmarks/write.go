package benchmarks

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/jssp/jssp/internal/base/spell"
)

var errNilWriter = errors.New("the writer is nil")

// WriteTable writes the [Results.Rows] and [Results.Totals] for people. A column that would be empty is left out.
// Where a method ran as published, the rows are laid out as in a paper, with its figures beside them.
func (results Results) WriteTable(w io.Writer) error {
	if w == nil {
		return errNilWriter
	}
	rows := results.usualTable()
	if results.reproduces() {
		rows = results.papersTable()
	}
	totals := [][]string{{"solver", "instances", "at best known", "mean gap %", "paper's gap %", "overruns"}}
	for _, t := range results.Totals() {
		reached := strconv.Itoa(t.Reached)
		if math.IsNaN(t.Gap) {
			reached = ""
		}
		totals = append(totals, []string{t.Solver, strconv.Itoa(t.Cases), reached, decimal(t.Gap, 2), decimal(t.PaperGap, 2), unlessZero(t.Overruns)})
	}
	_, err := io.WriteString(w, align(rows, 2)+"\n"+align(totals, 1))
	return err
}

func (results Results) reproduces() bool {
	return slices.ContainsFunc(results, func(r RunRecord) bool { return r.Paper != nil })
}

func (results Results) usualTable() [][]string {
	rows := [][]string{{"instance", "solver", "best known", "best", "mean", "deviation", "gap %", "paper's gap %", "s to best", "iterations/s", "overruns"}}
	for _, r := range results.Rows() {
		rows = append(rows, []string{
			r.Case, r.Solver, decimal(r.BestKnown, 0), decimal(r.Best, 0), decimal(r.Mean, 1), decimal(r.Deviation, 1),
			decimal(r.Gap, 2), decimal(r.PaperGap, 2), decimal(r.secondsToBest(), 2), decimal(r.IterationsPerSecond, 0), unlessZero(r.Overruns),
		})
	}
	return rows
}

func (results Results) papersTable() [][]string {
	rows := [][]string{{"instance", "solver", "best known", "runs", "best", "mean", "worst", "gap %", "s",
		"paper's best", "paper's mean", "paper's worst", "paper's gap %", "paper's s", "overruns"}}
	for _, r := range results.Rows() {
		rows = append(rows, []string{
			r.Case, r.Solver, decimal(r.BestKnown, 0), strconv.Itoa(r.Runs),
			decimal(r.Best, 0), decimal(r.Mean, 1), decimal(r.Worst, 0), decimal(r.Gap, 2), decimal(r.Elapsed.Seconds(), 2),
			decimal(r.Paper.Best, 0), decimal(r.Paper.Mean, 1), decimal(r.Paper.Worst, 0), decimal(r.PaperGap, 2), decimal(r.Paper.Seconds, 1),
			unlessZero(r.Overruns),
		})
	}
	return rows
}

// align sets so many columns of names to the left and the figures to the right, which text/tabwriter cannot mix.
func align(rows [][]string, names int) string {
	lines := make([]string, len(rows))
	for column := range rows[0] {
		if column >= names && !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			continue
		}
		width := 0
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		if column < names {
			width = -width
		}
		for i, row := range rows {
			lines[i] += fmt.Sprintf("%*s  ", width, cmp.Or(row[column], "-"))
		}
	}
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}

// WriteCSV writes the [Results.Rows]. A figure that is not known is an empty cell.
// Where a method ran as published, more columns hold the worst value, the time of a run and the paper's [Figures].
// Where any run has an overrun, a last column counts those.
func (results Results) WriteCSV(w io.Writer) error {
	records := [][]string{{
		"instance", "solver", "runs", "best_known", "best", "mean", "deviation",
		"gap_percent", "paper_gap_percent", "seconds_to_best", "iterations_per_second",
		"worst", "seconds", "paper_best", "paper_mean", "paper_worst", "paper_seconds", "overruns",
	}}
	for _, r := range results.Rows() {
		records = append(records, []string{
			spell.Defuse(r.Case), spell.Defuse(r.Solver), strconv.Itoa(r.Runs), decimal(r.BestKnown, 0), decimal(r.Best, 0),
			decimal(r.Mean, 3), decimal(r.Deviation, 3), decimal(r.Gap, 4), decimal(r.PaperGap, 4),
			decimal(r.secondsToBest(), 6), decimal(r.IterationsPerSecond, 0), decimal(r.Worst, 0), decimal(r.Elapsed.Seconds(), 3),
			decimal(r.Paper.Best, 0), decimal(r.Paper.Mean, 1), decimal(r.Paper.Worst, 0), decimal(r.Paper.Seconds, 2), strconv.Itoa(r.Overruns),
		})
	}
	from, to := slices.Index(records[0], "worst"), slices.Index(records[0], "overruns")
	overruns, reproduces := slices.ContainsFunc(results, func(r RunRecord) bool { return r.Overrun > 0 }), results.reproduces()
	for i := range records {
		if !overruns {
			records[i] = records[i][:to]
		}
		if !reproduces {
			records[i] = slices.Delete(records[i], from, to)
		}
	}
	return writeRecords(w, records)
}

// WriteTrace writes each run's trace as CSV: a record for its first value, for each better one, and for its end.
// A run that has an overrun has none.
func (results Results) WriteTrace(w io.Writer) error {
	records := [][]string{{"instance", "solver", "seed", "seconds", "iterations", "value"}}
	for _, r := range results {
		if r.Overrun > 0 {
			continue
		}
		for _, p := range append(slices.Clip(r.Trace), Milestone{r.Elapsed, r.Iterations, r.Value}) {
			records = append(records, []string{
				spell.Defuse(r.Case), spell.Defuse(r.Solver), strconv.FormatUint(r.Seed, 10),
				decimal(p.Elapsed.Seconds(), 6), strconv.FormatInt(p.Iterations, 10), strconv.FormatInt(p.Value, 10),
			})
		}
	}
	return writeRecords(w, records)
}

func writeRecords(w io.Writer, records [][]string) error {
	if w == nil {
		return errNilWriter
	}
	return csv.NewWriter(w).WriteAll(records)
}

func (r Row) secondsToBest() float64 {
	if math.IsNaN(r.Best) {
		return math.NaN()
	}
	return r.TimeToBest.Seconds()
}

func unlessZero(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

func decimal(x float64, places int) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', places, 64)
}
