package chart

import (
	"slices"

	"tidelight/core/scenario"
)

// axisStart returns the minute at which a scenario's time axes begin. That is
// 0, unless windows run through the period's end and none through its middle:
// night traffic reads far better from noon to noon, where nothing is cut in two.
func axisStart(s *scenario.Scenario) int {
	middle := s.Time.Slots() / 2 * s.Time.Slot
	crosses := func(minute int) bool {
		return slices.ContainsFunc(s.Demands, func(d scenario.Demand) bool {
			since := (minute - d.Window.Start() + s.Time.Period) % s.Time.Period
			return since > 0 && since < d.Window.Length()
		})
	}
	if crosses(0) && !crosses(middle) {
		return middle
	}
	return 0
}

// turn gives a finished chart the time axis of axisStart, cut down to the
// hours around the windows. What came before the start moves to the next period.
func (c *Chart) turn(s *scenario.Scenario) *Chart {
	if c.Time == nil {
		return c
	}
	if c.Begins = axisStart(s); c.Begins == 0 || c.Shape == mapShape {
		return c
	}
	t := s.Time
	first, last, margin := t.Period, 0, max(1, t.Slots()/24)*t.Slot
	for _, d := range s.Demands {
		since := (d.Window.Start() - c.Begins + t.Period) % t.Period
		first, last = min(first, since), max(last, since+d.Window.Length())
	}
	c.Option.XAxis.Min, c.Option.XAxis.Max = c.Begins+max(first-margin, 0), c.Begins+min(last+margin, t.Period)
	start, period := float64(c.Begins), float64(t.Period)
	for _, drawn := range c.Option.Series {
		switch drawn.RenderItem {
		case boxes, remarks:
			drawn.turnBoxes(start, period)
		case strips:
			for _, m := range drawn.Data {
				m.values()[0], m.values()[2] = start, start+period
			}
		case "":
			drawn.turnStairs(start, period)
		}
	}
	return c
}

func (m mark) values() []float64 { return m.Value.([]float64) }

// turnBoxes also joins the two parts of a box that wrapped.
func (s *series) turnBoxes(start, period float64) {
	type kind struct {
		name, colour, note string
		look               look
		top, bottom        float64
	}
	kindOf := func(m mark) kind { return kind{m.Name, m.Colour, m.Note, m.Look, m.values()[1], m.values()[3]} }
	open := map[kind]mark{}
	for _, m := range s.Data {
		if m.values()[2] == period {
			open[kindOf(m)] = m
		}
	}
	s.Data = slices.DeleteFunc(s.Data, func(m mark) bool {
		v := m.values()
		if v[0] < start {
			v[0], v[2] = v[0]+period, v[2]+period
		}
		first, joins := open[kindOf(m)]
		if joins = joins && v[0] == period; joins {
			first.values()[2] = v[2]
		}
		return joins
	})
}

func (s *series) turnStairs(start, period float64) {
	old := s.Data
	s.Data = nil
	for _, shift := range []float64{0, period} {
		for i := 1; i < len(old); i++ {
			from, to := max(old[i-1].values()[0]+shift, start), min(old[i].values()[0]+shift, start+period)
			if from < to {
				s.hold(int(from), int(to), old[i-1].values()[1])
			}
		}
	}
}
