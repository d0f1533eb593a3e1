package presolve

// Substitution.
//
// An equation can be solved for one of its variables, which then leaves the
// problem together with the equation. That loses the variable's bounds, so they
// must follow from other rows (it is implied free) or, in an equation of two
// variables, pass to the other. It is Gaussian elimination, with the same
// concerns: fill-in and the size of the pivot.

import (
	"math"
	"slices"
)

const (
	// minPivotRatio is the least ratio of a pivot to the largest entry of its row.
	minPivotRatio = 0.01
	// maxFill is the most entries that a substitution may add to the matrix.
	maxFill = 8
	// maxSubstitutedColumn is the length from which a column is not even tried.
	maxSubstitutedColumn = 30
	// cancellation is the relative size below which a difference is zero.
	cancellation = 1e-11
)

// doubletonEquation removes an equation of two variables, with one of them.
func (p *presolver) doubletonEquation(i int32) bool {
	r := &p.rows[i]
	gone, kept := r.cells[0], r.cells[1]
	if len(p.cols[gone.index].cells) > len(p.cols[kept.index].cells) {
		gone, kept = kept, gone
	}
	eligible := func(gone, kept cell) bool {
		return math.Abs(gone.value) >= minPivotRatio/10*math.Abs(kept.value) &&
			(!p.cols[gone.index].integer || p.keepsIntegrality(r, gone.value))
	}
	if !eligible(gone, kept) {
		if gone, kept = kept, gone; !eligible(gone, kept) {
			return false
		}
	}
	if p.measure(r); r.least() > r.upper+feasibility || r.greatest() < r.lower-feasibility {
		p.infeasible = true
		return true
	}
	from, col := &p.cols[gone.index], &p.cols[kept.index]
	least, greatest := termRange(gone.value, from.lower, from.upper)
	lower, upper := quotientRange(r.lower-greatest, r.lower-least, kept.value)
	if col.integer {
		lower, upper = roundInwards(lower, upper, kept.value/gone.value)
	}
	p.recordDual(&borrowedBounds{
		variable: kept.index, lender: gone.index, ratio: -kept.value / gone.value,
		lower: col.lower, upper: col.upper, equation: p.logical(i), coefficient: kept.value,
	})
	p.tighten(kept.index, lower, upper)
	p.substituteRow(gone.index, i)
	return true
}

// substituteFreeColumns eliminates implied free variables, short columns first.
func (p *presolver) substituteFreeColumns() {
	for _, longest := range []int{2, 4, maxSubstitutedColumn} {
		for j := range p.cols {
			col := &p.cols[j]
			if col.removed || len(col.cells) > longest || p.done() {
				continue
			}
			if i := p.pivotRow(col); i >= 0 {
				p.substituteRow(int32(j), i)
			}
		}
	}
}

// pivotRow returns the shortest equation that can eliminate a column, or -1.
func (p *presolver) pivotRow(col *column) int32 {
	best, shortest := int32(-1), math.MaxInt
	allowed := maxFill
	if p.mixedInteger {
		allowed = 0 // cuts and heuristics need the structure of the rows
	}
	for _, c := range col.cells {
		r := &p.rows[c.index]
		fill := (len(r.cells)-2)*(len(col.cells)-2) - 2
		if !r.isEquation() || len(r.cells) >= shortest || fill > allowed {
			continue
		}
		if best < 0 {
			if below, above := p.redundantBounds(col); !below || !above {
				break
			}
		}
		p.meter.Add(len(r.cells))
		if math.Abs(c.value) >= minPivotRatio*largestMagnitude(r.cells) && (!col.integer || p.keepsIntegrality(r, c.value)) {
			best, shortest = c.index, len(r.cells)
		}
	}
	p.meter.Add(2*len(col.cells) + 2)
	return best
}

func largestMagnitude(cells []cell) (largest float64) {
	for _, c := range cells {
		if a := math.Abs(c.value); a > largest {
			largest = a
		}
	}
	return largest
}

// substituteRow eliminates column j and the equation in row i.
func (p *presolver) substituteRow(j, i int32) {
	equation, rhs := slices.Clone(p.rows[i].cells), p.rows[i].lower
	p.removeRow(i)
	p.substitute(j, equation, rhs, p.logical(i))
}

// tie eliminates column j, which has the given values when a binary is 0 and 1.
func (p *presolver) tie(j, binary int32, atZero, atOne float64) {
	if slope := difference(atOne, atZero); slope == 0 {
		p.fix(j, atZero)
	} else {
		p.substitute(j, []cell{{index: j, value: 1}, {index: binary, value: -slope}}, atZero, -1)
	}
}

// substitute eliminates column j by an equation that is not in the matrix.
func (p *presolver) substitute(j int32, equation []cell, rhs float64, logical int32) {
	var pivot float64
	for k, c := range equation {
		if c.index == j {
			pivot, equation[k] = c.value, equation[len(equation)-1]
			equation = equation[:len(equation)-1]
			break
		}
	}
	col := &p.cols[j]
	p.steps = append(p.steps, &substitution{column: p.recordColumn(j), logical: logical, pivot: pivot, rest: equation, rhs: rhs})
	if col.cost != 0 {
		p.addToCosts(equation, rhs, -col.cost/pivot)
	}
	for _, c := range col.cells {
		factor := c.value / pivot
		p.rows[c.index].shift(float64(factor * rhs))
		p.subtractFromRow(c.index, equation, factor)
	}
	p.removeColumn(j)
}

// subtractFromRow subtracts factor·cells from row i.
func (p *presolver) subtractFromRow(i int32, cells []cell, factor float64) {
	r := &p.rows[i]
	for _, c := range cells {
		change := float64(factor * c.value)
		k := p.find(i, c.index)
		if k < 0 {
			p.addCell(i, c.index, -change)
			continue
		}
		value := r.cells[k].value - change
		if math.Abs(value) <= cancellation*math.Abs(change) {
			value = 0
		}
		p.setCell(i, k, value)
	}
}

// find returns the place of column j in row i, or -1.
func (p *presolver) find(i, j int32) int32 {
	inRow, inColumn := p.rows[i].cells, p.cols[j].cells
	p.meter.Add(min(len(inRow), len(inColumn)) + 10)
	if len(inColumn) < len(inRow) {
		for _, c := range inColumn {
			if c.index == i {
				return c.twin
			}
		}
		return -1
	}
	for k, c := range inRow {
		if c.index == j {
			return int32(k)
		}
	}
	return -1
}
