package chart

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"tidelight/bnb"
	"tidelight/core/generate"
	"tidelight/core/scenario"
)

func cells(c *Chart) (all [][]any) {
	for _, row := range c.Table.Rows {
		all = append(all, row.Cells)
	}
	return all
}

func TestProgressShowsEnergyInKWhAndTheGap(t *testing.T) {
	c := Progress("", []Point{{0.1, new(5000.0), nil}, {0.5, new(4000.0), new(3000.0)}, {1, new(4000.0), new(4000.0)}})
	wellFormed(t, c)
	want := [][]any{{0.1, 5.0, nil, nil}, {0.5, 4.0, 3.0, 25.0}, {1.0, 4.0, 4.0, 0.0}}
	if !reflect.DeepEqual(cells(c), want) || len(c.marks("Gap")) != 1 {
		t.Errorf("got %v and %d gaps, want %v and 1", cells(c), len(c.marks("Gap")), want)
	}
}

func TestCompareLeadsWithTheObjectiveAndMarksWhatServesLess(t *testing.T) {
	s, p := example(t, "six-nodes")
	p.Bound = new(30.0)
	energy, q := example(t, "green-europe")
	charts := Compare([]Run{{"schedule", s, p}, {"energy", energy, q}})
	byTitle := map[string]*Chart{}
	for _, c := range charts {
		byTitle[c.Title] = c
	}
	first := charts[0]
	if first.Title != "Demands accepted" || first.marks(first.Title)[0].values()[2] != *p.Value || first.marks("Bounds")[0].values()[0] != 30 {
		t.Errorf("the first chart is %q with %+v", first.Title, first.Option.Series)
	}
	if bars := byTitle["Energy (kWh)"].marks("Energy (kWh)"); len(bars) != 1 || bars[0].values()[2] != round(*q.Value/1000, 3) {
		t.Errorf("energy bars are %+v, want one of %v Wh", bars, *q.Value)
	}
	want := fmt.Sprintf("%d, with %d demands left out", p.Pieces(), len(p.Demands)-p.Accepted())
	if got := byTitle["Pieces"].marks("Pieces")[0].Name; got != want {
		t.Errorf("the bar says %q, want %q", got, want)
	}
}

func TestATreeCentresParentsOverTheirLeaves(t *testing.T) {
	c := Tree([]bnb.Node{
		{ID: 1, Bound: new(41.25), Outcome: bnb.NodeBranched},
		{ID: 2, Parent: 1, Variable: "x", Direction: bnb.Up, Value: 4, Bound: new(41.0), Outcome: bnb.NodeBranched},
		{ID: 3, Parent: 1, Variable: "x", Direction: bnb.Down, Value: 3, Bound: new(39.0), Outcome: bnb.NodeIntegral},
		{ID: 4, Parent: 2, Variable: "y", Direction: bnb.Down, Value: 1, Bound: new(38.0), Outcome: bnb.NodePruned},
		{ID: 5, Parent: 2, Variable: "y", Direction: bnb.Up, Value: 2, Outcome: bnb.NodeInfeasible},
		{ID: 6, Outcome: bnb.NodeIntegral},
	})
	wellFormed(t, c)
	var places [][]float64
	for _, m := range c.marks("Nodes") {
		places = append(places, m.values())
	}
	if want := [][]float64{{1, 0}, {1.5, 1}, {0, 1}, {1, 2}, {2, 2}, {3, 0}}; !reflect.DeepEqual(places, want) {
		t.Errorf("places are %v, want %v", places, want)
	}
	if got := c.marks("Branches")[0].Name; got != "x ≥ 4" {
		t.Errorf("the first branch says %q", got)
	}
}

func TestAPlotTabulatesGapsAndMargins(t *testing.T) {
	plot := Plot{X: []string{"4", "8"}, XLabel: "Channels", Series: []PlotSeries{
		{Name: "Ours", Values: []*float64{new(10.0), nil}, Margins: []float64{2, 1}},
		{Name: "Published", Values: []*float64{new(9.0)}, Beside: "Ours"},
	}}
	for _, plot.Bars = range []bool{false, true} {
		c := plot.Chart()
		wellFormed(t, c)
		if want := [][]any{{"4", 10.0, 2.0, 9.0}, {"8", nil, nil, nil}}; !reflect.DeepEqual(cells(c), want) {
			t.Errorf("got %v, want %v", cells(c), want)
		}
		whiskers := c.marks("Intervals")
		if len(whiskers) != 1 || whiskers[0].values()[1] != 8 || whiskers[0].values()[3] != 12 {
			t.Errorf("whiskers are %+v, want one from 8 to 12", whiskers)
		}
		if c.Key[0].Colour != c.Key[1].Colour || c.Key[0].Look == c.Key[1].Look {
			t.Errorf("the reference should differ in look alone: %+v", c.Key)
		}
	}
}

func TestLayoutKeepsNodesApart(t *testing.T) {
	for _, info := range generate.Networks() {
		n, err := generate.Network(info.Name)
		if err != nil {
			t.Fatal(err)
		}
		for _, every := range []int{0, 2, 1} { // Coordinates are taken from no node, half of them, then all.
			for i := 0; every > 0 && i < len(n.Nodes); i += every {
				n.Nodes[i].Lon, n.Nodes[i].Lat = nil, nil
			}
			places := layout(n)
			for i, p := range places {
				tooNear := func(q point) bool { return p.distance(q) < 0.03 }
				if !(p.x >= 0 && p.x <= 1 && p.y >= 0 && p.y <= 1) || slices.ContainsFunc(places[:i], tooNear) {
					t.Errorf("%s, case %d: %s is at %v", info.Name, every, n.Nodes[i].ID, p)
				}
			}
		}
	}
}

func TestLayoutLeavesAClearDrawingAlone(t *testing.T) {
	node := func(id string, lon, lat float64) scenario.Node { return scenario.Node{ID: id, Lon: &lon, Lat: &lat} }
	got := layout(scenario.Network{
		Nodes: []scenario.Node{node("W", 0, 0), node("N", 1, 1), node("E", 4, 0), node("S", 1, -1)},
		Links: []scenario.Link{{From: "W", To: "E"}},
	})
	if want := []point{{0, 0.25}, {0.25, 0.5}, {1, 0.25}, {0.25, 0}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
