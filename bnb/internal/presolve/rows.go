package presolve

// Reductions that look at one row.

import (
	"math"
	"slices"
)

func (p *presolver) reduceRow(i int32) {
	r := &p.rows[i]
	if r.removed {
		return
	}
	if p.mixedInteger {
		p.dropNegligibleTerms(i)
	}
	p.measure(r)
	least, greatest := r.least(), r.greatest()
	switch {
	case least > r.upper+feasibility || greatest < r.lower-feasibility:
		p.infeasible = true
	case len(r.cells) == 0 || least >= r.lower-epsilon && greatest <= r.upper+epsilon && len(r.cells) > 1:
		p.removeRow(i)
	case len(r.cells) == 1:
		p.singletonRow(i)
	case least >= r.upper-epsilon/100:
		p.forcingRow(i, 1)
	case greatest <= r.lower+epsilon/100:
		p.forcingRow(i, -1)
	case len(r.cells) == 2 && r.isEquation() && p.doubletonEquation(i):
	case p.mixedInteger:
		p.strengthenRow(i)
	}
}

// magnifyFaintRows scales up the rows whose entries are all tiny. From then on a
// tiny term is either unimportant or left by rounding.
func (p *presolver) magnifyFaintRows() {
	for i := range int32(len(p.rows)) {
		if largest := largestMagnitude(p.rows[i].cells); largest > 1e-100 && largest < 1e-3 {
			_, exponent := math.Frexp(largest)
			p.scaleRow(i, math.Ldexp(1, 1-exponent))
		}
	}
}

// scaleRow multiplies row i by a positive factor.
func (p *presolver) scaleRow(i int32, factor float64) {
	r := &p.rows[i]
	for k, c := range r.cells {
		p.setCell(i, int32(k), c.value*factor)
	}
	r.lower, r.upper = r.lower*factor, r.upper*factor
}

// dropNegligibleTerms treats as constant the terms that can hardly vary.
func (p *presolver) dropNegligibleTerms(i int32) {
	r := &p.rows[i]
	least := negligibleTerm / float64(len(r.cells))
	for k := len(r.cells) - 1; k >= 0; k-- {
		c := r.cells[k]
		if a := math.Abs(c.value); a < least && a*(p.cols[c.index].upper-p.cols[c.index].lower) < least {
			r.shift(float64(c.value * p.cols[c.index].lower))
			p.removeCell(i, int32(k))
		}
	}
}

// singletonRow turns a row with one entry into bounds.
func (p *presolver) singletonRow(i int32) {
	r := &p.rows[i]
	c := r.cells[0]
	col := &p.cols[c.index]
	lower, upper := quotientRange(r.lower, r.upper, c.value)
	if col.integer {
		lower, upper = roundInwards(lower, upper, c.value)
	}
	p.recordDual(&borrowedBounds{
		variable: c.index, lender: p.logical(i), ratio: c.value, lower: col.lower, upper: col.upper, equation: -1,
	})
	p.removeRow(i)
	p.tighten(c.index, lower, upper)
}

// forcingRow fixes every variable of a row that can only just be satisfied. The
// sign is 1 if its upper bound is the tight one, and -1 if its lower.
func (p *presolver) forcingRow(i int32, sign float64) {
	cells := slices.Clone(p.rows[i].cells)
	p.recordDual(&forcing{logical: p.logical(i), sign: sign, cells: cells})
	p.removeRow(i)
	for _, c := range cells {
		if col := &p.cols[c.index]; sign*c.value > 0 {
			p.fix(c.index, col.lower)
		} else {
			p.fix(c.index, col.upper)
		}
	}
}

// strengthenRow applies the reductions that leave no dual solution.
func (p *presolver) strengthenRow(i int32) {
	r := &p.rows[i]
	if !r.isEquation() {
		if finite(r.lower) && r.least() >= r.lower-epsilon {
			p.setRowBounds(i, math.Inf(-1), r.upper)
		} else if finite(r.upper) && r.greatest() <= r.upper+epsilon {
			p.setRowBounds(i, r.lower, math.Inf(1))
		}
	}
	p.divideByGCD(i)
	if !finite(r.lower) {
		p.tightenCoefficients(i, 1)
	} else if !finite(r.upper) {
		p.tightenCoefficients(i, -1)
	}
	for _, c := range r.cells {
		if col := &p.cols[c.index]; col.integer || p.tightenContinuous {
			lower, upper := r.implied(c.value, col.lower, col.upper)
			if lower > col.lower || upper < col.upper {
				lower, upper = improvements(col, c.value, lower, upper)
				p.tighten(c.index, lower, upper)
			}
		}
	}
	p.meter.Add(10 * len(r.cells))
}

// tightenCoefficients works on a row with one bound, sign·row ≤ b. If the row
// can exceed b by at most some excess, an integer variable one unit away from
// its worst bound makes it redundant with a coefficient of that size, and any
// larger coefficient only weakens the relaxation.
func (p *presolver) tightenCoefficients(i int32, sign float64) {
	r := &p.rows[i]
	excess := r.greatest() - r.upper
	if sign < 0 {
		excess = r.lower - r.least()
	}
	if !(excess > 100*feasibility) {
		return
	}
	for k := len(r.cells) - 1; k >= 0; k-- {
		c := r.cells[k]
		col := &p.cols[c.index]
		if !col.integer || math.Abs(c.value) <= float64(excess*(1+1e-6)) {
			continue
		}
		worst, tight := col.upper, math.Copysign(excess, c.value)
		if sign*c.value < 0 {
			worst = col.lower
		}
		r.shift(float64((c.value - tight) * worst))
		p.setCell(i, int32(k), tight)
		p.tightened++
	}
}

// divideByGCD divides a row of integer variables by the greatest common divisor
// of its coefficients, and rounds its bounds. Coefficients that are all whole
// multiples of the smallest need not be whole themselves.
func (p *presolver) divideByGCD(i int32) {
	r := &p.rows[i]
	unit, allWhole := math.Inf(1), true
	for _, c := range r.cells {
		if !p.cols[c.index].integer || math.Abs(c.value) > 1e12 {
			return
		}
		unit, allWhole = min(unit, math.Abs(c.value)), allWhole && whole(c.value) && math.Abs(c.value) > 0.5
	}
	if allWhole {
		unit = 1
	}
	divisor := int64(0)
	for _, c := range r.cells {
		multiple := math.Abs(c.value / unit)
		if !whole(multiple) || multiple > 1e12 {
			return
		}
		divisor = gcd(divisor, int64(math.Round(multiple)))
	}
	unit *= float64(divisor)
	lower, upper := roundInwards(r.lower/unit, r.upper/unit, unit)
	if unit != 1 {
		for k, c := range r.cells {
			p.setCell(i, int32(k), math.Round(c.value/unit))
		}
		p.measure(r)
	}
	if lower != r.lower || upper != r.upper {
		p.setRowBounds(i, lower, upper)
	}
}

func gcd(a, b int64) int64 {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}
