package generate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"tidelight/core/internal/run"
	"tidelight/core/scenario"
)

const hour = 60

// Scenario returns a seeded workload on a network, in canonical form.
//
// For schedule it follows chapter 5 of the thesis: a period of 12 hours in
// slots of 15 minutes, and demands of 1 to 4 lightpaths for 3 to 6 hours that
// never wrap. For energy and design it follows chapters 3 and 4: a day in slots
// of an hour, and demands of 3, 6, 12 or 24 units that start at any hour.
func Scenario(network scenario.Network, o Options) (*scenario.Scenario, error) {
	o = o.withDefaults()
	if err := o.validate(); err != nil {
		return nil, err
	}
	if len(network.Nodes) < 2 {
		return nil, errors.New("the network needs at least two nodes to have demands")
	}
	s := &scenario.Scenario{
		Format:  scenario.Format,
		Name:    fmt.Sprintf("%d %s demands, seed %d", o.Demands, o.Mode, o.Seed),
		Problem: o.Problem,
		Time:    timeOf(o.Problem),
		Network: equip(network, o),
		Rules:   o.Rules,
		Demands: demands(network.Nodes, o),
	}
	if o.Problem == scenario.Energy && o.Lightpaths == PerFibre {
		for i, f := range network.Fibres() {
			s.Lightpaths = append(s.Lightpaths, scenario.Lightpath{ID: "l" + strconv.Itoa(i+1), From: f.From, To: f.To})
		}
	}
	s, _, err := s.Canonical()
	return s, err
}

func timeOf(problem scenario.Problem) scenario.Time {
	if problem == scenario.Schedule {
		return scenario.Time{Period: 12 * hour, Slot: 15}
	}
	return scenario.Time{Period: 24 * hour, Slot: hour}
}

// equip returns a copy of the network with the channels and ports asked for.
func equip(n scenario.Network, o Options) scenario.Network {
	n.Nodes, n.Links = slices.Clone(n.Nodes), slices.Clone(n.Links)
	n.Conversion = n.Conversion || o.Conversion
	n.Channels = cmp.Or(o.Channels, n.Channels, defaultChannels)
	if o.Channels > 0 {
		for i := range n.Links {
			n.Links[i].Channels = 0
		}
	}
	if o.Problem == scenario.Design || o.Problem == scenario.Energy && o.Lightpaths == Designed {
		ports := cmp.Or(o.Ports, thesisPorts(len(n.Nodes)))
		for i := range n.Nodes {
			node := &n.Nodes[i]
			if o.Ports > 0 || node.Transmitters == nil {
				node.Transmitters = new(ports)
			}
			if o.Ports > 0 || node.Receivers == nil {
				node.Receivers = new(ports)
			}
		}
	}
	return n
}

// thesisPorts follows table 3.1: 3 ports at 6 nodes, 5 at 10 and 14, 10 at 20.
func thesisPorts(nodes int) int {
	switch {
	case nodes <= 6:
		return 3
	case nodes <= 14:
		return 5
	default:
		return 10
	}
}

// demands draws exactly five numbers for each demand, whatever the options,
// which is what keeps the set the same from one traffic model to the next.
func demands(nodes []scenario.Node, o Options) []scenario.Demand {
	random := run.NewRand(o.Seed, 0)
	list := make([]scenario.Demand, o.Demands)
	for i := range list {
		from := random.IntN(len(nodes))
		to := (from + 1 + random.IntN(len(nodes)-1)) % len(nodes)
		d := scenario.Demand{
			ID: "q" + strconv.Itoa(i+1), From: nodes[from].ID, To: nodes[to].ID,
			Mode: o.Mode, MaxSegments: o.MaxSegments,
		}
		if o.Problem == scenario.Schedule {
			drawLightpaths(&d, random, o.Widen)
		} else {
			drawUnits(&d, random, o.Overlap, o.Widen)
		}
		list[i] = d
	}
	return list
}

// drawLightpaths gives d a size and times as in chapter 5. The window is
// widened on both sides, then shifted back inside the period.
func drawLightpaths(d *scenario.Demand, random *run.Rand, widen int) {
	t := timeOf(scenario.Schedule)
	d.Size = between(random, 1, 4)
	d.Duration = t.Slot * between(random, 3*hour/t.Slot, 6*hour/t.Slot)
	start := t.Slot * between(random, 0, (t.Period-d.Duration)/t.Slot)
	length := d.Duration + min(widen, t.Period-d.Duration)
	start -= (length - d.Duration) / t.Slot / 2 * t.Slot
	start = min(max(start, 0), t.Period-length)
	d.Window = scenario.Window{start, start + length}
}

// drawUnits gives d a size and times as in chapters 3 and 4. The window is
// widened on both sides, may wrap, and stops at one period.
func drawUnits(d *scenario.Demand, random *run.Rand, overlap Overlap, widen int) {
	const day = 24 * hour
	switch percent := random.IntN(100); {
	case percent < 23:
		d.Size = 3
	case percent < 46:
		d.Size = 6
	case percent < 70:
		d.Size = 12
	default:
		d.Size = 24
	}
	shortest, longest := overlap.hours()
	d.Duration = hour * between(random, shortest, longest)
	slack := min(widen, day-d.Duration)
	start := (hour*random.IntN(24) - slack/hour/2*hour + day) % day
	d.Window = scenario.Window{start, start + d.Duration + slack}
}

func between(random *run.Rand, low, high int) int { return low + random.IntN(high-low+1) }
