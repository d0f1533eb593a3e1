// Package energy grooms demands onto given lightpaths so that idle ones can
// sleep (Chen 2013, chapter 4). A plan first carries as many units as it can,
// and then uses as few watt-hours as it can.
package energy

import (
	"fmt"

	"tidelight/core/internal/design"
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
	// designed is the design that the lightpaths come from, if the scenario has none.
	designed *plan.Plan
	// keptTotals describe the kept demands alone.
	keptTotals grooming.Totals
	// wake and unit are the watt-hours of one lightpath awake for one slot, and
	// of one unit on one lightpath for one slot.
	wake, unit float64
	notes      []string
}

// Solve plans a canonical energy scenario by the run's method.
func Solve(s *scenario.Scenario, r *run.Run) (*plan.Plan, error) {
	p := newPlanner(s, r)
	var known proof
	switch r.Method {
	case "best", "exact":
		var err error
		if known, err = p.optimise(); err != nil {
			return nil, err
		}
	case "heer":
		p.heer(r.Order, r.Budget, r.OnStep)
		known = p.singleInsertion()
	case "arrival":
		p.baseline(r.Method)
		known = p.singleInsertion()
	case "unaware", "shortest", "fewest-lightpaths":
		p.baseline(r.Method)
	default:
		return nil, fmt.Errorf("energy has no method %q", r.Method)
	}
	return p.conclude(known), nil
}

// proof is what is known of the plans that carry at least as much as the net does.
type proof struct {
	// bound is an energy that none of them beats, if bounded.
	bound   float64
	bounded bool
	// fullest says that none of them carries more.
	fullest bool
}

// settles reports whether the proof shows a plan of this energy to be optimal.
func (k proof) settles(energy float64) bool {
	const rounding = 1e-9
	return k.fullest && k.bounded && k.bound >= energy*(1-rounding)
}

// singleInsertion is the proof that follows an optimal insertion of every
// demand in turn: complete if only one demand was not kept, and else empty.
func (p *planner) singleInsertion() proof {
	if len(p.sortDemands("size")) > 1 || p.Overdue() {
		return proof{}
	}
	return proof{bound: p.energy(p.Totals), bounded: true, fullest: true}
}

// conclude writes the net's plan, with what is proved and why demands were dropped.
func (p *planner) conclude(known proof) *plan.Plan {
	p.BeginClosing()
	result := p.plan(p.Placed, p.Totals)
	if known.bounded {
		result.Bound = new(min(known.bound, *result.Value))
	}
	if known.settles(*result.Value) {
		result.Status = plan.Optimal
	}
	unreached := 0
	for q := range result.Demands {
		if d := &result.Demands[q]; !d.Accepted {
			if d.Reason = p.Obstacle(q); d.Reason == grooming.Unreached {
				unreached++
			}
		}
	}
	if unreached > 0 {
		p.notes = append(p.notes, fmt.Sprintf("The run ended with %s still to place: allow it more time.", count(unreached, "demand")))
	}
	result.Notes = p.notes
	return result
}

func newPlanner(s *scenario.Scenario, r *run.Run) *planner {
	hours := float64(s.Time.Slot) / 60
	p := &planner{
		Net:  grooming.NewNet(grooming.NewProblem(s), r.Budget),
		run:  r,
		wake: s.Grooming.StaticWatts * hours,
		unit: s.Grooming.WattsPerUnit * hours,
	}
	for _, l := range s.Lightpaths {
		p.connect(l.ID, l.From, l.To)
	}
	if len(s.Lightpaths) == 0 {
		p.designed = design.ForEnergy(s, r.Keep, r.Budget)
		for _, l := range p.designed.Lightpaths {
			p.connect(l.ID, l.From, l.To)
		}
		p.notes = append(p.notes, "The scenario has no lightpaths, so they were designed for the fewest hops. "+
			"Any bound or proof holds for these lightpaths, and others might need less energy.")
	}
	p.Pin(r.Keep, p.ids)
	p.keptTotals = p.Totals
	return p
}

func (p *planner) connect(id, from, to string) {
	p.Connect(len(p.ids), grooming.Ends{From: p.Node[from], To: p.Node[to]})
	p.ids = append(p.ids, id)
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
	result := &plan.Plan{
		Status:  plan.Feasible,
		Value:   new(p.energy(t)),
		Carried: new(t.Carried),
		Demands: p.Entries(placed, p.ids),
	}
	if p.designed != nil {
		result.Lightpaths = p.designed.Lightpaths
	}
	return result
}
