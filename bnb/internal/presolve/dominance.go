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
	dominanceReward = 20_000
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

func (p *presolver) fixDominatedColumns() {
	signatures, entries := make([]signature, len(p.cols)), 0
	for j := range p.cols {
		signatures[j] = p.signature(&p.cols[j])
		entries += len(p.cols[j].cells)
	}
	p.meter.Add(4 * entries)
	end := p.meter.Used() + dominanceBase + int64(10*entries)
	dense := make([]float64, len(p.rows))
	for k := range int32(len(p.cols)) {
		col := &p.cols[k]
		if col.removed || !finite(col.lower) || p.meter.Used() > end || p.done() {
			continue
		}
		for _, c := range col.cells {
			dense[c.index] = c.value
		}
		dominated := p.isDominated(k, signatures, dense)
		for _, c := range col.cells {
			dense[c.index] = 0
		}
		if dominated {
			end += dominanceReward
			p.fix(k, col.lower)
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
	p.meter.Add(len(shortest) + 3*len(col.cells))
	own := signatures[k]
	for _, c := range shortest {
		j := c.index
		if s := signatures[j]; s.raising&^own.raising != 0 || own.lowering&^s.lowering != 0 || j == k {
			continue
		}
		other := &p.cols[j]
		if other.cost <= col.cost && (col.integer || !other.integer) &&
			p.dominates(j, col, dense) && p.hasRoom(other, col, dense) {
			return true
		}
	}
	return false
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
