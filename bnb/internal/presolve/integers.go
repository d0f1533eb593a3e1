package presolve

// Implied integers.
//
// A continuous variable may as well be an integer if an equation makes it one,
// or if every vertex does once the integers are fixed. Knowing so gives more
// cuts, and often shows that the objective takes only whole values.

import "math"

func (p *presolver) markImpliedIntegers() {
	continuous := make([]int32, len(p.rows)) // the number in each row
	var candidates []int32
	for j := range p.cols {
		if col := &p.cols[j]; !col.removed && !col.integer {
			candidates = append(candidates, int32(j))
			for _, c := range col.cells {
				continuous[c.index]++
			}
		}
	}
	for next := 0; next < len(candidates) && !p.done(); next++ {
		j := candidates[next]
		col := &p.cols[j]
		if col.integer || !p.isImpliedInteger(col, continuous) {
			continue
		}
		lower, upper := roundInwards(col.lower, col.upper, 1)
		p.tighten(j, lower, upper)
		col.lower, col.upper, col.integer = lower, upper, true
		p.checkBounds(&col.line)
		p.tightened++
		for _, c := range col.cells {
			p.rowQueue.push(c.index)
			if continuous[c.index]--; continuous[c.index] == 1 {
				candidates = append(candidates, p.firstContinuous(&p.rows[c.index]))
			}
		}
	}
}

func (p *presolver) firstContinuous(r *row) int32 {
	k := 0
	for p.cols[r.cells[k].index].integer {
		k++
	}
	return r.cells[k].index
}

func (p *presolver) isImpliedInteger(col *column, continuous []int32) bool {
	wholeOrAbsent := func(bound float64) bool { return math.IsInf(bound, 0) || whole(bound) }
	everywhere := wholeOrAbsent(col.lower) && wholeOrAbsent(col.upper)
	col.integer = true // for keepsIntegrality to pass over it
	defer func() { col.integer = false }()
	p.meter.Add(len(col.cells) + 5)
	for _, c := range col.cells {
		r := &p.rows[c.index]
		if !everywhere && !r.isEquation() {
			continue
		}
		integral := continuous[c.index] == 1 && p.keepsIntegrality(r, c.value)
		if integral && r.isEquation() {
			return true
		}
		everywhere = everywhere && integral
	}
	return everywhere
}
