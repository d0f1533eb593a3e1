package generate

import (
	"strconv"

	"tidelight/core/scenario"
)

// This file holds the examples that are written out, not drawn from a seed.

// researchDay opens the page. Each freer traffic model fits more of it, and none fits all.
func researchDay() (*scenario.Scenario, error) {
	network, err := Network("nsfnet")
	network.Channels = 2
	return &scenario.Scenario{
		Time:    scenario.Time{Period: 24 * hour, Slot: hour},
		Network: network,
		Demands: []scenario.Demand{
			segmented("Weather model", "Boulder", "College Park", 2, 6, 3, 12),
			segmented("Genome archive", "Seattle", "Ithaca", 2, 9, 3, 14),
			segmented("Telescope images", "San Diego", "Boulder", 2, 4, 3, 11),
			segmented("Collider data", "Palo Alto", "Champaign", 2, 7, 4, 17),
			segmented("Lecture videos", "Princeton", "Boulder", 1, 4, 8, 14),
			segmented("Medical scans", "Houston", "Ithaca", 2, 6, 7, 15),
			segmented("Climate archive", "Boulder", "Princeton", 2, 8, 5, 18),
			segmented("Film render", "Palo Alto", "Atlanta", 2, 3, 10, 15),
			segmented("Sky survey", "San Diego", "Ann Arbor", 2, 8, 7, 19),
			segmented("Library mirror", "Salt Lake City", "Pittsburgh", 1, 7, 8, 17),
			segmented("Seismic traces", "Palo Alto", "Princeton", 2, 8, 10, 20),
			segmented("Crop maps", "Lincoln", "College Park", 1, 3, 12, 17),
			segmented("Mail archive", "Seattle", "Atlanta", 2, 7, 9, 22),
			segmented("Wind tunnel runs", "Houston", "Ann Arbor", 2, 5, 14, 22),
			segmented("Payroll", "Atlanta", "Seattle", 1, 4, 15, 21),
			segmented("Night backup", "Ithaca", "Palo Alto", 2, 5, 19, 28),
		},
	}, err
}

func nightBackups() (*scenario.Scenario, error) {
	network, err := Network("nsfnet")
	network.Channels = 2
	return &scenario.Scenario{
		Time:    scenario.Time{Period: 24 * hour, Slot: hour},
		Network: network,
		Demands: []scenario.Demand{
			fixed("Live lecture", "Princeton", "Boulder", 1, 17, 21),
			fixed("Telescope feed", "San Diego", "Boulder", 2, 21, 27),
			sliding("Weather model", "Boulder", "College Park", 2, 5, 18, 28),
			sliding("Film render", "Palo Alto", "Atlanta", 2, 4, 19, 27),
			segmented("Genome archive", "Seattle", "Ithaca", 2, 7, 18, 30),
			segmented("Climate archive", "Boulder", "Princeton", 2, 8, 19, 31),
			segmented("Collider data", "Palo Alto", "Champaign", 2, 7, 20, 30),
			segmented("Library mirror", "Salt Lake City", "Pittsburgh", 1, 6, 20, 29),
			segmented("Sky survey", "San Diego", "Ann Arbor", 2, 8, 19, 31),
			segmented("Medical images", "Houston", "Ithaca", 2, 6, 21, 30),
			segmented("Seismic traces", "Palo Alto", "Princeton", 2, 6, 20, 30),
			segmented("Crop maps", "Lincoln", "College Park", 1, 5, 22, 31),
			sliding("Payroll", "Atlanta", "Seattle", 1, 3, 22, 29),
			segmented("Mail archive", "Seattle", "Atlanta", 2, 6, 21, 31),
		},
	}, err
}

func slidingPair() (*scenario.Scenario, error) {
	return oneLink(8, sliding("q1", "A", "B", 1, 3, 1, 6), sliding("q2", "A", "B", 1, 4, 2, 8)), nil
}

