package chart

import (
	"math"
	"strings"

	"github.com/go-echarts/go-echarts/v2/opts"

	"tidelight/core/internal/measure"
	"tidelight/core/scenario"
)

// Point is the best value and the tightest bound at one moment of a solve.
type Point struct {
	Seconds float64  `json:"seconds"`
	Value   *float64 `json:"value"`
	Bound   *float64 `json:"bound"`
}

// Progress draws a solve's value and bound closing in on each other. The
// objective is empty for the energy problem.
func Progress(objective scenario.Objective, points []Point) *Chart {
	goal := goalOf(objective)
	c := newChart(plotShape, "Progress",
		"The optimum lies between the best plan found and the bound, which no plan can beat under these rules and routes. When the two meet, the plan is proved optimal.",
		"Seconds", "Best plan", "Bound", "Gap (%)")
	c.Name = "progress"
	c.Option.XAxis.Name, c.Option.XAxis.Min = "Seconds", 0
	c.Option.YAxis.Name, c.Option.YAxis.Scale = goal.name, opts.Bool(true)
	if goal.whole {
		c.Option.YAxis.MinInterval = 1
	}

	gaps := c.custom("Gap", boxes)
	values, bounds := c.stairs("Best plan", accent, line), c.stairs("Bound", amber, dashed)
	values.Symbol, values.LineStyle.Width = string(circle), 2.5
	c.explain("Where the optimum may lie", amber, pale)
	for i, p := range points {
		value, bound, seconds := goal.scaled(p.Value), goal.scaled(p.Bound), round(p.Seconds, 3)
		row := c.add(subject{At: at(seconds)}, seconds, optional(value), optional(bound), optional(gap(value, bound)))
		if value != nil {
			values.put(mark{Row: row}, "", seconds, *value)
		}
		if bound != nil {
			bounds.put(mark{Row: row}, "", seconds, *bound)
		}
		if value != nil && bound != nil && i+1 < len(points) {
			gaps.put(mark{Row: row, Colour: amber, Look: wash}, "", seconds, *value, round(points[i+1].Seconds, 3), *bound)
		}
	}
	if len(bounds.Data) == 1 {
		bounds.Symbol = string(diamond) // A single point makes no line.
	}
	if len(points) > 0 {
		last := points[len(points)-1]
		value, bound := goal.scaled(last.Value), goal.scaled(last.Bound)
		c.state("Best plan", orNone(value, ""), strings.ToLower(goal.name[:1])+goal.name[1:])
		c.state("Bound", orNone(bound, ""), "no plan can beat it")
		c.state("Gap", orNone(gap(value, bound), "%"), "of the plan's value")
		c.state("Time", measure.Number(last.Seconds, 2)+" s", "on this device")
	}
	return c
}

func gap(value, bound *float64) *float64 {
	switch {
	case value == nil || bound == nil:
		return nil
	case *value == *bound:
		return at(0)
	case *value == 0:
		return nil
	}
	return at(round(100*math.Abs(*value-*bound)/math.Abs(*value), 2))
}

func orNone(x *float64, unit string) string {
	if x == nil {
		return "none"
	}
	return measure.Number(*x, 2) + unit
}
