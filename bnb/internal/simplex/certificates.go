package simplex

// Proofs, checked against the true problem.
//
// For any multipliers y, every solution has c·x = Σ dₖxₖ over all variables,
// with d = c − [A −I]ᵀy. Putting each variable at the bound that makes its term
// least gives a lower bound on the objective. With c = 0, a positive bound
// proves that there is no solution: that is Farkas's lemma.

import "math"

const (
	// roundoff is the error assumed in a sum, relative to its largest term.
	roundoff = 1e-12
	// rayTolerance is the entry of a certificate, relative to its largest, that
	// may be taken for zero where it meets an infinite bound.
	rayTolerance = 1e-9
	// reach stands in for the infinite bound that such an entry meets, so that a
	// slim proof cannot rest on it.
	reach = 1e4
)

// dualBound returns the bound that the reduced costs prove, and their largest
// violation. A violation within the tolerance costs nothing where the other
// bound is infinite.
func (s *Solver) dualBound() (bound, violation float64) {
	n := len(s.status)
	x, lower, upper := s.x[:n], s.lower[:n], s.upper[:n]
	for k, d := range s.d[:n] {
		bound += float64(d * x[k])
		v := s.dualViolation(k)
		if v <= 0 || lower[k] >= upper[k] {
			continue
		}
		violation = max(violation, v)
		if width := upper[k] - lower[k]; v > s.dualTolerance {
			bound -= float64(v * min(width, s.impliedWidth(k)))
		} else if width < 1/tolerance {
			bound -= float64(v * width)
		}
	}
	s.meter.AddSteps(2 * n)
	if math.IsNaN(bound) {
		return math.Inf(-1), math.Inf(1)
	}
	return bound, violation
}

// impliedWidth returns how far the bounds of the columns let the activity of a
// row move from its own bound. It is infinite for any other variable.
func (s *Solver) impliedWidth(k int) float64 {
	if k < s.n || s.status[k] == AtZero {
		return math.Inf(1)
	}
	way := direction[s.status[k]]
	width := -way * s.x[k]
	row := s.matrix.row(int32(k - s.n))
	for _, e := range row {
		a := way * e.value
		width += max(a*s.lower[e.column], a*s.upper[e.column])
	}
	s.meter.AddSteps(2 * len(row))
	return max(width, 0)
}

// provesInfeasible tests whether sign times the leaving row of B⁻¹ is a Farkas
// certificate, and keeps it if so.
func (s *Solver) provesInfeasible(sign float64) bool {
	rho, sums := &s.inverseRow, s.matrix.sums
	largest := 0.0
	for _, i := range rho.Index {
		largest = max(largest, math.Abs(rho.Value[i]))
	}
	y := resized(s.out.farkas, s.m)
	clear(y)
	s.out.farkas = y
	proof, work := farkasSum{noise: roundoff / 10 * largest, ignorable: rayTolerance * largest}, s.n+s.m
	for _, i := range rho.Index {
		k, multiplier := s.n+int(i), sign*rho.Value[i]
		// A multiplier that would need an infinite bound is simply left out.
		if multiplier > 0 && math.IsInf(s.trueLower[k], -1) || multiplier < 0 && math.IsInf(s.trueUpper[k], 1) {
			continue
		}
		y[i] = multiplier / s.scale[k]
		proof.add(multiplier, s.trueLower[k], s.trueUpper[k])
		addRow(sums, -multiplier, s.matrix.row(i))
		work += len(s.matrix.row(i))
	}
	for j, d := range sums {
		if d != 0 {
			proof.add(d, s.trueLower[j], s.trueUpper[j])
		}
	}
	clear(sums)
	s.meter.AddSteps(work)
	return proof.least > s.leastProof+float64(roundoff*max(proof.largestTerm, 100*largest))
}

// farkasSum adds up the least values of terms that ought to sum to zero.
type farkasSum struct {
	least, largestTerm float64
	noise, ignorable   float64 // coefficients that may meet an infinite bound: freely, and at a price
}

func (f *farkasSum) add(coefficient, lower, upper float64) {
	bound := lower
	if coefficient < 0 {
		bound = upper
	}
	if math.IsInf(bound, 0) && math.Abs(coefficient) <= f.ignorable {
		f.least -= float64(reach * max(math.Abs(coefficient)-f.noise, 0))
		return
	}
	least := float64(coefficient * bound)
	f.least += least
	if a := math.Abs(least); a > f.largestTerm {
		f.largestTerm = a
	}
}

// provesUnbounded tests whether moving variable q the given way, with the basic
// variables following as column says, keeps every row and bound satisfied and
// lowers the objective. It keeps the ray if so.
func (s *Solver) provesUnbounded(q int, way float64) bool {
	ray := resized(s.out.ray, len(s.status))
	s.out.ray = ray
	clear(ray)
	ray[q] = way
	for _, position := range s.column.Index {
		ray[s.basic[position]] = -way * s.column.Value[position]
	}
	blocked := func(k int, rate float64) bool {
		return rate > 0 && !math.IsInf(s.trueUpper[k], 1) || rate < 0 && !math.IsInf(s.trueLower[k], -1)
	}
	slope, largestTerm := 0.0, 0.0
	for j := range s.n {
		if blocked(j, ray[j]) {
			ray[j] = 0
		}
		change := float64(s.trueCost[j] * ray[j])
		slope, largestTerm = slope+change, max(largestTerm, math.Abs(change))
	}
	s.meter.AddSteps(2*len(s.matrix.entries) + len(ray))
	for i := range s.m {
		rate, size := 0.0, 0.0
		for _, e := range s.matrix.row(int32(i)) {
			change := float64(e.value * ray[e.column])
			rate, size = rate+change, max(size, math.Abs(change))
		}
		if blocked(s.n+i, rate) && math.Abs(rate) > negligible+float64(rayTolerance*size) {
			return false
		}
	}
	for j := range s.n {
		ray[j] *= s.scale[j]
	}
	return slope < -rayTolerance*largestTerm
}
