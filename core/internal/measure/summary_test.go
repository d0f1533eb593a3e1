package measure_test

import (
	"testing"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

func TestTheSentenceOfEveryObjectiveAndStatus(t *testing.T) {
	const scope = " under these rules and routes."
	for _, c := range []struct {
		objective    scenario.Objective
		accepted     int
		status       plan.Status
		value, bound *float64
		want         string
	}{
		{scenario.Count, 2, plan.Feasible, new(2.0), new(3.0), "2 of 4 demands fit; no plan can fit more than 3" + scope},
		{scenario.Count, 2, plan.Feasible, new(2.0), new(4.0), "2 of 4 demands fit; a better plan may exist."},
		{scenario.Count, 1, plan.Optimal, new(1.0), new(1.0), "1 of 4 demands fits; this is optimal" + scope},
		{scenario.Count, 2, plan.Feasible, new(2.0), nil, "2 of 4 demands fit."},
		{scenario.Count, 4, plan.Optimal, new(4.0), new(4.0), "4 of 4 demands fit."},
		{scenario.Bandwidth, 2, plan.Feasible, new(4.0), new(6.0), "2 of 4 demands fit, carrying 4 of 8 lightpaths; no plan can carry more than 6" + scope},
		{scenario.Priority, 2, plan.Feasible, new(2.5), new(3.33333), "2 of 4 demands fit, scoring 2.5 in priority; no plan can score more than 3.334" + scope},
		{scenario.Channels, 4, plan.Feasible, new(5.0), new(3.2), "4 of 4 demands fit on 5 channels; no plan can do with fewer than 4" + scope},
		{scenario.Channels, 3, plan.Infeasible, nil, nil, "Only 3 of 4 demands fit; no plan can serve every demand" + scope},
		{scenario.Hops, 3, plan.Unknown, nil, nil, "Only 3 of 4 demands fit; no plan was found that serves every demand, though one may exist."},
		{scenario.Hops, 4, plan.Optimal, new(1234.0), new(1234.0), "4 of 4 demands fit on 0 lightpaths, with 1,234 weighted hops; this is optimal" + scope},
		{scenario.Lightpaths, 4, plan.Feasible, new(1.0), nil, "4 of 4 demands fit on 1 lightpath."},
		{scenario.WavelengthLinks, 4, plan.Feasible, new(9.0), new(7.0), "4 of 4 demands fit on 9 wavelength-links; no plan can do with fewer than 7" + scope},
		{scenario.Throughput, 3, plan.Feasible, new(6.0), new(8.0), "3 of 4 demands fit, carrying 6 of 8 units; no plan can carry more than 8" + scope},
	} {
		s := parse(t, `{"format": "tidelight/1", "problem": "schedule",
			"network": {"channels": 2, "nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B"}]},
			"demands": [{"from": "A", "to": "B", "size": 2}, {"from": "A", "to": "B", "size": 2},
				{"from": "A", "to": "B", "size": 2}, {"from": "A", "to": "B", "size": 2}]}`)
		s.Rules.Objective = c.objective
		p := &plan.Plan{Status: c.status, Value: c.value, Bound: c.bound, Demands: make([]plan.Demand, 4)}
		for i := range c.accepted {
			p.Demands[i].Accepted = true
		}
		if got := measure.Results(s, p, nil).Summary; got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.objective, got, c.want)
		}
	}
}

func TestTheEnergySentenceIsHonestAboutTraffic(t *testing.T) {
	s := parse(t, line)
	dropping := groomed("ac")
	dropping.Demands[1] = plan.Demand{}
	bounded := groomed("ac")
	bounded.Bound = new(5678.9)
	proved := groomed("ac")
	proved.Status = plan.Optimal
	for _, c := range []struct {
		p, baseline *plan.Plan
		want        string
	}{
		{bounded, groomed("ab", "bc"), "2 of 2 demands fit, using 6.8 kWh a day, 26.1% less than shortest paths; no plan on these lightpaths carries as much for under 5.67 kWh."},
		{proved, groomed("ac"), "2 of 2 demands fit, using 6.8 kWh a day, the same as shortest paths; this is optimal on these lightpaths."},
		{dropping, groomed("ac"), "1 of 2 demands fits, using 4.4 kWh a day, 35.3% less than shortest paths (which carry 20 units more)."},
		{groomed("ac"), dropping, "2 of 2 demands fit, using 6.8 kWh a day, 54.5% more than shortest paths (which carry 20 units less)."},
	} {
		if got := measure.Results(s, c.p, c.baseline).Summary; got != c.want {
			t.Errorf("\n got %s\nwant %s", got, c.want)
		}
	}
}

func TestNumber(t *testing.T) {
	for want, x := range map[string]float64{"0": -0.001, "100": 100, "1,000": 999.999, "-1,234,567.5": -1234567.5, "0.25": 0.25} {
		if got := measure.Number(x, 2); got != want {
			t.Errorf("Number(%v) = %s, want %s", x, got, want)
		}
	}
}
