package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/jssp/jssp"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/internal/plans/plan"
	"github.com/jssp/jssp/schedule"
)

// defaultSteady is the percentage of its best value that a replan may give up.
const defaultSteady = 10

// replanFlags are the flags of solve that say from when on to plan, and what to keep of an old plan.
type replanFlags struct {
	from   string
	now    instant
	steady float64
	freeze span
}

func (f *replanFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.from, "from", "", "replan, starting from the plan in this `file`")
	flags.Func("now", "plan from this `time` on, in ticks or as a date; with --from, keep what has begun", f.now.parse)
	flags.Float64Var(&f.steady, "steady", 0, fmt.Sprintf(
		"give up at most this `percentage` of the best value to keep work as planned (default %d with --from and --now)", defaultSteady))
	flags.Func("freeze", "with --from and --now, keep what was planned for this `duration` after now, in ticks or as in 8h", f.freeze.parse)
}

func (f *replanFlags) check(cmd *cobra.Command) error {
	switch {
	case cmd.Flags().Changed("from") && f.from == "":
		return errors.New("--from needs a file")
	case cmd.Flags().Changed("freeze") && f.from == "":
		return errors.New("--freeze needs the old plan, from --from")
	case !(f.steady >= 0) || math.IsInf(f.steady, 0):
		return errors.New("--steady must be a percentage from 0")
	}
	return nil
}

// A replanning is an old plan and what has become of it. It is nil without --from.
type replanning struct {
	*schedule.Replanning
	old *schedule.Plan
	// underWay says that the shop is replanned from some time on, and assumed that the old plan is taken to have been followed until then.
	underWay, assumed bool
}

// prepare returns the shop to solve, with --now, --from and --freeze applied.
func (f *replanFlags) prepare(cmd *cobra.Command, input *inputFlags, arg string) (source, *replanning, error) {
	if f.from == "" {
		shop, err := input.read(cmd, arg, f.now.forTable()...)
		if err == nil {
			shop.Instance, err = f.now.advance(shop.Instance)
		}
		return shop, nil, err
	}
	shop, old, err := input.readWithPlan(cmd, arg, f.from, f.now.forTable()...)
	if err != nil {
		return shop, nil, err
	}
	settings, err := f.settings(shop)
	if err != nil {
		return shop, nil, err
	}
	r := &replanning{old: old, underWay: settings.Now != nil, assumed: settings.Now != nil && !settings.Recorded}
	if r.Replanning, err = schedule.ReplanWith(shop.Instance, old, settings); err != nil {
		return shop, nil, err
	}
	shop.Instance = r.Instance
	r.warnOfSlips(cmd)
	if shop.hasStatus && !shop.Traits().Has(instance.Actuals) && r.hadBegun() {
		warn(cmd, "the table shows no work as begun, although the old plan starts some before now, so all is planned afresh; "+
			"without its status, actual times and quantities complete (--column ignore=HEADER) the old plan counts as followed")
	}
	return shop, r, nil
}

// settings takes the now of a shop that records what has happened, unless there is a later one.
func (f *replanFlags) settings(shop source) (settings schedule.ReplanSettings, err error) {
	settings.Recorded = shop.hasStatus || shop.Traits().Has(instance.Actuals)
	now, err := f.now.tick(shop.Clock(), shop.Now())
	if err != nil {
		return settings, fmt.Errorf("--now: %w", err)
	}
	if f.now.given || settings.Recorded {
		settings.Now = &now
	}
	if settings.Freeze, err = f.freeze.in(shop.Clock()); err != nil {
		return settings, fmt.Errorf("--freeze: %w", err)
	}
	if settings.Freeze > 0 && settings.Now == nil {
		return settings, usagef("--freeze counts from --now, which is missing")
	}
	return settings, nil
}

// options returns what the search has to know of the old plan.
func (f *replanFlags) options(cmd *cobra.Command, shop source, r *replanning) []jssp.Option {
	steady := f.steady
	if r == nil {
		if lack := cost.Deviation.Lack(shop.Instance); lack != "" && steady > 0 {
			warn(cmd, lack+", so --steady has no effect without --from")
		}
		return []jssp.Option{jssp.WithSteady(steady)}
	}
	if r.underWay && !cmd.Flags().Changed("steady") {
		steady = defaultSteady
	}
	return []jssp.Option{jssp.WithSteady(steady), jssp.WithStart(r.Start)}
}

// hadBegun reports whether the old plan starts any work before now.
func (r *replanning) hadBegun() bool {
	convert := plan.NewConversion(r.old.Clock, r.Instance.Clock())
	return slices.ContainsFunc(r.old.Operations, func(p schedule.Placement) bool {
		start, _ := convert.Apply(p.Start)
		return start < r.Instance.Now()
	})
}

// warnOfSlips points out what is valid but likely a slip: the plan of another shop, or a --now that is missing or too early.
func (r *replanning) warnOfSlips(cmd *cobra.Command) {
	if changes, err := r.Changes(r.Start); err == nil && len(changes.Dropped) == len(r.old.Operations) {
		warn(cmd, "the plan of --from has none of this shop's operations")
	}
	if then, _ := plan.NewConversion(r.old.Clock, r.Instance.Clock()).Apply(r.old.Now); r.old.Now > 0 && then > r.Instance.Now() {
		warn(cmd, fmt.Sprintf("the old plan was made at %s, but work may now move to before that; --now says when work can start",
			r.Instance.Clock().Describe(then)))
	}
}

// A span is the value of a flag such as --freeze: a duration, or else ticks.
type span struct {
	duration time.Duration
	ticks    int64
}

func (s *span) parse(text string) error {
	if ticks, err := strconv.ParseInt(text, 10, 64); err == nil && ticks >= 0 {
		*s = span{ticks: ticks}
		return nil
	}
	if duration, err := time.ParseDuration(text); err == nil && duration >= 0 {
		*s = span{duration: duration}
		return nil
	}
	return errors.New("expected a number of ticks from 0, or a duration such as 8h or 90m")
}

// in returns the span in a clock's ticks, rounded up.
func (s span) in(clock instance.Clock) (int64, error) {
	switch {
	case s.duration == 0:
		return s.ticks, nil
	case clock.Tick <= 0:
		return 0, errors.New("the shop has no clock, so give a number of ticks")
	}
	return int64((s.duration-1)/clock.Tick) + 1, nil
}
