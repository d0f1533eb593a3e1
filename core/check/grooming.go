package check

import (
	"cmp"
	"slices"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// energy checks a groomed plan and returns its watt-hours per period.
func (c *checker) energy(accepted []placed, built []plan.Lightpath) float64 {
	lightpaths := c.Lightpaths
	if len(lightpaths) == 0 {
		lightpaths, _ = c.build(built)
	}
	use := c.groom(accepted, lightpaths)
	static := float64(c.Grooming.StaticWatts * float64(use.awakeMinutes))
	dynamic := float64(c.Grooming.WattsPerUnit * float64(use.unitMinutes))
	return (static + dynamic) / 60
}

// design checks a logical topology and its grooming, and returns the objective.
func (c *checker) design(accepted []placed, built []plan.Lightpath) float64 {
	lightpaths, spectrum := c.build(built)
	c.groom(accepted, lightpaths)
	switch c.Rules.Objective {
	case scenario.Throughput:
		return float64(c.report.Carried)
	case scenario.Lightpaths:
		return float64(len(built))
	case scenario.WavelengthLinks:
		return float64(spectrum.wavelengthLinks())
	default:
		hops := 0
		for _, d := range accepted {
			hops += d.Size * len(d.entry.Via)
		}
		return float64(hops)
	}
}

// build checks the paths and ports of the lightpaths that a plan chose.
func (c *checker) build(built []plan.Lightpath) ([]scenario.Lightpath, *spectrum) {
	spectrum := newSpectrum(c)
	lightpaths := make([]scenario.Lightpath, len(built))
	leaving, arriving := map[string]int{}, map[string]int{}
	allDay := c.wrap(0, c.Time.Period)
	for i, l := range built {
		lightpaths[i] = scenario.Lightpath{ID: l.ID, From: l.From, To: l.To}
		spectrum.take(claim{who: lightpathOwner(l.ID), from: l.From, to: l.To, size: 1, when: allDay}, l.Path, l.Backup)
		leaving[l.From]++
		arriving[l.To]++
	}
	spectrum.findClashes()
	for _, n := range c.Network.Nodes {
		if n.Transmitters != nil && leaving[n.ID] > *n.Transmitters {
			c.fail(owner{"node", n.ID}, "has too few transmitters: %d, and its lightpaths need %d", *n.Transmitters, leaving[n.ID])
		}
		if n.Receivers != nil && arriving[n.ID] > *n.Receivers {
			c.fail(owner{"node", n.ID}, "has too few receivers: %d, and its lightpaths need %d", *n.Receivers, arriving[n.ID])
		}
	}
	return lightpaths, spectrum
}

// usage sums, over all lightpaths, the time awake and the load times its time.
type usage struct{ awakeMinutes, unitMinutes int }

// change is a step in a lightpath's load.
type change struct{ minute, units int }

// groom checks each demand's way over the lightpaths, and their capacity.
func (c *checker) groom(accepted []placed, lightpaths []scenario.Lightpath) usage {
	index := make(map[string]int, len(lightpaths))
	for i, l := range lightpaths {
		if _, seen := index[l.ID]; seen {
			c.fail(lightpathOwner(l.ID), "appears more than once in the plan")
		}
		index[l.ID] = i
	}
	changes := make([][]change, len(lightpaths))
	for _, d := range accepted {
		way := c.follow(d, lightpaths, index)
		for _, when := range c.activity(d) {
			for _, l := range way {
				changes[l] = append(changes[l], change{when.start, d.Size}, change{when.end, -d.Size})
			}
		}
	}
	var use usage
	for i, l := range lightpaths {
		c.sweepLoad(l, changes[i], &use)
	}
	return use
}

// activity returns when a groomed demand runs, or nothing if it may not.
func (c *checker) activity(d placed) []interval {
	if d.entry.Start == nil {
		c.fail(d.owner(), "is accepted but has no start")
		return nil
	}
	start, end := *d.entry.Start, *d.entry.Start+d.Duration
	if !c.inWindow(d, start, end) {
		return nil
	}
	return c.wrap(start, end)
}

// follow returns the lightpaths of a demand's way, as far as they join up.
func (c *checker) follow(d placed, lightpaths []scenario.Lightpath, index map[string]int) []int {
	var way []int
	at := d.From
	for _, id := range d.entry.Via {
		l, exists := index[id]
		if !exists {
			c.fail(d.owner(), "uses the lightpath %s, which does not exist", id)
			return way
		}
		if lightpaths[l].From != at {
			c.fail(d.owner(), "is at %s, but its next lightpath, %s, leaves from %s", at, id, lightpaths[l].From)
			return way
		}
		way, at = append(way, l), lightpaths[l].To
	}
	if at != d.To {
		c.fail(d.owner(), "must reach %s, but its lightpaths end at %s", d.To, at)
	}
	return way
}

func (c *checker) sweepLoad(l scenario.Lightpath, changes []change, use *usage) {
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.minute, b.minute) })
	load, since := 0, 0
	for _, next := range changes {
		if load > 0 && next.minute > since {
			use.awakeMinutes += next.minute - since
			use.unitMinutes += load * (next.minute - since)
			if load > c.Grooming.Capacity {
				c.fail(lightpathOwner(l.ID), "carries %d units from %s, over its capacity of %d",
					load, c.Time.Span(since, next.minute), c.Grooming.Capacity)
			}
		}
		load, since = load+next.units, next.minute
	}
}
