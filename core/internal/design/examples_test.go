package design

import (
	"slices"
	"strings"
	"testing"

	"tidelight/core/internal/grooming/groomtest"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// network returns a design scenario on nodes named by one digit, and links such as "12".
func network(channels int, links ...string) *scenario.Scenario {
	s := &scenario.Scenario{Format: scenario.Format, Problem: scenario.Design, Network: scenario.Network{Channels: channels}}
	for _, link := range links {
		s.Network.Links = append(s.Network.Links, scenario.Link{From: link[:1], To: link[1:]})
	}
	for _, id := range slices.Compact(slices.Sorted(strings.SplitSeq(strings.Join(links, ""), ""))) {
		s.Network.Nodes = append(s.Network.Nodes, scenario.Node{ID: id})
	}
	return s
}

// In figures 2.2 and 2.3 the primaries are 1-2-3-6 and 4-2, and the backups
// 1-4-5-6 and 4-5-3-2. A design cannot pin routes, so the fibres run only the
// way that the figures use them, and only the four end nodes have ports.
func TestSharedBackupsTakeOneChannelWhereDedicatedOnesTakeTwo(t *testing.T) {
	for protection, want := range map[scenario.Protection]int{scenario.Shared: 1, scenario.Dedicated: 2} {
		s := network(2, "12", "23", "36", "14", "45", "56", "42", "53")
		for i := range s.Network.Links {
			s.Network.Links[i].OneWay = i != 1
		}
		for i, ports := range [][2]int{{1, 0}, {0, 1}, {0, 0}, {1, 0}, {0, 0}, {0, 1}} {
			s.Network.Nodes[i].Transmitters, s.Network.Nodes[i].Receivers = &ports[0], &ports[1]
		}
		s.Rules = scenario.Rules{Objective: scenario.WavelengthLinks, Protection: protection}
		s.Demands = []scenario.Demand{{ID: "a", From: "1", To: "6"}, {ID: "b", From: "4", To: "2"}}
		p := solve(t, groomtest.Canonical(t, s), "exact", 50, nil)
		channels := map[int]bool{}
		for _, l := range p.Lightpaths {
			for _, path := range []plan.Path{l.Path, *l.Backup} {
				if hop := strings.Index(strings.Join(path.Route, ""), "45"); hop >= 0 {
					channels[path.Channels[hop][0]] = true
				}
			}
		}
		if p.Status != plan.Optimal || len(channels) != want || *p.Value != float64(8+want) {
			t.Errorf("%s: %s with %d channels on 4→5 and %v wavelength-links", protection, p.Status, len(channels), *p.Value)
		}
	}
}

func TestHoldingTimesSaveAParallelLightpath(t *testing.T) {
	s := network(4, "12")
	s.Rules.Objective = scenario.Lightpaths
	s.Demands = []scenario.Demand{
		{ID: "day", From: "1", To: "2", Size: 100, Window: scenario.Window{360, 1320}},
		{ID: "night", From: "1", To: "2", Size: 100, Window: scenario.Window{1320, 1800}},
	}
	s = groomtest.Canonical(t, s)
	if p := solve(t, s, "best", 5, nil); *p.Value != 1 || p.Status != plan.Optimal {
		t.Errorf("best is %s with %v lightpaths, want optimal with 1", p.Status, *p.Value)
	}
	if p := solve(t, s, "all-day", 5, nil); *p.Value != 2 || p.Bound != nil || p.Status != plan.Feasible {
		t.Errorf("all-day is %s with %v lightpaths and the bound %s, want feasible with 2 and none", p.Status, *p.Value, show(p.Bound))
	}
}

func TestAPlanSaysWhatRanOut(t *testing.T) {
	for _, c := range []struct {
		change       func(*scenario.Scenario)
		reason, note string
	}{
		{func(s *scenario.Scenario) { s.Network.Nodes[0].Transmitters = new(1) }, "1 has no transmitter left", "transmitters ran out at 1."},
		{func(s *scenario.Scenario) { s.Network.Nodes[1].Receivers = new(1) }, "2 has no receiver left", "receivers ran out at 2."},
		{func(s *scenario.Scenario) { s.Network.Channels = 1 }, "lack the channels", "channels ran out on the routes for 1→2."},
		{func(s *scenario.Scenario) { s.Network.Nodes[0].Transmitters = new(0) }, "1 has no transmitter", ""},
		{func(s *scenario.Scenario) { s.Rules.Protection = scenario.Shared }, "no two link-disjoint routes", ""},
		{func(s *scenario.Scenario) { s.Network.Links = nil }, "no route leads from 1 to 2", ""},
		{func(s *scenario.Scenario) { s.Demands[1].Size = 161 }, "exceed a lightpath's capacity", ""},
	} {
		s := network(4, "12")
		s.Demands = []scenario.Demand{{ID: "a", From: "1", To: "2", Size: 100}, {ID: "b", From: "1", To: "2", Size: 90}}
		c.change(s)
		p := solve(t, groomtest.Canonical(t, s), "best", 2, nil)
		notes := strings.Join(p.Notes, " ")
		if p.Status != plan.Infeasible || !strings.Contains(p.Demands[1].Reason, c.reason) ||
			!strings.Contains(notes, c.note) || !strings.Contains(notes, `"throughput"`) {
			t.Errorf("want %q and %q, got %s, %q and %q", c.reason, c.note, p.Status, p.Demands[1].Reason, notes)
		}
	}
}

func TestThePrintedModelsAreNamedAndRefuseWhatTheyLack(t *testing.T) {
	s := network(2, "12", "23", "31")
	s.Demands = []scenario.Demand{{ID: "a", From: "1", To: "2", Window: scenario.Window{0, 120}}}
	for _, c := range []struct {
		change func()
		want   string
	}{
		{func() {}, "ILP1"},
		{func() { s.Rules.Protection = scenario.Shared }, "ILP2"},
		{func() { s.Network.Conversion = true }, "ILP3"},
		{func() { s.Demands[0].Duration = 60 }, "a is sliding"},
	} {
		c.change()
		model, err := Model(groomtest.Canonical(t, s), nil, true)
		if err != nil && !strings.Contains(err.Error(), c.want) || err == nil && model.Name != c.want {
			t.Errorf("want %s, got the error %v", c.want, err)
		}
	}
}
