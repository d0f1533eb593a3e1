package cuts

import (
	"math"

	"tidelight/bnb/internal/domain"
)

// maxImplications bounds the memory that probing results take.
const maxImplications = 1_000_000

// literal is a binary variable or its complement: 2·col for "x is 1" and one
// more for "x is 0", like the side of the bound that makes it true.
type literal int32

func (l literal) col() int32 { return int32(l >> 1) }

func (l literal) bound() domain.Bound {
	if l&1 == 0 {
		return domain.AtLeast(l.col(), 1)
	}
	return domain.AtMost(l.col(), 0)
}

func (l literal) value(x []float64) float64 {
	if l&1 == 0 {
		return x[l.col()]
	}
	return 1 - x[l.col()]
}

// addLiteral adds a times a literal to the left of the draft.
func (c *draft) addLiteral(l literal, a float64) {
	if l&1 != 0 {
		c.rhs -= a
		a = -a
	}
	c.add(l.col(), a)
}

// variableBound is the bound coef·x[col] + constant on another variable, where x[col] is an integer.
type variableBound struct {
	coef, constant float64
	col            int32
}

// implications is what is known of how integer variables bound the others.
type implications struct {
	implied  [][]domain.Bound // by literal, the bounds that propagation derives from it
	probed   []bool           // by column
	stored   int
	variable [][]variableBound // by side
}

// loadVariableBounds reads variable bounds off the rows with two entries.
func (s *Separator) loadVariableBounds() {
	p, n := s.problem, s.problem.NumCols()
	s.implications = implications{implied: make([][]domain.Bound, 2*n), probed: make([]bool, n), variable: make([][]variableBound, 2*n)}
	for i := range p.NumRows() {
		index, value := p.Rows.Line(i)
		if len(index) != 2 {
			continue
		}
		for k, j := range index {
			other := index[1-k]
			if !p.Integer[other] || s.domain.IsBinary(j) || p.Integer[j] && !s.domain.IsBinary(other) {
				continue
			}
			for side, limit := range [2]float64{p.RowLower[i], p.RowUpper[i]} {
				if !math.IsInf(limit, 0) {
					b := domain.Bound{Col: j, Upper: side == 1 == (value[k] > 0)}
					s.variable[b.Side()] = append(s.variable[b.Side()], variableBound{-value[1-k] / value[k], limit / value[k], other})
				}
			}
		}
	}
}

// chooseVariableBounds finds the variable bounds of column j that are at least as near as its simple ones.
func (s *Separator) chooseVariableBounds(j int32, v *variable) {
	for side, nearest := range [2]*nearestBound{&v.below, &v.above} {
		bounds := s.variable[2*int(j)+side]
		s.meter.AddSteps(2 * len(bounds))
		for k := range bounds {
			b := &bounds[k]
			gap := v.value - float64(b.coef*s.x[b.col]) - b.constant
			if side == 1 {
				gap = -gap
			}
			gap = max(gap, 0)
			nearer := gap < nearest.distance-tolerance || nearest.via == nil && gap <= nearest.distance+tolerance
			if nearer && s.domain.GlobalLower[b.col] < s.domain.GlobalUpper[b.col] {
				*nearest = nearestBound{gap, b}
			}
		}
	}
}

func (s *Separator) probeFractional() {
	for _, j := range s.fractional {
		s.probe(j)
	}
}

// probe tries both values of a binary variable, once and at level 0, and
// records what each implies.
func (s *Separator) probe(j int32) {
	d := s.domain
	if s.probed[j] || !d.IsBinary(j) || d.Level() > 0 || d.Failed() || s.stored > maxImplications || s.budget.Stopped() {
		return
	}
	for l := literal(2 * j); l.col() == j; l++ {
		d.Decide(l.bound())
		if !d.Propagate() {
			d.Backtrack(0)
			d.Tighten(l.bound().Opposite())
			d.Propagate()
			return
		}
		s.implied[l] = make([]domain.Bound, 0, d.Changes())
		for k := 1; k < d.Changes(); k++ {
			if b := d.Change(k); b.Upper && b.Value == d.Upper[b.Col] || !b.Upper && b.Value == d.Lower[b.Col] {
				s.implied[l] = append(s.implied[l], b)
				s.addVariableBound(l, b)
			}
		}
		s.stored += len(s.implied[l])
		d.Backtrack(0)
	}
	s.probed[j] = true
}

// globalBound returns the global bound on the same side as b.
func (s *Separator) globalBound(b domain.Bound) float64 {
	if b.Upper {
		return s.domain.GlobalUpper[b.Col]
	}
	return s.domain.GlobalLower[b.Col]
}

// addVariableBound records that a literal implies b, as a line between b and the global bound.
func (s *Separator) addVariableBound(l literal, b domain.Bound) {
	global := s.globalBound(b)
	if s.domain.IsBinary(b.Col) || math.IsInf(global, 0) {
		return
	}
	line := variableBound{b.Value - global, global, l.col()}
	if l&1 != 0 {
		line = variableBound{global - b.Value, b.Value, l.col()}
	}
	s.variable[b.Side()] = append(s.variable[b.Side()], line)
}

// separateImpliedBounds checks those lines for the variables that are not binary; cliques cover the rest.
func (s *Separator) separateImpliedBounds() {
	for _, j := range s.fractional {
		for l := literal(2 * j); l.col() == j; l++ {
			s.meter.AddSteps(2 * len(s.implied[l]))
			for _, b := range s.implied[l] {
				sign, global := 1.0, s.globalBound(b)
				if !b.Upper {
					sign = -1
				}
				step := float64(sign * (global - b.Value))
				violation := float64(sign*(s.x[b.Col]-global)) + float64(step*l.value(s.x))
				if step > 0 && !math.IsInf(step, 1) && violation > 10*tolerance && !s.domain.IsBinary(b.Col) {
					s.cut.reset(sign * global)
					s.cut.add(b.Col, sign)
					s.cut.addLiteral(l, step)
					s.submit()
				}
			}
		}
	}
}
