package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/spell"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table"
)

const instanceHelp = `INSTANCE is a shop file, a benchmark text (packed by zip or gzip or not), a CSV,
TSV or .xlsx table, "-" for standard input, or a built-in name: ta01 to ta80, or
any size such as ta100x20.`

// formatTable is the value of --format for what package table reads.
const formatTable = "table"

var formats = []string{
	string(instance.FormatShop), string(instance.FormatPairs), string(instance.FormatTaillard), string(instance.FormatFlexible),
	string(instance.FormatWorkers), string(instance.FormatGraph), string(instance.FormatNumbered), string(instance.FormatMatrices), formatTable,
}

// inputFlags say how to read an instance.
type inputFlags struct {
	format, pick string
	table        tableFlags
}

func (f *inputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.format, "format", "", "the `name` of INSTANCE's format: "+strings.Join(formats, ", ")+" (default: by content)")
	flags.StringVar(&f.pick, "pick", "", "which instance of a file with several, by `name` or by number from 1")
	f.table.register(cmd)
}

// A source is a shop and how it was read.
type source struct {
	*jssp.Instance
	origin, unit string
	isTable      bool
	hasStatus    bool // whether the table tells what has begun
}

// read reads the instance that an argument names, and prints its warnings.
// The options apply only if it is a table.
func (f *inputFlags) read(cmd *cobra.Command, arg string, options ...table.Option) (source, error) {
	shop, err := f.readShop(cmd, arg, func() []table.Option { return options })
	if err == nil && !shop.isTable {
		f.table.warnIfUnused(cmd, arg)
	}
	return shop, err
}

// readShop asks for the options only if the instance is a table.
func (f *inputFlags) readShop(cmd *cobra.Command, arg string, options func() []table.Option) (source, error) {
	if f.format != "" && !slices.Contains(formats, f.format) {
		return source{}, usagef("--format %q is none of %s", f.format, strings.Join(formats, ", "))
	}
	if _, err := os.Stat(arg); errors.Is(err, fs.ErrNotExist) && builtInName.MatchString(arg) {
		if f.format != "" || f.pick != "" {
			warn(cmd, arg+" is built in, so --format and --pick have no effect")
		}
		in, err := builtIn(arg)
		return source{Instance: in, origin: "built in"}, err
	}
	file, err := load(cmd, arg)
	if err != nil {
		return source{}, err
	}
	var shop source
	if f.format == formatTable || f.format == "" && table.Detect(file.data) {
		shop, err = f.readTable(cmd, file, options())
	} else if shop, err = f.readText(cmd, file); err != nil && f.format == "" && file.namedAsTable() {
		shop, err = f.readTable(cmd, file, options()) // whose error is more to the point
	}
	if err != nil {
		return shop, fmt.Errorf("%s: %w%s", file.label, err, hintIf(cmd.Context().Err() == nil && file.readsAsPlan(), "a plan, but a shop"))
	}
	warn(cmd, shop.Warnings()...)
	return shop, nil
}

func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		say(cmd.ErrOrStderr(), "warning: %s", warning)
	}
}

func (f *inputFlags) readText(cmd *cobra.Command, file inputFile) (source, error) {
	in, err := untilInterrupt(cmd.Context(), func() (*jssp.Instance, error) {
		return instance.Read(bytes.NewReader(file.data),
			instance.WithFormat(instance.Format(f.format)), instance.WithPick(f.pick), instance.WithName(spell.Stem(file.path)))
	})
	switch {
	case errors.Is(err, instance.ErrSeveral):
		return source{}, fmt.Errorf("%w; choose one with --pick, by name or by number from 1", err)
	case errors.Is(err, instance.ErrAmbiguous):
		return source{}, fmt.Errorf("%w; say which with --format", err)
	case err != nil:
		return source{}, err
	}
	return source{Instance: in, origin: "format " + string(in.Format())}, nil
}

