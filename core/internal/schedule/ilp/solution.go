package ilp

import (
	"slices"

	"tidelight/bnb"
	"tidelight/core/internal/routes"
	"tidelight/core/internal/schedule/problem"
)

// Start writes a schedule as a solution of the counted form.
func (c *Compact) Start(s problem.Schedule) []float64 {
	values := make([]float64, len(c.Model.Variables))
	if c.ServeAll {
		values[c.top] = float64(c.ChannelsUsed(s))
	}
	for q, runs := range s.Layout() {
		d, v := &c.Demands[q], &c.demands[q]
		for i, r := range runs {
			values[v.accept] = 1
			if v.route != nil {
				values[v.route[r.Option]] = 1
			}
			if v.begins != nil && (i == 0 || runs[i-1].To < r.From) {
				values[v.begins[r.From]] = 1
			}
			c.setFlow(values, v.flow, d.Options[r.Option])
			options := len(v.columns) / (d.Length - span(d) + 1)
			for t := r.From; t < r.To; t += span(d) {
				col := &v.columns[t*options+min(r.Option, options-1)]
				values[col.Var] = 1
				c.setFlow(values, col.flow, d.Options[r.Option])
			}
		}
	}
	return values
}

func (c *Compact) setFlow(values []float64, flow []bnb.Var, o *problem.Option) {
	if flow == nil {
		return
	}
	for _, route := range []routes.Route{o.Primary, o.Backup}[:c.paths()] {
		for _, f := range route {
			values[flow[f]] = 1
		}
	}
}

// Layout reads a solution, and lists the routes of its flows as options. It
// leaves out a demand whose flow has no backup.
func (c *Compact) Layout(values []float64) problem.Layout {
	layout := make(problem.Layout, len(c.demands))
	for q, v := range c.demands {
		for _, col := range v.columns {
			if values[col.Var] < 0.5 || col.flow != nil && c.Shared() {
				continue
			}
			if v.flow != nil {
				col.flow = v.flow
			}
			if col.flow != nil {
				col.Option = c.Demands[q].Add(c.readFlow(&c.Demands[q], col.flow, values))
			}
			layout[q] = problem.Extend(layout[q], col.From, col.Option)
			layout[q][len(layout[q])-1].To = col.To
		}
	}
	return layout
}

func (c *Compact) readFlow(d *problem.Demand, flow []bnb.Var, values []float64) *problem.Option {
	prices := slices.Repeat([]int64{routes.Unreachable}, len(flow))
	for f, v := range flow {
		if values[v] > 0.5 {
			prices[f] = 1
		}
	}
	found, _ := c.Graph.CheapestDisjoint(d.From, d.To, c.paths(), prices)
	found = append(found, nil)
	return c.NewOption(found[0], found[1])
}
