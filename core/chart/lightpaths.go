package chart

import (
	"slices"

	"tidelight/core/internal/measure"
	"tidelight/core/scenario"
)

var lightpathColumns = []string{"Lightpath", "From", "To", "Route", "Demands", "Peak load (units)", "Time awake"}

func (c *Chart) addLightpath(s *scenario.Scenario, l measure.LightpathUse) int {
	route := ""
	if l.Route != nil {
		route = describeRoute(l.Route, l.Backup) + " on " + describeChannels(l.Channels)
	}
	about := subject{Pick: &pick{Lightpath: l.ID}, Levels: levels(l.Load), Capacity: s.Grooming.Capacity}
	return c.add(about, l.ID, l.From, l.To, route, len(l.Demands), l.Load.Peak(), length(l.Load.Busy()))
}

// lightpaths draws the strips of the lightpaths, the longest awake first.
func (src source) lightpaths() *Chart {
	uses := measure.Lightpaths(src.s, src.p)
	slices.SortStableFunc(uses, func(a, b measure.LightpathUse) int { return b.Load.Busy() - a.Load.Busy() })
	return lightpathStrips(src.s, uses)
}

// lightpathStrips draws a strip for each lightpath: when it is awake, and how full.
func lightpathStrips(s *scenario.Scenario, uses []measure.LightpathUse) *Chart {
	c := newChart(lanesShape, "Load of every lightpath",
		"A lightpath is awake while it carries anything. In the gaps it sleeps.",
		lightpathColumns...).overTime(s.Time).withLanes(len(uses))
	c.Unit = "units"
	labels, loads := c.custom("Lightpaths", laneLabels), c.custom("Load", strips)
	for _, l := range uses {
		row := c.addLightpath(s, l)
		labels.inLane(mark{Row: row}, l.ID+"  "+arrow(l.From, l.To), row, 0, 0)
		loads.inLane(mark{Row: row, Colour: accent, Look: solid}, "", row, 0, s.Time.Period)
	}
	c.explain("Awake", accent, pale)
	c.explain("Load, out of "+measure.Count(s.Grooming.Capacity, "unit"), accent, solid)
	return c
}

// grooming stacks the demands that share one lightpath, against its capacity.
func (src source) grooming() *Chart {
	s, p := src.s, src.p
	l := src.chosenLightpath()
	c := newChart(plotShape, "Traffic on "+l.ID+", "+arrow(l.From, l.To),
		"Grooming: small demands share one lightpath, up to its capacity.",
		"Demand", "From", "To", "Size", "Runs").overTime(s.Time)
	if l.ID == "" {
		c.Title = "Traffic on a lightpath"
	}
	c.Focus = &pick{Lightpath: l.ID}
	c.Option.YAxis.Name, c.Option.YAxis.Min, c.Option.YAxis.Max = "Units", 0, s.Grooming.Capacity
	c.Option.YAxis.MinInterval = 1

	// The longest demands go at the bottom, where the fewest steps break them up.
	demands := slices.Clone(l.Demands)
	slices.SortStableFunc(demands, func(a, b int) int { return s.Demands[b].Duration - s.Demands[a].Duration })
	stacked, height, slot := c.custom("Demands", boxes), make([]int, s.Time.Slots()), s.Time.Slot
	for _, i := range demands {
		d, runs := s.Demands[i], measure.Runs(s.Demands[i], p.Demands[i])
		about := subject{Pick: &pick{Demand: d.ID}, At: firstRun(s.Time, d, p.Demands[i])}
		m := mark{Row: c.add(about, d.ID, d.From, d.To, d.Size, describeRuns(s.Time, runs)), Colour: demandColour(i), Look: solid}
		for _, part := range runs[0].Wrap(s.Time.Period) {
			for t, end := part.Start/slot, part.End/slot; t < end; {
				from, floor := t, height[t]
				for ; t < end && height[t] == floor; t++ {
					height[t] += d.Size
				}
				stacked.put(m, d.ID, float64(from*slot), float64(floor), float64(t*slot), float64(floor+d.Size))
			}
		}
	}
	c.stairs("Capacity", ink, dashed).hold(0, s.Time.Period, float64(s.Grooming.Capacity))
	return c
}

// chosenLightpath returns the lightpath asked for, or else the busiest.
func (src source) chosenLightpath() measure.LightpathUse {
	uses := measure.Lightpaths(src.s, src.p)
	if len(uses) == 0 {
		return measure.LightpathUse{}
	}
	if i := slices.IndexFunc(uses, func(l measure.LightpathUse) bool { return l.ID == src.Lightpath }); i >= 0 {
		return uses[i]
	}
	return slices.MaxFunc(uses, func(a, b measure.LightpathUse) int { return a.Load.Area() - b.Load.Area() })
}
