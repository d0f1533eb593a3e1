package chart

import (
	"context"
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"tidelight/core"
	"tidelight/core/generate"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// example solves a named example with the first quick method of its problem.
func example(t testing.TB, name string) (*scenario.Scenario, *plan.Plan) {
	t.Helper()
	s, err := generate.Example(name)
	if err != nil {
		t.Fatal(err)
	}
	return s, solve(t, s, core.Options{})
}

func solve(t testing.TB, s *scenario.Scenario, options core.Options) *plan.Plan {
	t.Helper()
	options.Method = map[scenario.Problem]string{scenario.Schedule: "hssd", scenario.Energy: "heer", scenario.Design: "greedy"}[s.Problem]
	options.Effort = 2
	p, err := core.Solve(context.Background(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func draw(t testing.TB, name string, s *scenario.Scenario, p *plan.Plan, options Options) *Chart {
	t.Helper()
	c, err := Of(name, s, p, options)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func (c *Chart) marks(name string) []mark {
	for _, s := range c.Option.Series {
		if s.Name == name {
			return s.Data
		}
	}
	return nil
}

// wellFormed checks what the script relies on.
func wellFormed(t *testing.T, c *Chart) {
	t.Helper()
	if _, err := json.Marshal(c); err != nil {
		t.Fatalf("%s: %v", c.Name, err)
	}
	for _, row := range c.Table.Rows {
		if len(row.Cells) != len(c.Table.Columns) {
			t.Fatalf("%s: a row has %d cells under %d columns", c.Name, len(row.Cells), len(c.Table.Columns))
		}
	}
	for _, s := range c.Option.Series {
		for _, m := range s.Data {
			v := m.values()
			if m.Row >= len(c.Table.Rows) || len(v) < 2 || len(v)%2 != 0 {
				t.Fatalf("%s, %s: bad mark %+v", c.Name, s.Name, m)
			}
			timed := c.Time != nil && c.Shape != mapShape && s.RenderItem != laneLabels
			if timed && (v[0] < float64(c.Begins) || v[len(v)-2] > float64(c.Begins+c.Time.Period)) {
				t.Fatalf("%s, %s: %v is off the time axis", c.Name, s.Name, v)
			}
		}
	}
}

func TestEveryChartOfEveryExampleIsWellFormed(t *testing.T) {
	for _, info := range generate.Examples() {
		s, p := example(t, info.Name)
		for _, name := range Names(s) {
			wellFormed(t, draw(t, name, s, p, Options{}))
			wellFormed(t, draw(t, name, s, nil, Options{From: "nowhere", Lightpath: "none"}))
		}
		for _, c := range Compare([]Run{{"one", s, p}, {"two", s, p}}) {
			wellFormed(t, c)
		}
	}
}

func TestABareNetworkCanBeDrawn(t *testing.T) {
	for _, problem := range []scenario.Problem{scenario.Schedule, scenario.Energy, scenario.Design} {
		for _, nodes := range [][]scenario.Node{nil, {{ID: "A"}}, {{ID: "A"}, {ID: "B", Lon: new(1.0), Lat: new(2.0)}}} {
			s := &scenario.Scenario{
				Problem: problem, Time: scenario.Time{Period: 60, Slot: 60},
				Network: scenario.Network{Channels: 1, Nodes: nodes}, Grooming: &scenario.Grooming{Capacity: 1},
			}
			for _, name := range Names(s) {
				wellFormed(t, draw(t, name, s, nil, Options{}))
			}
		}
	}
}

func TestOfRefusesWhatItCannotDraw(t *testing.T) {
	s, p := example(t, "sliding")
	if _, err := Of("power", s, p, Options{}); err == nil || !strings.Contains(err.Error(), "there are network, schedule") {
		t.Errorf("a schedule's power: %v", err)
	}
	if _, err := Of("schedule", s, &plan.Plan{}, Options{}); err == nil {
		t.Error("drew the plan of another scenario")
	}
}

// slots returns the slots of the period that [start, end) covers.
func slots(t scenario.Time, start, end int) (covered []int) {
	for minute := start; minute < end; minute += t.Slot {
		covered = append(covered, minute%t.Period/t.Slot)
	}
	return covered
}

// covered returns, by demand, the slots that a series of a Gantt chart covers.
func covered(c *Chart, name string) map[string][]int {
	byDemand := map[string][]int{}
	for _, m := range c.marks(name) {
		id := c.Table.Rows[int(m.values()[1])].Pick.Demand
		byDemand[id] = append(byDemand[id], slots(*c.Time, int(m.values()[0]), int(m.values()[2]))...)
		slices.Sort(byDemand[id])
	}
	return byDemand
}

func planned(s *scenario.Scenario, p *plan.Plan) map[string][]int {
	byDemand := map[string][]int{}
	for i, d := range p.Demands {
		for _, piece := range d.Pieces {
			byDemand[d.ID] = append(byDemand[d.ID], slots(s.Time, piece.Start, piece.End)...)
		}
		if d.Start != nil {
			byDemand[d.ID] = slots(s.Time, *d.Start, *d.Start+s.Demands[i].Duration)
		}
		slices.Sort(byDemand[d.ID])
	}
	return byDemand
}

func TestTheGanttChartShowsThePlan(t *testing.T) {
	for _, name := range []string{"night-backups", "six-nodes", "green-europe", "design-six"} {
		s, p := example(t, name)
		c := draw(t, "schedule", s, p, Options{})
		if got, want := covered(c, "Runs"), planned(s, p); !maps.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: the runs cover %v, want %v", name, got, want)
		}
		windows, reasons := covered(c, "Windows"), map[string]string{}
		for _, m := range c.marks("Remarks") {
			reasons[c.Table.Rows[m.Row].Pick.Demand] = m.Name
		}
		for i, d := range s.Demands {
			want := slots(s.Time, d.Window.Start(), d.Window.End())
			if slices.Sort(want); !slices.Equal(windows[d.ID], want) || reasons[d.ID] != p.Demands[i].Reason {
				t.Errorf("%s, %s: window %v and reason %q, want %v and %q", name, d.ID, windows[d.ID], reasons[d.ID], want, p.Demands[i].Reason)
			}
		}
	}
}

func TestNightTrafficIsDrawnUnbroken(t *testing.T) {
	s, p := example(t, "night-backups")
	c := draw(t, "schedule", s, p, Options{})
	if c.Begins != 720 || len(c.marks("Windows")) != len(s.Demands) || len(c.marks("Runs")) != p.Pieces() {
		t.Errorf("from minute %d, %d windows and %d runs; want 720, %d and %d",
			c.Begins, len(c.marks("Windows")), len(c.marks("Runs")), len(s.Demands), p.Pieces())
	}
	want := 0.0
	for i, d := range p.Demands {
		for _, piece := range d.Pieces {
			want += float64((piece.End - piece.Start) * s.Demands[i].Size * len(piece.Channels))
		}
	}
	if got := area(draw(t, "usage", s, p, Options{}).marks("Working")); got != want {
		t.Errorf("the turned curve covers %v channel-minutes, want %v", got, want)
	}
}

func TestADemandHasOneColourEverywhere(t *testing.T) {
	for _, name := range []string{"night-backups", "design-six"} {
		s, p := example(t, name)
		colours := map[string]string{}
		for _, chart := range Names(s) {
			c := draw(t, chart, s, p, Options{})
			for _, series := range c.Option.Series {
				for _, m := range series.Data {
					if m.Pick == nil && m.Row != noRow {
						m.Pick = c.Table.Rows[m.Row].Pick
					}
					if m.Pick == nil || m.Pick.Demand == "" || m.Colour == "" {
						continue
					}
					if first, seen := colours[m.Pick.Demand]; seen && first != m.Colour {
						t.Fatalf("%s: %s is %s in %s, and %s elsewhere", name, m.Pick.Demand, m.Colour, chart, first)
					}
					colours[m.Pick.Demand] = m.Colour
				}
			}
		}
		if len(colours) != len(s.Demands) {
			t.Errorf("%s: %d of %d demands were drawn", name, len(colours), len(s.Demands))
		}
	}
}

func TestTheSpectrumShowsWhoHoldsEachChannel(t *testing.T) {
	s, p := example(t, "protected-europe")
	type holding struct {
		demand        string
		channel, slot int
		backup        bool
	}
	for _, f := range s.Network.Fibres() {
		got, want := map[holding]bool{}, map[holding]bool{}
		c := draw(t, "spectrum", s, p, Options{From: f.From, To: f.To})
		for _, m := range c.marks("Holdings") {
			for _, slot := range slots(s.Time, int(m.values()[0]), int(m.values()[2])) {
				got[holding{m.Name, int(m.values()[1]) + 1, slot, m.Look == outlined}] = true
			}
		}
		for _, d := range p.Demands {
			for _, piece := range d.Pieces {
				for _, path := range []*plan.Path{&piece.Path, piece.Backup} {
					hop := slices.Index(path.Route, f.From)
					if hop < 0 || hop == len(path.Channels) || path.Route[hop+1] != f.To {
						continue
					}
					for _, k := range path.Channels[hop] {
						for _, slot := range slots(s.Time, piece.Start, piece.End) {
							want[holding{d.ID, k, slot, path == piece.Backup}] = true
						}
					}
				}
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("%s→%s: %d holdings drawn, %d planned", f.From, f.To, len(got), len(want))
		}
	}
}

func TestTheMapHoldsEveryRouteAndBackup(t *testing.T) {
	s, p := example(t, "protected-europe")
	c := draw(t, "network", s, p, Options{})
	names := map[[2]float64]string{}
	for _, m := range c.marks("Nodes") {
		names[[2]float64(m.values())] = m.Name
	}
	var got, want []string
	for _, m := range c.marks("Routes") {
		var nodes []string
		for place := range slices.Chunk(m.values(), 2) {
			nodes = append(nodes, names[[2]float64(place)])
		}
		if m.Look != dotted {
			got = append(got, m.Pick.Demand+string(m.Look)+arrow(nodes...))
		}
	}
	for _, d := range p.Demands {
		for _, piece := range d.Pieces {
			want = append(want, d.ID+string(dashed)+arrow(piece.Backup.Route...), d.ID+string(line)+arrow(piece.Route...))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("drew %v, want %v", got, want)
	}
}

// area is the area under stairs.
func area(stairs []mark) (sum float64) {
	for i := 1; i < len(stairs); i++ {
		sum += (stairs[i].values()[0] - stairs[i-1].values()[0]) * stairs[i-1].values()[1]
	}
	return sum
}

func TestThePowerCurvesAddUpToTheEnergies(t *testing.T) {
	s, p := example(t, "green-europe")
	c, e := draw(t, "power", s, p, Options{Baselines: []*plan.Plan{p}}), p.Results.Energy
	for name, kWh := range map[string]float64{
		"Static": e.StaticKWh, "Dynamic": e.DynamicKWh, "Always on": e.AlwaysOn.KWh, "Shortest paths": e.Shortest.KWh, "heer": *p.Value / 1000,
	} {
		if got := area(c.marks(name)) / 60; math.Abs(got-kWh) > 1e-6 {
			t.Errorf("%s covers %v kWh, want %v", name, got, kWh)
		}
	}
}

func TestGroomedDemandsStackToTheLoadWithoutOverlap(t *testing.T) {
	s, p := example(t, "green-europe")
	for _, row := range draw(t, "lightpaths", s, p, Options{}).Table.Rows {
		heights := make([]float64, s.Time.Slots())
		for _, m := range draw(t, "grooming", s, p, Options{Lightpath: row.Pick.Lightpath}).marks("Demands") {
			for _, slot := range slots(s.Time, int(m.values()[0]), int(m.values()[2])) {
				if m.values()[1] != heights[slot] {
					t.Fatalf("%s: %s floats or sinks in slot %d", row.Pick.Lightpath, m.Name, slot)
				}
				heights[slot] = m.values()[3]
			}
		}
		for level := range slices.Chunk(row.Levels, 2) {
			if got := heights[level[0]/s.Time.Slot]; got != float64(level[1]) {
				t.Errorf("%s: stacked to %v at minute %d, but its load is %d", row.Pick.Lightpath, got, level[0], level[1])
			}
		}
	}
}

func TestACutMovesProtectedDemandsAndLosesOthers(t *testing.T) {
	for name, wantLoss := range map[string]bool{"protected-europe": false, "design-brazil": false, "six-nodes": true} {
		s, p := example(t, name)
		lost, moved := 0, 0
		for _, row := range draw(t, "cut", s, p, Options{}).Table.Rows {
			lost, moved = lost+row.Cells[1].(int), moved+row.Cells[2].(int)
			hits := draw(t, "outage", s, p, Options{From: row.Pick.Link.To, To: row.Pick.Link.From}).Table.Rows
			if want := row.Cells[1].(int) + row.Cells[2].(int) + row.Cells[3].(int); len(hits) != want {
				t.Errorf("%s, %s: %d demands listed, want %d", name, row.Cells[0], len(hits), want)
			}
		}
		if (lost > 0) != wantLoss || (moved > 0) == wantLoss {
			t.Errorf("%s: %d lost and %d moved over all cuts", name, lost, moved)
		}
	}
}

func TestTheLastStepShowsThePlan(t *testing.T) {
	for _, name := range []string{"night-backups", "green-europe"} {
		s, _ := example(t, name)
		var steps []plan.Step
		p := solve(t, s, core.Options{OnStep: func(step plan.Step) { steps = append(steps, step) }})
		for k := range steps {
			charts := Steps(s, p.Lightpaths, steps[:k+1])
			wellFormed(t, charts[0])
			wellFormed(t, charts[1])
			if step := steps[k]; step.Locks != nil {
				want := planned(s, &plan.Plan{Demands: []plan.Demand{{ID: step.Demand, Pieces: step.Locks}}})
				if got := covered(charts[0], "Runs")[step.Demand]; !slices.Equal(got, want[step.Demand]) {
					t.Errorf("%s, step %d: locks cover %v, want %v", name, k, got, want)
				}
			}
		}
		if got, want := covered(Steps(s, p.Lightpaths, steps)[0], "Runs"), planned(s, p); !maps.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: the last step shows %v, want %v", name, got, want)
		}
	}
}

func TestStepsShowWideFibresByTheirLoad(t *testing.T) {
	s, _ := example(t, "busy-nsfnet")
	var steps []plan.Step
	p := solve(t, s, core.Options{OnStep: func(step plan.Step) { steps = append(steps, step) }})
	want := 0
	for _, d := range p.Demands {
		for _, piece := range d.Pieces {
			want += (piece.End - piece.Start) * len(piece.Channels) * len(piece.Channels[0])
		}
	}
	fibres, got := Steps(s, nil, steps)[1], 0
	wellFormed(t, fibres)
	for _, m := range fibres.Option.Series[1].Data {
		box := m.Value.([]float64)
		got += int(math.Round((box[3]-box[1])/0.9*float64(s.Network.Channels)) * (box[2] - box[0]))
	}
	if got != want {
		t.Errorf("the lanes show %d channel-minutes, want %d", got, want)
	}
}

func BenchmarkChartsOfABusySchedule(b *testing.B) {
	s, p := example(b, "busy-nsfnet")
	for b.Loop() {
		for _, name := range Names(s) {
			if _, err := json.Marshal(draw(b, name, s, p, Options{})); err != nil {
				b.Fatal(err)
			}
		}
	}
}
