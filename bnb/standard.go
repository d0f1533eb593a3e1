package bnb

import (
	"math"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/sparse"
)

// standardForm is the model as the solver's parts take it: a minimisation with
// true infinities, whole bounds on integers and one term per variable in a row.
// An objective or a row whose numbers are all tiny is scaled up by a power of
// two, which is exact, so that absolute tolerances cannot swallow it.
type standardForm struct {
	*sparse.Problem
	costScale float64 // negative when maximising
	rowScale  []float64
	constant  float64 // of the objective, kept apart so that it widens no tolerance
}

func newStandardForm(m *Model) standardForm {
	f := standardForm{Problem: &sparse.Problem{}, constant: m.Offset}
	for _, v := range m.Variables {
		lower, upper := widen(v.Lower), widen(v.Upper)
		if v.Integer {
			lower, upper = math.Ceil(lower-numeric.Feasibility/2)+0, math.Floor(upper+numeric.Feasibility/2)
		}
		f.AddCol(v.Cost, lower, upper, v.Integer)
	}
	if f.costScale = magnify(f.Cost, 1); m.Maximize {
		f.costScale = -f.costScale
	}
	for j := range f.Cost {
		f.Cost[j] *= f.costScale
	}
	var sum numeric.Accumulator
	var values []float64
	sum.Resize(len(m.Variables))
	for _, c := range m.Constraints {
		sum.Clear()
		for _, t := range c.Terms {
			sum.Add(int32(t.Var), t.Coef)
		}
		values = values[:0]
		for _, j := range sum.Index {
			values = append(values, sum.Value[j])
		}
		scale := magnify(values, 1.0/128)
		for k := range values {
			values[k] *= scale
		}
		f.rowScale = append(f.rowScale, scale)
		f.AddRow(widen(c.Lower)*scale, widen(c.Upper)*scale, sum.Index, values)
	}
	return f
}

func widen(bound float64) float64 {
	if isFinite(bound) {
		return bound
	}
	return math.Copysign(math.Inf(1), bound)
}

// magnify returns the power of two that brings the largest of the values to about 1 if it is below threshold, else 1.
func magnify(values []float64, threshold float64) float64 {
	const mostDoublings = 60
	largest := 0.0
	for _, v := range values {
		largest = max(largest, math.Abs(v))
	}
	if largest == 0 || largest >= threshold {
		return 1
	}
	_, exponent := math.Frexp(largest)
	return math.Ldexp(1, min(1-exponent, mostDoublings))
}

// contradictory reports whether the bounds of some variable or constraint admit no value.
func (f standardForm) contradictory() bool {
	empty := func(lower, upper []float64) bool {
		for k := range lower {
			if lower[k] > upper[k] || math.IsInf(lower[k], 1) || math.IsInf(upper[k], -1) {
				return true
			}
		}
		return false
	}
	return empty(f.ColLower, f.ColUpper) || empty(f.RowLower, f.RowUpper)
}

// objective converts an objective of the standard form to the model's.
func (f standardForm) objective(value float64) float64 {
	return float64(value/f.costScale) + f.constant
}

// prices converts duals and reduced costs of the standard form to the model's.
func (f standardForm) prices(duals, reducedCosts []float64) (rows, columns []float64) {
	rows, columns = make([]float64, len(duals)), make([]float64, len(reducedCosts))
	for i, y := range duals {
		rows[i] = float64(y*f.rowScale[i]/f.costScale) + 0
	}
	for j, d := range reducedCosts {
		columns[j] = float64(d/f.costScale) + 0
	}
	return rows, columns
}
