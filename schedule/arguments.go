package schedule

import (
	"errors"

	"github.com/jssp/jssp/instance"
)

var errNoInstance = errors.New("the instance is nil or empty")

// checkInstance refuses what [instance.New] did not make.
func checkInstance(in *instance.Instance) error {
	if in == nil || in.NumJobs() == 0 {
		return errNoInstance
	}
	return nil
}

// checkSolution refuses what this package did not make.
func checkSolution(s *Solution) error {
	if s == nil || s.table.Instance == nil {
		return errors.New("the solution is nil or empty")
	}
	return nil
}
