package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// listed is how many rejections and bottlenecks the summary names.
const listed = 8

// summary describes a plan to a reader.
func summary(s *scenario.Scenario, p *plan.Plan) string {
	var out strings.Builder
	if s.Name != "" {
		fmt.Fprintln(&out, s.Name)
	}
	fmt.Fprintf(&out, "%s\n\n", p.Results.Summary)
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, row := range figures(s, p) {
		fmt.Fprintf(table, "  %s\t%s\n", row.name, row.text)
	}
	_ = table.Flush() // a strings.Builder never fails
	section(&out, "Bottlenecks", bottlenecks(s, p), listed)
	section(&out, "Rejected", rejections(p), listed)
	section(&out, "Notes", p.Notes, len(p.Notes))
	return printable(out.String())
}

// standing is a running solve in a few words.
func standing(p *plan.Plan) string {
	text := fmt.Sprintf("%d of %d demands", p.Accepted(), len(p.Demands))
	if p.Value != nil {
		text += ", value " + number(*p.Value)
	}
	if p.Bound != nil {
		text += ", bound " + number(*p.Bound)
	}
	return text
}

type figure struct{ name, text string }

func figures(s *scenario.Scenario, p *plan.Plan) []figure {
	rows := []figure{
		{"method", fmt.Sprintf("%s, seed %d, %.2f s", p.Method, p.Seed, p.Seconds)},
		{"status", string(p.Status)},
		{"accepted", fmt.Sprintf("%d of %d demands", p.Accepted(), len(p.Demands))},
	}
	if p.Value != nil {
		rows = append(rows, figure{"value", number(*p.Value) + " (" + objective(s) + ")"})
	}
	if p.Bound != nil {
		rows = append(rows, figure{"bound", number(*p.Bound) + gap(p)})
	}
	if s.Problem == scenario.Schedule {
		rows = append(rows, figure{"pieces", strconv.Itoa(p.Pieces())})
	}
	if p.ContentionFree != nil {
		rows = append(rows, figure{"contention-free", fmt.Sprintf("%.1f%% of the accepted slots", 100**p.ContentionFree)})
	}
	if p.Results.Energy != nil {
		rows = append(rows, energyFigures(p.Results.Energy, *p.Carried)...)
	}
	if d := p.Results.Design; d != nil {
		rows = append(rows,
			figure{"lightpaths", fmt.Sprintf("%d, on %d wavelength-links", d.Lightpaths, d.WavelengthLinks)},
			figure{"weighted hops", fmt.Sprintf("%d in all, %d at the peak", d.WeightedHops, d.PeakWeightedHops)},
			figure{"overlap factor", fmt.Sprintf("%.2f", d.Overlap)})
	}
	return rows
}

func energyFigures(e *plan.EnergyResults, carried int) []figure {
	against := func(baseline plan.Saving) string {
		text := fmt.Sprintf("%.1f kWh; this plan saves %.1f%%", baseline.KWh, baseline.Percent)
		if baseline.Carried != carried {
			text += fmt.Sprintf(" and carries %d units against %d", carried, baseline.Carried)
		}
		return text
	}
	rows := []figure{
		{"carried", fmt.Sprintf("%d units", carried)},
		{"energy", fmt.Sprintf("%.1f kWh per period: %.1f static, %.1f dynamic", e.KWh, e.StaticKWh, e.DynamicKWh)},
		{"peak power", fmt.Sprintf("%.0f W", e.PeakWatts)},
		{"awake", fmt.Sprintf("%.1f of %d lightpaths on average", e.MeanActive, e.Lightpaths)},
		{"always on", against(e.AlwaysOn)},
	}
	if e.Shortest != nil {
		rows = append(rows, figure{"shortest paths", against(*e.Shortest)})
	}
	return rows
}

func objective(s *scenario.Scenario) string {
	if s.Problem == scenario.Energy {
		return "watt-hours per period"
	}
	return string(s.Rules.Objective)
}

func gap(p *plan.Plan) string {
	if p.Value == nil || *p.Value == 0 || p.Status == plan.Optimal {
		return ""
	}
	return fmt.Sprintf(" (gap %.1f%%)", 100*math.Abs(*p.Bound-*p.Value) / *p.Value)
}

func bottlenecks(s *scenario.Scenario, p *plan.Plan) []string {
	var lines []string
	for _, b := range p.Results.Bottlenecks {
		line := fmt.Sprintf("%s→%s, %s", b.From, b.To, s.Time.Span(b.Start, b.End))
		if b.Blocked > 0 {
			line += fmt.Sprintf(": in the way of %d of the rejected demands", b.Blocked)
		}
		lines = append(lines, line)
	}
	return lines
}

func rejections(p *plan.Plan) []string {
	var lines []string
	for _, d := range p.Demands {
		if !d.Accepted {
			lines = append(lines, d.ID+": "+d.Reason)
		}
	}
	return lines
}

func section(out *strings.Builder, title string, lines []string, most int) {
	if len(lines) == 0 {
		return
	}
	fmt.Fprintf(out, "\n%s\n", title)
	for _, line := range lines[:min(most, len(lines))] {
		fmt.Fprintf(out, "  %s\n", line)
	}
	if len(lines) > most {
		fmt.Fprintf(out, "  and %d more, which --json lists\n", len(lines)-most)
	}
}

// number writes a value in plain digits, without the noise of rounding errors.
func number(x float64) string { return strconv.FormatFloat(math.Round(x*1e6)/1e6, 'f', -1, 64) }