func segmentedPair() (*scenario.Scenario, error) {
	return oneLink(6, segmented("q1", "A", "B", 1, 2, 1, 4), segmented("q2", "A", "B", 1, 3, 0, 5)), nil
}

// continuityRing has three demands of which each two meet on one fibre.
func continuityRing() (*scenario.Scenario, error) {
	return &scenario.Scenario{
		Time: scenario.Time{Period: 6 * hour, Slot: hour},
		Network: scenario.Network{Channels: 2, Nodes: nodes("A", "B", "C"), Links: []scenario.Link{
			{From: "A", To: "B", OneWay: true}, {From: "B", To: "C", OneWay: true}, {From: "C", To: "A", OneWay: true},
		}},
		Demands: []scenario.Demand{
			fixed("q1", "A", "C", 1, 0, 4), fixed("q2", "B", "A", 1, 1, 5), fixed("q3", "C", "B", 1, 2, 6),
		},
	}, nil
}

func sharedBackup() (*scenario.Scenario, error) {
	network, err := Network("six")
	network.Channels = 1
	first, second := fixed("q1", "1", "6", 1, 0, 4), fixed("q2", "4", "2", 1, 2, 6)
	first.Routes = [][]string{{"1", "2", "3", "6"}, {"1", "4", "5", "6"}}
	second.Routes = [][]string{{"4", "2"}, {"4", "5", "3", "2"}}
	return &scenario.Scenario{
		Time:    scenario.Time{Period: 6 * hour, Slot: hour},
		Network: network,
		Rules:   scenario.Rules{Protection: scenario.Shared},
		Demands: []scenario.Demand{first, second},
	}, err
}

// groomingLine fits on three lightpaths only because morning and evening
// demands take turns: all at once they would put 256 units on B→C.
func groomingLine() (*scenario.Scenario, error) {
	return &scenario.Scenario{
		Time: scenario.Time{Period: 24 * hour, Slot: hour},
		Network: scenario.Network{Channels: 4, Nodes: nodes("A", "B", "C", "D"), Links: []scenario.Link{
			{From: "A", To: "B"}, {From: "B", To: "C"}, {From: "C", To: "D"},
		}},
		Rules: scenario.Rules{Objective: scenario.Lightpaths},
		Demands: []scenario.Demand{
			fixed("q1", "A", "B", 64, 6, 12), fixed("q2", "A", "C", 64, 6, 12), fixed("q3", "B", "D", 64, 6, 12),
			fixed("q4", "A", "D", 64, 16, 22), fixed("q5", "B", "C", 64, 16, 22), fixed("q6", "C", "D", 64, 16, 22),
		},
	}, nil
}

// sleepingLightpaths has the thesis's seven intervals as hours. The thesis's
// text fixes when q1 to q4 end; their starts and sizes are ours.
func sleepingLightpaths() (*scenario.Scenario, error) {
	s := &scenario.Scenario{
		Time:    scenario.Time{Period: 7 * hour, Slot: hour},
		Network: scenario.Network{Channels: 1, Nodes: nodes("1", "2", "3", "4")},
		Lightpaths: []scenario.Lightpath{
			{ID: "l1", From: "1", To: "2"}, {ID: "l2", From: "2", To: "4"},
			{ID: "l3", From: "1", To: "3"}, {ID: "l4", From: "3", To: "4"}, {ID: "l5", From: "1", To: "4"},
		},
		Demands: []scenario.Demand{
			fixed("q1", "1", "2", 48, 0, 4), fixed("q2", "2", "4", 32, 1, 4),
			fixed("q3", "1", "3", 80, 1, 5), fixed("q4", "3", "4", 48, 2, 7),
			fixed("q5", "1", "4", 64, 3, 6),
		},
	}
	for _, l := range s.Lightpaths {
		s.Network.Links = append(s.Network.Links, scenario.Link{From: l.From, To: l.To})
	}
	return s, nil
}

