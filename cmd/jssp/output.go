package main

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/gantt"
	"github.com/jssp/jssp/internal/base/atomicfile"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table"
)

// writers holds, by extension, the ways to write a T.
type writers[T any] map[string]func(io.Writer, T) error

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// check makes sure, before any work is done, that the paths can be written and are not the inputs.
func (ws writers[T]) check(paths []string, inputs ...string) error {
	for _, path := range paths {
		if ws[extension(path)] == nil {
			return usagef("--out %s: the name must end in one of %s", path, strings.Join(slices.Sorted(maps.Keys(ws)), " "))
		}
		if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, path) }) {
			return usagef("--out %s would overwrite the input", path)
		}
		if err := atomicfile.Check(path); err != nil {
			return err
		}
	}
	return nil
}

// sameFile reports whether two paths name one file, which need not exist yet.
func sameFile(a, b string) bool {
	return sameExisting(a, b) || filepath.Base(a) == filepath.Base(b) && sameExisting(filepath.Dir(a), filepath.Dir(b))
}

func sameExisting(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// write goes on after a failure, so that one bad path does not lose a long search.
func (ws writers[T]) write(paths []string, value T) error {
	var errs []error
	for _, path := range paths {
		errs = append(errs, atomicfile.Write(path, func(w io.Writer) error { return ws[extension(path)](w, value) }))
	}
	return errors.Join(errs...)
}

// A solved shop is a schedule and what is known of the search that found it.
type solved struct {
	best   *jssp.Solution
	search *schedule.SearchRecord
	// replanning is nil for a plan that replaces none.
	replanning *replanning
}

// draw writes a chart, which for a replan marks what has changed.
func (s solved) draw(w io.Writer, write func(io.Writer, *jssp.Solution, ...gantt.Option) error) error {
	options := []gantt.Option{gantt.WithObjective(s.search.Objective)}
	if s.replanning != nil {
		comparison, err := s.replanning.Compare(s.best)
		if err != nil {
			return err
		}
		options = append(options, gantt.WithComparison(comparison))
	}
	return write(w, s.best, options...)
}

func writeSolution(w io.Writer, s solved) error { return schedule.WritePlan(w, s.best, s.search) }

var solutionWriters = writers[solved]{
	".json": writeSolution,
	".csv":  func(w io.Writer, s solved) error { return table.WritePlanCSV(w, s.best) },
	".xlsx": func(w io.Writer, s solved) error { return table.WritePlanWorkbook(w, s.best) },
	".svg":  func(w io.Writer, s solved) error { return s.draw(w, gantt.WriteSVG) },
	".html": func(w io.Writer, s solved) error { return s.draw(w, gantt.WriteHTML) },
}
