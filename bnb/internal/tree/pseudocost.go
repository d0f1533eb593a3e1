package tree

import (
	"slices"

	"tidelight/bnb/internal/domain"
)

// pseudocosts is what branching on each side of each variable has done so far.
type pseudocosts struct {
	sides []record
	all   record
}

type record struct {
	gain     float64 // the mean rise of the objective per unit of change
	gains    float64 // the observations in that mean
	deadEnds float64
	// inferences is the mean number of bounds that propagation derived, over so many trials.
	inferences, trials float64
}

func newPseudocosts(columns int) *pseudocosts { return &pseudocosts{sides: make([]record, 2*columns)} }

// selectColumns returns the history of the given columns, renumbered in that order.
func (p *pseudocosts) selectColumns(columns []int32) *pseudocosts {
	selected := &pseudocosts{all: p.all}
	for _, j := range columns {
		selected.sides = append(selected.sides, p.sides[2*j], p.sides[2*j+1])
	}
	return selected
}

// hint returns a copy for a nested search to change.
func (p *pseudocosts) hint() *pseudocosts { return &pseudocosts{slices.Clone(p.sides), p.all} }

func (p *pseudocosts) recordGain(b domain.Bound, distance, gain float64) {
	if distance < 1e-4 {
		return
	}
	for _, r := range [2]*record{&p.sides[b.Side()], &p.all} {
		r.gains++
		r.gain += (max(gain, 0)/distance - r.gain) / r.gains
	}
}

func (p *pseudocosts) recordDeadEnd(b domain.Bound) {
	p.sides[b.Side()].deadEnds++
	p.all.deadEnds++
}

func (p *pseudocosts) recordInferences(b domain.Bound, count int) {
	for _, r := range [2]*record{&p.sides[b.Side()], &p.all} {
		r.trials++
		r.inferences += (float64(count) - r.inferences) / r.trials
	}
}

// expect returns the likely rise of the objective from imposing b, which moves its variable by distance.
func (p *pseudocosts) expect(b domain.Bound, distance float64) float64 {
	if r := &p.sides[b.Side()]; r.gains > 0 {
		return float64(r.gain * distance)
	}
	return float64(p.all.gain * distance)
}

// observations returns how often the less tried side of a variable has been seen.
func (p *pseudocosts) observations(col int32) float64 {
	up, down := &p.sides[2*col], &p.sides[2*col+1]
	return min(up.gains+up.deadEnds, down.gains+down.deadEnds)
}

func (r *record) deadEndRate() float64 { return r.deadEnds / max(r.deadEnds+r.gains, 1) }