func (f *inputFlags) readTable(cmd *cobra.Command, file inputFile, options []table.Option) (source, error) {
	if f.pick != "" && f.pick != "1" {
		return source{}, errors.New("a table holds one instance, so --pick has no use; in a workbook, --sheet chooses a sheet")
	}
	var reading table.Reading
	in, err := untilInterrupt(cmd.Context(), func() (in *jssp.Instance, err error) {
		in, reading, err = table.Read(bytes.NewReader(file.data), slices.Concat(f.table.options, options)...)
		return in, err
	})
	if err != nil {
		return source{}, err
	}
	warn(cmd, reading.Warnings...)
	if in.Name() == "" && spell.Stem(file.path) != "" {
		named := in.Shop()
		named.Name = spell.Stem(file.path)
		mended := in.Warnings()
		if in, err = instance.New(named); err == nil {
			// What has been mended draws no warning a second time.
			warn(cmd, slices.DeleteFunc(mended, func(w string) bool { return slices.Contains(in.Warnings(), w) })...)
		}
	}
	return source{in, reading.Format, reading.Unit, true, reading.HasStatus}, err
}

// readWithPlan reads a plan and the shop that it is to be held against.
func (f *inputFlags) readWithPlan(cmd *cobra.Command, shopArg, planArg string, options ...table.Option) (source, *schedule.Plan, error) {
	if shopArg == standardInput && planArg == standardInput {
		return source{}, nil, usagef("the instance and the plan cannot both be standard input")
	}
	file, err := load(cmd, planArg)
	if err != nil {
		return source{}, nil, err
	}
	// A table's clock depends on the plan's, and the names and ends in a plan that is a table depend on the shop.
	isTable := table.Detect(file.data) || file.namedAsTable()
	alone := sync.OnceValues(func() (*schedule.Plan, error) { return f.readPlan(cmd, file, isTable, nil) })
	shop, err := f.readShop(cmd, shopArg, func() []table.Option {
		if plan, err := alone(); err == nil {
			return append(options, table.WithEarlierClock(plan.Clock))
		}
		return options
	})
	if err == nil && isTable {
		plan, err := f.readPlan(cmd, file, isTable, shop.Instance)
		return shop, plan, err
	}
	plan, planErr := alone()
	if err = cmp.Or(planErr, err); err == nil && !shop.isTable {
		f.table.warnIfUnused(cmd, shopArg)
	}
	return shop, plan, err
}

func (f *inputFlags) readPlan(cmd *cobra.Command, file inputFile, isTable bool, in *jssp.Instance) (*schedule.Plan, error) {
	plan, err := untilInterrupt(cmd.Context(), func() (*schedule.Plan, error) {
		if isTable {
			return table.ReadPlan(bytes.NewReader(file.data), in, f.table.options...)
		}
		return schedule.ReadPlan(bytes.NewReader(file.data))
	})
	if err != nil {
		// A plan's table reads as a shop too, so one that has a plan's columns is in the right place.
		otherKind := !table.Detect(file.data) || strings.Contains(err.Error(), "no header names")
		return nil, fmt.Errorf("%s: %w%s", file.label, err, hintIf(otherKind && cmd.Context().Err() == nil && file.readsAsShop(), "a shop, but a plan"))
	}
	return plan, nil
}

// hintIf points out arguments that seem to be swapped.
func hintIf(swapped bool, what string) string {
	if !swapped {
		return ""
	}
	return "\nThe file reads as " + what + " is expected in this place."
}

var builtInName = regexp.MustCompile(`^(?i)ta(\d+)(?:x(\d+))?$`)

// The seeds of ta01 serve the shops of any size, so that ta15x15 is ta01.
const timeSeed, machineSeed = 840612802, 398197754

func builtIn(name string) (*jssp.Instance, error) {
	size := builtInName.FindStringSubmatch(name)
	if size[2] == "" {
		return instance.Taillard(name)
	}
	// Beyond its range Atoi returns the largest int, which Generate refuses.
	jobs, _ := strconv.Atoi(size[1])
	machines, _ := strconv.Atoi(size[2])
	return instance.Generate(jobs, machines, timeSeed, machineSeed)
}
