package check_test

import (
	"fmt"
	"strings"
	"testing"

	"tidelight/core/check"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// A square A-B-C-D with the diagonal A-C, which has a single channel.
const network = `"time": {"period": 1440, "slot": 60}, "network": {"channels": 2,
	"nodes": [{"id": "A", "transmitters": 1}, {"id": "B"}, {"id": "C", "receivers": 1}, {"id": "D"}],
	"links": [{"from": "A", "to": "B"}, {"from": "B", "to": "C"}, {"from": "C", "to": "D"}, {"from": "D", "to": "A"},
	          {"from": "A", "to": "C", "channels": 1, "oneWay": true}]}`

func parse(t *testing.T, problem, rest string) *scenario.Scenario {
	t.Helper()
	s, _, err := scenario.Parse(fmt.Appendf(nil, `{"format": "tidelight/1", "problem": %q, %s, %s}`, problem, network, rest))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// path takes one channel on each hop of a route of one-letter nodes.
func path(route string, channels ...int) plan.Path {
	p := plan.Path{Route: strings.Split(route, "")}
	for _, k := range channels {
		p.Channels = append(p.Channels, []int{k})
	}
	return p
}

func piece(fromHour, toHour int, p plan.Path) plan.Piece {
	return plan.Piece{Start: 60 * fromHour, End: 60 * toHour, Path: p}
}

// fault spoils a valid scenario and plan, and names what the checker must say.
type fault struct {
	want  string
	spoil func(s *scenario.Scenario, p *plan.Plan)
}

func expectFaults(t *testing.T, valid func(*testing.T) (*scenario.Scenario, *plan.Plan), value float64, faults []fault) {
	t.Helper()
	expectValue(t, value)(valid(t))
	for _, f := range faults {
		t.Run(f.want, func(t *testing.T) {
			s, p := valid(t)
			f.spoil(s, p)
			if err := check.Plan(s, p).Err(); err == nil || !strings.Contains(err.Error(), f.want) {
				t.Errorf("the checker says: %v", err)
			}
		})
	}
}

func expectValue(t *testing.T, want float64) func(*scenario.Scenario, *plan.Plan) {
	return func(s *scenario.Scenario, p *plan.Plan) {
		t.Helper()
		report := check.Plan(s, p)
		if err := report.Err(); err != nil {
			t.Fatalf("a valid plan is refused: %v", err)
		}
		if *report.Value != want {
			t.Errorf("value %v, want %v", *report.Value, want)
		}
	}
}

func schedule(t *testing.T) (*scenario.Scenario, *plan.Plan) {
	s := parse(t, "schedule", `"demands": [
		{"id": "night", "from": "A", "to": "C", "mode": "segmented", "window": [1320, 1680], "duration": 180, "priority": 2.5},
		{"id": "early", "from": "A", "to": "B", "window": [0, 240], "duration": 120}]`)
	return s, &plan.Plan{Demands: []plan.Demand{
		{ID: "night", Accepted: true, Pieces: []plan.Piece{piece(23, 25, path("ABC", 1, 1)), piece(26, 27, path("AC", 1))}},
		{ID: "early", Accepted: true, Pieces: []plan.Piece{piece(0, 2, path("AB", 2))}},
	}}
}

func TestScheduleRules(t *testing.T) {
	first := func(replacement plan.Piece) func(*scenario.Scenario, *plan.Plan) {
		return func(_ *scenario.Scenario, p *plan.Plan) { p.Demands[0].Pieces[0] = replacement }
	}
	expectFaults(t, schedule, 2, []fault{
		{"clashes with demand night on channel 2 of A→B from 00:00 to 01:00", first(piece(23, 25, path("ABC", 2, 2)))},
		{"not inside its window", first(piece(21, 23, path("ABC", 1, 1)))},
		{"runs for 120 minutes, but needs 180", first(piece(23, 24, path("ABC", 1, 1)))},
		{"overlap", first(piece(26, 28, path("ABC", 1, 1)))},
		{"not whole slots", first(plan.Piece{Start: 1350, End: 1470, Path: path("ABC", 1, 1)})},
		{"changes channel at B", first(piece(23, 25, path("ABC", 1, 2)))},
		{"has the channels 1 to 1", first(piece(23, 25, path("AC", 2)))},
		{"uses channel 0", first(piece(23, 25, path("AC", 0)))},
		{"B→D, where there is no fibre", first(piece(23, 25, path("ABDC", 1, 1, 1)))},
		{"has a loop", first(piece(23, 25, path("ABAC", 1, 1, 1)))},
		{"must go from A to C", first(piece(23, 25, path("AB", 1)))},
		{"must go from A to C, but its route is []", first(piece(23, 25, plan.Path{}))},
		{"one list of channels for each hop", first(piece(23, 25, path("ABC", 1)))},
		{"needs exactly 2", func(s *scenario.Scenario, _ *plan.Plan) { s.Demands[1].Size = 2 }},
		{"at most 1", func(s *scenario.Scenario, _ *plan.Plan) { s.Demands[0].MaxSegments = 1 }},
		{"without a break", func(s *scenario.Scenario, _ *plan.Plan) { s.Demands[0].Mode = scenario.Sliding }},
		{"routing is per-demand", func(s *scenario.Scenario, _ *plan.Plan) { s.Rules.Routing = scenario.PerDemand }},
		{"keepChannels", func(s *scenario.Scenario, _ *plan.Plan) { s.Rules.KeepChannels = true }},
		{"not one of its own", func(s *scenario.Scenario, _ *plan.Plan) { s.Demands[0].Routes = [][]string{{"A", "C"}} }},
		{"has no backup", func(s *scenario.Scenario, _ *plan.Plan) { s.Rules.Protection = scenario.Shared }},
		{"asks for no protection", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands[1].Pieces[0].Backup = new(path("ADCB", 1, 1, 1)) }},
		{"early is missing", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands = p.Demands[:1] }},
		{"more than once", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands = append(p.Demands, p.Demands[0]) }},
		{"not in the scenario", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands = append(p.Demands, plan.Demand{ID: "x"}) }},
		{"scenario is invalid", func(s *scenario.Scenario, _ *plan.Plan) { s.Demands[0].To = "Z" }},
	})
}

