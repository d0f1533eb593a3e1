package schedule

import (
	"context"
	"slices"
	"strconv"
	"testing"

	"tidelight/core/check"
	"tidelight/core/internal/routes"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

func oneOf[T any](rand *run.Rand, choices ...T) T { return choices[rand.IntN(len(choices))] }

// size gives the dimensions of a random scenario.
type size struct{ nodes, slots, channels, demands int }

func tiny(rand *run.Rand) size {
	return size{3 + rand.IntN(2), 1 + rand.IntN(5), 1 + rand.IntN(2), 3 + rand.IntN(5)}
}

// randomScenario draws from every mix of the rules, on a ring with chords.
func randomScenario(t testing.TB, rand *run.Rand, n size) *scenario.Scenario {
	s := &scenario.Scenario{
		Format: scenario.Format, Problem: scenario.Schedule, Time: scenario.Time{Period: n.slots * 60, Slot: 60},
		Network: randomNetwork(rand, n),
		Rules: scenario.Rules{
			Objective:    oneOf(rand, scenario.Count, scenario.Bandwidth, scenario.Priority, scenario.Channels),
			Routing:      oneOf(rand, scenario.PerSlot, scenario.PerDemand),
			Protection:   oneOf(rand, scenario.Unprotected, scenario.Unprotected, scenario.Dedicated, scenario.Shared),
			Routes:       oneOf[scenario.RouteCount](rand, 1, 2, 3, 3, scenario.AllRoutes, scenario.AllRoutes),
			KeepChannels: rand.IntN(4) == 0,
		},
	}
	graph, sources := routes.NewGraph(s.Network), 1+rand.IntN(n.nodes)
	if s.Rules.Objective == scenario.Channels {
		n.demands, sources = n.demands/2+1, n.nodes
	}
	for q := range n.demands {
		from := rand.IntN(sources)
		to, start, length := (from+1+rand.IntN(n.nodes-1))%n.nodes, rand.IntN(n.slots), 1+rand.IntN(n.slots)
		d := scenario.Demand{
			ID: "q" + strconv.Itoa(q), From: graph.Nodes[from], To: graph.Nodes[to],
			Size: 1 + rand.IntN(1+rand.IntN(min(n.channels, 4))), Priority: oneOf(rand, 1, 2.5, 4, 1.0/3),
			Mode:   oneOf(rand, scenario.Fixed, scenario.Sliding, scenario.Segmented, scenario.Segmented),
			Window: scenario.Window{start * 60, (start + length) * 60}, Duration: length * 60,
		}
		if d.Mode != scenario.Fixed {
			d.Duration = (length - rand.IntN(length/2+1)) * 60
		}
		if d.Mode == scenario.Segmented {
			d.MaxSegments = oneOf(rand, 0, 0, 1, 2)
		}
		if rand.IntN(5) == 0 {
			own, _ := graph.LoopFree(from, to, 1+rand.IntN(3))
			d.Routes = names(graph, own)
		}
		s.Demands = append(s.Demands, d)
	}
	return canonical(t, s)
}

func names(graph *routes.Graph, list []routes.Route) (all [][]string) {
	for _, route := range list {
		all = append(all, graph.Names(route))
	}
	return all
}

func randomNetwork(rand *run.Rand, n size) scenario.Network {
	network := scenario.Network{Channels: n.channels, Conversion: rand.IntN(3) == 0}
	for v := range n.nodes {
		network.Nodes = append(network.Nodes, scenario.Node{ID: "n" + strconv.Itoa(v)})
	}
	for a := range n.nodes {
		for b := a + 1; b < n.nodes; b++ {
			if ring := b == a+1 || b-a == n.nodes-1; ring && rand.IntN(12) == 0 || !ring && rand.IntN(n.nodes) >= 2 {
				continue
			}
			network.Links = append(network.Links, scenario.Link{
				From: network.Nodes[a].ID, To: network.Nodes[b].ID, Km: float64(1 + rand.IntN(9)),
				Channels: oneOf(rand, 0, 0, 0, 0, 0, n.channels+1, (n.channels+1)/2), OneWay: rand.IntN(10) == 0,
			})
		}
	}
	if len(network.Links) == 0 {
		return randomNetwork(rand, n)
	}
	return network
}

func canonical(t testing.TB, s *scenario.Scenario) *scenario.Scenario {
	t.Helper()
	c, _, err := s.Canonical()
	if err != nil {
		t.Fatalf("%v\n%s", err, s.JSON())
	}
	return c
}

// changed returns a copy of a scenario with a change made to it.
func changed(t testing.TB, s *scenario.Scenario, change func(*scenario.Scenario)) *scenario.Scenario {
	t.Helper()
	c, _, err := scenario.Parse(s.JSON())
	if err != nil {
		t.Fatal(err)
	}
	change(c)
	return canonical(t, c)
}

func newRun(method string, effort int) *run.Run {
	return &run.Run{Method: method, Order: "slots", Seed: 1, Budget: run.NewBudget(context.Background(), int64(effort)*run.WorkPerEffort, 0)}
}

// solve returns a plan that has passed the checker and gives every reason.
func solve(t testing.TB, s *scenario.Scenario, r *run.Run) *plan.Plan {
	t.Helper()
	p, err := Solve(s, r)
	if err != nil {
		t.Fatalf("%s: %v\n%s", r.Method, err, s.JSON())
	}
	p.Format, p.Problem = plan.Format, string(s.Problem)
	if err := check.Plan(s, p).Err(); err != nil {
		t.Fatalf("%s: %v\n%s", r.Method, err, s.JSON())
	}
	if slices.ContainsFunc(p.Demands, func(d plan.Demand) bool { return d.Accepted == (d.Reason != "") }) {
		t.Fatalf("%s: exactly the rejected demands must have reasons:\n%s", r.Method, p.JSON())
	}
	return p
}

// valueOf returns a plan's value, or -1 if it has none.
func valueOf(p *plan.Plan) float64 {
	if p.Value == nil {
		return -1
	}
	return *p.Value
}

// worse reports whether one value is worse than another.
func worse(s *scenario.Scenario, a, b float64) bool {
	if s.Rules.Objective == scenario.Channels && a >= 0 && b >= 0 {
		a, b = b, a
	}
	return a < b-1e-6
}

func differ(s *scenario.Scenario, a, b float64) bool { return worse(s, a, b) || worse(s, b, a) }

// optimum returns what the method exact proves.
func optimum(t testing.TB, s *scenario.Scenario) float64 {
	t.Helper()
	p := solve(t, s, newRun("exact", 500))
	if p.Status != plan.Optimal && p.Status != plan.Infeasible {
		t.Fatalf("exact ends as %s\n%s", p.Status, s.JSON())
	}
	return valueOf(p)
}

// partOf returns a plan that keeps a random part of H-SSD's.
func partOf(t testing.TB, s *scenario.Scenario, rand *run.Rand) *plan.Plan {
	t.Helper()
	p := solve(t, s, newRun("hssd", 1))
	for q, d := range p.Demands {
		if rand.IntN(2) == 0 {
			p.Demands[q] = plan.Demand{ID: d.ID}
		}
	}
	return p
}
