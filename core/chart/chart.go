// Package chart turns plans into charts. A chart is an ECharts option, built
// from go-echarts' types, together with the same data as a table. The page and
// the HTML report draw the very same JSON.
//
// Functions do not survive JSON, so an option names what it needs and the
// script supplies it: the renderers of custom series, the clock on a time axis
// and the colours, which are CSS variables. Text is only ever data, never
// markup or a template.
//
// The functions expect a canonical scenario and a plan with its demands in the
// scenario's order, as core.Solve returns it.
package chart

import (
	"fmt"
	"math"
	"strings"

	"tidelight/core/internal/measure"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Chart is one picture and its table. Marshal it to JSON for the script to
// draw; all of that JSON but the fields below is private to the two.
type Chart struct {
	// Name identifies the kind of chart, such as "schedule".
	Name  string `json:"name"`
	Title string `json:"title"`
	// Caption says how to read the picture.
	Caption string `json:"caption"`
	Table   Table  `json:"table"`
	drawing
}

// Table holds a chart's data.
type Table struct {
	Columns []string `json:"columns"`
	Rows    []Row    `json:"rows"`
}

// Row is one thing that a chart shows. It is also that thing's tooltip.
type Row struct {
	// Cells are strings, numbers or nil, one for each column.
	Cells []any `json:"cells"`
	subject
}

// subject ties a row to the page's selection and time cursor.
type subject struct {
	Pick *pick `json:"pick,omitempty"`
	// At is the row's place on the x axis.
	At *float64 `json:"at,omitempty"`
	// Levels are a load over the period, as pairs of a first minute and the
	// value from then on, out of Capacity.
	Levels   []int `json:"levels,omitempty"`
	Capacity int   `json:"capacity,omitempty"`
}

// pick is what a click selects in every view.
type pick struct {
	Demand    string `json:"demand,omitempty"`
	Lightpath string `json:"lightpath,omitempty"`
	Link      *ends  `json:"link,omitempty"`
}

type ends struct {
	From string `json:"from"`
	To   string `json:"to"`
}

func pickLink(from, to string) *pick { return &pick{Link: &ends{from, to}} }

// Options say what the charts that look at one thing should look at. Where it
// is not given or not there, they take the busiest.
type Options struct {
	// From and To name a fibre, or the link to cut.
	From      string `json:"from"`
	To        string `json:"to"`
	Lightpath string `json:"lightpath"`
	// Baselines are other plans on the same lightpaths, drawn with the power curve.
	Baselines []*plan.Plan `json:"baselines"`
}

// Names lists the charts that say something about a plan, in reading order.
func Names(s *scenario.Scenario) []string {
	switch {
	case s.Problem == scenario.Schedule:
		return []string{"network", "schedule", "load", "spectrum", "usage", "cut", "outage"}
	case s.Problem == scenario.Design:
		return []string{"topology", "network", "schedule", "hops", "lightpaths", "grooming", "channels", "power", "cut", "outage"}
	case len(s.Lightpaths) == 0:
		return []string{"topology", "network", "schedule", "power", "lightpaths", "grooming", "channels", "cut", "outage"}
	}
	return []string{"topology", "schedule", "power", "lightpaths", "grooming", "cut", "outage"}
}

// Of returns the chart of a plan that has one of the scenario's [Names].
// With a nil plan it draws the scenario with nothing placed.
func Of(name string, s *scenario.Scenario, p *plan.Plan, options Options) (*Chart, error) {
	if p == nil {
		p = &plan.Plan{Demands: make([]plan.Demand, len(s.Demands))}
	}
	if len(p.Demands) != len(s.Demands) {
		return nil, fmt.Errorf("the plan has %d demands, but the scenario has %d", len(p.Demands), len(s.Demands))
	}
	for _, known := range Names(s) {
		if known == name {
			c := builders[name](source{s, p, options})
			c.Name = name
			return c.turn(s), nil
		}
	}
	return nil, fmt.Errorf("there is no chart %q of this plan; there are %s", name, strings.Join(Names(s), ", "))
}

// source is what the charts of a plan are made from.
type source struct {
	s *scenario.Scenario
	p *plan.Plan
	Options
}

var builders = map[string]func(source) *Chart{
	"network": source.network, "topology": source.topology, "schedule": source.schedule,
	"load": source.load, "spectrum": source.spectrum, "channels": source.channels, "grooming": source.grooming,
	"power": source.power, "lightpaths": source.lightpaths, "hops": source.hops, "usage": source.usage,
	"cut": source.cut, "outage": source.outage,
}

// add appends a row to the table and returns its index.
func (c *Chart) add(about subject, cells ...any) int {
	c.Table.Rows = append(c.Table.Rows, Row{cells, about})
	return len(c.Table.Rows) - 1
}

func at[T int | float64](x T) *float64 {
	place := float64(x)
	return &place
}

func levels(p measure.Profile) []int {
	flat := make([]int, 0, 2*len(p))
	for _, l := range p {
		flat = append(flat, l.Start, l.Value)
	}
	return flat
}

func round(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(x*scale) / scale
}

func arrow(nodes ...string) string { return strings.Join(nodes, " → ") }

// length writes a number of minutes as "2 h 30 min".
func length(minutes int) string {
	switch {
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	case minutes%60 == 0:
		return fmt.Sprintf("%d h", minutes/60)
	}
	return fmt.Sprintf("%d h %d min", minutes/60, minutes%60)
}
