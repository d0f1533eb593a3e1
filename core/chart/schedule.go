package chart

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// gantt draws demands in lanes: a pale window each, and solid runs.
type gantt struct {
	*Chart
	s *scenario.Scenario
	// isCut says that the axis ends with the period, cutting in two what wraps.
	isCut                        bool
	labels, windows, runs, notes *series
}

func newGantt(c *Chart, s *scenario.Scenario, lanes int) gantt {
	c.overTime(s.Time).withLanes(lanes)
	return gantt{
		c, s, axisStart(s) == 0,
		c.custom("Demands", laneLabels), c.custom("Windows", boxes), c.custom("Runs", boxes), c.custom("Remarks", remarks),
	}
}

// byWindow returns the indexes of the demands, earliest window first.
func byWindow(s *scenario.Scenario) []int {
	order := make([]int, len(s.Demands))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return s.Demands[a].Window.Start() - s.Demands[b].Window.Start() })
	return order
}

func windowOf(d scenario.Demand) measure.Interval {
	return measure.Interval{Start: d.Window.Start(), End: d.Window.End()}
}

// span draws an interval in the lane of its row, in two parts if it wraps.
func (g gantt) span(into *series, m mark, text string, during measure.Interval) {
	for _, part := range during.Wrap(g.s.Time.Period) {
		into.inLane(m, text, m.Row, part.Start, part.End)
	}
}

// remark writes on the longer part of an interval, or beside it.
func (g gantt) remark(row int, text string, during measure.Interval) {
	if g.isCut {
		during = slices.MaxFunc(during.Wrap(g.s.Time.Period), func(a, b measure.Interval) int {
			return (a.End - a.Start) - (b.End - b.Start)
		})
	}
	g.notes.inLane(mark{Row: row}, text, row, during.Start, during.End)
}

// demand draws the i-th demand in the lane of its row. A rejected one has a
// cross, a broken window and its reason.
func (g gantt) demand(row, i int, fate plan.Demand) {
	d, colour := g.s.Demands[i], demandColour(i)
	if !fate.Accepted {
		g.labels.inLane(mark{Row: row, Colour: colour, Look: crossed}, d.ID, row, 0, 0)
		g.span(g.windows, mark{Row: row, Colour: colour, Look: broken}, "", windowOf(d))
		g.remark(row, fate.Reason, windowOf(d))
		return
	}
	g.waiting(row, i)
	for k, run := range measure.Runs(d, fate) {
		m := mark{Row: row, Colour: colour, Look: solid}
		if fate.Pieces == nil {
			g.span(g.runs, m, arrow(d.From, d.To), run)
			continue
		}
		m.Note = describePiece(g.s.Time, fate.Pieces[k])
		g.span(g.runs, m, arrow(fate.Pieces[k].Route...), run)
	}
}

// waiting draws only the name and the window of the i-th demand.
func (g gantt) waiting(row, i int) {
	d, colour := g.s.Demands[i], demandColour(i)
	g.labels.inLane(mark{Row: row, Colour: colour, Look: solid}, d.ID, row, 0, 0)
	g.span(g.windows, mark{Row: row, Colour: colour, Look: pale}, "", windowOf(d))
}

func (src source) schedule() *Chart {
	s, p := src.s, src.p
	c := newChart(lanesShape, "Schedule",
		"Each demand may run within its pale window, and does where the bar is solid.",
		"Demand", "From", "To", "Size", "Mode", "Window", "Duration", "Outcome", "Runs", "Route")
	if s.Problem != scenario.Schedule {
		c.Table.Columns[9] = "Lightpaths"
	}
	g := newGantt(c, s, len(s.Demands))
	for _, i := range byWindow(s) {
		d, fate := s.Demands[i], p.Demands[i]
		row := c.add(subject{Pick: &pick{Demand: d.ID}, At: firstRun(s.Time, d, fate)},
			d.ID, d.From, d.To, d.Size, string(d.Mode), s.Time.Span(d.Window.Start(), d.Window.End()), length(d.Duration),
			outcome(fate), describeRuns(s.Time, measure.Runs(d, fate)), describeRoutes(fate))
		g.demand(row, i, fate)
	}
	c.explain("Window", accent, pale)
	c.explain("Running", accent, solid)
	if p.Accepted() < len(p.Demands) {
		c.explain("Rejected", muted, broken)
	}
	return c
}

func firstRun(t scenario.Time, d scenario.Demand, fate plan.Demand) *float64 {
	if runs := measure.Runs(d, fate); len(runs) > 0 {
		return at(runs[0].Start % t.Period)
	}
	return nil
}

func outcome(fate plan.Demand) string {
	switch {
	case fate.Accepted:
		return "accepted"
	case fate.Reason == "":
		return "rejected"
	}
	return "rejected: " + fate.Reason
}

// describeRuns lists intervals, joining those that touch.
func describeRuns(t scenario.Time, runs []measure.Interval) string {
	var spans []string
	for i := 0; i < len(runs); i++ {
		start := runs[i].Start
		for i+1 < len(runs) && runs[i+1].Start == runs[i].End {
			i++
		}
		spans = append(spans, t.Span(start, runs[i].End))
	}
	return strings.Join(spans, ", ")
}

func describeRoutes(fate plan.Demand) string {
	var routes []string
	for _, piece := range fate.Pieces {
		if route := describeRoute(piece.Route, piece.Backup); !slices.Contains(routes, route) {
			routes = append(routes, route)
		}
	}
	return strings.Join(routes, "; ") + strings.Join(fate.Via, ", ")
}

func describeRoute(route []string, backup *plan.Path) string {
	if backup == nil {
		return arrow(route...)
	}
	return arrow(route...) + " (backup " + arrow(backup.Route...) + ")"
}

func describePiece(t scenario.Time, piece plan.Piece) string {
	return fmt.Sprintf("%s on %s", t.Span(piece.Start, piece.End), describeChannels(piece.Channels))
}

// describeChannels writes "channel 2" or "channels 1, 2", and where they
// change along the route, "channels 1, 2 then 3, 4".
func describeChannels(hops [][]int) string {
	var lists []string
	noun := "channel "
	for _, channels := range hops {
		numbers := make([]string, len(channels))
		for i, k := range channels {
			numbers[i] = strconv.Itoa(k)
		}
		lists = append(lists, strings.Join(numbers, ", "))
		if len(channels) > 1 {
			noun = "channels "
		}
	}
	return noun + strings.Join(slices.Compact(lists), " then ")
}
