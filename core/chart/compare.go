package chart

import (
	"slices"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Run is a named plan with its scenario.
type Run struct {
	Name     string
	Scenario *scenario.Scenario
	Plan     *plan.Plan
}

// yardstick is one way to compare runs.
type yardstick struct {
	name     string
	whole    bool
	moreWins bool
	// objectives are those that aim at it. Energy's is the empty one.
	objectives []scenario.Objective
	// problems are those whose plans have it, or nil for all.
	problems []scenario.Problem
	of       func(s *scenario.Scenario, p *plan.Plan) float64
}

var (
	scheduled = []scenario.Problem{scenario.Schedule}
	groomed   = []scenario.Problem{scenario.Energy, scenario.Design}
	routed    = []scenario.Problem{scenario.Schedule, scenario.Design}
)

func aims(objectives ...scenario.Objective) []scenario.Objective { return objectives }

var yardsticks = []yardstick{
	{"Demands accepted", true, true, aims(scenario.Count), nil, acceptedDemands},
	{"Traffic carried", true, true, aims(scenario.Bandwidth, scenario.Throughput), nil, carriedTraffic},
	{"Priority accepted", false, true, aims(scenario.Priority), scheduled, acceptedPriority},
	{"Energy (kWh)", false, false, aims(""), groomed, energyUsed},
	{"Weighted hops", true, false, aims(scenario.Hops), groomed, weightedHops},
	{"Lightpaths", true, false, aims(scenario.Lightpaths), []scenario.Problem{scenario.Design}, lightpathsBuilt},
	{"Wavelength-links", true, false, aims(scenario.WavelengthLinks), routed, peakWavelengthLinks},
	{"Channels", true, false, aims(scenario.Channels), routed, highestChannel},
	{"Pieces", true, false, nil, scheduled, func(_ *scenario.Scenario, p *plan.Plan) float64 { return float64(p.Pieces()) }},
	{"Seconds", false, false, nil, nil, func(_ *scenario.Scenario, p *plan.Plan) float64 { return p.Seconds }},
}

// goalOf returns the yardstick of an objective.
func goalOf(objective scenario.Objective) yardstick {
	return yardsticks[max(0, slices.IndexFunc(yardsticks, func(y yardstick) bool { return slices.Contains(y.objectives, objective) }))]
}

// scaled converts a plan's value or bound to the yardstick's unit.
func (y yardstick) scaled(x *float64) *float64 {
	if x != nil && slices.Contains(y.objectives, "") {
		return at(*x / 1000)
	}
	return x
}

func (y yardstick) suits(r Run) bool {
	return y.problems == nil || slices.Contains(y.problems, r.Scenario.Problem)
}

func acceptedDemands(_ *scenario.Scenario, p *plan.Plan) float64 { return float64(p.Accepted()) }

func carriedTraffic(s *scenario.Scenario, p *plan.Plan) float64 {
	return float64(measure.Carried(s, p))
}

func acceptedPriority(s *scenario.Scenario, p *plan.Plan) (sum float64) {
	for i, d := range s.Demands {
		if p.Demands[i].Accepted {
			sum += d.Priority
		}
	}
	return sum
}

func energyUsed(s *scenario.Scenario, p *plan.Plan) float64 { return measure.Energy(s, p, nil).KWh }

func weightedHops(s *scenario.Scenario, p *plan.Plan) float64 {
	return float64(measure.Design(s, p).WeightedHops)
}

func lightpathsBuilt(_ *scenario.Scenario, p *plan.Plan) float64 { return float64(len(p.Lightpaths)) }

func peakWavelengthLinks(s *scenario.Scenario, p *plan.Plan) float64 {
	_, all := measure.WavelengthLinks(s.Time, measure.Fibres(s, p))
	return float64(all.Peak())
}

func highestChannel(s *scenario.Scenario, p *plan.Plan) float64 {
	highest := 0
	for _, f := range measure.Fibres(s, p) {
		if n := len(f.Holdings); n > 0 {
			highest = max(highest, f.Holdings[n-1].Channel)
		}
	}
	return float64(highest)
}

// Compare sets runs side by side. It returns a bar chart for each yardstick
// that suits them, the first run's objective first, and last their course over
// the period. The bar charts share one table of all yardsticks.
func Compare(runs []Run) []*Chart {
	if len(runs) == 0 {
		return nil
	}
	goal := goalOf(runs[0].Scenario.Rules.Objective)
	used := []yardstick{goal}
	for _, y := range yardsticks {
		aimed := func(r Run) bool { return slices.Contains(y.objectives, r.Scenario.Rules.Objective) }
		niche := slices.Contains(y.objectives, scenario.Priority) && !slices.ContainsFunc(runs, aimed)
		if y.name != goal.name && !niche && slices.ContainsFunc(runs, y.suits) {
			used = append(used, y)
		}
	}

	table := Table{Columns: []string{"Run", "Status"}}
	for _, y := range used {
		table.Columns = append(table.Columns, y.name)
	}
	table.Columns = append(table.Columns, "Bound")
	for _, r := range runs {
		cells := []any{r.Name, string(r.Plan.Status)}
		for _, y := range used {
			cells = append(cells, nil)
			if y.suits(r) {
				cells[len(cells)-1] = round(y.of(r.Scenario, r.Plan), 3)
			}
		}
		bound := goalOf(r.Scenario.Rules.Objective).scaled(r.Plan.Bound)
		table.Rows = append(table.Rows, Row{Cells: append(cells, optional(bound))})
	}

	var charts []*Chart
	for k, y := range used {
		charts = append(charts, bars(runs, y, table, 2+k))
	}
	return append(charts, courses(runs))
}

// bars draws one column of the table, with the bound of each run that aims at it.
func bars(runs []Run, y yardstick, table Table, column int) *Chart {
	c := newChart(lanesShape, y.name, "Shorter is better.").withLanes(len(runs))
	if y.moreWins {
		c.Caption = "Longer is better."
	}
	c.Name, c.Table = "compare", table
	c.Option.XAxis.Min = 0
	if y.whole {
		c.Option.XAxis.MinInterval = 1
	}
	labels, lengths, limits := c.custom("Runs", laneLabels), c.custom(y.name, boxes), c.custom("Bounds", strokes)
	longest := 0.0
	for row, r := range runs {
		labels.inLane(mark{Row: row}, r.Name, row, 0, 0)
		value, measured := table.Rows[row].Cells[column].(float64)
		if !measured {
			continue
		}
		m, text := mark{Row: row, Colour: seriesColour(row), Look: solid}, measure.Number(value, 2)
		if left := len(r.Plan.Demands) - r.Plan.Accepted(); left > 0 && !y.moreWins {
			// Using less is no merit in a plan that serves less.
			m.Look, text = outlined, text+", with "+measure.Count(left, "demand")+" left out"
		}
		if r.Plan.Bound != nil && slices.Contains(y.objectives, r.Scenario.Rules.Objective) {
			bound := *y.scaled(r.Plan.Bound)
			limits.put(mark{Row: row, Colour: ink, Look: tick}, "", bound, float64(row)+0.08, bound, float64(row)+0.92)
			longest = max(longest, bound)
			if r.Plan.Status == plan.Optimal {
				text += ", optimal"
			}
		}
		lengths.put(m, text, 0, float64(row)+0.12, value, float64(row)+0.88)
		longest = max(longest, value)
	}
	c.Option.XAxis.Max = max(round(1.04*longest, 3), 0.001)
	if len(limits.Data) > 0 {
		c.explain("Bound: no plan can beat it", ink, tick)
	}
	return c
}

// courses draws, over the period, the runs that share the first one's problem and period.
func courses(runs []Run) *Chart {
	first := runs[0].Scenario
	unit := map[scenario.Problem]string{scenario.Schedule: "Wavelength-links", scenario.Energy: "kW", scenario.Design: "Weighted hops"}[first.Problem]
	c := newChart(plotShape, "Over the period", "What each run uses at each time.", "Time").overTime(first.Time)
	c.Name, c.Option.YAxis.Name, c.Option.YAxis.Min = "courses", unit, 0

	var curves [][]stair
	var cuts []int
	var demands []scenario.Demand
	for k, r := range runs {
		if r.Scenario.Problem != first.Problem || r.Scenario.Time.Period != first.Time.Period {
			continue
		}
		demands = append(demands, r.Scenario.Demands...)
		curve, drawn := course(r), c.stairs(r.Name, seriesColour(k), lineLooks[k%len(lineLooks)])
		for _, s := range curve {
			drawn.hold(s.start, s.end, s.value)
			cuts = append(cuts, s.start, s.end)
		}
		curves, c.Table.Columns = append(curves, curve), append(c.Table.Columns, r.Name)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	for k, start := range cuts[:len(cuts)-1] {
		cells := []any{first.Time.Span(start, cuts[k+1])}
		for i := range curves {
			if curves[i][0].end <= start {
				curves[i] = curves[i][1:]
			}
			cells = append(cells, curves[i][0].value)
		}
		c.add(subject{At: at(start)}, cells...)
	}
	// The axis must suit the windows of all the runs.
	return c.turn(&scenario.Scenario{Time: first.Time, Demands: demands})
}

type stair struct {
	start, end int
	value      float64
}

func course(r Run) []stair {
	var curve []stair
	var profile measure.Profile
	switch r.Scenario.Problem {
	case scenario.Energy:
		for _, p := range measure.Energy(r.Scenario, r.Plan, nil).Power {
			curve = append(curve, stair{p.Start, p.End, kilowatts(p)})
		}
	case scenario.Design:
		profile = measure.Design(r.Scenario, r.Plan).Hops
	default:
		_, profile = measure.WavelengthLinks(r.Scenario.Time, measure.Fibres(r.Scenario, r.Plan))
	}
	for _, l := range profile {
		curve = append(curve, stair{l.Start, l.End, float64(l.Value)})
	}
	return curve
}
