// Package schedule decides which whole-lightpath demands run, when, and on which
// routes and channels: the problem of chapter 5 of Ying Chen's thesis.
package schedule

import (
	"errors"

	"tidelight/bnb"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Solve plans a canonical schedule scenario.
func Solve(s *scenario.Scenario, r *run.Run) (*plan.Plan, error) {
	return solvePublished(problem.New(s, r.Keep), r), nil
}

// Model returns the scenario's ILP.
func Model(*scenario.Scenario, *plan.Plan, bool) (*bnb.Model, error) {
	return nil, errors.New("the schedule problem has no ILP to export")
}
