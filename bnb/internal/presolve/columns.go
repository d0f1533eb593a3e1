package presolve

// Reductions that look at one column.

import (
	"math"
	"slices"
)

func (p *presolver) reduceColumn(j int32) {
	col := &p.cols[j]
	switch {
	case col.removed:
	case col.upper-col.lower <= epsilon/100:
		p.fix(j, col.lower)
	case len(col.cells) == 0 && col.cost == 0:
		p.fix(j, min(max(0, col.lower), col.upper))
	case p.fixByLocks(j):
	case len(col.cells) == 1:
		p.singletonColumn(j)
	}
	if p.tightenContinuous && !col.removed {
		p.followBinary(j)
	}
}

// fixByLocks is dual fixing: a variable goes to a bound if neither its cost nor
// any row objects to that direction. It reports whether the column is gone.
func (p *presolver) fixByLocks(j int32) bool {
	col := &p.cols[j]
	down, up := col.cost >= 0, col.cost <= 0
	for _, c := range col.cells {
		if !down && !up {
			break
		}
		r := &p.rows[c.index]
		down, up = down && !r.objectsTo(-c.value), up && !r.objectsTo(c.value)
	}
	p.meter.Add(len(col.cells) + 5)
	switch {
	case down && finite(col.lower):
		p.fix(j, col.lower)
	case up && finite(col.upper):
		p.fix(j, col.upper)
	case p.tightenContinuous:
		p.tightenByLocks(j)
	}
	return col.removed
}

// tightenByLocks is dual fixing in part: a variable whose cost prefers it low
// need not exceed the value that satisfies every row that pushes it up,
// whatever the other variables do. Likewise the other way round.
func (p *presolver) tightenByLocks(j int32) {
	col := &p.cols[j]
	enough, littleEnough := col.lower, col.upper
	for _, c := range col.cells {
		r := &p.rows[c.index]
		least, greatest := r.rest(c.value, col.lower, col.upper)
		from, to := math.Inf(-1), math.Inf(1)
		if finite(r.lower) {
			from = r.lower - least
		}
		if finite(r.upper) {
			to = r.upper - greatest
		}
		from, to = quotientRange(from, to, c.value)
		enough, littleEnough = max(enough, from), min(littleEnough, to)
	}
	p.meter.Add(8 * len(col.cells))
	if col.integer {
		enough, littleEnough = math.Ceil(enough), math.Floor(littleEnough)
	}
	if _, upper := improvements(col, 1, col.lower, enough); col.cost >= 0 && upper < col.upper {
		p.tighten(j, col.lower, upper)
	} else if lower, _ := improvements(col, 1, littleEnough, col.upper); col.cost <= 0 {
		p.tighten(j, lower, col.upper)
	}
}

// followBinary removes a variable that only one row holds back, if the row's
// other variable is a binary. It then goes as far as it can for each value of
// the binary, which makes it a linear function of that.
func (p *presolver) followBinary(j int32) {
	col := &p.cols[j]
	for _, way := range [...]float64{1, -1} {
		lock, ok := p.onlyLock(col, way)
		if !ok || way*col.cost > 0 || len(p.rows[lock.index].cells) != 2 {
			continue
		}
		r := &p.rows[lock.index]
		binary := r.cells[1-lock.twin]
		if !p.cols[binary.index].isBinary() {
			continue
		}
		furthest := func(shift float64) float64 {
			lower, upper := quotientRange(r.lower-shift, r.upper-shift, lock.value)
			if col.integer {
				lower, upper = roundInwards(lower, upper, lock.value)
			}
			if way > 0 {
				return min(upper, col.upper)
			}
			return max(lower, col.lower)
		}
		atZero, atOne := furthest(0), furthest(binary.value)
		if min(atZero, atOne) >= max(col.lower, -maxImpliedBound) && max(atZero, atOne) <= min(col.upper, maxImpliedBound) {
			p.tie(j, binary.index, atZero, atOne)
			return
		}
	}
}

