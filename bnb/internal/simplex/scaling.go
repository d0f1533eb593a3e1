package simplex

// Scaling.
//
// Tolerances are absolute, so they mean most when the entries of the matrix are
// near 1. Rows and then columns are divided by their largest entries. Where the
// entries span many orders of magnitude, as with a big M or ill-chosen units,
// they are first divided by the geometric means of their smallest and largest
// (Tomlin, "On scaling linear programming problems", 1975). Every factor is a
// power of two, so scaling rounds nothing.

import (
	"math"
	"slices"

	"tidelight/bnb/internal/sparse"
)

const (
	narrowSpread = 25      // ratio of extreme entries below which columns stay as they are
	wideSpread   = 1e5     // above which geometric means come first
	maxScale     = 1 << 20 // limits the factor of a column, and its inverse
	maxCost      = 1 << 24 // limits the scaled costs
)

// scaleFactors returns what to multiply each row and each column by.
func scaleFactors(rows *sparse.Matrix, n int) (rowScale, colScale []float64) {
	colScale = make([]float64, n)
	for j := range colScale {
		colScale[j] = 1
	}
	low, high := magnitudes(rows.Index, rows.Value, colScale)
	if high > wideSpread*low {
		geometricPass(rows, colScale)
	}
	rowScale = make([]float64, rows.Lines())
	for i := range rowScale {
		index, value := rows.Line(i)
		rowScale[i] = equilibratingFactor(index, value, colScale)
	}
	if high > narrowSpread*low {
		equilibrateColumns(rows, rowScale, colScale)
	}
	return rowScale, colScale
}

func equilibrateColumns(rows *sparse.Matrix, rowScale, colScale []float64) {
	largest := make([]float64, len(colScale))
	for i, factor := range rowScale {
		index, value := rows.Line(i)
		for p, j := range index {
			if a := math.Abs(value[p]) * factor; a > largest[j] {
				largest[j] = a
			}
		}
	}
	for j, high := range largest {
		if high > 0 {
			colScale[j] = columnFactor(high)
		}
	}
}

// columnFactor returns the factor that brings the given magnitude near 1.
func columnFactor(magnitude float64) float64 {
	return nearestPowerOfTwo(min(max(1/magnitude, 1.0/maxScale), maxScale))
}

// geometricPass chooses the column factors, once each row has been divided by
// its geometric mean.
func geometricPass(rows *sparse.Matrix, colScale []float64) {
	smallest, largest := slices.Repeat([]float64{math.Inf(1)}, len(colScale)), make([]float64, len(colScale))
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
			colScale[j] = columnFactor(math.Sqrt(smallest[j]) * math.Sqrt(high))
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
	s.costScale, s.largestCost = scale, largest*scale
	copy(s.cost, s.trueCost)
}
