// Package groomtest gives the tests of energy and design their random
// scenarios and a brute force that shares no code with the planners.
package groomtest

import (
	"context"
	"strconv"
	"testing"

	"tidelight/core/check"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Shape says how large a random scenario is.
type Shape struct {
	Nodes, Demands, Slots int
	// Lightpaths is 0 for a design scenario.
	Lightpaths int
	// Capacity is that of a lightpath, and Size the most that a demand asks.
	Capacity, Size int
	// Slack is the most slots by which a window exceeds its demand.
	Slack int
}

// Random returns a scenario on a ring with chords. Its windows may wrap.
func Random(seed int, shape Shape) *scenario.Scenario {
	const slot = 60
	r := run.NewRand(int64(seed), 7)
	s := &scenario.Scenario{
		Format: scenario.Format, Problem: scenario.Design,
		Time:     scenario.Time{Period: shape.Slots * slot, Slot: slot},
		Network:  scenario.Network{Channels: 64},
		Grooming: &scenario.Grooming{Capacity: shape.Capacity, StaticWatts: float64(1 + r.IntN(20)), WattsPerUnit: float64(r.IntN(8)) / 4},
	}
	name := func(node int) string { return "n" + strconv.Itoa(node%shape.Nodes) }
	pair := func() (from, to string) {
		node := r.IntN(shape.Nodes)
		return name(node), name(node + 1 + r.IntN(shape.Nodes-1))
	}
	for node := range shape.Nodes {
		s.Network.Nodes = append(s.Network.Nodes, scenario.Node{ID: name(node)})
		s.Network.Links = append(s.Network.Links, scenario.Link{From: name(node), To: name(node + 1)})
		if half := shape.Nodes / 2; node < half && half > 1 && r.IntN(2) == 0 {
			s.Network.Links = append(s.Network.Links, scenario.Link{From: name(node), To: name(node + half)})
		}
	}
	for l := range shape.Lightpaths {
		s.Problem = scenario.Energy
		from, to := pair()
		s.Lightpaths = append(s.Lightpaths, scenario.Lightpath{ID: "l" + strconv.Itoa(l+1), From: from, To: to})
	}
	for q := range shape.Demands {
		from, to := pair()
		start, length := r.IntN(shape.Slots), 1+r.IntN(shape.Slots)
		window := min(shape.Slots, length+r.IntN(shape.Slack+1))
		s.Demands = append(s.Demands, scenario.Demand{
			ID: "q" + strconv.Itoa(q+1), From: from, To: to, Size: 1 + r.IntN(shape.Size),
			Window: scenario.Window{start * slot, (start + window) * slot}, Duration: length * slot,
		})
	}
	return s
}

// Canonical returns the canonical form of a scenario that must be valid.
func Canonical(t testing.TB, s *scenario.Scenario) *scenario.Scenario {
	t.Helper()
	canonical, _, err := s.Canonical()
	if err != nil {
		t.Fatal(err)
	}
	return canonical
}

// NewRun returns a run of a method with so much effort.
func NewRun(method string, effort int) *run.Run {
	return &run.Run{Method: method, Seed: 1, Budget: run.NewBudget(context.Background(), int64(effort)*run.WorkPerEffort, 0)}
}

// Solver is a planner's Solve.
type Solver func(*scenario.Scenario, *run.Run) (*plan.Plan, error)

// Checked runs a planner, and fails the test unless its plan, and each that it
// reports on the way, keeps every rule, and unless every drop has a reason.
func (solve Solver) Checked(t testing.TB, s *scenario.Scenario, r *run.Run) *plan.Plan {
	t.Helper()
	verify := func(p *plan.Plan) {
		p.Format, p.Problem = plan.Format, string(s.Problem)
		if err := check.Plan(s, p).Err(); err != nil {
			t.Fatalf("%s: %v\n%s\n%s", r.Method, err, s.JSON(), p.JSON())
		}
	}
	if len(s.Demands) <= 10 {
		r.OnPlan = func(build func() *plan.Plan) { verify(build()) }
	}
	p, err := solve(s, r)
	if err != nil {
		t.Fatal(err)
	}
	verify(p)
	for _, d := range p.Demands {
		if !d.Accepted && d.Reason == "" {
			t.Fatalf("%s drops %s without a reason", r.Method, d.ID)
		}
	}
	return p
}
