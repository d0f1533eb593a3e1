package chart

import (
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"tidelight/core/scenario"
)

// This file is the vocabulary that charts share with the script that draws
// them, site/src/views/figure. It uses go-echarts' opts package alone: the
// charts package would link html/template into the WebAssembly build.

// drawing is the picture of a chart.
type drawing struct {
	Shape  shape  `json:"shape"`
	Option option `json:"option"`
	// Time is set when the chart follows the time cursor.
	Time *scenario.Time `json:"time,omitempty"`
	// Unit names what the rows' levels count.
	Unit  string     `json:"unit,omitempty"`
	Key   []keyEntry `json:"key,omitempty"`
	Facts []fact     `json:"facts,omitempty"`
	// Begins is the minute at which time axes and sliders begin.
	Begins int `json:"begins,omitempty"`
	// Busiest is the minute at which a map has most to show.
	Busiest *int `json:"busiest,omitempty"`
	// Focus is the one thing that the chart looks at, if it looks at one.
	Focus *pick `json:"focus,omitempty"`
}

// shape says how a chart fills the room that it is given.
type shape string

const (
	// lanesShape stacks lanes of height 1 from the top, and scrolls when they would be too thin.
	lanesShape shape = "lanes"
	// mapShape keeps its proportions.
	mapShape shape = "map"
	// plotShape stretches both ways.
	plotShape shape = "plot"
	// treeShape gives each unit of x and y room for a node, and scrolls both ways.
	treeShape shape = "tree"
)

// keyEntry explains one kind of mark.
type keyEntry struct {
	Label  string `json:"label"`
	Colour string `json:"colour"`
	Look   look   `json:"look"`
	// Symbol sits on the points of a line.
	Symbol look `json:"symbol,omitempty"`
}

// fact is a headline figure. One with a pick selects it and moves the time cursor.
type fact struct {
	Label  string `json:"label"`
	Value  string `json:"value"`
	Detail string `json:"detail,omitempty"`
	subject
}

type option struct {
	XAxis  xAxis      `json:"xAxis"`
	YAxis  opts.YAxis `json:"yAxis"`
	Series []*series  `json:"series"`
}

type xAxis struct {
	opts.XAxis
	// Labels name the positions 0, 1, 2 and so on.
	Labels []string `json:"labels,omitempty"`
}

// series is a line series, or a custom one whose RenderItem names its renderer.
type series struct {
	Name       string          `json:"name"`
	Type       string          `json:"type"`
	RenderItem types.FuncStr   `json:"renderItem,omitempty"`
	Data       []mark          `json:"data"`
	Step       string          `json:"step,omitempty"`
	Stack      string          `json:"stack,omitempty"`
	Symbol     string          `json:"symbol,omitempty"`
	ItemStyle  *opts.ItemStyle `json:"itemStyle,omitempty"`
	LineStyle  *opts.LineStyle `json:"lineStyle,omitempty"`
	AreaStyle  *opts.AreaStyle `json:"areaStyle,omitempty"`
}

// The renderers of custom series, each with the meaning of a mark's value.
const (
	boxes      types.FuncStr = "boxes"   // x0, y0, x1, y1
	laneLabels types.FuncStr = "labels"  // 0, y0, 0, y1: a name beside the axis
	remarks    types.FuncStr = "remarks" // x0, y0, x1, y1: text on or beside that box
	strips     types.FuncStr = "strips"  // x0, y0, x1, y1: the row's levels
	bands      types.FuncStr = "bands"   // x0, y0, x1, y1: a fibre, or one of its channels
	strokes    types.FuncStr = "strokes" // x, y of each point of a path
	dots       types.FuncStr = "dots"    // x, y
)

// mark is one item of a series. Its name is the text drawn on it.
type mark struct {
	opts.CustomData
	// Row indexes the table, or is noRow. Note adds a line to the row's tooltip.
	Row    int    `json:"row"`
	Note   string `json:"note,omitempty"`
	Colour string `json:"colour,omitempty"`
	Look   look   `json:"look,omitempty"`
	// Pick replaces the row's. A mark that is OnPick shows only while that is selected.
	Pick   *pick `json:"pick,omitempty"`
	OnPick bool  `json:"onPick,omitempty"`
	// During limits the mark to these minutes of the time cursor. The end may wrap.
	During []int `json:"during,omitempty"`
	// Part is the share of a band's width, from the middle of the link outwards.
	Part []float64 `json:"part,omitempty"`
	// Bend bows a stroke to its right, as a share of its length, and Weight,
	// from 0 to 1, thickens it.
	Bend   float64 `json:"bend,omitempty"`
	Weight float64 `json:"weight,omitempty"`
}

