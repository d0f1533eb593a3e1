package simplex

// Scaling.
//
// Tolerances are absolute, so they mean most when the entries of the matrix are
// near 1. Rows and columns are divided in turn by the geometric mean of their
// smallest and largest entries, and rows at last by their largest (Tomlin, "On
// scaling linear programming problems", 1975). Every factor is a power of two,
// so scaling rounds nothing.

import (
	"math"

	"tidelight/bnb/internal/sparse"
)

const (
	scalingPasses = 4
	maxScale      = 1 << 20 // limits the factor of a column, and its inverse
	maxCost       = 1 << 24 // limits the scaled costs
)

// scaleFactors returns what to multiply each row and each column by.
func scaleFactors(rows *sparse.Matrix, n int) (rowScale, colScale []float64) {
	colScale = make([]float64, n)
	for j := range colScale {
		colScale[j] = 1
	}
	if !wellScaled(rows.Value) {
		smallest, largest := make([]float64, n), make([]float64, n)
		for range scalingPasses {
			geometricPass(rows, colScale, smallest, largest)
		}
		for j, scale := range colScale {
			colScale[j] = nearestPowerOfTwo(scale)
		}
	}
	rowScale = make([]float64, rows.Lines())
	for i := range rowScale {
		index, value := rows.Line(i)
		rowScale[i] = equilibratingFactor(index, value, colScale)
	}
	return rowScale, colScale
}

func wellScaled(values []float64) bool {
	for _, v := range values {
		if a := math.Abs(v); a < 0.2 || a > 5 {
			return false
		}
	}
	return true
}

// geometricPass scales the rows for the given column factors, and then chooses
// new column factors for those rows.
func geometricPass(rows *sparse.Matrix, colScale, smallest, largest []float64) {
	for j := range colScale {
		smallest[j], largest[j] = math.Inf(1), 0
	}
	for i := range rows.Lines() {
		index, value := rows.Line(i)
		low, high := magnitudes(index, value, colScale)
		factor := 1 / (math.Sqrt(low) * math.Sqrt(high))
		for p, j := range index {
			a := math.Abs(value[p]) * factor
			if a < smallest[j] {
				smallest[j] = a
			}
			if a > largest[j] {
				largest[j] = a
			}
		}
	}
	for j, high := range largest {
		if high > 0 {
			colScale[j] = min(max(1/(math.Sqrt(smallest[j])*math.Sqrt(high)), 1.0/maxScale), maxScale)
		}
	}
}

// magnitudes returns the extremes of a row whose columns have been scaled.
func magnitudes(index []int32, value, colScale []float64) (low, high float64) {
	low = math.Inf(1)
	for p, j := range index {
		a := math.Abs(value[p]) * colScale[j]
		if a < low {
			low = a
		}
		if a > high {
			high = a
		}
	}
	return low, high
}

// equilibratingFactor returns the factor that brings a row's largest entry near 1.
func equilibratingFactor(index []int32, value, colScale []float64) float64 {
	if _, high := magnitudes(index, value, colScale); high > 0 {
		return nearestPowerOfTwo(1 / high)
	}
	return 1
}

func nearestPowerOfTwo(x float64) float64 {
	_, exponent := math.Frexp(x * math.Sqrt2)
	return math.Ldexp(1, min(max(exponent-1, -500), 500))
}

// scaleCosts brings the largest cost between 1 and maxCost, changing the
// caller's costs as little as that allows.
func (s *Solver) scaleCosts() {
	largest := 0.0
	for _, c := range s.trueCost {
		largest = max(largest, math.Abs(c))
	}
	largest /= s.costScale
	scale := 1.0
	if largest > 0 {
		scale = nearestPowerOfTwo(min(max(largest, 1), maxCost) / largest)
	}
	for k := range s.trueCost {
		s.trueCost[k] *= scale / s.costScale
	}
	s.costScale = scale
	copy(s.cost, s.trueCost)
}
