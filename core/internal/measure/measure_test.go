package measure_test

import (
	"context"
	"math"
	"reflect"
	"testing"

	"tidelight/core"
	"tidelight/core/generate"
	"tidelight/core/internal/measure"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

func parse(t *testing.T, text string) *scenario.Scenario {
	t.Helper()
	s, _, err := scenario.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solve(t *testing.T, s *scenario.Scenario, method string) *plan.Plan {
	t.Helper()
	p, err := core.Solve(context.Background(), s, core.Options{Method: method, Effort: 2, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func workload(t *testing.T, o generate.Options) *scenario.Scenario {
	t.Helper()
	network, err := generate.Network(generate.Networks()[0].Name)
	if err != nil {
		t.Fatal(err)
	}
	s, err := generate.Scenario(network, o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// later moves every window, so that many run through the period's end.
func later(s *scenario.Scenario, minutes int) *scenario.Scenario {
	for i := range s.Demands {
		w := &s.Demands[i].Window
		start := (w.Start() + minutes) % s.Time.Period
		*w = scenario.Window{start, start + w.Length()}
	}
	return s
}

func valueAt(p measure.Profile, minute int) int {
	for _, l := range p {
		if l.Start <= minute && minute < l.End {
			return l.Value
		}
	}
	return -1
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(a)) }

func TestFibreLoadsCountEachHeldChannelOnce(t *testing.T) {
	for seed, protection := range []scenario.Protection{scenario.Unprotected, scenario.Dedicated, scenario.Shared} {
		s := later(workload(t, generate.Options{
			Demands: 40, Seed: int64(seed), Widen: 120, Channels: 6, Rules: scenario.Rules{Protection: protection},
		}), 300)
		p := solve(t, s, "hssd")
		type place struct {
			from, to string
			minute   int
		}
		held := map[place]map[int]bool{}
		for _, d := range p.Demands {
			for _, piece := range d.Pieces {
				for _, path := range []*plan.Path{&piece.Path, piece.Backup} {
					for hop := 0; path != nil && hop < len(path.Channels); hop++ {
						for minute := piece.Start; minute < piece.End; minute += s.Time.Slot {
							at := place{path.Route[hop], path.Route[hop+1], minute % s.Time.Period}
							if held[at] == nil {
								held[at] = map[int]bool{}
							}
							for _, k := range path.Channels[hop] {
								held[at][k] = true
							}
						}
					}
				}
			}
		}
		for _, f := range measure.Fibres(s, p) {
			for minute := 0; minute < s.Time.Period; minute += s.Time.Slot {
				if got, want := valueAt(f.Load, minute), len(held[place{f.From, f.To, minute}]); got != want {
					t.Fatalf("%s: %s→%s holds %d channels at minute %d, want %d", protection, f.From, f.To, got, minute, want)
				}
			}
		}
	}
}

func TestBottlenecksNameTheFullFibreThroughMidnight(t *testing.T) {
	s := parse(t, `{"format": "tidelight/1", "problem": "schedule",
		"network": {"channels": 2, "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
			"links": [{"from": "A", "to": "B"}, {"from": "B", "to": "C", "channels": 1}]},
		"demands": [
			{"id": "in", "from": "B", "to": "C", "window": ["22:00", "02:00"]},
			{"id": "early", "from": "A", "to": "C", "window": ["21:00", "01:00"]},
			{"id": "late", "from": "A", "to": "C", "window": ["00:30", "04:00"]},
			{"id": "too large", "from": "A", "to": "C", "size": 3}]}`)
	piece := plan.Piece{Start: 1320, End: 1560, Path: plan.Path{Route: []string{"B", "C"}, Channels: [][]int{{1}}}}
	p := &plan.Plan{Demands: []plan.Demand{{Accepted: true, Pieces: []plan.Piece{piece}}, {}, {}, {}}}
	want := []plan.Bottleneck{{FibreSpan: plan.FibreSpan{From: "B", To: "C", Start: 1320, End: 1560}, Blocked: 2}}
	if got := measure.Bottlenecks(s, p); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}

	s.Rules.Objective, s.Demands, p.Demands, p.Value = scenario.Channels, s.Demands[:1], p.Demands[:1], new(1.0)
	want[0].Blocked = 0
	if got := measure.Bottlenecks(s, p); !reflect.DeepEqual(got, want) {
		t.Errorf("on the fewest channels: got %+v, want %+v", got, want)
	}
}

const line = `{"format": "tidelight/1", "problem": "energy", "time": {"slot": 60},
	"network": {"channels": 2, "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
		"links": [{"from": "A", "to": "B"}, {"from": "B", "to": "C"}]},
	"grooming": {"capacity": 100, "staticWatts": 1000, "wattsPerUnit": 10},
	"lightpaths": [{"id": "ab", "from": "A", "to": "B"}, {"id": "bc", "from": "B", "to": "C"}, {"id": "ac", "from": "A", "to": "C"}],
	"demands": [
		{"id": "long", "from": "A", "to": "C", "size": 10, "window": ["22:00", "02:00"]},
		{"id": "short", "from": "A", "to": "B", "size": 20, "window": ["00:00", "02:00"]}]}`

func groomed(long ...string) *plan.Plan {
	return &plan.Plan{Demands: []plan.Demand{
		{Accepted: true, Start: new(1320), Via: long}, {Accepted: true, Start: new(0), Via: []string{"ab"}},
	}}
}

func TestEnergyOfASmallCaseWorkedByHand(t *testing.T) {
	e := measure.Energy(parse(t, line), groomed("ab", "bc"), groomed("ac"))
	power := []plan.Power{
		{Start: 0, End: 120, StaticWatts: 2000, DynamicWatts: 400, Active: 2},
		{Start: 120, End: 1320},
		{Start: 1320, End: 1440, StaticWatts: 2000, DynamicWatts: 200, Active: 2},
	}
	if !reflect.DeepEqual(e.Power, power) {
		t.Errorf("power is %+v, want %+v", e.Power, power)
	}
	for name, pair := range map[string][2]float64{
		"static": {e.StaticKWh, 8}, "dynamic": {e.DynamicKWh, 1.2}, "peak": {e.PeakWatts, 2400}, "awake": {e.MeanActive, 8.0 / 24},
		"always on": {e.AlwaysOn.KWh, 73.2}, "shortest": {e.Shortest.KWh, 6.8}, "saving": {e.Shortest.Percent, -100 * 2.4 / 6.8},
	} {
		if !near(pair[0], pair[1]) {
			t.Errorf("%s is %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestEnergyEqualsTheCheckedValue(t *testing.T) {
	for seed := range int64(4) {
		s := workload(t, generate.Options{Problem: scenario.Energy, Demands: 60, Seed: seed, Widen: 120})
		p := solve(t, s, "heer")
		e, wattHours := p.Results.Energy, 0.0
		for _, w := range e.Power {
			wattHours += (w.StaticWatts + w.DynamicWatts) * float64(w.End-w.Start) / 60
		}
		if !near(1000*e.KWh, *p.Value) || !near(wattHours, *p.Value) {
			t.Errorf("seed %d: %v kWh and a curve of %v Wh, but the value is %v", seed, e.KWh, wattHours, *p.Value)
		}
	}
}

func TestDesignFiguresEqualTheCheckedValuesAndTheOverlapOfEveryPair(t *testing.T) {
	for _, objective := range []scenario.Objective{scenario.Hops, scenario.Lightpaths, scenario.WavelengthLinks} {
		rules := scenario.Rules{Objective: objective, Protection: scenario.Shared}
		s := workload(t, generate.Options{Problem: scenario.Design, Demands: 25, Overlap: generate.Medium, Rules: rules})
		p := solve(t, s, "greedy")
		d := p.Results.Design
		figure := map[scenario.Objective]int{scenario.Hops: d.WeightedHops, scenario.Lightpaths: d.Lightpaths, scenario.WavelengthLinks: d.WavelengthLinks}
		if float64(figure[objective]) != *p.Value {
			t.Errorf("%s: the results say %d, the checker %v", objective, figure[objective], *p.Value)
		}

		pairs, overlapping, peak := 0, 0, 0
		for minute := 0; minute < s.Time.Period; minute += s.Time.Slot {
			runs := func(i int) bool {
				return (minute-*p.Demands[i].Start+2*s.Time.Period)%s.Time.Period < s.Demands[i].Duration
			}
			hops := 0
			for j := range s.Demands {
				if runs(j) {
					hops += s.Demands[j].Size * len(p.Demands[j].Via)
				}
				for k := range j {
					if pairs++; runs(j) && runs(k) {
						overlapping++
					}
				}
			}
			peak = max(peak, hops)
		}
		if want := float64(overlapping) / float64(pairs); !near(d.Overlap, want) || d.PeakWeightedHops != peak {
			t.Errorf("%s: overlap %v and peak %d, want %v and %d", objective, d.Overlap, d.PeakWeightedHops, want, peak)
		}
	}
}

func TestACutLosesExactlyTheUnprotectedDemandsOnIt(t *testing.T) {
	for _, protection := range []scenario.Protection{scenario.Unprotected, scenario.Shared} {
		s := workload(t, generate.Options{Demands: 30, Widen: 60, Rules: scenario.Rules{Protection: protection}})
		p := solve(t, s, "hssd")
		outage, crossings := measure.NewOutage(s, p), 0
		for _, l := range s.Network.Links {
			fates := make([]measure.Fate, len(p.Demands))
			for _, hit := range outage.Cut(measure.Link{l.To, l.From}) {
				fates[hit.Demand] = hit.Fate
			}
			for i, d := range p.Demands {
				want := measure.Untouched
				for _, piece := range d.Pieces {
					switch crosses := visits(piece.Route, l); {
					case crosses && piece.Backup == nil:
						want = measure.Lost
					case crosses:
						want = measure.Moved
					case piece.Backup != nil && visits(piece.Backup.Route, l):
						want = max(want, measure.Exposed)
					}
				}
				if crossings += int(want); fates[i] != want {
					t.Errorf("%s, cut %s–%s: %s meets fate %d, want %d", protection, l.From, l.To, d.ID, fates[i], want)
				}
			}
		}
		if crossings == 0 {
			t.Errorf("%s: no cut touched any demand", protection)
		}
	}
}

func visits(route []string, l scenario.Link) bool {
	for i := range route[1:] {
		if route[i] == l.From && route[i+1] == l.To || route[i] == l.To && route[i+1] == l.From {
			return true
		}
	}
	return false
}

func TestGivenLightpathsAreCutAlongTheirShortestRoutes(t *testing.T) {
	outage := measure.NewOutage(parse(t, line), groomed("ac"))
	hits := outage.Cut(measure.Link{"B", "C"})
	if !outage.Assumed || len(hits) != 1 || hits[0].Demand != 0 || hits[0].Fate != measure.Lost {
		t.Errorf("assumed %v, hits %+v; want the long demand lost", outage.Assumed, hits)
	}
}
