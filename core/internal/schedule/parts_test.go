package schedule

import (
	"testing"

	"tidelight/core/check"
	"tidelight/core/internal/run"
	"tidelight/core/internal/schedule/ilp"
	"tidelight/core/internal/schedule/problem"
	"tidelight/core/internal/schedule/rwa"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// On a tiny scenario the first search finds the optimum, and would hide a fault
// in what comes after it. These tests run those parts alone.

// checkedValue returns the value of a solver's best schedule, which must pass the checker.
func checkedValue(t *testing.T, s *solver) float64 {
	t.Helper()
	p := s.Plan(s.best)
	p.Format, p.Problem = plan.Format, string(scenario.Schedule)
	if err := check.Plan(s.Scenario, p).Err(); err != nil {
		t.Error(err)
	}
	return valueOf(p)
}

func TestTheNamedModelAloneFindsTheOptimum(t *testing.T) {
	eachTinyCase(t, 6, 300, func(t *testing.T, c tinyCase) {
		s := newSolver(problem.New(c.Scenario, c.keep), newRun("exact", 200))
		s.ListOptions(s.run.Budget.Spend)
		for range 2 { // once to serve everything, and once to save channels
			if err := s.solveNamed(s.run.Budget, nil); err != nil {
				t.Fatal(err)
			}
		}
		if value := checkedValue(t, s); differ(c.Scenario, value, c.optimum) {
			t.Errorf("the named model gives %v", value)
		}
	})
}

func TestFlowsLeadBeyondTheListedRoutes(t *testing.T) {
	eachTinyCase(t, 7, 500, func(t *testing.T, c tinyCase) {
		s := newSolver(problem.New(c.Scenario, c.keep), newRun("exact", 200))
		if s.ListMoreOptions(1, s.run.Budget.Spend); s.ServesAll() || !s.Routable() {
			return
		}
		if _, err := s.solveCounted(s.NewRows(), s.run.Budget, nil); err != nil {
			t.Fatal(err)
		}
		if value := checkedValue(t, s); value > c.optimum+1e-6 || ilp.CountingSuffices(s.Problem) && differ(c.Scenario, value, c.optimum) {
			t.Errorf("the counted model gives %v", value)
		}
	})
}

// static turns a scenario into one of min-RWA.
func static(s *scenario.Scenario) {
	s.Network.Conversion, s.Rules = false, scenario.Rules{Objective: scenario.Channels, Routes: scenario.AllRoutes}
	for q, d := range s.Demands {
		s.Demands[q] = scenario.Demand{ID: d.ID, From: d.From, To: d.To}
	}
}

func TestTheStaticSearchAloneFindsTheFewestChannels(t *testing.T) {
	improved := 0
	for stream := range 300 {
		rand := run.NewRand(8, stream)
		given := changed(t, randomScenario(t, rand, size{5 + rand.IntN(2), 2, 8, 16}), static)
		r := newRun("exact", 20)
		if rand.IntN(3) == 0 {
			r.Keep = partOf(t, given, rand)
		}
		want := solve(t, given, r)

		s := newSolver(problem.New(given, r.Keep), newRun("best", 2))
		s.ListMoreOptions(1, s.run.Budget.Spend)
		if s.construct(); want.Status != plan.Optimal || !s.servesAll() || !rwa.Applies(s.Problem) {
			continue
		}
		if s.boundChannels(int(*want.Value)); !s.proved() {
			improved++
		}
		for !s.proved() && s.run.Budget.Left() {
			s.searchStatic(s.run.Budget)
		}
		if value := checkedValue(t, s); value != *want.Value {
			t.Fatalf("stream %d: %v channels, want %v: %s", stream, value, *want.Value, given.JSON())
		}
	}
	if improved < 25 {
		t.Errorf("only %d scenarios needed the search", improved)
	}
}

// Many segmented demands on few fibres need the rows for time, and the exact fits too.
func TestTheRoutingRelaxationNeverPassesTheOptimum(t *testing.T) {
	tight := 0
	for stream := range 150 {
		rand := run.NewRand(9, stream)
		given := changed(t, randomScenario(t, rand, size{3, 8, 3 + rand.IntN(3), 16}), func(s *scenario.Scenario) {
			s.Network.Conversion = true
			s.Rules = scenario.Rules{Objective: scenario.Bandwidth, Routing: scenario.PerDemand, Protection: s.Rules.Protection}
		})
		s := newSolver(problem.New(given, nil), newRun("exact", 200))
		s.ListOptions(s.run.Budget.Spend)
		if !s.routingHelps() {
			continue
		}
		counted, proved := modelOptimum(t, ilp.NewCounted(s.NewRows(), s.ilpGoal()).Model)
		if err := s.solveRouting(s.NewRows(), s.run.Budget); err != nil {
			t.Fatal(err)
		}
		bound := float64(s.worthBound) * s.Unit
		if proved && worse(given, bound, counted) {
			t.Fatalf("stream %d: the bound %v is below the counted optimum %v: %s", stream, bound, counted, given.JSON())
		}
		if proved && !differ(given, bound, counted) {
			tight++
		}
	}
	if tight < 100 {
		t.Errorf("the bound met only %d optima", tight)
	}
}
