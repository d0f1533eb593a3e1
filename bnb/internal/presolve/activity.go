package presolve

// The range of a row's activity, and the bounds that it implies.
//
// Within the bounds of the columns, a row's sum lies between a least and a
// greatest value. Leaving one column out of those sums bounds that column:
// aⱼxⱼ ≤ upper − (least of the rest). Infinite terms are counted apart, so that
// they can be left out too.

import "math"

// roundoff is the error allowed for in a sum, relative to the terms it has had.
const roundoff = 2e-15

// partialSum is a sum with some infinite terms, all of one sign.
type partialSum struct {
	finite   float64
	size     float64 // of all the terms ever added or removed
	infinite int32
	inexact  bool // some term was not a modest whole number
}

func (s *partialSum) add(term float64, sign int32) {
	if size := math.Abs(term); size <= math.MaxFloat64 {
		s.finite += float64(float64(sign) * term)
		s.size += size
		s.inexact = s.inexact || size > 1e12 || size != math.Trunc(size)
	} else {
		s.infinite += sign
	}
}

// without returns the sum less one of its terms, erring in the given direction.
func (s *partialSum) without(term, direction float64) float64 {
	infinite := s.infinite
	if !finite(term) {
		infinite, term = infinite-1, 0
	}
	if infinite > 0 {
		return direction * math.Inf(1)
	}
	if margin := float64(roundoff * s.size); s.inexact && margin > epsilon/10 {
		return s.finite - term + float64(direction*margin)
	}
	return s.finite - term
}

type activity struct{ low, high partialSum }

// termRange returns the range of a·x for x between the bounds.
func termRange(a, lower, upper float64) (least, greatest float64) {
	if a < 0 {
		lower, upper = upper, lower
	}
	return float64(a * lower), float64(a * upper)
}

// add puts a term in (sign 1) or takes it out (sign -1).
func (v *activity) add(a, lower, upper float64, sign int32) {
	least, greatest := termRange(a, lower, upper)
	v.low.add(least, sign)
	v.high.add(greatest, sign)
}

func (v *activity) least() float64 { return v.low.without(0, -1) }

func (v *activity) greatest() float64 { return v.high.without(0, 1) }

// rest returns the range of the activity without one term.
func (v *activity) rest(a, lower, upper float64) (least, greatest float64) {
	least, greatest = termRange(a, lower, upper)
	return v.low.without(least, -1), v.high.without(greatest, 1)
}

// measure computes a row's activity afresh, which forgets earlier rounding.
func (p *presolver) measure(r *row) {
	r.activity = activity{}
	for _, c := range r.cells {
		col := &p.cols[c.index]
		r.add(c.value, col.lower, col.upper, 1)
	}
	p.meter.Add(3*len(r.cells) + 5)
}

// implied returns the bounds that the row puts on a variable which has the
// coefficient a and the given bounds.
func (r *row) implied(a, lower, upper float64) (float64, float64) {
	least, greatest := r.rest(a, lower, upper)
	return quotientRange(r.lower-greatest, r.upper-least, a)
}

// quotientRange returns the range of x for a·x between the bounds.
func quotientRange(lower, upper, a float64) (float64, float64) {
	if a < 0 {
		lower, upper = upper, lower
	}
	return lower / a, upper / a
}

// roundInwards returns the whole bounds within those that a row implies through
// the coefficient a, giving the row the benefit of its tolerance.
func roundInwards(lower, upper, a float64) (float64, float64) {
	slack := max(feasibility/max(1, math.Abs(a)), negligibleTerm/math.Abs(a))
	return math.Ceil(lower - slack - float64(1e-14*math.Abs(lower))),
		math.Floor(upper + slack + float64(1e-14*math.Abs(upper)))
}

// redundantBounds reports which bounds of a column are infinite or follow from
// a row and the bounds of the other columns.
func (p *presolver) redundantBounds(col *column) (lower, upper bool) {
	lower, upper = !finite(col.lower), !finite(col.upper)
	for _, c := range col.cells {
		if lower && upper {
			break
		}
		low, high := p.rows[c.index].implied(c.value, col.lower, col.upper)
		lower = lower || low >= col.lower-epsilon
		upper = upper || high <= col.upper+epsilon
	}
	p.meter.Add(8 * len(col.cells))
	return lower, upper
}

// maxImpliedBound is the largest implied bound that is written down; a larger
// one would do the simplex more harm than good.
const maxImpliedBound = 1e8

// improvements turns the bounds that a row implies for a variable into those
// worth having. A small gain for a continuous variable is not, as such gains
// can go on for ever.
func improvements(col *column, a, lower, upper float64) (float64, float64) {
	least := 0.5
	if col.integer {
		lower, upper = roundInwards(lower, upper, a)
	} else if upper-lower > epsilon {
		least = max(1e-3, 0.05*min(col.upper-col.lower, max(math.Abs(col.lower), math.Abs(col.upper)), maxImpliedBound))
	}
	if !(lower-col.lower > least && math.Abs(lower) < maxImpliedBound) {
		lower = col.lower
	}
	if !(col.upper-upper > least && math.Abs(upper) < maxImpliedBound) {
		upper = col.upper
	}
	return lower, upper
}
