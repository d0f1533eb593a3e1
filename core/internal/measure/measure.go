// Package measure derives figures from a finished plan: loads over time,
// power, bottlenecks, the effect of a cut, and the sentence that sums it up.
//
// It expects a canonical scenario and a plan that passed the checker, with its
// demands in the scenario's order. Sums are taken in integers wherever they
// can be, so that every platform gives the same bits.
package measure

import (
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// Results returns the figures that accompany a plan. For energy, baseline is
// the plan of the shortest-path method, or nil.
func Results(s *scenario.Scenario, p, baseline *plan.Plan) *plan.Results {
	results := &plan.Results{}
	switch s.Problem {
	case scenario.Schedule:
		results.Bottlenecks = Bottlenecks(s, p)
	case scenario.Energy:
		results.Energy = Energy(s, p, baseline)
	case scenario.Design:
		results.Design = Design(s, p)
	}
	results.Summary = summary(s, p, results)
	return results
}

// Carried returns the sum of the accepted demands' sizes.
func Carried(s *scenario.Scenario, p *plan.Plan) int {
	units := 0
	for i, d := range p.Demands {
		if d.Accepted {
			units += s.Demands[i].Size
		}
	}
	return units
}

// Runs returns the intervals during which a demand runs, one for each piece.
// They lie inside its window, so they may pass the period's end.
func Runs(d scenario.Demand, fate plan.Demand) []Interval {
	if !fate.Accepted {
		return nil
	}
	if fate.Start != nil {
		return []Interval{{*fate.Start, *fate.Start + d.Duration}}
	}
	runs := make([]Interval, len(fate.Pieces))
	for i, piece := range fate.Pieces {
		runs[i] = Interval{piece.Start, piece.End}
	}
	return runs
}
