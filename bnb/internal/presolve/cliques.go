package presolve

// Clique merging.
//
// A packing row says that at most one of its literals, each a binary variable
// or its complement, is true. A literal that shares some packing row with every
// one of them can join the row, which makes it stronger, and a packing row that
// then lies within it is redundant. Pairwise conflicts grow into a few large
// cliques in this way. If the row is an equation, such a literal is false.

import (
	"math"
	"slices"

	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

const (
	cliqueLimit = 10_000_000 // units of work for one pass
	// longestExtended is the length at which a row stops growing; beyond it the
	// simplex would pay more than the bound gains.
	longestExtended = 200
)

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
	signs  []float64 // by row, from packingSign
	seen   []int32   // by literal: the last stamp at which it was a neighbour
	stamp  int32
	budget *work.Meter
	hits   []int32 // by row, zero between uses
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
	m.budget = p.meter.Sub(int64(min(200*entries, cliqueLimit)))
	for i := range int32(len(p.rows)) {
		if r := &p.rows[i]; m.signs[i] != 0 && !r.removed && !m.budget.Stopped() {
			if r.isEquation() {
				m.excludeRivals(i)
			} else if len(r.cells) < longestExtended && (!finite(r.lower) || !finite(r.upper)) {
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
		if !m.holds(in, l) {
			continue
		}
		sign, cells := m.signs[in.index], m.rows[in.index].cells
		for _, c := range cells {
			if other := literalOf(c, sign); other != l && m.seen[other] != m.stamp {
				m.seen[other] = m.stamp
				if list != nil {
					list = append(list, other)
				}
			}
		}
		m.meter.AddSteps(2 * len(cells))
	}
	m.meter.Add(len(m.cols[l/2].cells))
	return list
}

// inConflict keeps the candidates that are in conflict with l.
func (m *cliqueMerger) inConflict(l literal, candidates []literal) []literal {
	around, cells := 0, m.cols[l/2].cells
	for _, in := range cells {
		if m.holds(in, l) {
			around += len(m.rows[in.index].cells)
		}
	}
	m.meter.Add(len(cells) + len(candidates))
	if around <= len(candidates)*len(cells) {
		m.neighbours(l, nil)
		return slices.DeleteFunc(candidates, func(c literal) bool { return m.seen[c] != m.stamp })
	}
	// The rows are long and the candidates few: look from their side.
	for _, in := range cells {
		m.hits[in.index] = int32(sparse.OneIf(m.holds(in, l)))
	}
	candidates = slices.DeleteFunc(candidates, func(c literal) bool {
		m.meter.AddSteps(2 * len(m.cols[c/2].cells))
		return !slices.ContainsFunc(m.cols[c/2].cells, func(in cell) bool { return m.hits[in.index] != 0 && m.holds(in, c) })
	})
	for _, in := range cells {
		m.hits[in.index] = 0
	}
	return candidates
}

// holds reports whether an entry of l's column puts l in a packing row.
func (m *cliqueMerger) holds(in cell, l literal) bool {
	sign := m.signs[in.index]
	return sign != 0 && (sign*in.value < 0) == (l%2 == 1)
}

// rivals returns the literals that are in conflict with all those of row i.
func (m *cliqueMerger) rivals(i int32) []literal {
	cells, sign := m.rows[i].cells, m.signs[i]
	candidates := m.neighbours(literalOf(cells[0], sign), []literal{})
	candidates = slices.DeleteFunc(candidates, func(l literal) bool { return m.find(i, int32(l/2)) >= 0 })
	// Neighbouring columns tend to be alike, so a stride thins the list sooner.
	const stride = 7
	for first := range stride {
		for k := first; k < len(cells) && len(candidates) > 0; k += stride {
			if m.budget.Stopped() {
				return nil
			}
			candidates = m.inConflict(literalOf(cells[len(cells)-1-k], sign), candidates)
		}
	}
	return candidates
}

func (m *cliqueMerger) excludeRivals(i int32) {
	for _, l := range m.rivals(i) {
		m.tighten(int32(l/2), float64(l%2), float64(l%2))
	}
}

// extend adds literals to packing row i, greedily, until none can join.
func (m *cliqueMerger) extend(i int32) {
	r, sign := &m.rows[i], m.signs[i]
	for candidates := m.rivals(i); len(candidates) > 0 && len(r.cells) < longestExtended && !m.budget.Stopped(); {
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
		m.meter.AddSteps(2 * len(m.cols[c.index].cells))
	}
	for _, k := range touched {
		if r := &m.rows[k]; int(m.hits[k]) == len(r.cells) && (!finite(r.lower) || !finite(r.upper)) {
			m.removeRow(k)
		}
		m.hits[k] = 0
	}
}
