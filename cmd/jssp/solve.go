package main

import (
	"bufio"
	"cmp"
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/internal/base/finite"
	"github.com/jssp/jssp/internal/solvers"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// solveFlags are the flags of the solve command. A limit of zero was not given.
type solveFlags struct {
	cluster           clusterFlags
	input             inputFlags
	time, patience    time.Duration
	iterations        int64
	target            int64
	solver, objective string
	workers           int
	seed              uint64
	replan            replanFlags
	out               []string
	json, asPublished bool
}

func newSolveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Search for a good schedule, and print a summary",
		Long: `Solve searches for a good schedule, and prints a summary.

The first limit that is reached ends the search, and so does a proof that the
schedule is optimal. Ctrl-C ends it too, and still writes the best plan so far.
A plan that misses a deadline is written too, and the exit status is then 3.

` + objectiveHelp + "\n\n" + instanceHelp,
		Example: `  jssp solve ta41
  jssp solve shop.json --time 1m --out plan.json --out plan.html
  jssp solve shop.json --objective 'tardiness+2*setup-time,makespan'
  jssp solve ta01 --iterations 100000 --workers 2 --seed 7 --json
  jssp solve orders.csv --from plan.json --now 2027-01-05T14:00 --out plan.xlsx`,
		Args: needArgs("INSTANCE"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.solve(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.DurationVarP(&f.time, "time", "t", 0, "stop after this `duration`, reading included (default 10s, or none with --iterations)")
	flags.Int64Var(&f.iterations, "iterations", 0, "stop after `N` iterations of all workers together")
	flags.Int64Var(&f.target, "target", 0, "stop once the objective's first level is at most this `value`")
	flags.DurationVar(&f.patience, "patience", 0, "stop after this `duration` without a better schedule")
	flags.StringVar(&f.objective, "objective", "", "the `terms` to minimise (default: the shop's own, else tardiness if any job is due, else makespan)")
	flags.StringVar(&f.solver, "solver", solvers.Default, "the `name` of the method: "+strings.Join(solvers.Names(), ", "))
	flags.BoolVar(&f.asPublished, "as-published", false, "make one run of a paper's method, from its own start and with its counts, with no default limit on time")
	flags.IntVar(&f.workers, "workers", 0, "search with `N` workers (default: one for each core)")
	flags.Uint64Var(&f.seed, "seed", 1, "the `number` that selects the random numbers")
	f.replan.register(cmd)
	flags.StringArrayVarP(&f.out, "out", "o", nil, "write a .json, .csv, .xlsx, .svg or .html `file`; may be repeated")
	flags.BoolVar(&f.json, "json", false, "print the solution file instead of the summary")
	f.input.register(cmd)
	f.cluster.register(cmd, "spread the search over the workers of the NATS server at this `URL`")
	return cmd
}

func (f *solveFlags) solve(cmd *cobra.Command, arg string) error {
	began := time.Now()
	find := solvers.Find
	if f.asPublished {
		find = solvers.FindPublished
	}
	solver, err := find(f.solver)
	if err := cmp.Or(err, f.check(cmd)); err != nil {
		return usageError{err}
	}
	if err := solutionWriters.check(f.out, arg); err != nil {
		return err
	}
	client, err := f.cluster.connect(cmd)
	if err != nil {
		return err
	}
	defer client.Close()
	shop, replanning, err := f.replan.prepare(cmd, &f.input, arg)
	if err != nil {
		return err
	}
	objective := cmp.Or(jssp.Objective(f.objective), schedule.DefaultObjective(shop.Instance))
	warnOfIdleTerms(cmd, shop.Instance, objective)
	if f.json {
		say(cmd.ErrOrStderr(), "%s", shop.describe())
		replanning.sayAssumed(cmd.ErrOrStderr())
	}
	progress := newDisplay(cmd.ErrOrStderr(), objective, began)
	options := append(f.limits(cmd, solver, time.Since(began)),
		jssp.WithSolver(solver), jssp.WithObjective(objective), jssp.WithSeed(f.seed), jssp.WithProgress(progress.note))
	if client != nil {
		options = append(options, jssp.WithCluster(client))
	}
	if f.workers > 0 {
		options = append(options, jssp.WithWorkers(f.workers))
	}
	options = append(options, f.replan.options(cmd, shop, replanning)...)
	stop := progress.start()
	result, err := jssp.Solve(cmd.Context(), shop.Instance, options...)
	stop()
	if err != nil {
		return err
	}
	for line := range strings.Lines(result.Warning) {
		warn(cmd, strings.TrimSpace(line))
	}
	s := solved{result.Best, &schedule.SearchRecord{
		Objective: result.Objective, Value: result.Value, LowerBound: result.LowerBound,
		Solver: f.solver, Seed: result.Seed, Workers: result.Workers,
		Iterations: result.Iterations, Elapsed: result.Elapsed, Stop: string(result.Stop),
	}, replanning}
	// The files come first, since a reader of standard output may keep the program waiting.
	err = solutionWriters.write(f.out, s)
	if f.json {
		err = errors.Join(err, writeSolution(cmd.OutOrStdout(), s))
	} else {
		out := bufio.NewWriter(cmd.OutOrStdout())
		err = errors.Join(err, summarize(out, shop, s), replanning.summarize(out, result), out.Flush())
	}
	return cmp.Or(err, checkDeadlines(s.best))
}

// check refuses the values that are wrong whatever the shop, and spells the objective as files do.
func (f *solveFlags) check(cmd *cobra.Command) error {
	if err := cmp.Or(
		positive(cmd, "time", f.time), positive(cmd, "iterations", f.iterations), positive(cmd, "patience", f.patience),
		within(cmd, "workers", f.workers, 1, mostWorkers), f.replan.check(cmd),
	); err != nil {
		return err
	}
	if f.objective != "" {
		objective, err := schedule.ParseObjective(f.objective)
		f.objective = string(objective)
		return err
	}
	return nil
}

// limits returns the options that end the search, of whose time some is already spent.
func (f *solveFlags) limits(cmd *cobra.Command, solver jssp.Solver, spent time.Duration) (options []jssp.Option) {
	limit := f.time
	if limit == 0 && f.iterations == 0 && !finite.EndsByItself(solver) {
		limit = search.DefaultTimeLimit
	}
	if limit > 0 && spent >= limit {
		warn(cmd, "reading used up the time limit of "+limit.String()+", so the plan is only a first one; give a longer --time")
	}
	if limit > 0 {
		options = append(options, jssp.WithTimeLimit(max(limit-spent, time.Nanosecond)))
	}
	if f.iterations > 0 {
		options = append(options, jssp.WithIterations(f.iterations))
	}
	if f.patience > 0 {
		options = append(options, jssp.WithPatience(f.patience))
	}
	if cmd.Flags().Changed("target") {
		options = append(options, jssp.WithTarget(f.target))
	}
	return options
}
