// Package numeric holds the tolerances of branch and cut, and the small pieces
// of floating-point reasoning that its parts share.
package numeric

import (
	"math"

	"tidelight/bnb/internal/sparse"
)

const (
	// Feasibility is the amount by which a solution may violate a constraint.
	Feasibility = 1e-6
	// Integrality is the distance from a whole number at which a relaxation's
	// value is tried as that number.
	Integrality = 1e-6
	// Cancellation is the rounding error allowed in a sum, as a fraction of
	// the sum of its terms' magnitudes.
	Cancellation = 1e-11
)

// Fractionality returns the distance from v to the nearest whole number.
func Fractionality(v float64) float64 { return math.Abs(v - math.Floor(v+0.5)) }

// IsFractional reports whether v is too far from a whole number to be taken for one.
func IsFractional(v float64) bool { return Fractionality(v) > Integrality }

// Snap rounds the integer variables of x and moves every variable inside its bounds.
func Snap(p *sparse.Problem, x []float64) {
	for j, v := range x {
		v = min(max(v, p.ColLower[j]), p.ColUpper[j])
		if p.Integer[j] {
			v = math.Round(v)
		}
		x[j] = v + 0 // no negative zero
	}
}

// Feasible reports whether x solves p: its integers are exactly whole, and
// bounds and constraints hold within tolerance.
func Feasible(p *sparse.Problem, x []float64) bool {
	for j, v := range x {
		inside := v >= p.ColLower[j]-Feasibility && v <= p.ColUpper[j]+Feasibility
		if !inside || math.IsInf(v, 0) || p.Integer[j] && v != math.Floor(v) {
			return false
		}
	}
	for i := range p.NumRows() {
		index, value := p.Rows.Line(i)
		activity, size := 0.0, 0.0
		for k, j := range index {
			term := float64(value[k] * x[j])
			activity += term
			size += math.Abs(term)
		}
		tolerance := Feasibility + float64(Cancellation*size)
		if !(activity >= p.RowLower[i]-tolerance && activity <= p.RowUpper[i]+tolerance) {
			return false
		}
	}
	return true
}

// IntegralScale returns a small positive factor that brings every value within
// tolerance of a whole number of at most limit, or 0 if it finds none.
func IntegralScale(values []float64, tolerance, limit float64) float64 {
	smallest, largest := math.Inf(1), 0.0
	for _, v := range values {
		if v != 0 {
			smallest, largest = min(smallest, math.Abs(v)), max(largest, math.Abs(v))
		}
	}
	if largest == 0 {
		return 1
	}
	multiple := 1.0
	for _, v := range values {
		multiple *= denominator(float64(math.Abs(v)/smallest*multiple), tolerance, limit)
		if multiple == 0 || largest/smallest*multiple > limit {
			return 0
		}
	}
	scale := multiple / smallest
	for _, v := range values {
		if Fractionality(float64(v*scale)) > tolerance {
			return 0
		}
	}
	return scale
}

// denominator returns the first denominator in the continued fraction of v that
// makes it whole within tolerance, or 0 if that is above limit.
func denominator(v, tolerance, limit float64) float64 {
	previous, current := 0.0, 1.0
	for rest := v; current <= limit; {
		if Fractionality(float64(v*current)) <= tolerance {
			return current
		}
		rest = 1 / (rest - math.Floor(rest))
		previous, current = current, float64(math.Floor(rest)*current)+previous
	}
	return 0
}
