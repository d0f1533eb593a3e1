// Package schedule decides which whole-lightpath demands run, when, and on which
// routes and channels: the problem of chapter 5 of Ying Chen's thesis.
//
// H-SSD is here, in hssd.go. The methods best and exact are put together here from
// the packages below:
//
//	problem  the scenario in slots and indices, and a demand's cheapest placement
//	board    a valid schedule: fitting one demand in, tidying, reasons
//	dual     prices and bounds
//	pack     the local search, with channels counted or named
//	colour   channels for a layout
//	rwa      the search for all-day lightpaths on the fewest channels
//	ilp      the compact and the printed models
package schedule

import (
	"fmt"

	"tidelight/bnb"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/ilp"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Solve plans a canonical schedule scenario.
func Solve(s *scenario.Scenario, r *run.Run) (*plan.Plan, error) {
	p := problem.New(s, r.Keep)
	switch r.Method {
	case "hssd":
		return solvePublished(p, r), nil
	case "exact":
		return newSolver(p, r).solveExact()
	}
	return newSolver(p, r).solveBest()
}

// Model returns the scenario's ILP, around the accepted demands of keep if that
// is not nil. The compact form counts channels where that is exact, and otherwise
// names them. Where naming them would take too much memory it counts them after
// all, and the model's name ends in "relaxation".
func Model(s *scenario.Scenario, keep *plan.Plan, printed bool) (*bnb.Model, error) {
	p := problem.New(s, keep)
	goal := ilp.Goal{ServeAll: p.ServesAll(), Channels: p.Channels}
	if printed {
		if err := ilp.PrintedSize(p, goal).Refusal(); err != nil {
			return nil, err
		}
		return ilp.NewPrinted(p, goal), nil
	}
	p.ListOptions(func(int) bool { return true })
	if !p.Routable() {
		return nil, fmt.Errorf("a demand has over %d pairs of routes, too many for the compact form: give it fewer routes", problem.MostOptions)
	}
	rows := p.NewRows()
	if err := ilp.CountedSize(rows).Refusal(); err != nil {
		return nil, err
	}
	if !ilp.CountingSuffices(p) {
		// Listing every route is worth a second or so.
		left := 100 * run.WorkPerEffort
		p.ListMoreOptions(problem.MostOptions, func(work int) bool { left -= work; return left > 0 })
		if all := p.NewRows(); ilp.CanName(all) && ilp.NamedSize(all, goal).Refusal() == nil {
			return ilp.NewNamed(all, goal).Model, nil
		}
		p = problem.New(s, keep)
		p.ListOptions(func(int) bool { return true })
		rows = p.NewRows()
	}
	return ilp.NewCounted(rows, goal).Model, nil
}