func greedyTrap() (*scenario.Scenario, error) {
	return oneLink(10,
		segmented("q1", "A", "B", 1, 2, 0, 10), segmented("q2", "A", "B", 1, 3, 0, 4),
		segmented("q3", "A", "B", 1, 1, 0, 10), segmented("q4", "A", "B", 1, 4, 3, 9),
	), nil
}

func detour() (*scenario.Scenario, error) {
	return &scenario.Scenario{
		Time: scenario.Time{Period: 6 * hour, Slot: hour},
		Network: scenario.Network{Channels: 1, Nodes: nodes("A", "B", "C"), Links: []scenario.Link{
			{From: "A", To: "B"}, {From: "B", To: "C"}, {From: "A", To: "C"},
		}},
		Lightpaths: []scenario.Lightpath{
			{ID: "l1", From: "A", To: "B"}, {ID: "l2", From: "B", To: "C"}, {ID: "l3", From: "A", To: "C"},
		},
		Demands: []scenario.Demand{
			fixed("q1", "A", "B", 16, 0, 5), fixed("q2", "B", "C", 16, 0, 5), fixed("q3", "A", "C", 64, 1, 5),
		},
	}, nil
}

// oddRing's linear relaxation accepts half of each demand.
func oddRing() (*scenario.Scenario, error) {
	s := &scenario.Scenario{
		Time:    scenario.Time{Period: 6 * hour, Slot: hour},
		Network: scenario.Network{Channels: 1, Nodes: nodes("A", "B", "C", "D", "E")},
	}
	at := func(i int) string { return s.Network.Nodes[i%5].ID }
	for i := range 5 {
		s.Network.Links = append(s.Network.Links, scenario.Link{From: at(i), To: at(i + 1), OneWay: true})
		s.Demands = append(s.Demands, fixed("q"+strconv.Itoa(i+1), at(i), at(i+2), 1, 1, 5))
	}
	return s, nil
}

func rushHour() (*scenario.Scenario, error) {
	network, err := Network("six")
	network.Channels = 1
	return &scenario.Scenario{
		Time:    scenario.Time{Period: 8 * hour, Slot: hour},
		Network: network,
		Demands: []scenario.Demand{
			fixed("q1", "1", "6", 1, 2, 6), sliding("q2", "1", "3", 1, 3, 0, 6),
			sliding("q3", "4", "6", 1, 4, 0, 7), sliding("q4", "2", "5", 1, 2, 1, 8),
			fixed("q5", "4", "3", 1, 0, 2), sliding("q6", "2", "6", 1, 3, 2, 8),
			segmented("q7", "1", "5", 1, 2, 0, 8), fixed("q8", "6", "1", 1, 1, 7),
		},
	}, err
}

func oneLink(hours int, demands ...scenario.Demand) *scenario.Scenario {
	return &scenario.Scenario{
		Time:    scenario.Time{Period: hours * hour, Slot: hour},
		Network: scenario.Network{Channels: 1, Nodes: nodes("A", "B"), Links: []scenario.Link{{From: "A", To: "B"}}},
		Demands: demands,
	}
}

func nodes(ids ...string) []scenario.Node {
	list := make([]scenario.Node, len(ids))
	for i, id := range ids {
		list[i].ID = id
	}
	return list
}

// fixed, sliding and segmented take their times in hours.

func fixed(id, from, to string, size, start, end int) scenario.Demand {
	d := sliding(id, from, to, size, end-start, start, end)
	d.Mode = scenario.Fixed
	return d
}

func sliding(id, from, to string, size, duration, start, end int) scenario.Demand {
	return scenario.Demand{
		ID: id, From: from, To: to, Size: size, Mode: scenario.Sliding,
		Window: scenario.Window{start * hour, end * hour}, Duration: duration * hour,
	}
}

func segmented(id, from, to string, size, duration, start, end int) scenario.Demand {
	d := sliding(id, from, to, size, duration, start, end)
	d.Mode = scenario.Segmented
	return d
}