const noRow = -1

// look tells marks apart without colour.
type look string

const (
	solid    look = "solid"
	pale     look = "pale"
	wash     look = "wash" // pale, with square corners and no gaps
	outlined look = "outlined"
	broken   look = "broken" // a dashed outline
	crossed  look = "crossed"
	line     look = "line"
	dashed   look = "dashed"
	dotted   look = "dotted"
	tick     look = "tick"
	heat     look = "heat" // darker where fuller
	full     look = "full"
	circle   look = "circle"
	diamond  look = "diamond"
	square   look = "square"
	triangle look = "triangle"
)

const (
	ink    = "var(--text)"
	muted  = "var(--muted)"
	faint  = "var(--line-strong)"
	track  = "var(--track)"
	accent = "var(--accent)"
	good   = "var(--good)"
	bad    = "var(--bad)"
	amber  = "var(--amber)"
)

// demandColours is the size of the palette in site/src/views/palette.css.
const demandColours = 16

// demandColour is the colour of the scenario's i-th demand in every chart.
func demandColour(i int) string {
	return "var(--demand-" + strconv.Itoa(i%demandColours) + ")"
}

func newChart(form shape, title, caption string, columns ...string) *Chart {
	c := &Chart{Title: title, Caption: caption, Table: Table{Columns: columns, Rows: []Row{}}}
	c.Shape = form
	c.Option.XAxis.Type, c.Option.YAxis.Type = "value", "value"
	c.Option.Series = []*series{}
	return c
}

// overTime makes the x axis one period.
func (c *Chart) overTime(t scenario.Time) *Chart {
	c.Time = &t
	c.Option.XAxis.Min, c.Option.XAxis.Max = 0, t.Period
	c.Option.XAxis.AxisLabel = &opts.AxisLabel{Formatter: "clock"}
	return c
}

// withLanes makes the y axis n lanes, the first on top.
func (c *Chart) withLanes(n int) *Chart {
	c.Option.YAxis = opts.YAxis{Type: "value", Show: opts.Bool(false), Inverse: opts.Bool(true), Min: 0, Max: max(n, 1)}
	return c
}

// custom appends a series for a renderer. Later series are drawn on top.
func (c *Chart) custom(name string, renderer types.FuncStr) *series {
	s := &series{Name: name, Type: types.ChartCustom, RenderItem: renderer, Data: []mark{}}
	c.Option.Series = append(c.Option.Series, s)
	return s
}

// curve appends a line series, with its entry in the key.
func (c *Chart) curve(name, colour string, style look) *series {
	s := &series{
		Name: name, Type: types.ChartLine, Symbol: "none", Data: []mark{},
		ItemStyle: &opts.ItemStyle{Color: colour},
		LineStyle: &opts.LineStyle{Color: colour, Width: 2},
	}
	if style == dashed || style == dotted {
		s.LineStyle.Type = string(style)
	}
	c.Option.Series = append(c.Option.Series, s)
	c.explain(name, colour, style)
	return s
}

// stairs appends a curve that holds each value until the next point.
func (c *Chart) stairs(name, colour string, style look) *series {
	s := c.curve(name, colour, style)
	s.Step = "end"
	return s
}

// area appends filled stairs, stacked on the chart's earlier areas.
func (c *Chart) area(name string, style look) *series {
	s := c.stairs(name, accent, style)
	s.Stack, s.LineStyle.Width = "total", 1
	s.AreaStyle = &opts.AreaStyle{Color: accent, Opacity: opts.Float(0.8)}
	if style == pale {
		s.AreaStyle.Opacity = opts.Float(0.28)
	}
	return s
}

func (c *Chart) explain(label, colour string, style look) {
	c.Key = append(c.Key, keyEntry{Label: label, Colour: colour, Look: style})
}

func (c *Chart) state(label, value, detail string) {
	c.Facts = append(c.Facts, fact{Label: label, Value: value, Detail: detail})
}

// put appends a mark with the given text and value.
func (s *series) put(m mark, text string, value ...float64) {
	m.CustomData = opts.CustomData{Name: text, Value: value}
	s.Data = append(s.Data, m)
}

// inLane appends a mark that covers [start, end) of a lane.
func (s *series) inLane(m mark, text string, lane, start, end int) {
	s.put(m, text, float64(start), float64(lane), float64(end), float64(lane+1))
}

// hold appends a stair from start to end.
func (s *series) hold(start, end int, y float64) {
	if n := len(s.Data); n > 0 {
		s.Data = s.Data[:n-1] // The end of the stair before is where this one starts.
	}
	s.put(mark{Row: noRow}, "", float64(start), y)
	s.put(mark{Row: noRow}, "", float64(end), y)
}