func TestClaims(t *testing.T) {
	expectFaults(t, schedule, 2, []fault{
		{"its value is 3, but its content gives 2", func(_ *scenario.Scenario, p *plan.Plan) { p.Value = new(3.0) }},
		{"beats its own bound", func(_ *scenario.Scenario, p *plan.Plan) { p.Bound = new(1.0) }},
		{"bound 3 differs", func(_ *scenario.Scenario, p *plan.Plan) { p.Status, p.Bound = plan.Optimal, new(3.0) }},
		{"status is infeasible", func(_ *scenario.Scenario, p *plan.Plan) { p.Status = plan.Infeasible }},
		{"for the energy problem", func(_ *scenario.Scenario, p *plan.Plan) { p.Problem = "energy" }},
		{"must serve every demand", func(s *scenario.Scenario, p *plan.Plan) {
			s.Rules.Objective, p.Status, p.Demands[0].Accepted = scenario.Channels, plan.Feasible, false
		}},
	})
}

func TestScheduleObjectives(t *testing.T) {
	for objective, want := range map[scenario.Objective]float64{scenario.Bandwidth: 2, scenario.Priority: 3.5, scenario.Channels: 2} {
		s, p := schedule(t)
		s.Rules.Objective = objective
		expectValue(t, want)(s, p)
	}
}

func TestConversionAllowsAChangeOfChannel(t *testing.T) {
	s, p := schedule(t)
	s.Network.Conversion, p.Demands[0].Pieces[0].Path = true, path("ABC", 1, 2)
	expectValue(t, 2)(s, p)
}

