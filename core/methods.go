package core

import (
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/design"
	"tidelight/core/internal/energy"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Method is one way to solve a problem.
type Method struct {
	// Name is the value of [Options.Method].
	Name  string `json:"name"`
	Title string `json:"title"`
	// Orders are the values of [Options.Order], the default first.
	Orders []string `json:"orders,omitempty"`
}

// Methods lists the methods for a problem, the default first.
func Methods(problem scenario.Problem) []Method {
	methods := slices.Clone(planners[problem].methods)
	for i := range methods {
		methods[i].Orders = slices.Clone(methods[i].Orders)
	}
	return methods
}

// planner is what core needs of the package that solves one problem.
type planner struct {
	solve   func(*scenario.Scenario, *run.Run) (*plan.Plan, error)
	model   func(s *scenario.Scenario, keep *plan.Plan, printed bool) (*bnb.Model, error)
	methods []Method
}

var (
	best  = Method{Name: "best", Title: "Best: our search, with a proved bound"}
	exact = Method{Name: "exact", Title: "Exact: an integer program, by branch and cut"}
)

var planners = map[scenario.Problem]planner{
	scenario.Schedule: {
		solve: schedule.Solve, model: schedule.Model,
		methods: []Method{
			best, exact,
			{Name: "hssd", Title: "H-SSD: the published heuristic", Orders: []string{"slots", "urgent", "random"}},
		},
	},
	scenario.Energy: {
		solve: energy.Solve,
		model: energy.Model,
		methods: []Method{
			best, exact,
			{Name: "heer", Title: "H-EER: the published heuristic", Orders: []string{"size", "source", "duration", "start", "random"}},
			{Name: "arrival", Title: "Baseline: least extra energy, in order of arrival"},
			{Name: "unaware", Title: "Baseline: least extra power at the start, blind to holding times"},
			{Name: "shortest", Title: "Baseline: fewest hops"},
			{Name: "fewest-lightpaths", Title: "Baseline: fewest lightpaths, blind to energy"},
		},
	},
	scenario.Design: {
		solve: design.Solve,
		model: design.Model,
		methods: []Method{
			best, exact,
			{Name: "greedy", Title: "Greedy: a quick construction"},
			{Name: "all-day", Title: "Baseline: as if every demand ran all day"},
		},
	},
}
