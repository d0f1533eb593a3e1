package presolve

// Parallel rows.
//
// Rows that are multiples of each other become one, with the tighter of their
// bounds. They are found by sorting on a hash that a row shares with its
// multiples.

import (
	"cmp"
	"math"
	"slices"
)

// parallelTolerance is the relative difference allowed between parallel entries.
const parallelTolerance = 1e-12

// scramble is the finaliser of the SplitMix64 generator.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// directionHash does not depend on the order of the cells or on their scale.
func directionHash(cells []cell) (hash uint64) {
	first := cells[0]
	for _, c := range cells {
		if c.index < first.index {
			first = c
		}
	}
	for _, c := range cells {
		hash += scramble(uint64(c.index)<<32 | uint64(math.Float32bits(float32(c.value/first.value))))
	}
	return hash
}

// alike calls visit for the lines, out of the given number, that share their
// hash with another. The first of each group, by rank, is paired with the rest.
func (p *presolver) alike(count int, get func(k int) (cells []cell, rank float64), visit func(first, other int32)) {
	type hashed struct {
		hash uint64
		rank float64
		line int32
	}
	list := make([]hashed, 0, count)
	for k := range count {
		if cells, rank := get(k); len(cells) > 0 {
			list = append(list, hashed{directionHash(cells), rank, int32(k)})
			p.meter.Add(2*len(cells) + 30)
		}
	}
	slices.SortFunc(list, func(a, b hashed) int {
		if a.hash != b.hash {
			return cmp.Compare(a.hash, b.hash)
		}
		return cmp.Or(cmp.Compare(a.rank, b.rank), int(a.line-b.line))
	})
	for first, k := 0, 1; k < len(list) && !p.done(); k++ {
		if list[k].hash != list[first].hash {
			first = k
		} else {
			visit(list[first].line, list[k].line)
		}
	}
}

func (p *presolver) mergeParallelRows() {
	get := func(i int) ([]cell, float64) { return p.rows[i].cells, 0 }
	p.alike(len(p.rows), get, func(i, k int32) {
		if ratio := p.rowRatio(i, k); ratio != 0 {
			p.mergeRows(i, k, ratio)
		}
	})
}

// rowRatio returns row k divided by row i, or 0 if they are not parallel.
func (p *presolver) rowRatio(i, k int32) (ratio float64) {
	cells, others := p.rows[i].cells, p.rows[k].cells
	if len(cells) != len(others) {
		return 0
	}
	p.meter.Add(5 * len(cells))
	for place, c := range cells {
		p.place[c.index] = int32(place) + 1
	}
	defer func() {
		for _, c := range cells {
			p.place[c.index] = 0
		}
	}()
	for _, c := range others {
		if p.place[c.index] == 0 {
			return 0
		}
		q := c.value / cells[p.place[c.index]-1].value
		if ratio == 0 {
			ratio = q
		} else if math.Abs(q-ratio) > parallelTolerance*math.Abs(ratio) {
			return 0
		}
	}
	return ratio
}

// mergeRows merges row k, which is ratio times row i, into row i. With integers
// the result has the larger scale, so that its tolerance covers both rows.
func (p *presolver) mergeRows(i, k int32, ratio float64) {
	r, other := &p.rows[i], &p.rows[k]
	lower, upper := quotientRange(other.lower, other.upper, ratio)
	p.recordDual(&borrowedBounds{
		variable: p.logical(i), lender: p.logical(k), ratio: ratio,
		lower: r.lower, upper: r.upper, cells: slices.Clone(r.cells), equation: -1,
	})
	p.removeRow(k)
	lower, upper = max(lower, r.lower), min(upper, r.upper)
	if math.Abs(ratio) > 1 && p.mixedInteger {
		factor := math.Abs(ratio)
		p.scaleRow(i, factor)
		lower, upper = lower*factor, upper*factor
	}
	p.setRowBounds(i, lower, upper)
}
