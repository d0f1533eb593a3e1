package generate

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tidelight/core/scenario"
)

func build(t *testing.T, network string, o Options) *scenario.Scenario {
	t.Helper()
	s, err := workload(network, o)()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestNetworksHaveTheirPublishedSizes(t *testing.T) {
	want := map[string][2]int{
		"six": {6, 8}, "rnp": {10, 12}, "cost239": {11, 26}, "nsfnet": {14, 21}, "arpanet": {20, 32}, "usnet": {24, 43},
	}
	for _, info := range Networks() {
		n := build(t, info.Name, Options{}).Network
		if got := [2]int{len(n.Nodes), len(n.Links)}; got != want[info.Name] {
			t.Errorf("%s has %v nodes and links, want %v", info.Name, got, want[info.Name])
		}
	}
}

// A misplaced city, or a wrong name for a node, shows as a link whose length
// is far from the distance between its ends.
func TestLinkLengthsAgreeWithTheMap(t *testing.T) {
	for _, name := range []string{"rnp", "cost239", "arpanet"} {
		n := build(t, name, Options{}).Network
		at := map[string]scenario.Node{}
		for _, node := range n.Nodes {
			at[node.ID] = node
		}
		for _, l := range n.Links {
			a, b := at[l.From], at[l.To]
			direct := 111.2 * math.Hypot(*a.Lat-*b.Lat, (*a.Lon-*b.Lon)*math.Cos((*a.Lat+*b.Lat)*math.Pi/360))
			if l.Km < direct || l.Km > 1.6*direct || l.Km > 3000 {
				t.Errorf("%s: %s to %s is %.0f km long and %.0f km apart", name, l.From, l.To, l.Km, direct)
			}
		}
	}
}

func TestWideningKeepsTheDemandSet(t *testing.T) {
	for _, problem := range []scenario.Problem{scenario.Schedule, scenario.Energy} {
		narrow := build(t, "nsfnet", Options{Problem: problem, Demands: 400, Overlap: Medium, Seed: 3})
		wide := build(t, "nsfnet", Options{Problem: problem, Demands: 500, Overlap: Medium, Seed: 3, Widen: 4 * hour})
		period := narrow.Time.Period
		for i, n := range narrow.Demands {
			w := wide.Demands[i]
			offset := (n.Window.Start() - w.Window.Start() + period) % period
			switch {
			case n.From != w.From || n.To != w.To || n.Size != w.Size || n.Duration != w.Duration:
				t.Fatalf("%s: %+v became %+v", problem, n, w)
			case w.Window.Length() != min(n.Duration+4*hour, period), offset+n.Duration > w.Window.Length():
				t.Fatalf("%s: window %v became %v", problem, n.Window, w.Window)
			case problem == scenario.Schedule && (w.Window.End() > period || n.Duration < 3*hour || n.Duration > 6*hour):
				t.Fatalf("%+v is not a demand of chapter 5", w)
			}
		}
	}
}

// The thesis's overlap factors are the squares of these shares of a day.
func TestOverlapsChangeOnlyDurations(t *testing.T) {
	full := build(t, "rnp", Options{Problem: scenario.Design, Demands: 4000, Overlap: Full})
	for overlap, want := range map[Overlap]float64{Low: 5.5, Medium: 12.5, High: 17, Full: 24} {
		s := build(t, "rnp", Options{Problem: scenario.Design, Demands: 4000, Overlap: overlap})
		minutes := 0
		for i, d := range s.Demands {
			if f := full.Demands[i]; d.From != f.From || d.To != f.To || d.Size != f.Size || d.Window.Start() != f.Window.Start() {
				t.Fatalf("%s overlap: %+v differs from %+v", overlap, d, f)
			}
			minutes += d.Duration
		}
		if got := float64(minutes) / hour / 4000; math.Abs(got-want) > 0.3 {
			t.Errorf("%s overlap: mean duration %.2f h, want %v", overlap, got, want)
		}
	}
}

func TestGivenNetworkKeepsItsOwnEquipment(t *testing.T) {
	given := func() scenario.Network {
		return scenario.Network{
			Channels: 5,
			Nodes:    []scenario.Node{{ID: "A", Transmitters: new(7)}, {ID: "B"}},
			Links:    []scenario.Link{{From: "A", To: "B", Channels: 2}},
		}
	}
	network := given()
	for _, c := range []struct {
		options Options
		want    []int // channels of the link, transmitters and receivers of A
	}{
		{Options{Problem: scenario.Design}, []int{2, 7, 3}},
		{Options{Problem: scenario.Design, Channels: 9, Ports: 4}, []int{9, 4, 4}},
	} {
		s, err := Scenario(network, c.options)
		if err != nil {
			t.Fatal(err)
		}
		a := s.Network.Nodes[0]
		if got := []int{s.Network.Fibres()[0].Channels, *a.Transmitters, *a.Receivers}; !slices.Equal(got, c.want) {
			t.Errorf("%+v gives %v, want %v", c.options, got, c.want)
		}
	}
	if !reflect.DeepEqual(network, given()) {
		t.Error("the caller's network was changed")
	}
}

func TestEnergyLightpaths(t *testing.T) {
	for topology, want := range map[Topology]int{PerFibre: 42, Designed: 0} {
		if got := len(build(t, "nsfnet", Options{Problem: scenario.Energy, Lightpaths: topology}).Lightpaths); got != want {
			t.Errorf("%s: %d lightpaths, want %d", topology, got, want)
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for want, o := range map[string]Options{
		"demands: 60000 is past": {Demands: 60_000},
		"demands: -1":            {Demands: -1},
		"widen: 20 minutes":      {Widen: 20},
		"widen: -60":             {Widen: -60, Mode: scenario.Fixed},
		`mode: "segmented"`:      {Problem: scenario.Energy, Mode: scenario.Segmented},
		`overlap: "some"`:        {Overlap: "some"},
		"protection":             {Rules: scenario.Rules{Protection: "shard"}},
	} {
		if _, err := workload("six", o)(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an error with %q", o, err, want)
		}
	}
}

func TestEveryExampleIsCanonical(t *testing.T) {
	for _, info := range Examples() {
		s, err := Example(info.Name)
		if err != nil {
			t.Fatalf("%s: %v", info.Name, err)
		}
		again, notices, err := scenario.Parse(s.JSON())
		if err != nil || len(notices) > 0 || string(again.JSON()) != string(s.JSON()) {
			t.Errorf("%s changes when read back: %v %v", info.Name, notices, err)
		}
	}
}

func TestExercisePinsRoutesAndVariesByStudent(t *testing.T) {
	original, err := Example("research-day")
	if err != nil {
		t.Fatal(err)
	}
	before := string(original.JSON())
	variant := func(s *scenario.Scenario, student string) *scenario.Scenario {
		v, err := Exercise(s, student)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	pinned := variant(original, "")
	for i, d := range pinned.Demands {
		if len(d.Routes) < 2 || d.Window != original.Demands[i].Window {
			t.Errorf("%s has the routes %v and the window %v", d.ID, d.Routes, d.Window)
		}
	}
	if !reflect.DeepEqual(variant(original, "Group 7"), variant(pinned, "  group   7 ")) {
		t.Error("one student got two variants")
	}
	seen := map[string]bool{}
	for student := range 200 {
		seen[string(variant(original, strconv.Itoa(student)).JSON())] = true
	}
	if len(seen) != 200 || string(original.JSON()) != before {
		t.Errorf("200 students got %d variants, or the original changed", len(seen))
	}
	if _, err := Exercise(build(t, "six", Options{Problem: scenario.Design}), ""); err == nil {
		t.Error("a design became an exercise")
	}
}

// Published results and students' marks depend on what a seed means.
func TestSeedsKeepTheirMeaning(t *testing.T) {
	schedule := build(t, "nsfnet", Options{Seed: 1, Widen: 2 * hour})
	variant, err := Exercise(schedule, "1234567")
	if err != nil {
		t.Fatal(err)
	}
	energy := build(t, "nsfnet", Options{Seed: 1, Problem: scenario.Energy})
	var got []string
	for _, s := range []*scenario.Scenario{schedule, variant, energy} {
		d := s.Demands[49]
		got = append(got, fmt.Sprint(d.From, "→", d.To, " ", d.Size, d.Window, d.Duration))
	}
	if want := []string{"Lincoln→Houston 1 [0 405] 285", "Lincoln→Houston 1 [0 360] 240", "Lincoln→Houston 3 [180 540] 360"}; !slices.Equal(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}
