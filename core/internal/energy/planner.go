// Package energy grooms demands onto given lightpaths so that idle ones can
// sleep (Chen 2013, chapter 4). A plan first carries as many units as it can,
// and then uses as few watt-hours as it can.
package energy

import (
	"fmt"

	"tidelight/core/internal/grooming"
	"tidelight/core/internal/run"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// planner is one run on one scenario.
type planner struct {
	*grooming.Net
	run *run.Run
	// ids names the net's lightpaths.
	ids []string
	// wake and unit are the watt-hours of one lightpath awake for one slot, and
	// of one unit on one lightpath for one slot.
	wake, unit float64
}

// Solve plans a canonical energy scenario by the run's method.
func Solve(s *scenario.Scenario, r *run.Run) (*plan.Plan, error) {
	p := newPlanner(s, r)
	switch r.Method {
	case "heer", "best", "exact":
		p.heer(r.Order, r.OnStep, r.Budget.Stopped)
	case "arrival", "unaware", "shortest", "fewest-lightpaths":
		p.baseline(r.Method)
	default:
		return nil, fmt.Errorf("energy has no method %q", r.Method)
	}
	result := p.plan(p.Placed, p.Totals)
	for q := range result.Demands {
		if d := &result.Demands[q]; !d.Accepted {
			d.Reason = p.Obstacle(q)
		}
	}
	return result, nil
}

func newPlanner(s *scenario.Scenario, r *run.Run) *planner {
	hours := float64(s.Time.Slot) / 60
	p := &planner{
		Net:  grooming.NewNet(grooming.NewProblem(s), r.Budget),
		run:  r,
		wake: s.Grooming.StaticWatts * hours,
		unit: s.Grooming.WattsPerUnit * hours,
	}
	for l, lightpath := range s.Lightpaths {
		p.Connect(l, p.Node[lightpath.From], p.Node[lightpath.To])
		p.ids = append(p.ids, lightpath.ID)
	}
	p.Pin(r.Keep, p.ids)
	return p
}

// energy returns the watt-hours of a plan with these totals.
func (p *planner) energy(t grooming.Totals) float64 {
	g := p.Scenario.Grooming
	wattSlots := float64(g.StaticWatts*float64(t.AwakeSlots)) + float64(g.WattsPerUnit*float64(t.UnitSlots))
	return wattSlots * float64(p.Scenario.Time.Slot) / 60
}

// extraEnergy prices a lightpath by the watt-hours that demand q adds to it.
// Where load is free, a hop still costs a trifle, so that ties go to short paths.
func (p *planner) extraEnergy(q int) grooming.Costs {
	hop := p.unit * float64(p.Demands[q].Volume())
	return grooming.Costs{Hop: max(hop, p.wake*1e-9, 1e-12), Wake: p.wake}
}

// insert gives dropped demand q its cheapest placement, and reports whether it has one.
func (p *planner) insert(q int, costs grooming.Costs) bool {
	d := &p.Demands[q]
	placement, _ := p.Cheapest(q, d.Earliest, d.Latest, costs, grooming.NoLimit)
	p.Place(q, placement)
	return !placement.Dropped()
}

func (p *planner) plan(placed []grooming.Placement, t grooming.Totals) *plan.Plan {
	return &plan.Plan{
		Status:  plan.Feasible,
		Value:   new(p.energy(t)),
		Carried: new(t.Carried),
		Demands: p.Entries(placed, p.ids),
	}
}
