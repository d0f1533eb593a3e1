package formats_test

import (
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tidelight/core/formats"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

var awkwardNames = []string{
	"=1+1", "+A", "-B", "@C", "'", "'=D", "#1", "# x", "a,b", "a;=b", "a\tb", `"q"`, " lead", "trail ", "line\nbreak", "A > B", "x|y", "<&>", "&amp;",
	"a", "A", "Lyon", "LYON", "1", "2", "01", "1.250", "22:00", "from", "to", "Total", "None", "?", "-", "---", "東京", "[1]", `="x"`, "%", "fixed",
}

// awkwardScenario draws a scenario whose names and numbers tempt a reader to guess.
func awkwardScenario(t *testing.T, random *rand.Rand) *scenario.Scenario {
	t.Helper()
	s := &scenario.Scenario{Time: []scenario.Time{{}, {Period: 720, Slot: 5}, {Period: 10080, Slot: 60}}[random.IntN(3)]}
	names := slices.Clone(awkwardNames)
	random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	for i, name := range names[:2+random.IntN(5)] {
		node := scenario.Node{ID: name}
		if random.IntN(2) == 0 {
			node.Lon, node.Lat, node.Receivers = new(-1.125), new(random.Float64()*500), new(random.IntN(3))
		}
		s.Network.Nodes = append(s.Network.Nodes, node)
		for _, other := range names[:i] {
			link := scenario.Link{From: name, To: other, Km: float64(random.IntN(3)) * 1.125, Channels: random.IntN(3), OneWay: random.IntN(3) == 0}
			if s.Network.Links = append(s.Network.Links, link); link.OneWay && random.IntN(2) == 0 {
				s.Network.Links = append(s.Network.Links, scenario.Link{From: other, To: name, OneWay: true})
			}
		}
	}
	for _, id := range names[len(names)-1-random.IntN(8):] {
		l, start := s.Network.Links[random.IntN(len(s.Network.Links))], random.IntN(720)
		d := scenario.Demand{ID: id, From: l.From, To: l.To, Size: 1 + random.IntN(2000), Window: scenario.Window{start, start + 1 + random.IntN(720)}}
		if random.IntN(2) == 0 {
			d.Mode, d.Duration, d.MaxSegments, d.Priority, d.Routes = scenario.Segmented, 1, 2, 1.125, [][]string{{l.From, l.To}}
		}
		s.Demands = append(s.Demands, d)
	}
	s, _, err := s.Canonical()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestExportsOpenAgainUnchanged(t *testing.T) {
	for seed := range uint64(1000) {
		checkRoundTrip(t, awkwardScenario(t, rand.New(rand.NewPCG(seed, 0))))
	}
}

func TestExportsAreWellFormedAndHoldNoFormula(t *testing.T) {
	for seed := range uint64(100) {
		s := awkwardScenario(t, rand.New(rand.NewPCG(seed, 0)))
		if err := xml.Unmarshal(export(t, s, formats.GraphML).Data, new(struct{})); err != nil {
			t.Fatal(err)
		}
		d := s.Demands[0]
		path := plan.Path{Route: []string{d.From, d.To}, Channels: [][]int{{1}}}
		p := &plan.Plan{
			Lightpaths: []plan.Lightpath{{ID: d.ID, From: d.From, To: d.To, Path: path}},
			Demands:    []plan.Demand{{ID: d.ID, Reason: d.From, Via: []string{d.ID}, Pieces: []plan.Piece{{Path: path, Backup: &path}}}},
		}
		for _, output := range []formats.Output{formats.DemandsCSV, formats.LinksCSV, formats.NodesCSV, formats.LightpathsCSV, formats.PlanCSV} {
			data, _ := formats.Export(s, p, output)
			rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(data), "\ufeff"))).ReadAll()
			if err != nil {
				t.Fatal(err)
			}
			for _, cell := range slices.Concat(rows...) {
				if cell != "-1.1250" && strings.IndexAny(cell, "=+-@\t") == 0 {
					t.Fatalf("%s has the cell %q", output, cell)
				}
			}
		}
	}
}

func TestPlanTable(t *testing.T) {
	s := open(t, formats.Options{}, file(alps), file(spellings["French"])).Scenario
	path := plan.Path{Route: []string{"Zürich", "Genève", "Lyon"}, Channels: [][]int{{1, 2}, {1, 2}}}
	p := &plan.Plan{Demands: []plan.Demand{
		{ID: "backup", Accepted: true, Pieces: []plan.Piece{{Start: 1320, End: 1380, Path: path}, {Start: 1500, End: 1620, Path: path}}},
		{ID: "lecture", Reason: "full"},
	}}
	data, _ := formats.Export(s, p, formats.PlanCSV)
	wantLines(t, strings.Split(strings.Trim(string(data), "\ufeff\r\n"), "\r\n"), `
		id,from,to,size,accepted,start,end,route,channels,reason
		backup,Zürich,Lyon,2,yes,22:00,23:00,Zürich > Genève > Lyon,[1 2] [1 2],
		backup,Zürich,Lyon,2,yes,25:00,27:00,Zürich > Genève > Lyon,[1 2] [1 2],
		lecture,Genève,Torino,1,no,,,,,full`)
	_, err := formats.Open([]formats.File{{Data: data}}, formats.Options{Base: s})
	wantError(t, err, "a plan's")
}

// The demands of a series give each slot the peak of the matrices that touch it,
// which the test finds minute by minute.
func TestSeriesGivesEachSlotItsPeak(t *testing.T) {
	grid := scenario.Time{Period: 60, Slot: 10}
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		files, sizeFrom := []formats.File{file("from,to,km\n1,2,5")}, map[int]int{}
		for _, minute := range random.Perm(grid.Period)[:2+random.IntN(8)] {
			sizeFrom[minute] = random.IntN(4)
			files = append(files, named(fmt.Sprintf("20260105-00%02d", minute), fmt.Sprintf("0 %d\n0 0", sizeFrom[minute])))
		}
		var got, want [6]int
		size := 0
		for minute := range 2 * grid.Period {
			if next, ok := sizeFrom[minute%grid.Period]; ok {
				size = next
			}
			want[minute/10%6] = max(want[minute/10%6], size)
		}
		for _, d := range open(t, formats.Options{Time: grid}, files...).Scenario.Demands {
			for minute := d.Window.Start(); minute < d.Window.End(); minute += grid.Slot {
				got[minute/10%6] += d.Size
			}
		}
		if got != want {
			t.Fatalf("%v: got %v, want %v", sizeFrom, got, want)
		}
	}
}
