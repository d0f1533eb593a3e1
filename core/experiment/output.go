package experiment

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"tidelight/core/chart"
)

// WriteCSV writes one line for each cell.
func (t *Table) WriteCSV(w io.Writer) error {
	lines := [][]string{{"experiment", "row", "column", "unit", "sets", "mean", "low95", "high95", "proved", "short", "published"}}
	for r, row := range t.Rows {
		for _, series := range t.Series {
			c := series.Cells[r]
			var mean, low, high string
			if c.Mean != nil {
				mean = decimal(*c.Mean)
			}
			if c.Margin != nil {
				low, high = decimal(*c.Mean-*c.Margin), decimal(*c.Mean+*c.Margin)
			}
			lines = append(lines, []string{
				inert(t.Name), inert(row), inert(series.Label), series.Unit, strconv.Itoa(c.Sets),
				mean, low, high, strconv.Itoa(c.Proved), strconv.Itoa(c.Short), inert(c.Published),
			})
		}
	}
	return csv.NewWriter(w).WriteAll(lines)
}

func decimal(x float64) string {
	return strconv.FormatFloat(math.Round(x*1e4)/1e4+0, 'f', -1, 64) // adding 0 turns −0 into 0
}

// inert keeps a spreadsheet from taking a label for a formula.
func inert(text string) string {
	if text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0])) {
		return "'" + text
	}
	return text
}

// String writes a cell as "22.8 ± 1.9", with a dagger if any set fell short.
func (c Cell) String() string {
	if c.Mean == nil {
		return "–"
	}
	digits := 1
	if math.Abs(*c.Mean) < 5 {
		digits = 2
	}
	text := strconv.FormatFloat(*c.Mean, 'f', digits, 64)
	if c.Margin != nil {
		text += " ± " + strconv.FormatFloat(*c.Margin, 'f', digits, 64)
	}
	if c.Short > 0 {
		text += "†"
	}
	return text
}

// Remarks are the sentences that a reader of the table needs.
func (t *Table) Remarks() []string {
	o := t.Options
	remarks := []string{fmt.Sprintf("Means ± 95%% intervals over seeds %d to %d; searches at effort %d.", o.Seed, o.Seed+int64(o.Sets)-1, o.Effort)}
	if o.Sets == 1 {
		remarks[0] = fmt.Sprintf("One run of each cell, with seed %d; searches at effort %d.", o.Seed, o.Effort)
	}
	var all Cell
	published, incomplete := false, false
	for _, series := range t.Series {
		for _, c := range series.Cells {
			all.Sets, all.Proved, all.Short = all.Sets+c.Sets, all.Proved+c.Proved, all.Short+c.Short
			published, incomplete = published || c.Published != "", incomplete || c.Sets < o.Sets
		}
	}
	add := func(applies bool, format string, args ...any) {
		if applies {
			remarks = append(remarks, fmt.Sprintf(format, args...))
		}
	}
	add(0 < t.Done && t.Done < t.Jobs, "Only %d of %d solves have run.", t.Done, t.Jobs)
	add(t.Done == t.Jobs && incomplete, "Some plans lack the measure, such as a value when not every demand is served; their cells rest on fewer sets.")
	add(all.Proved > 0, "%d of the %d figures come from plans proved optimal.", all.Proved, all.Sets)
	add(all.Short > 0, "† In at least one set a plan left out traffic, which flatters its cost.")
	add(t.Claim != "", "The thesis: %s", t.Claim)
	add(t.Notes != "", "This rerun: %s", t.Notes)
	add(published, "Published figures, in brackets, are from %s.", Credit)
	add(!published && t.Claim != "", "The claim is from %s.", Credit)
	return remarks
}

// Charts draws the table as bars, with one chart for each unit. Published
// figures that are plain numbers stand beside ours.
func (t *Table) Charts() []*chart.Chart {
	var plots []chart.Plot
	for _, series := range t.Series {
		i := slices.IndexFunc(plots, func(p chart.Plot) bool { return p.YLabel == series.Unit })
		if i < 0 {
			i = len(plots)
			plots = append(plots, chart.Plot{
				Title: t.Title, Caption: "Bars are means, and whiskers their 95% intervals.",
				XLabel: t.Axis, YLabel: series.Unit, X: t.Rows, Bars: true,
			})
		}
		plots[i].Series = append(plots[i].Series, series.plotted()...)
	}
	charts := make([]*chart.Chart, len(plots))
	for i, plot := range plots {
		if i > 0 {
			plot.Title += " (" + plot.YLabel + ")"
		}
		charts[i] = plot.Chart()
	}
	return charts
}

func (s Series) plotted() []chart.PlotSeries {
	n := len(s.Cells)
	ours := chart.PlotSeries{Name: s.Label, Values: make([]*float64, n), Margins: make([]float64, n)}
	theirs := chart.PlotSeries{Name: s.Label + ", thesis", Values: make([]*float64, n), Beside: s.Label}
	for i, c := range s.Cells {
		ours.Values[i] = c.Mean
		assign(&ours.Margins[i], c.Margin)
		if figure, err := strconv.ParseFloat(c.Published, 64); err == nil && math.Abs(figure) < math.MaxFloat64 {
			theirs.Values[i] = &figure
		}
	}
	if slices.Contains(theirs.Values, nil) {
		return []chart.PlotSeries{ours}
	}
	return []chart.PlotSeries{ours, theirs}
}
