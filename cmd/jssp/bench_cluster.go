package main

import (
	"github.com/spf13/cobra"

	"github.com/jssp/jssp/benchmarks"
	"github.com/jssp/jssp/cluster"
)

// spreadStudy makes each run of a study one task for a worker of the cluster.
func spreadStudy(cmd *cobra.Command, study *benchmarks.Study, client *cluster.Client) {
	if !cmd.Flags().Changed("parallel") {
		study.Parallel = max(1, client.Workers())
	}
	for i, e := range study.Entrants {
		study.Entrants[i].Solver = cluster.Named("default:"+e.Name, e.Solver)
	}
	study.Solve = client.Solve
}
