package presolve

// Fixing by bounds on the duals.
//
// A continuous variable with no upper bound needs a reduced cost of at least
// zero, which is a constraint on the duals of its rows; likewise with no lower
// bound. These constraints bound the duals just as rows bound the variables. A
// reduced cost that is positive for all duals within those bounds puts its
// variable at its lower bound, and a positive dual does the same to its row.
//
// With integers only singleton columns are used. Their argument is a plain
// exchange of one variable for another, so it holds even if the problem is
// unbounded, and there the verdict is not proved again on the original.

import "math"

const (
	dualPasses = 3
	// dualMargin is the least reduced cost or dual that counts as nonzero.
	dualMargin = 1e-6
)

type interval struct{ lower, upper float64 }

func (p *presolver) fixByDualBounds() {
	duals := make([]interval, len(p.rows))
	for i := range p.rows {
		if finite(p.rows[i].lower) {
			duals[i].upper = math.Inf(1)
		}
		if finite(p.rows[i].upper) {
			duals[i].lower = math.Inf(-1)
		}
	}
	for range dualPasses {
		if !p.tightenDuals(duals) {
			break
		}
	}
	for _, y := range duals {
		if y.lower > y.upper {
			return // there is no optimum, and the simplex will find out why
		}
	}
	for j := range p.cols {
		col := &p.cols[j]
		if col.removed {
			continue
		}
		priced := p.priceRange(col, duals)
		if col.cost-priced.greatest() > dualMargin && finite(col.lower) {
			p.fix(int32(j), col.lower)
		} else if col.cost-priced.least() < -dualMargin && finite(col.upper) {
			p.fix(int32(j), col.upper)
		}
	}
	for i, y := range duals {
		switch r := &p.rows[i]; {
		case r.removed || r.isEquation():
		case y.lower > dualMargin:
			p.setRowBounds(int32(i), r.lower, r.lower)
		case y.upper < -dualMargin:
			p.setRowBounds(int32(i), r.upper, r.upper)
		}
	}
}

// priceRange returns the range of the column times the duals.
func (p *presolver) priceRange(col *column, duals []interval) (priced activity) {
	for _, c := range col.cells {
		priced.add(c.value, duals[c.index].lower, duals[c.index].upper, 1)
	}
	p.meter.Add(4*len(col.cells) + 5)
	return priced
}

// tightenDuals makes one pass over the columns, and reports whether it gained.
func (p *presolver) tightenDuals(duals []interval) (gained bool) {
	for j := range p.cols {
		col := &p.cols[j]
		if col.integer || finite(col.lower) && finite(col.upper) || p.mixedInteger && len(col.cells) > 1 {
			continue
		}
		constraint := row{line: line{lower: math.Inf(-1), upper: math.Inf(1)}, activity: p.priceRange(col, duals)}
		if !finite(col.upper) {
			constraint.upper = col.cost
		}
		if !finite(col.lower) {
			constraint.lower = col.cost
		}
		if constraint.low.infinite > 1 && constraint.high.infinite > 1 {
			continue
		}
		for _, c := range col.cells {
			y := &duals[c.index]
			lower, upper := constraint.implied(c.value, y.lower, y.upper)
			if lower > y.lower+dualMargin && math.Abs(lower) < maxImpliedBound {
				y.lower, gained = lower, true
			}
			if upper < y.upper-dualMargin && math.Abs(upper) < maxImpliedBound {
				y.upper, gained = upper, true
			}
		}
		p.meter.Add(8 * len(col.cells))
	}
	return gained
}
