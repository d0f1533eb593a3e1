// Package run is the contract between core and its planners: what a planner
// is asked, how long it may work, where its randomness comes from and how it
// reports. Everything here gives the same result on every platform.
//
// A planner is single-threaded. Core runs several searches side by side and
// merges their plans.
package run

import (
	"tidelight/bnb"
	"tidelight/core/plan"
)

// Run is one search on a canonical, valid scenario.
type Run struct {
	// Method and Order are among those that core lists for the problem.
	// Order is empty only for a method that has no orders.
	Method, Order string
	// Seed is the user's seed. The published heuristics draw from it alone, so
	// that every search starts from the same plan.
	Seed int64
	// Search numbers this search among those run side by side, from 0.
	Search int
	// Keep, if set, is a checked plan with one entry for each demand, in the
	// scenario's order. Its accepted demands and its lightpaths stay exactly
	// as they are, and bounds hold among the plans that keep them.
	Keep   *plan.Plan
	Budget *Budget

	// OnPlan and OnBound receive what Improved and Bounded report.
	OnPlan  func(build func() *plan.Plan)
	OnBound func(bound float64)
	// OnStep, if set, receives the steps of H-SSD and H-EER.
	OnStep func(plan.Step)
	// OnNode, if set, is handed to bnb by the exact method.
	OnNode func(bnb.Node)
}

// Rand returns this search's own random numbers.
func (r *Run) Rand() *Rand { return NewRand(r.Seed, r.Search) }

// Improved reports a better plan. The call is cheap: build runs at most a few
// times a second, now or during a later call on the Run or its Budget. So it
// must describe a copy that stays valid until the next Improved, must spend no
// budget and must draw no random number. It may leave out reasons.
func (r *Run) Improved(build func() *plan.Plan) {
	if r.OnPlan != nil {
		r.OnPlan(build)
	}
}

// Bounded reports a tighter bound.
func (r *Run) Bounded(bound float64) {
	if r.OnBound != nil {
		r.OnBound(bound)
	}
}