func TestProtection(t *testing.T) {
	protected := func(t *testing.T) (*scenario.Scenario, *plan.Plan) {
		s := parse(t, "schedule", `"rules": {"protection": "shared"},
			"demands": [{"id": "p", "from": "A", "to": "C"}, {"id": "q", "from": "A", "to": "C"}]`)
		backed := func(primary plan.Path) []plan.Piece {
			return []plan.Piece{{End: 1440, Path: primary, Backup: new(path("ADC", 1, 1))}}
		}
		return s, &plan.Plan{Demands: []plan.Demand{
			{ID: "p", Accepted: true, Pieces: backed(path("ABC", 1, 1))}, {ID: "q", Accepted: true, Pieces: backed(path("AC", 1))},
		}}
	}
	second := func(primary plan.Path) func(*scenario.Scenario, *plan.Plan) {
		return func(_ *scenario.Scenario, p *plan.Plan) { p.Demands[1].Pieces[0].Path = primary }
	}
	expectFaults(t, protected, 2, []fault{
		{"clashes with the backup of demand p", func(s *scenario.Scenario, _ *plan.Plan) { s.Rules.Protection = scenario.Dedicated }},
		{"a cut between A and B would need both backups", second(path("ABC", 2, 2))},
		{"both its primary and its backup", second(path("ADC", 2, 2))},
	})
}

func groomed(problem string) func(*testing.T) (*scenario.Scenario, *plan.Plan) {
	return func(t *testing.T) (*scenario.Scenario, *plan.Plan) {
		s := parse(t, problem, `"demands": [
			{"id": "p", "from": "A", "to": "C", "size": 100, "window": [1380, 1560], "duration": 120},
			{"id": "q", "from": "B", "to": "C", "size": 60, "window": [0, 120]}]`)
		return s, &plan.Plan{
			Lightpaths: []plan.Lightpath{{ID: "ab", From: "A", To: "B", Path: path("AB", 1)}, {ID: "bc", From: "B", To: "C", Path: path("BADC", 1, 1, 1)}},
			Demands: []plan.Demand{
				{ID: "p", Accepted: true, Start: new(1380), Via: []string{"ab", "bc"}},
				{ID: "q", Accepted: true, Start: new(0), Via: []string{"bc"}},
			},
		}
	}
}

func TestEnergyRules(t *testing.T) {
	const wattHours = 800*(2+3) + 1.25*(100*2*2+60*2)
	expectFaults(t, groomed("energy"), wattHours, []fault{
		{"carries 161 units from 00:00 to 01:00", func(s *scenario.Scenario, _ *plan.Plan) { s.Demands[1].Size++ }},
		{"has no start", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands[0].Start = nil }},
		{"not inside its window", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands[0].Start = new(1500) }},
		{"end at B", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands[0].Via = []string{"ab"} }},
		{"leaves from B", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands[0].Via = []string{"bc"} }},
		{"does not exist", func(_ *scenario.Scenario, p *plan.Plan) { p.Demands[0].Via = []string{"ac"} }},
		{"add up to 160", func(_ *scenario.Scenario, p *plan.Plan) { p.Carried = new(100) }},
	})
}

func TestDesignRules(t *testing.T) {
	build := func(l plan.Lightpath) func(*scenario.Scenario, *plan.Plan) {
		return func(_ *scenario.Scenario, p *plan.Plan) { p.Lightpaths = append(p.Lightpaths, l) }
	}
	expectFaults(t, groomed("design"), 260, []fault{
		{"A has too few transmitters", build(plan.Lightpath{ID: "x", From: "A", To: "B", Path: path("AB", 2)})},
		{"C has too few receivers", build(plan.Lightpath{ID: "x", From: "B", To: "C", Path: path("BC", 1)})},
		{"clashes with lightpath bc", build(plan.Lightpath{ID: "x", From: "B", To: "A", Path: path("BA", 1)})},
		{"ab appears more than once", build(plan.Lightpath{ID: "ab", From: "B", To: "A", Path: path("BA", 2)})},
	})
	for objective, want := range map[scenario.Objective]float64{scenario.Lightpaths: 2, scenario.WavelengthLinks: 4, scenario.Throughput: 160} {
		s, p := groomed("design")(t)
		s.Rules.Objective = objective
		expectValue(t, want)(s, p)
	}
}
