package presolve

// Dominated columns.
//
// Column j dominates column k if moving a unit from xₖ to xⱼ costs nothing and
// harms no row; parallel columns with equal entries are the simplest case. Some
// optimum then has xₖ at its lower bound or xⱼ at its upper. If the second
// cannot hold without the first, xₖ can be fixed (Gamrath, Koch, Martin,
// Miltenberger and Weninger, "Progress in presolving for mixed integer
// programming", 2015).

// The search may use dominanceBase units of work, a few more for each entry of
// the matrix, and dominanceReward more for each success.
const (
	dominanceBase   = 2_000_000
	dominanceReward = 5_000
)

// signature hashes the rows in which raising a variable does harm, and those in
// which lowering it does. A dominating column has a subset of the first kind
// and a superset of the second.
type signature struct{ raising, lowering uint64 }

func (p *presolver) signature(col *column) (s signature) {
	for _, c := range col.cells {
		r, bit := &p.rows[c.index], uint64(1)<<(scramble(uint64(c.index))&63)
		if r.objectsTo(c.value) {
			s.raising |= bit
		}
		if r.objectsTo(-c.value) {
			s.lowering |= bit
		}
	}
	return s
}

// fixParallelColumns compares each column with the cheapest one parallel to it.
func (p *presolver) fixParallelColumns() {
	dense := make([]float64, len(p.rows))
	get := func(j int) ([]cell, float64) { return p.cols[j].cells, p.cols[j].cost }
	p.alike(len(p.cols), get, func(j, k int32) {
		p.fixIf(k, dense, func() bool { return p.replaces(j, &p.cols[k], dense) })
	})
}

// fixIf fixes column k at its lower bound if it passes a test, during which
// dense holds its entries.
func (p *presolver) fixIf(k int32, dense []float64, dominated func() bool) bool {
	col := &p.cols[k]
	if col.removed || !finite(col.lower) {
		return false
	}
	for _, c := range col.cells {
		dense[c.index] = c.value
	}
	passed := dominated()
	for _, c := range col.cells {
		dense[c.index] = 0
	}
	if passed {
		p.fix(k, col.lower)
	}
	return passed
}

// fixDominatedColumns searches among all columns, as far as its budget goes.
func (p *presolver) fixDominatedColumns() {
	signatures, entries := make([]signature, len(p.cols)), 0
	for j := range p.cols {
		signatures[j] = p.signature(&p.cols[j])
		entries += len(p.cols[j].cells)
	}
	p.meter.Add(4 * entries)
	end := p.meter.Used() + dominanceBase + int64(10*entries)
	dense := make([]float64, len(p.rows))
	for k := int32(0); int(k) < len(p.cols) && p.meter.Used() < end && !p.done(); k++ {
		if p.fixIf(k, dense, func() bool { return p.isDominated(k, signatures, dense) }) {
			end += dominanceReward
		}
	}
}

// isDominated looks for a column that lets column k, given densely, be fixed.
// Any such column appears in each row that lowering xₖ harms.
func (p *presolver) isDominated(k int32, signatures []signature, dense []float64) bool {
	col := &p.cols[k]
	var shortest []cell
	for _, c := range col.cells {
		r := &p.rows[c.index]
		if r.objectsTo(-c.value) && (shortest == nil || len(r.cells) < len(shortest)) {
			shortest = r.cells
		}
	}
	p.meter.AddSteps(2*len(shortest) + 6*len(col.cells))
	own := signatures[k]
	for _, c := range shortest {
		j := c.index
		if s := signatures[j]; s.raising&^own.raising != 0 || own.lowering&^s.lowering != 0 || j == k {
			continue
		}
		if p.replaces(j, col, dense) {
			return true
		}
	}
	return false
}

// replaces reports whether column j can take over from col, given densely.
func (p *presolver) replaces(j int32, col *column, dense []float64) bool {
	other := &p.cols[j]
	return other.cost <= col.cost && (col.integer || !other.integer) &&
		p.dominates(j, col, dense) && p.hasRoom(other, col, dense)
}

// dominates reports whether no row minds a move from col to column j.
func (p *presolver) dominates(j int32, col *column, dense []float64) bool {
	p.meter.Add(3 * len(p.cols[j].cells))
	for _, c := range p.cols[j].cells {
		if p.rows[c.index].objectsTo(c.value - dense[c.index]) {
			return false
		}
	}
	for _, c := range col.cells {
		if p.rows[c.index].objectsTo(-c.value) && p.find(c.index, j) < 0 {
			return false
		}
	}
	return true
}

// hasRoom reports whether the dominating variable stays within its upper bound
// when it takes over all of the dominated one. The point after the move
// satisfies the rows, so it is enough that some row implies that bound.
func (p *presolver) hasRoom(dominating, dominated *column, dense []float64) bool {
	if !finite(dominating.upper) {
		return true
	}
	for _, c := range dominating.cells {
		r := p.rows[c.index]
		if a := dense[c.index]; a != 0 {
			r.add(a, dominated.lower, dominated.upper, -1)
			r.add(a, dominated.lower, dominated.lower, 1)
		}
		_, upper := r.implied(c.value, dominating.lower, dominating.upper)
		if upper <= dominating.upper+epsilon || dominating.integer && upper < dominating.upper+0.99 {
			return true
		}
	}
	p.meter.Add(10 * len(dominating.cells))
	return false
}
