package chart

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
)

// load is the heat map of every fibre over the period.
func (src source) load() *Chart {
	s := src.s
	fibres := measure.Fibres(s, src.p)
	c := newChart(lanesShape, "Load of every fibre",
		"Channels in use, busiest fibre first. Choose a fibre to see who holds them.",
		"Fibre", "Channels", "Most in use", "Mean use (%)", "Time full").overTime(s.Time).withLanes(len(fibres))
	c.Unit = "channels"
	slices.SortStableFunc(fibres, func(a, b measure.FibreUse) int { return b.Load.Area()*a.Channels - a.Load.Area()*b.Channels })
	labels, cells := c.custom("Fibres", laneLabels), c.custom("Load", strips)
	for _, f := range fibres {
		fullFor := 0
		for _, l := range f.Load {
			if l.Value >= f.Channels {
				fullFor += l.End - l.Start
			}
		}
		name := arrow(f.From, f.To)
		row := c.add(fibreSubject(f), name, f.Channels, f.Load.Peak(), meanUse(f.Load, f.Channels, s.Time), length(fullFor))
		labels.inLane(mark{Row: row}, name, row, 0, 0)
		cells.inLane(mark{Row: row, Look: heat}, "", row, 0, s.Time.Period)
	}
	c.explain("Few to many channels in use", accent, heat)
	c.explain("Full", bad, full)
	for _, b := range src.bottlenecks() {
		detail := s.Time.Span(b.Start, b.End)
		if b.Blocked > 0 {
			detail += ", blocks " + measure.Count(b.Blocked, "demand")
		}
		c.Facts = append(c.Facts, fact{
			Label: "Bottleneck", Value: arrow(b.From, b.To), Detail: detail,
			subject: subject{Pick: pickLink(b.From, b.To), At: at(b.Start)},
		})
	}
	return c
}

func (src source) bottlenecks() []plan.Bottleneck {
	if src.p.Results != nil {
		return src.p.Results.Bottlenecks
	}
	return measure.Bottlenecks(src.s, src.p)
}

// chosenFibre returns the fibre asked for, or else the worst bottleneck, or else the busiest.
func (src source) chosenFibre(fibres []measure.FibreUse) measure.FibreUse {
	wanted := []ends{{src.From, src.To}, {src.To, src.From}}
	for _, b := range src.bottlenecks() {
		wanted = append(wanted, ends{b.From, b.To})
	}
	for _, want := range wanted {
		if i := slices.IndexFunc(fibres, func(f measure.FibreUse) bool { return want == ends{f.From, f.To} }); i >= 0 {
			return fibres[i]
		}
	}
	if len(fibres) == 0 {
		return measure.FibreUse{}
	}
	return slices.MaxFunc(fibres, func(a, b measure.FibreUse) int { return a.Load.Area() - b.Load.Area() })
}

// spectrum shows who holds each channel of one fibre, and when.
func (src source) spectrum() *Chart {
	s := src.s
	f := src.chosenFibre(measure.Fibres(s, src.p))
	c := newChart(lanesShape, "Channels of "+arrow(f.From, f.To),
		"Each lane is a channel (a wavelength), which carries one demand at a time.",
		"Demand", "Channel", "Time", "Use").overTime(s.Time).withLanes(f.Channels)
	c.Focus = pickLink(f.From, f.To)
	labels, held := c.custom("Channels", laneLabels), c.custom("Holdings", boxes)
	for k := range f.Channels {
		labels.inLane(mark{Row: noRow}, "λ"+strconv.Itoa(k+1), k, 0, 0)
	}
	for _, group := range byChannel(f.Holdings) {
		levelOf, depth := stack(group)
		for i, h := range group {
			id := s.Demands[h.Owner].ID
			row := c.add(subject{Pick: &pick{Demand: id}, At: at(h.Start)}, id, h.Channel, s.Time.Span(h.Start, h.End), role(h))
			height := 1 / float64(depth[i])
			top := float64(h.Channel-1) + height*float64(levelOf[i])
			held.put(mark{Row: row, Colour: demandColour(h.Owner), Look: holdingLook(h)}, id,
				float64(h.Start), round(top, 3), float64(h.End), round(top+height, 3))
		}
	}
	c.explain("Working", accent, solid)
	if protected(s) {
		c.explain("Kept as a backup", accent, outlined)
	}
	return c
}

