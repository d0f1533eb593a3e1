package simplex

// Perturbation and shifting.
//
// Ties among reduced costs let the dual simplex pivot for ever without
// progress, and ties among basic values do the same to the primal. Small random
// changes to the costs, or the bounds, break the ties. A shift is a change made
// to hide one infeasibility. The driver undoes both.

import (
	"math"

	"tidelight/bnb/internal/sparse"
)

const (
	costPerturbation    = 2e-6
	maxCostPerturbation = 1e-3 // which repeated stalls can lead to
	boundPerturbation   = 1e-6
)

// uniform returns a pseudo-random number in [1, 2), by xorshift.
func (s *Solver) uniform() float64 {
	s.random ^= s.random << 13
	s.random ^= s.random >> 7
	s.random ^= s.random << 17
	return math.Float64frombits(math.Float64bits(1) | s.random*0x9E3779B97F4A7C15>>12)
}

// perturbCosts makes each nonbasic variable a little less attractive, which
// leaves the duals as they are.
func (s *Solver) perturbCosts() {
	sum, count := 0.0, 0
	for _, c := range s.trueCost[:s.n] {
		sum += math.Abs(c)
		count += sparse.OneIf(c != 0)
	}
	typical := 1 / s.perturbation // with no costs, any will do
	if count > 0 {
		typical = max(1, math.Sqrt(math.Sqrt(sum/float64(count))))
	}
	for k, status := range s.status {
		if status == Basic || s.lower[k] == s.upper[k] {
			continue
		}
		size := s.perturbation * (typical + math.Abs(s.trueCost[k]))
		change := float64(direction[status] * size * s.uniform())
		s.cost[k] += change
		s.d[k] += change
	}
	s.costsAltered, s.dualsValid = true, false
	s.meter.AddSteps(5 * len(s.status))
}

// shiftCost changes the cost of nonbasic variable k to give it reduced cost d.
func (s *Solver) shiftCost(k int, d float64) {
	s.cost[k] += d - s.d[k]
	s.d[k] = d
	s.costsAltered, s.dualsValid = true, false
}

// restoreDualFeasibility flips the boxed variables whose reduced costs have the
// wrong sign, and shifts the costs of the others.
func (s *Solver) restoreDualFeasibility() {
	for k, status := range s.status {
		if s.dualViolation(k) <= s.dualTolerance || s.lower[k] == s.upper[k] {
			continue
		}
		if s.upper[k]-s.lower[k] <= math.MaxFloat64 {
			s.flip(k)
		} else {
			s.shiftCost(k, float64(direction[status]*s.dualTolerance*s.uniform()))
		}
	}
	s.meter.AddSteps(len(s.status))
}

// perturbBounds widens the bounds of the basic variables.
func (s *Solver) perturbBounds() {
	for position, k := range s.basic {
		b := &s.slots[position]
		size := float64(boundPerturbation * s.uniform())
		b.lower -= size + float64(size*math.Abs(b.lower)/100)
		b.upper += size + float64(size*math.Abs(b.upper)/100)
		s.lower[k], s.upper[k] = b.lower, b.upper
	}
	s.meter.AddSteps(5 * s.m)
}
