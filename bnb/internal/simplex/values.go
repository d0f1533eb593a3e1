package simplex

// The primal and dual solutions of a basis, computed afresh.
//
// Both are found by iterative refinement: measure the residual of the present
// values and solve for a correction. The same code therefore follows a change
// of bounds, removes the error that updates accumulate, and checks an answer.

import (
	"math"

	"tidelight/bnb/internal/sparse"
)

const (
	refinements = 3
	// exactResidual is the residual, relative to the values that make it, that
	// needs no correction.
	exactResidual = 1e-13
	// goodResidual is the absolute residual that needs none.
	goodResidual = 1e-10
)

// slot is a position of the basis during iterations.
type slot struct {
	value, lower, upper float64
	weight              float64
	listed              bool // in Solver.infeasible
	deferred            bool // has been put off for a risky pivot
}

// loadSlots gathers what the iterations need to know of the basic variables,
// and tells the matrix which variables may enter.
func (s *Solver) loadSlots() {
	for position, k := range s.basic {
		s.slots[position] = slot{value: s.x[k], lower: s.lower[k], upper: s.upper[k], weight: s.weight[k]}
	}
	s.listInfeasible()
	work := 2*s.m + len(s.status)
	n := len(s.status)
	lower, upper, active := s.lower[:n], s.upper[:n], s.matrix.active[:n]
	for k, status := range s.status {
		if movable := sparse.OneIf(status != Basic)&sparse.OneIf(lower[k] < upper[k]) != 0; movable != active[k] {
			work += s.matrix.setActive(k, movable)
		}
	}
	s.meter.AddSteps(work)
}

// storeSlots is the inverse of loadSlots.
func (s *Solver) storeSlots() {
	for position, k := range s.basic {
		s.x[k], s.weight[k] = s.slots[position].value, s.slots[position].weight
	}
}

// violation is the distance outside the bounds, or not positive inside them.
func (b *slot) violation() float64 {
	if b.value < b.lower {
		return b.lower - b.value
	}
	return b.value - b.upper
}

// correctPrimal moves the basic variables so that Ax − r = 0. It reports
// whether that nearly held already.
func (s *Solver) correctPrimal() (exact bool) {
	residual := &s.residual
	residual.Clear()
	sums, columns := residual.Value, &s.matrix.columns
	largest, work := 0.0, len(s.x)+s.m
	for j, x := range s.x[:s.n] {
		if x == 0 {
			continue
		}
		if a := math.Abs(x); a > largest {
			largest = a
		}
		index, value := columns.Line(j)
		for p, i := range index {
			sums[i] += float64(x * value[p])
		}
		work += len(index)
	}
	s.meter.AddSteps(work)
	exact = true
	good, scale := max(goodResidual, exactResidual*largest), s.scale[s.n:]
	for i, activity := range s.x[s.n:] {
		sums[i] -= activity
		if a := math.Abs(sums[i]); a <= goodResidual/10 && a*scale[i] <= goodResidual*10 {
			sums[i] = 0
		} else {
			residual.Index = append(residual.Index, int32(i))
			exact = exact && a <= good
		}
	}
	if len(residual.Index) > 0 {
		s.factor.Solve(residual)
		for _, position := range residual.Index {
			s.x[s.basic[position]] -= residual.Value[position]
		}
	}
	return exact
}

// refinePrimal reports whether a few corrections make the residual negligible.
func (s *Solver) refinePrimal() bool {
	for range refinements {
		if s.correctPrimal() {
			return true
		}
	}
	return false
}

// computePrimal solves for the basic variables without regard to their values.
func (s *Solver) computePrimal() {
	for _, k := range s.basic {
		s.x[k] = 0
	}
	s.correctPrimal()
}

// computeDuals sets d to the reduced costs for the working costs. It reports
// whether those of the basic variables came out as zero, as they should.
func (s *Solver) computeDuals() (exact bool) {
	copy(s.d, s.cost)
	y, good := &s.residual, goodResidual
	for pass := 0; ; pass++ {
		y.Clear()
		largest := 0.0
		for position, k := range s.basic {
			if d := s.d[k]; d != 0 {
				y.Add(int32(position), d)
				largest = max(largest, math.Abs(d))
			}
		}
		if exact = largest <= good; exact || pass == refinements {
			break
		}
		s.factor.SolveTransposed(y)
		work := 2*s.m + s.n/4
		for _, i := range y.Index {
			row := s.matrix.row(i)
			addRow(s.d, -y.Value[i], row)
			s.d[s.n+int(i)] += y.Value[i]
			if a := exactResidual * math.Abs(y.Value[i]); a > good {
				good = a
			}
			work += len(row)
		}
		s.meter.AddSteps(work)
	}
	for _, k := range s.basic {
		s.d[k] = 0
	}
	s.dualsValid = !s.costsAltered
	return exact
}

// direction is the way that a nonbasic variable at a bound can move.
var direction = [4]float64{AtLower: 1, AtUpper: -1}

// dualViolation is how fast moving variable k would improve the objective.
func (s *Solver) dualViolation(k int) float64 {
	if s.status[k] == AtZero {
		return math.Abs(s.d[k])
	}
	return -direction[s.status[k]&3] * s.d[k]
}

// dualInfeasibility returns the largest dual violation of a variable that is
// not fixed.
func (s *Solver) dualInfeasibility() (largest float64) {
	for k := range s.status {
		if v := s.dualViolation(k); v > largest && s.lower[k] < s.upper[k] {
			largest = v
		}
	}
	s.meter.AddSteps(len(s.status))
	return largest
}

// unscaledDualInfeasibility is dualInfeasibility in the caller's units.
func (s *Solver) unscaledDualInfeasibility() (largest float64) {
	for k, scale := range s.scale {
		if v := s.dualViolation(k); v > largest*scale && s.lower[k] < s.upper[k] {
			largest = v / scale
		}
	}
	s.meter.AddSteps(len(s.status))
	return largest / s.costScale
}

// primalInfeasibility returns the largest violation of a bound, both as the
// iterations see it and in the caller's units.
func (s *Solver) primalInfeasibility() (scaled, unscaled float64) {
	for _, k := range s.basic {
		b := slot{value: s.x[k], lower: s.lower[k], upper: s.upper[k]}
		if v := b.violation(); !(v <= 0) { // a NaN counts
			scaled, unscaled = max(scaled, v), max(unscaled, v*s.scale[k])
		}
	}
	s.meter.AddSteps(s.m)
	return scaled, unscaled
}

// workingObjective returns the scaled objective for the working costs.
func (s *Solver) workingObjective() float64 { return dotProduct(s.cost, s.x) }

func dotProduct(a, b []float64) float64 {
	sum := 0.0
	b = b[:len(a)]
	for k, v := range a {
		sum += float64(v * b[k])
	}
	return sum
}
