package chart

import "strconv"

// Plot is a small table of figures to draw as lines or bars, such as the
// result of an experiment.
type Plot struct {
	Title   string `json:"title"`
	Caption string `json:"caption"`
	XLabel  string `json:"xLabel"`
	YLabel  string `json:"yLabel"`
	// X names the positions along the x axis.
	X      []string     `json:"x"`
	Series []PlotSeries `json:"series"`
	// Bars draws grouped bars instead of lines.
	Bars bool `json:"bars"`
}

// PlotSeries is one line, or one bar of each group.
type PlotSeries struct {
	Name string `json:"name"`
	// Values has an entry for each position, nil where there is none.
	Values []*float64 `json:"values"`
	// Margins, if given, are the half-widths of the values' confidence intervals.
	Margins []float64 `json:"margins"`
	// Beside names an earlier series to which this one is the reference, such
	// as its published figures. It is drawn in the same colour, but hollow.
	Beside string `json:"beside"`
}

// These tell series apart without colour.
var (
	lineLooks = []look{line, dashed, dotted}
	symbols   = []look{circle, square, triangle, diamond}
)

func seriesColour(i int) string { return demandColour(i) }

// Chart draws the plot.
func (p Plot) Chart() *Chart {
	c := newChart(plotShape, p.Title, p.Caption, p.XLabel)
	c.Name = "plot"
	c.withCategories(p.X)
	c.Option.XAxis.Name, c.Option.YAxis.Name = p.XLabel, p.YLabel
	p.tabulate(c)

	styleOf := map[string]int{}
	for k, s := range p.Series {
		style, reference := styleOf[s.Beside]
		if !reference || s.Beside == "" {
			style, reference = len(styleOf), false
			styleOf[s.Name] = style
		}
		if p.Bars {
			p.drawBars(c, k, style, reference)
		} else {
			p.drawLine(c, k, style, reference)
		}
	}
	whiskers := c.custom("Intervals", strokes)
	for k, s := range p.Series {
		for i, margin := range s.Margins {
			if v := s.value(i); v != nil && margin > 0 {
				x := p.place(k, i)
				whiskers.put(mark{Row: noRow, Colour: ink, Look: tick}, "", x, *v-margin, x, *v+margin)
			}
		}
	}
	return c
}

func (s PlotSeries) value(i int) *float64 {
	if i < len(s.Values) {
		return s.Values[i]
	}
	return nil
}

func (p Plot) tabulate(c *Chart) {
	for _, s := range p.Series {
		c.Table.Columns = append(c.Table.Columns, s.Name)
		if s.Margins != nil {
			c.Table.Columns = append(c.Table.Columns, s.Name+" ±")
		}
	}
	for i, name := range p.X {
		cells := []any{name}
		for _, s := range p.Series {
			cells = append(cells, optional(s.value(i)))
			if i < len(s.Margins) && s.value(i) != nil {
				cells = append(cells, optional(&s.Margins[i]))
			} else if s.Margins != nil {
				cells = append(cells, nil)
			}
		}
		c.add(subject{At: at(float64(i) - 0.5)}, cells...)
	}
}

// optional is the cell of a number that may be missing.
func optional(x *float64) any {
	if x == nil {
		return nil
	}
	return round(*x, 4)
}

// groupWidth is the share of a position that its bars fill.
const groupWidth = 0.8

// place is the x of the k-th series at the i-th position.
func (p Plot) place(k, i int) float64 {
	if !p.Bars {
		return float64(i)
	}
	return round(float64(i)+groupWidth*((float64(k)+0.5)/float64(len(p.Series))-0.5), 4)
}

func (p Plot) drawBars(c *Chart, k, style int, reference bool) {
	s, m := p.Series[k], mark{Colour: seriesColour(style), Look: solid}
	if reference {
		m.Look = outlined
	}
	// Bars and their entries in the key are numbered, for readers who cannot match the colours.
	number := strconv.Itoa(k + 1)
	c.explain(number+". "+s.Name, m.Colour, m.Look)
	bars, half := c.custom(s.Name, boxes), groupWidth/2/float64(len(p.Series))
	for i := range p.X {
		if v := s.value(i); v != nil {
			m.Row, m.Note = i, s.Name
			bars.put(m, number, p.place(k, i)-half, min(0, *v), p.place(k, i)+half, max(0, *v))
		}
	}
}

func (p Plot) drawLine(c *Chart, k, style int, reference bool) {
	s, stroke, symbol := p.Series[k], line, symbols[style%len(symbols)]
	if reference {
		stroke = dashed
	}
	curve := c.curve(s.Name, seriesColour(style), stroke)
	curve.Symbol = string(symbol)
	c.Key[len(c.Key)-1].Symbol = symbol
	for i := range p.X {
		if v := s.value(i); v != nil {
			curve.put(mark{Row: i}, "", float64(i), *v)
		}
	}
}
