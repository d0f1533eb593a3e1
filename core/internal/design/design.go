// Package design chooses a network's lightpaths, gives them routes, channels
// and backups, and grooms periodic demands onto them (Chen 2013, chapter 3).
package design

import (
	"context"
	"fmt"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Solve plans a canonical design scenario by the run's method.
func Solve(s *scenario.Scenario, r *run.Run) (*plan.Plan, error) {
	problem := grooming.NewProblem(s)
	switch r.Method {
	case "best", "exact", "greedy":
	case "all-day":
		return solveAllDay(problem, r)
	default:
		return nil, fmt.Errorf("design has no method %q", r.Method)
	}
	search := newSearch(problem, r)
	search.greedy()
	search.countBound()
	if r.Method != "greedy" {
		if err := search.optimise(); err != nil {
			return nil, err
		}
	}
	return search.conclude(), nil
}

// solveAllDay is the baseline that knows no holding times: the method best,
// with room reserved for every demand all period. What that proves says nothing
// of the real scenario, so the plan has no bound.
func solveAllDay(problem *grooming.Problem, r *run.Run) (*plan.Plan, error) {
	for q := range problem.Demands {
		if d := &problem.Demands[q]; r.Keep == nil || !r.Keep.Demands[q].Accepted {
			d.Earliest = d.Centred()
			d.Latest, d.Length = d.Earliest, problem.Slots
		}
	}
	quiet := *r
	quiet.OnBound = nil
	search := newSearch(problem, &quiet)
	search.allDay = true
	search.greedy()
	search.countBound()
	if err := search.optimise(); err != nil {
		return nil, err
	}
	search.bound = noBound
	return search.conclude(), nil
}

// ForEnergy designs the lightpaths of an energy scenario that has none, for the
// fewest hops. It does a set amount of work from a set seed, so that every
// method and search plans on the same lightpaths. The work is charged to budget,
// but only a stop cuts it short.
func ForEnergy(s *scenario.Scenario, keep *plan.Plan, budget *run.Budget) *plan.Plan {
	const workPerDemand, mostWork = 20_000, 15 * run.WorkPerEffort
	hops := *s
	hops.Problem, hops.Rules.Objective = scenario.Design, scenario.Hops
	link := &charging{Context: context.Background(), payer: budget}
	link.own = run.NewBudget(link, min(mostWork, workPerDemand*int64(1+len(s.Demands))), 0)
	search := newSearch(grooming.NewProblem(&hops), &run.Run{Keep: keep, Budget: link.own})
	search.greedy()
	search.countBound()
	search.improve(link.own, 1)
	search.finish()
	return search.plan()
}

// charging is the context of a budget whose work another pays for.
type charging struct {
	context.Context
	own, payer *run.Budget
	paid       int64
}

// Err passes on the work done so far, and the payer's stop.
func (c *charging) Err() error {
	work := c.own.Work()
	c.payer.Spend(int(work - c.paid))
	if c.paid = work; c.payer.Stopped() {
		return context.Canceled
	}
	return nil
}
