package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/jssp/jssp/benchmarks"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/atomicfile"
	"github.com/jssp/jssp/internal/solvers"
	"github.com/jssp/jssp/schedule"
)

// benchFlags are the flags of the bench command. Those that are a study's fields fill it directly.
type benchFlags struct {
	study     benchmarks.Study
	input     inputFlags
	cluster   clusterFlags
	solvers   []string
	objective string
	seeds     int
	seed      uint64
	out       []string
	trace     string
	csv, list bool

	asPublished, compare, byIterations bool
}

func newBenchCommand() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench [SET|INSTANCE]...",
		Short: "Run solvers over a set of instances, and print the gaps",
		Long: `Bench runs each solver on each instance with each seed, and prints the best and
mean value, the deviation, the gap to the best known value and the time to best.
A run that misses a deadline is counted, and its value left out.

An argument is a set (see --list), a public instance such as la21, a range such
as ta01-ta50, or a file. The default is the set "taillard".

With --as-published it repeats a paper's table: the paper's instances, unless you
name others, and its number of runs, unless you give --seeds. It then prints the
best, mean and worst value and the time beside the paper's own.

Taillard's instances are built in. The other public ones are read from the
directory that JSSP_INSTANCES names, or else downloaded once into your cache from
github.com/ScheduleOpt/benchmarks, which is also the source of the best known
makespans. Ctrl-C ends the study, and reports the runs that were complete.`,
		Example: `  jssp bench
  jssp bench jobshop flexible --solver auto,anneal --seeds 3 --out gaps.csv
  jssp bench ta41 --solver auto,genetic --trace trace.csv --out convergence.svg
  jssp bench --papers --time 30s --stop-at-best
  jssp bench --as-published --solver hfsaq,fsa --compare`,
		RunE: f.bench,
	}
	flags, settings := cmd.Flags(), &f.study.Settings
	flags.SortFlags = false
	flags.StringSliceVar(&f.solvers, "solver", []string{solvers.Default}, "the `names` of the methods, with commas between: "+strings.Join(solvers.Names(), ", "))
	flags.BoolVar(&f.study.AsPublished, "papers", false, "run the published methods, each only on its paper's instances")
	flags.BoolVar(&f.asPublished, "as-published", false, "run each method from its paper's start and with its counts, with no default limit on time")
	flags.DurationVarP(&settings.TimeLimit, "time", "t", 0, "stop each run after this `duration` (default 10s, or none with --iterations)")
	flags.Int64Var(&settings.Iterations, "iterations", 0, "stop each run after `N` iterations")
	flags.BoolVar(&f.study.StopAtBestKnown, "stop-at-best", false, "stop each run once it reaches the best known value")
	flags.StringVar(&f.objective, "objective", "", "the `terms` to minimise, as for solve (default: each shop's own)")
	flags.IntVar(&f.seeds, "seeds", 1, "make `N` runs of each solver on each instance")
	flags.Uint64Var(&f.seed, "seed", 1, "the `number` of the first seed")
	flags.IntVar(&settings.Workers, "workers", 0, "give each run `N` workers (default: one for each core)")
	flags.IntVar(&f.study.Parallel, "parallel", 1, "make `N` runs at once")
	flags.StringArrayVarP(&f.out, "out", "o", nil, "write the table to a .csv `file`, or the convergence chart to an .svg; may be repeated")
	flags.BoolVar(&f.byIterations, "by-iterations", false, "draw the convergence chart against iterations, and not time")
	flags.StringVar(&f.trace, "trace", "", "write each run's best value against time to this `file`, as CSV")
	flags.BoolVar(&f.compare, "compare", false, "also print a paired test of the first solver against each of the others")
	flags.BoolVar(&f.csv, "csv", false, "print the table as CSV")
	flags.BoolVar(&f.list, "list", false, "list the sets, and run nothing")
	f.input.register(cmd)
	f.cluster.register(cmd, "give each run to one worker of the NATS server at this `URL`, on all of them at once")
	cmd.MarkFlagsMutuallyExclusive("cluster", "workers")
	cmd.MarkFlagsMutuallyExclusive("cluster", "as-published")
	cmd.MarkFlagsMutuallyExclusive("cluster", "by-iterations")
	cmd.MarkFlagsMutuallyExclusive("csv", "compare")
	return cmd
}

func (f *benchFlags) writers() writers[benchmarks.Results] {
	chart := benchmarks.Results.Convergence
	if f.byIterations {
		chart = benchmarks.Results.ConvergenceByIterations
	}
	return writers[benchmarks.Results]{
		".csv": func(w io.Writer, r benchmarks.Results) error { return r.WriteCSV(w) },
		".svg": func(w io.Writer, r benchmarks.Results) error { return chart(r).WriteSVG(w) },
	}
}

