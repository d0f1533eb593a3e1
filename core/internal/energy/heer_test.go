package energy

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"tidelight/core/internal/grooming/groomtest"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// figure41 is the example of figures 4.1 to 4.3, in hours for its seven
// intervals. Lightpaths l1 and l2 fall idle after the fourth interval, l3 after
// the fifth and l4 after the sixth. The new demand q5 lasts three.
func figure41(t *testing.T, window scenario.Window) (*scenario.Scenario, *plan.Plan) {
	t.Helper()
	s := &scenario.Scenario{
		Format: scenario.Format, Problem: scenario.Energy, Time: scenario.Time{Period: 420, Slot: 60},
		Network:  scenario.Network{Channels: 4, Nodes: []scenario.Node{{ID: "1"}, {ID: "2"}, {ID: "3"}, {ID: "4"}}},
		Grooming: &scenario.Grooming{Capacity: 10, StaticWatts: 800, WattsPerUnit: 20},
	}
	keep := &plan.Plan{}
	for _, busy := range []struct {
		n, from, to string
		window      scenario.Window
	}{{"1", "1", "2", scenario.Window{0, 240}}, {"2", "2", "4", scenario.Window{60, 240}}, {"3", "1", "3", scenario.Window{120, 300}}, {"4", "3", "4", scenario.Window{120, 360}}} {
		s.Network.Links = append(s.Network.Links, scenario.Link{From: busy.from, To: busy.to})
		s.Lightpaths = append(s.Lightpaths, scenario.Lightpath{ID: "l" + busy.n, From: busy.from, To: busy.to})
		s.Demands = append(s.Demands, scenario.Demand{ID: "q" + busy.n, From: busy.from, To: busy.to, Size: 5, Window: busy.window})
		keep.Demands = append(keep.Demands, plan.Demand{ID: "q" + busy.n, Accepted: true, Start: new(busy.window.Start()), Via: []string{"l" + busy.n}})
	}
	s.Lightpaths = append(s.Lightpaths, scenario.Lightpath{ID: "l5", From: "1", To: "4"})
	s.Demands = append(s.Demands, scenario.Demand{ID: "q5", From: "1", To: "4", Size: 4, Window: window, Duration: 180})
	keep.Demands = append(keep.Demands, plan.Demand{ID: "q5"})
	return groomtest.Canonical(t, s), keep
}

func TestTheWorkedExample(t *testing.T) {
	fixed, sliding := scenario.Window{180, 360}, scenario.Window{120, 360}
	for _, c := range []struct {
		method string
		window scenario.Window
		start  int
		via    []string
	}{
		{"heer", fixed, 180, []string{"l3", "l4"}},
		{"exact", fixed, 180, []string{"l3", "l4"}},
		{"arrival", sliding, 120, []string{"l3", "l4"}},
		{"best", sliding, 120, []string{"l3", "l4"}},
		{"unaware", fixed, 180, []string{"l1", "l2"}},
		{"shortest", fixed, 180, []string{"l5"}},
		{"fewest-lightpaths", fixed, 180, []string{"l1", "l2"}},
	} {
		s, keep := figure41(t, c.window)
		p := solve(t, s, c.method, 1, keep)
		if got := p.Demands[4]; *got.Start != c.start || !slices.Equal(got.Via, c.via) || !reflect.DeepEqual(p.Demands[:4], keep.Demands[:4]) {
			t.Errorf("%s in %v: q5 takes %v from minute %d, want %v from %d", c.method, c.window, got.Via, *got.Start, c.via, c.start)
		}
	}
}

func steps(t *testing.T, s *scenario.Scenario, order string) (all []plan.Step, p *plan.Plan) {
	t.Helper()
	r := groomtest.NewRun("heer", 1)
	r.Order, r.OnStep = order, func(step plan.Step) { all = append(all, step) }
	p = groomtest.Solver(Solve).Checked(t, s, r)
	return all, p
}