// onlyLock returns the column's entry in the one row that objects to moving it
// the given way, if there is just one.
func (p *presolver) onlyLock(col *column, way float64) (lock cell, ok bool) {
	for _, c := range col.cells {
		if p.rows[c.index].objectsTo(way * c.value) {
			if ok {
				return lock, false
			}
			lock, ok = c, true
		}
	}
	p.meter.Add(len(col.cells))
	return lock, ok
}

// singletonColumn removes a variable that appears in one row, where it can.
func (p *presolver) singletonColumn(j int32) {
	col := &p.cols[j]
	c := col.cells[0]
	r := &p.rows[c.index]
	if len(r.cells) < 2 {
		return
	}
	if !r.isEquation() && col.cost != 0 && !p.makeTight(j) {
		return
	}
	if math.Abs(c.value) < 1e-5 || col.integer && !p.keepsIntegrality(r, c.value) {
		return
	}
	if len(r.cells) == 2 && r.isEquation() && p.doubletonEquation(c.index) {
		return
	}
	p.absorbSlack(j)
}

// makeTight turns the only row of column j into an equation if the variable's
// cost drives it against that row before any bound of its own.
func (p *presolver) makeTight(j int32) bool {
	col := &p.cols[j]
	c := col.cells[0]
	r := &p.rows[c.index]
	freeBelow, freeAbove := p.redundantBounds(col)
	side := r.upper
	if (col.cost > 0) == (c.value > 0) {
		side = r.lower
	}
	if col.cost > 0 && !freeBelow || col.cost < 0 && !freeAbove || !finite(side) ||
		col.integer && !p.keepsIntegrality(r, c.value) {
		return false
	}
	p.setRowBounds(c.index, side, side)
	return true
}

// keepsIntegrality reports whether solving the row, at either bound, for a
// variable with coefficient a always gives a whole number.
func (p *presolver) keepsIntegrality(r *row, a float64) bool {
	if finite(r.lower) && !whole(r.lower/a) || finite(r.upper) && !whole(r.upper/a) {
		return false
	}
	for k, c := range r.cells {
		if !p.cols[c.index].integer || !whole(c.value/a) {
			p.meter.Add(3 * k)
			return false
		}
	}
	p.meter.Add(3 * len(r.cells))
	return true
}

// absorbSlack widens a row by the range of a variable that appears nowhere else.
// The variable must be free of cost, or else the row an equation, through which
// its cost passes to the others.
func (p *presolver) absorbSlack(j int32) {
	col := &p.cols[j]
	i, a := col.cells[0].index, col.cells[0].value
	r := &p.rows[i]
	// Each slack copies the row, so many in one long row would be quadratic.
	if r.slacks++; r.slacks > maxSlacks && len(r.cells) > maxSlacks {
		return
	}
	price := col.cost / a
	if price != 0 {
		p.addToCosts(r.cells, r.lower, -price)
	}
	lower, upper := r.lower, r.upper
	p.removeColumn(j)
	p.steps = append(p.steps, &slack{
		column: j, logical: p.logical(i), coefficient: a, price: price, rest: slices.Clone(r.cells),
		lower: col.lower, upper: col.upper, rowLower: lower, rowUpper: upper,
	})
	least, greatest := termRange(a, col.lower, col.upper)
	p.setRowBounds(i, lower-greatest, upper-least)
}

// maxSlacks limits the variables absorbed into one long row.
const maxSlacks = 50

// addToCosts adds factor·(cells·x − rhs), which is zero, to the objective.
func (p *presolver) addToCosts(cells []cell, rhs, factor float64) {
	p.offset -= float64(factor * rhs)
	for _, c := range cells {
		col := &p.cols[c.index]
		col.cost = difference(col.cost, float64(-factor*c.value))
		p.colQueue.push(c.index)
	}
	p.meter.Add(3 * len(cells))
}