func (f *benchFlags) bench(cmd *cobra.Command, args []string) (err error) {
	if f.list {
		return listSets(cmd.OutOrStdout())
	}
	if err := f.complete(cmd); err != nil {
		return usageError{err}
	}
	if err := f.checkPaths(args); err != nil {
		return err
	}
	if f.study.Cases, err = f.load(cmd, args); err != nil {
		return err
	}
	client, err := f.cluster.connect(cmd)
	if err != nil {
		return err
	}
	if client != nil {
		defer client.Close()
		spreadStudy(cmd, &f.study, client)
	}
	f.study.Finished = func(run benchmarks.RunRecord, done, total int) {
		say(cmd.ErrOrStderr(), "%d/%d  %s", done, total, describeRun(run))
	}
	results, err := f.study.Run(cmd.Context())
	if err != nil && cmd.Context().Err() != nil {
		say(cmd.ErrOrStderr(), "interrupted; runs that were complete: %d", len(results))
		err = nil
	}
	if len(results) == 0 {
		return err
	}
	return errors.Join(err, f.report(cmd.OutOrStdout(), results))
}

// complete checks the flags, and fills in the study but for its cases.
func (f *benchFlags) complete(cmd *cobra.Command) (err error) {
	study := &f.study
	if err := cmp.Or(
		positive(cmd, "time", study.Settings.TimeLimit), positive(cmd, "iterations", study.Settings.Iterations),
		within(cmd, "workers", study.Settings.Workers, 1, mostWorkers), within(cmd, "parallel", study.Parallel, 1, mostWorkers),
		within(cmd, "seeds", f.seeds, 1, mostSeeds),
	); err != nil {
		return err
	}
	if !f.asPublished || cmd.Flags().Changed("seeds") {
		for i := range uint64(f.seeds) {
			study.Seeds = append(study.Seeds, f.seed+i)
		}
	} else if cmd.Flags().Changed("seed") {
		return errors.New("with --as-published, --seed needs --seeds")
	}
	if f.objective != "" {
		if study.Settings.Objective, err = schedule.ParseObjective(f.objective); err != nil {
			return err
		}
	}
	if (study.AsPublished || f.asPublished) && !cmd.Flags().Changed("solver") {
		f.solvers = solvers.Papers()
	}
	return f.enter()
}

// enter fills in the study's entrants.
func (f *benchFlags) enter() error {
	for i, name := range f.solvers {
		solver, err := solvers.Find(name)
		if err != nil {
			return err
		}
		entrant := benchmarks.Entrant{Name: name, Solver: solver}
		published, noPaper := benchmarks.AsPublished(name)
		switch {
		case slices.Contains(f.solvers[:i], name):
			return fmt.Errorf("--solver names %s twice", name)
		case noPaper != nil && (f.study.AsPublished || f.asPublished):
			return noPaper
		case f.asPublished:
			entrant = published
		}
		f.study.Entrants = append(f.study.Entrants, entrant)
	}
	switch {
	case len(f.solvers) == 0:
		return errors.New("--solver needs a name")
	case len(f.solvers) == 1 && f.compare:
		return errors.New("--compare needs two solvers")
	}
	return nil
}

func (f *benchFlags) checkPaths(inputs []string) error {
	if err := f.writers().check(f.out, inputs...); err != nil || f.trace == "" {
		return err
	}
	if slices.ContainsFunc(slices.Concat(inputs, f.out), func(path string) bool { return sameFile(path, f.trace) }) {
		return usagef("--trace %s would overwrite an input or the file of --out", f.trace)
	}
	return atomicfile.Check(f.trace)
}

// load leaves to the command's own reader what is not public, so that bench takes all that solve does.
func (f *benchFlags) load(cmd *cobra.Command, names []string) ([]benchmarks.Case, error) {
	if len(names) == 0 {
		f.study.AsPublished = f.study.AsPublished || f.asPublished
		if names = []string{"taillard"}; f.study.AsPublished {
			names = f.solvers
		}
	}
	archive := benchmarks.Archive{
		Dir:         os.Getenv("JSSP_INSTANCES"),
		Downloading: func(url string) { say(cmd.ErrOrStderr(), "downloading %s", url) },
		ReadFile: func(name string) (*instance.Instance, error) {
			shop, err := f.input.read(cmd, name)
			return shop.Instance, err
		},
	}
	return archive.Load(cmd.Context(), names...)
}

func (f *benchFlags) report(stdout io.Writer, results benchmarks.Results) error {
	err := f.writers().write(f.out, results)
	if f.trace != "" {
		err = errors.Join(err, atomicfile.Write(f.trace, results.WriteTrace))
	}
	if f.csv {
		return errors.Join(err, results.WriteCSV(stdout))
	}
	if err = errors.Join(err, results.WriteTable(stdout)); f.compare {
		fmt.Fprintln(stdout)
		err = errors.Join(err, results.WriteComparisons(stdout))
	}
	return err
}

func describeRun(run benchmarks.RunRecord) string {
	remark := ""
	if run.Overrun > 0 {
		remark = fmt.Sprintf(" with an overrun of %d", run.Overrun)
	} else if !math.IsNaN(run.Gap()) {
		remark = fmt.Sprintf(" (gap %.2f%%)", run.Gap())
	}
	return fmt.Sprintf("%s, %s, seed %d: %d%s in %.1f s", run.Case, run.Solver, run.Seed, run.Value, remark, run.Elapsed.Seconds())
}

func listSets(stdout io.Writer) error {
	w := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "set\tinstances\tabout")
	for _, set := range benchmarks.Sets() {
		fmt.Fprintf(w, "%s\t%d\t%s\n", set.Name, len(set.Instances), set.About)
	}
	return w.Flush()
}
