// Package benchmarks compares solvers on the public instances, or on shops of your own.
//
// [Load] turns names into cases, and a [Study] runs each solver on each case with each seed:
//
//	cases, err := benchmarks.Load(ctx, "ta01-ta10", "mk", "orders.json")
//	results, err := benchmarks.Study{
//		Cases:    cases,
//		Entrants: []benchmarks.Entrant{{Name: "auto", Solver: portfolio.New()}},
//		Seeds:    []uint64{1, 2, 3},
//		Settings: search.Settings{TimeLimit: 10 * time.Second},
//	}.Run(ctx)
//	err = results.WriteTable(os.Stdout)
//
// An entrant from [AsPublished] repeats the table of a paper, and [Results.Compare] is a paired test of two solvers.
//
// The command "jssp bench" does the same from a shell. For benchstat,
//
//	go test -bench . ./benchmarks
//
// reports the gap and the iterations a second of every solver on some of Taillard's instances.
// Its flags -sets, -solvers and -limit choose others.
//
// # Where the figures come from
//
// A gap is the percentage by which a value lies above the best known one. That may be beaten, so a gap
// may be negative. The instances and their best known makespans are those of the archive
// github.com/ScheduleOpt/benchmarks (CC BY-SA 4.0) at commit 79f0edc, whose folders name their authors.
// Taillard's 80 are generated. The others are not part of this module: see [Archive].
//
// The set "due" is Lawrence's shops with due dates at 1.3 times each job's work, and weights of 4 for the
// first fifth of the jobs, 1 for the last fifth and 2 between, after Singer and Pinedo, and Essafi, Mati
// and Dauzère-Pérès. Its best known tardiness is that listed in github.com/Marci172/schweminOPT-schedules.
//
// In the set "blocking" a job keeps its machine until its next operation starts. In "operators" every operation
// takes one of a pool, whose size is in the name, as in ft10-5op. Both are made from the classic shops. Their
// best known makespans are the better of OptalCP's and CP Optimizer's in github.com/ScheduleOpt/optalcp-benchmarks
// (MIT) at commit adcef15; most of the large blocking ones lie far above their bounds.
package benchmarks
