package schedule

import (
	"math"

	"tidelight/bnb"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/ilp"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/plan"
)

// solveExact is the method exact: a brief search, then the ILP until it ends.
func (s *solver) solveExact() (*plan.Plan, error) {
	s.ListOptions(s.graceful(0.5))
	if s.run.Budget.Stopped() {
		return s.finish(), nil
	}
	if err := ilp.CountedSize(s.NewRows()).Refusal(); err != nil {
		return nil, err
	}
	s.begin()
	// Whoever watches the tree wants to see one, even where the bounds have met.
	if !s.proved() || s.run.OnNode != nil {
		if err := s.prove(s.run.Budget.Part(0.95), s.run.OnNode); err != nil {
			return nil, err
		}
	}
	s.search(s.run.Budget.Part(s.searchShare()))
	return s.finish(), nil
}

// ilpShare returns the share of the budget left that the method best gives to the ILP.
func (s *solver) ilpShare() float64 {
	if s.prices == nil || s.proved() {
		return 0
	}
	// Beyond these sizes the search makes better use of the time.
	size := ilp.CountedSize(s.prices.Rows)
	if size.Refusal() != nil || size.Columns > 3000 || size.NonZeros > 100_000 || len(s.Demands) > 160 {
		return 0
	}
	return 0.7
}

// prove solves the ILP with channels counted. If the optimum can be coloured it
// is the problem's, and only otherwise are channels named.
func (s *solver) prove(budget *run.Budget, onNode func(bnb.Node)) error {
	for again := true; again && budget.Left(); {
		saving, rows := s.servesAll(), s.NewRows()
		if !s.Routable() || ilp.CountedSize(rows).Refusal() != nil {
			return nil
		}
		if onNode == nil && s.routingHelps() {
			if err := s.solveRouting(rows, budget.Part(0.5).AtMost(routingWork)); err != nil || s.proved() {
				return err
			}
		}
		finished, err := s.solveCounted(rows, budget, onNode)
		if err != nil || !finished {
			return err
		}
		if !s.proved() && s.servesAll() == saving {
			n := int64(len(s.Demands))
			s.search(budget.Part(0.3).AtMost(n * n * 20_000))
		}
		if !s.proved() && s.servesAll() == saving {
			err = s.solveNamed(budget, onNode)
		}
		if err != nil {
			return err
		}
		again = s.servesAll() != saving && !s.proved() // now that all are served, save channels
	}
	return nil
}

func (s *solver) ilpGoal() ilp.Goal {
	if s.servesAll() {
		return ilp.Goal{ServeAll: true, Channels: s.channels}
	}
	return ilp.Goal{Channels: s.Channels}
}

// routingWork is the most that the routing relaxation may take.
const routingWork = 500 * run.WorkPerEffort

// routingHelps reports whether segmented demands that keep their routes are
// common, and those that the routing relaxation cannot see are not.
func (s *solver) routingHelps() bool {
	seen := s.shareOf(func(d *problem.Demand) bool { return d.OneRoute && d.Complete })
	return !s.ServesAll() && seen > 0.9 && s.shareOf(func(d *problem.Demand) bool { return !d.Continuous() }) > 0.1
}

// solveRouting lowers the bound by the routing relaxation, for as long as rows cut its optimum off.
func (s *solver) solveRouting(rows *problem.Rows, budget *run.Budget) error {
	routing, cutoff := ilp.NewRouting(rows), (float64(s.worth)+0.5)*s.Unit
	var values []float64
	for {
		if tighter, err := routing.Tighten(values, budget); !tighter || !budget.Left() {
			return err
		}
		result, err := s.solveILP(routing.Model, routing.Goal, budget, bnb.Options{Cutoff: &cutoff})
		if values = result.Values; values == nil || s.proved() {
			return err
		}
	}
}

// solveCounted reports whether the solver ran to the end.
func (s *solver) solveCounted(rows *problem.Rows, budget *run.Budget, onNode func(bnb.Node)) (bool, error) {
	goal := s.ilpGoal()
	counted := ilp.NewCounted(rows, goal)
	budget.Spend(counted.Work())
	result, err := s.solveILP(counted.Model, goal, budget, bnb.Options{Start: counted.Start(s.best), OnNode: onNode})
	if err != nil || result.Values == nil {
		return false, err
	}
	limit := s.Channels
	if goal.ServeAll {
		limit = int(math.Round(result.Objective))
	}
	if !s.proved() && (goal.ServeAll && limit < s.channels || !goal.ServeAll && result.Objective > (float64(s.worth)+0.5)*s.Unit) {
		s.colour(counted.Layout(result.Values), limit)
	}
	return result.Status == bnb.Optimal, nil
}

// solveNamed looks for a better schedule than the best in the named form, if there is room for it.
func (s *solver) solveNamed(budget *run.Budget, onNode func(bnb.Node)) error {
	s.ListMoreOptions(problem.MostOptions, budget.Spend)
	rows, goal := s.NewRows(), s.ilpGoal()
	if s.prices != nil { // they know nothing of the new options
		s.setPrices(budget.Part(priceShare))
	}
	if !budget.Left() || !ilp.CanName(rows) || ilp.NamedSize(rows, goal).Refusal() != nil {
		return nil
	}
	cutoff := (float64(s.worth) + 0.5) * s.Unit
	if goal.ServeAll {
		cutoff = float64(s.channels) - 0.5
	}
	named := ilp.NewNamed(rows, goal)
	budget.Spend(named.Work())
	result, err := s.solveILP(named.Model, goal, budget, bnb.Options{Cutoff: &cutoff, OnNode: onNode})
	if err == nil && result.Values != nil {
		s.offer(named.Schedule(result.Values))
	}
	return err
}

// solveILP runs bnb, and takes its bounds as they come.
func (s *solver) solveILP(model *bnb.Model, goal ilp.Goal, budget *run.Budget, options bnb.Options) (bnb.Result, error) {
	bound := func(value float64) {
		const tolerance = 1e-6
		switch {
		case math.IsInf(value, 0):
		case goal.ServeAll:
			s.boundChannels(min(s.channels, int(math.Ceil(value-tolerance))))
		default:
			s.boundWorth(max(s.worth, int64(min(value/s.Unit+tolerance, float64(s.total)))))
		}
	}
	options.Seed = s.rand.Uint64()
	options.OnProgress = func(p bnb.Progress) { bound(p.Bound) }
	result, err := budget.SolveILP(model, options)
	if err == nil {
		bound(result.Bound)
	}
	return result, err
}