func TestHEERQueuesTheLongestIntervalFirstInEachOrder(t *testing.T) {
	s, _ := figure41(t, scenario.Window{0, 180})
	s.Demands = []scenario.Demand{
		{ID: "short", From: "1", To: "2", Size: 9, Window: scenario.Window{300, 360}},
		{ID: "a", From: "3", To: "4", Size: 1, Window: scenario.Window{0, 300}},
		{ID: "b", From: "2", To: "4", Size: 3, Window: scenario.Window{60, 300}},
		{ID: "c", From: "1", To: "3", Size: 2, Window: scenario.Window{360, 720}},
	}
	for order, want := range map[string][]string{
		"size":     {"b", "c", "a", "short"},
		"source":   {"c", "b", "a", "short"},
		"duration": {"c", "a", "b", "short"},
		"start":    {"a", "b", "c", "short"},
	} {
		all, _ := steps(t, groomtest.Canonical(t, s), order)
		var got []string
		for _, step := range all {
			if step.Decision != nil {
				got = append(got, step.Demand)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("by %s: took %v, want %v", order, got, want)
		}
	}
}

func TestStepsRebuildThePlan(t *testing.T) {
	for seed := range 10 {
		s := groomtest.Canonical(t, groomtest.Random(seed, groomtest.Shape{Nodes: 6, Demands: 40, Slots: 24, Lightpaths: 15, Capacity: 30, Size: 12, Slack: 3}))
		all, p := steps(t, s, "random")
		decided := map[string]plan.Demand{}
		for _, step := range all {
			if step.Decision != nil {
				decided[step.Demand] = *step.Decision
			}
		}
		for _, want := range p.Demands {
			if got := decided[want.ID]; got.ID == "" || !reflect.DeepEqual(got.Start, want.Start) || !slices.Equal(got.Via, want.Via) {
				t.Fatalf("seed %d: the steps say %+v, the plan %+v", seed, got, want)
			}
		}
	}
}

func TestReasonsNameTheObstacle(t *testing.T) {
	s, _ := figure41(t, scenario.Window{0, 180})
	s.Demands = []scenario.Demand{
		{ID: "hog", From: "2", To: "4", Size: 10},
		{ID: "huge", From: "1", To: "2", Size: 11},
		{ID: "back", From: "4", To: "1"},
		{ID: "late", From: "2", To: "4", Window: scenario.Window{60, 180}},
		{ID: "free", From: "2", To: "4", Window: scenario.Window{60, 180}, Duration: 60},
	}
	want := []string{
		"",
		"its 11 units exceed a lightpath's capacity of 10",
		"no path of lightpaths leads from 4 to 1",
		"no lightpath leaving 2 has room for size 1 throughout 01:00 to 03:00",
		"no lightpath leaving 2 has room for size 1 for long enough within 01:00 to 03:00",
	}
	for _, method := range methods {
		for q, d := range solve(t, groomtest.Canonical(t, s), method, 5, nil).Demands {
			if d.Reason != want[q] {
				t.Errorf("%s: %s is dropped because %q, want %q", method, d.ID, d.Reason, want[q])
			}
		}
	}
}

func TestHEERsWorkGrowsAboutLinearly(t *testing.T) {
	work := func(demands int) int64 {
		shape := groomtest.Shape{Nodes: 20, Demands: demands, Slots: 96, Lightpaths: 200, Capacity: demands / 4, Size: 24, Slack: 8}
		r := groomtest.NewRun("heer", 1)
		groomtest.Solver(Solve).Checked(t, groomtest.Canonical(t, groomtest.Random(1, shape)), r)
		return r.Budget.Work()
	}
	if small, large := work(500), work(5000); large > 15*small {
		t.Fatalf("ten times the demands took %d units of work, against %d", large, small)
	}
}

func TestAStoppedRunReturnsAValidPlanAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	shape := groomtest.Shape{Nodes: 300, Demands: 3000, Slots: 1440, Lightpaths: 2000, Capacity: 160, Size: 24, Slack: 600}
	s := groomtest.Canonical(t, groomtest.Random(1, shape))
	for _, method := range slices.DeleteFunc(slices.Clone(methods), func(m string) bool { return m == "exact" }) {
		r := &run.Run{Method: method, Budget: run.NewBudget(ctx, 1e12, 0)}
		if groomtest.Solver(Solve).Checked(t, s, r); r.Budget.Work() > 5*run.WorkPerEffort {
			t.Errorf("%s did %d units of work after the stop", method, r.Budget.Work())
		}
	}
}