func role(h measure.Holding) string {
	if h.Backup {
		return "backup"
	}
	return "working"
}

// byChannel splits sorted holdings into those of each channel.
func byChannel(holdings []measure.Holding) [][]measure.Holding {
	var groups [][]measure.Holding
	for start, i := 0, 1; i <= len(holdings); i++ {
		if i == len(holdings) || holdings[i].Channel != holdings[start].Channel {
			groups, start = append(groups, holdings[start:i]), i
		}
	}
	return groups
}

// stack keeps backups that share a channel from hiding each other. For
// holdings sorted by start it returns the level of each, and the number of
// levels in its cluster of overlapping holdings.
func stack(holdings []measure.Holding) (level, depth []int) {
	level, depth = make([]int, len(holdings)), make([]int, len(holdings))
	var freeFrom []int
	first := 0
	for i, h := range holdings {
		if len(freeFrom) > 0 && slices.Max(freeFrom) <= h.Start {
			first, freeFrom = i, freeFrom[:0]
		}
		level[i] = slices.IndexFunc(freeFrom, func(free int) bool { return free <= h.Start })
		if level[i] < 0 {
			level[i], freeFrom = len(freeFrom), append(freeFrom, 0)
		}
		freeFrom[level[i]] = h.End
		for j := first; j <= i; j++ {
			depth[j] = len(freeFrom)
		}
	}
	return level, depth
}

// channels shows which lightpath holds each channel of every fibre. They hold
// them all day, so the x axis counts channels instead of time.
func (src source) channels() *Chart {
	s, p := src.s, src.p
	fibres := measure.Fibres(s, p)
	c := newChart(lanesShape, "Channels of every fibre",
		"A lightpath holds one channel (a wavelength) on each fibre of its route, all day.",
		"Lightpath", "Fibre", "Channel", "Use").withLanes(len(fibres))
	labels, free, held := c.custom("Fibres", laneLabels), c.custom("Free", boxes), c.custom("Holdings", boxes)
	widest := 1
	for lane, f := range fibres {
		name := arrow(f.From, f.To)
		widest = max(widest, f.Channels)
		labels.inLane(mark{Row: noRow, Pick: pickLink(f.From, f.To)}, name, lane, 0, 0)
		free.put(mark{Row: noRow, Colour: faint, Look: pale}, "", -0.5, float64(lane), float64(f.Channels)-0.5, float64(lane+1))
		for _, group := range byChannel(f.Holdings) {
			var owners []string
			for _, h := range group {
				owners = append(owners, p.Lightpaths[h.Owner].ID)
			}
			width := 1 / float64(len(group))
			for i, h := range group {
				m := mark{Colour: accent, Look: holdingLook(h)}
				m.Row = c.add(subject{Pick: &pick{Lightpath: owners[i]}}, owners[i], name, h.Channel, role(h))
				if len(group) > 1 {
					m.Note = "Shared by " + strings.Join(owners, ", ")
				}
				left := float64(h.Channel) - 1.5 + width*float64(i)
				held.put(m, owners[i], round(left, 3), float64(lane), round(left+width, 3), float64(lane+1))
			}
		}
	}
	names := make([]string, widest)
	for k := range names {
		names[k] = fmt.Sprintf("λ%d", k+1)
	}
	c.withCategories(names)
	c.explain("Working", accent, solid)
	if protected(s) {
		c.explain("Kept as a backup", accent, outlined)
	}
	c.explain("Free", faint, pale)
	return c
}

// withCategories puts the names at 0, 1, 2 and so on of the x axis.
func (c *Chart) withCategories(names []string) {
	c.Option.XAxis.Labels = names
	c.Option.XAxis.Min, c.Option.XAxis.Max = -0.5, float64(max(len(names), 1))-0.5
}
