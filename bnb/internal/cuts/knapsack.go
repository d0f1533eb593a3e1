package cuts

import (
	"math"
	"slices"
)

// noise is the size below which a coefficient of the equation is rounding error.
const noise = 1e-11

// knapsack is an inequality over non-negative variables:
// the integer terms plus the continuous terms are at most rhs.
// Continuous terms have negative coefficients.
type knapsack struct {
	integers, continuous []term
	rhs                  float64
}

// term is a coefficient times the distance of a variable from one of its bounds.
type term struct {
	coef      float64
	value     float64 // the distance at the current point
	width     float64 // the largest distance
	via       *variableBound
	variable  int32
	fromUpper bool
}

func (k *knapsack) copyFrom(other *knapsack) {
	k.integers = append(k.integers[:0], other.integers...)
	k.continuous = append(k.continuous[:0], other.continuous...)
	k.rhs = other.rhs
}

// complement measures an integer term from its other bound, which must be finite.
func (k *knapsack) complement(t *term) {
	k.rhs -= float64(t.coef * t.width)
	t.coef, t.value, t.fromUpper = -t.coef, t.width-t.value, !t.fromUpper
}

// efficacy returns the distance by which the point violates the inequality.
// Terms that are at the bound where they could only add to the violation do
// not count, since the point cannot escape through them.
func (k *knapsack) efficacy() float64 {
	violation, norm := -k.rhs, 0.0
	for _, terms := range [2][]term{k.integers, k.continuous} {
		for i := range terms {
			t := &terms[i]
			violation += float64(t.coef * t.value)
			if t.counts(t.coef) {
				norm += float64(t.coef * t.coef)
			}
		}
	}
	return distance(violation, norm)
}

// counts reports whether the term, given this coefficient, enters the norm of an efficacy.
func (t *term) counts(coef float64) bool {
	if coef > 0 {
		return t.value < t.width-tolerance
	}
	return t.value > tolerance
}

func distance(violation, squaredNorm float64) float64 {
	if violation <= 10*tolerance {
		return 0
	}
	return violation / math.Sqrt(max(squaredNorm, tolerance))
}

// shiftToBounds rewrites sign·equation ≤ 0 as the base knapsack, measuring each
// variable from its nearest bound. It reports false if that cannot give a cut.
func (s *Separator) shiftToBounds(sign float64) bool {
	k := &s.base
	k.integers, k.continuous, k.rhs = k.integers[:0], k.continuous[:0], 0
	s.scratch.Clear()
	s.meter.AddSteps(8 * len(s.equation.Index))
	for _, j := range s.equation.Index {
		a, v := float64(sign*s.equation.Value[j]), &s.variables[j]
		switch {
		case math.Abs(a) <= noise:
		case v.lower == v.upper:
			k.rhs -= float64(a * v.lower)
		case v.integer && !v.restsOnVariableBound():
			s.scratch.Add(j, a)
		case !s.shiftContinuous(j, a):
			return false
		}
	}
	for _, j := range s.scratch.Index {
		a, v := s.scratch.Value[j], &s.variables[j]
		if math.Abs(a) <= noise {
			continue
		}
		t := term{coef: a, value: v.value - v.lower, width: v.upper - v.lower, variable: j}
		bound := v.lower
		if above := v.upper - v.value; above < t.value {
			t.coef, t.value, t.fromUpper, bound = -a, above, true, v.upper
		}
		if math.IsInf(bound, 0) {
			return false
		}
		k.rhs -= float64(a * bound)
		k.integers = append(k.integers, t)
	}
	return slices.ContainsFunc(k.integers, func(t term) bool { return t.value > tolerance })
}

// restsOnVariableBound reports whether the variable is at a variable bound, and not at a simple one.
func (v *variable) restsOnVariableBound() bool {
	return v.distance() <= tolerance && min(v.value-v.lower, v.upper-v.value) > tolerance
}

// shiftContinuous moves a·x[j] into the knapsack. A term that comes out with a
// positive coefficient is dropped, which weakens nothing that rounding would
// keep, so ties between bounds are settled in favour of that.
func (s *Separator) shiftContinuous(j int32, a float64) bool {
	k, v := &s.base, &s.variables[j]
	fromUpper := a < 0
	if math.Abs(v.below.distance-v.above.distance) > tolerance {
		fromUpper = v.above.distance < v.below.distance
	}
	t := term{coef: a, width: math.Inf(1), variable: j, fromUpper: fromUpper}
	nearest, bound := v.below, v.lower
	if fromUpper {
		t.coef, nearest, bound = -a, v.above, v.upper
	}
	if math.IsInf(nearest.distance, 1) {
		return false
	}
	t.value = nearest.distance
	if nearest.via != nil && (t.coef > 0 || math.Abs(v.value-bound) > nearest.distance+tolerance) {
		t.via, bound = nearest.via, nearest.via.constant
		s.scratch.Add(t.via.col, float64(a*t.via.coef))
	}
	k.rhs -= float64(a * bound)
	if t.coef < 0 {
		k.continuous = append(k.continuous, t)
	}
	return true
}

// shiftBack writes a knapsack in terms of the columns, as the draft cut.
func (s *Separator) shiftBack(k *knapsack) {
	s.scratch.Clear()
	rhs := k.rhs
	for _, terms := range [2][]term{k.integers, k.continuous} {
		for _, t := range terms {
			if t.coef == 0 {
				continue
			}
			v := &s.variables[t.variable]
			a, bound := t.coef, v.lower
			if t.fromUpper {
				a, bound = -a, v.upper
			}
			if t.via != nil {
				bound = t.via.constant
				s.scratch.Add(t.via.col, -float64(a*t.via.coef))
			}
			rhs += float64(a * bound)
			if row := int(t.variable) - len(s.x); row >= 0 {
				index, value := s.lp.Row(row)
				s.scratch.AddScaled(a, index, value)
				s.meter.AddSteps(2 * len(index))
			} else {
				s.scratch.Add(t.variable, a)
			}
		}
	}
	s.cut.reset(rhs)
	for _, j := range s.scratch.Index {
		s.cut.add(j, s.scratch.Value[j])
	}
}
