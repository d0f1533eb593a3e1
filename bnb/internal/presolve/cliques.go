package presolve

// Clique merging.
//
// A packing row says that at most one of its literals, each a binary variable
// or its complement, is true. A literal that shares some packing row with every
// one of them can join the row, which makes it stronger, and a packing row that
// then lies within it is redundant. Pairwise conflicts grow into a few large
// cliques in this way.

import "math"

// literal is twice a binary's column, plus one for its complement.
type literal int32

func literalOf(c cell, sign float64) literal {
	if sign*c.value < 0 {
		return literal(2*c.index + 1)
	}
	return literal(2 * c.index)
}

// packingSign returns the sign that makes a row a packing row, or 0.
func (p *presolver) packingSign(r *row) float64 {
	negative := 0.0
	for _, c := range r.cells {
		if math.Abs(c.value) != 1 || !p.cols[c.index].isBinary() {
			return 0
		}
		if c.value < 0 {
			negative++
		}
	}
	switch {
	case len(r.cells) < 2:
		return 0
	case r.upper == 1-negative:
		return 1
	case r.lower == float64(len(r.cells))-negative-1:
		return -1
	}
	return 0
}

type cliqueMerger struct {
	*presolver
	signs []float64 // by row, from packingSign
	seen  []int32   // by literal: the last stamp at which it was a neighbour
	stamp int32
	hits  []int32 // by row, zero between uses
}

func (p *presolver) mergeCliques() {
	m := cliqueMerger{
		presolver: p, signs: make([]float64, len(p.rows)),
		seen: make([]int32, 2*len(p.cols)), hits: make([]int32, len(p.rows)),
	}
	entries := 0
	for i := range p.rows {
		m.signs[i] = p.packingSign(&p.rows[i])
		entries += len(p.rows[i].cells)
	}
	p.meter.Add(entries)
	budget := p.meter.Sub(int64(min(200*entries, 10_000_000)))
	for i := range int32(len(p.rows)) {
		if r := &p.rows[i]; m.signs[i] != 0 && !r.removed && !budget.Stopped() {
			if !finite(r.lower) || !finite(r.upper) {
				m.extend(i)
			}
			m.removeContained(i)
		}
	}
}

// neighbours stamps the literals in conflict with l, and appends them to list
// if that is not nil.
func (m *cliqueMerger) neighbours(l literal, list []literal) []literal {
	m.stamp++
	for _, in := range m.cols[l/2].cells {
		sign := m.signs[in.index]
		if sign == 0 || (sign*in.value < 0) != (l%2 == 1) {
			continue
		}
		cells := m.rows[in.index].cells
		for _, c := range cells {
			if other := literalOf(c, sign); other != l && m.seen[other] != m.stamp {
				m.seen[other] = m.stamp
				if list != nil {
					list = append(list, other)
				}
			}
		}
		m.meter.Add(2 * len(cells))
	}
	m.meter.Add(len(m.cols[l/2].cells))
	return list
}

// inConflict keeps the candidates that are in conflict with l.
func (m *cliqueMerger) inConflict(l literal, candidates []literal) []literal {
	if len(candidates) == 0 {
		return candidates
	}
	m.neighbours(l, nil)
	kept := candidates[:0]
	for _, c := range candidates {
		if m.seen[c] == m.stamp {
			kept = append(kept, c)
		}
	}
	return kept
}

// extend adds literals to packing row i, greedily, until none can join.
func (m *cliqueMerger) extend(i int32) {
	r, sign := &m.rows[i], m.signs[i]
	candidates := m.neighbours(literalOf(r.cells[0], sign), []literal{})
	for _, c := range r.cells[1:] {
		candidates = m.inConflict(literalOf(c, sign), candidates)
	}
	for len(candidates) > 0 {
		l, a := candidates[0], sign
		if l%2 == 1 {
			a = -sign
			r.shift(sign)
		}
		m.addCell(i, int32(l/2), a)
		m.tightened++
		candidates = m.inConflict(l, candidates[1:])
	}
}

// removeContained removes the packing inequalities that lie within row i.
func (m *cliqueMerger) removeContained(i int32) {
	var touched []int32
	for _, c := range m.rows[i].cells {
		for _, in := range m.cols[c.index].cells {
			if k := in.index; k != i && m.signs[k]*in.value == m.signs[i]*c.value {
				if m.hits[k]++; m.hits[k] == 1 {
					touched = append(touched, k)
				}
			}
		}
		m.meter.Add(2 * len(m.cols[c.index].cells))
	}
	for _, k := range touched {
		if r := &m.rows[k]; int(m.hits[k]) == len(r.cells) && (!finite(r.lower) || !finite(r.upper)) {
			m.removeRow(k)
		}
		m.hits[k] = 0
	}
}
