package presolve

// Postsolve.
//
// The steps are undone from last to first. Each turns a solution of the problem
// after it into one of the problem before it. For a linear programme the
// solution includes reduced costs and a basis, with as many basic variables as
// rows, so that the simplex has nothing left to do but confirm it.
//
// As in the simplex, variable n+i is the activity of row i, and its reduced
// cost is the row's dual.

import (
	"math"
	"slices"

	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
)

// solution starts with every row basic, which is right for a redundant one.
type solution struct {
	x     []float64 // by column
	d     []float64 // by variable
	basic []bool    // by variable
}

type step interface{ undo(s *solution) }

func (r *Result) newSolution(x []float64) *solution {
	s := &solution{make([]float64, r.cols), make([]float64, r.cols+r.rows), make([]bool, r.cols+r.rows)}
	for k, j := range r.Origin {
		s.x[j] = x[k]
	}
	for i := range r.rows {
		s.basic[r.cols+i] = true
	}
	return s
}

func (r *Result) undo(s *solution) {
	for _, step := range slices.Backward(r.steps) {
		step.undo(s)
	}
}

// Postsolve maps a solution of the reduced problem to one of the original.
func (r *Result) Postsolve(x []float64) []float64 {
	s := r.newSolution(x)
	r.undo(s)
	return s.x
}

// postsolveBasis maps the basis of a solver for the reduced problem.
func (r *Result) postsolveBasis(original *sparse.Problem, reduced *simplex.Solver) simplex.Basis {
	s := r.newSolution(reduced.Primal())
	for k, j := range r.Origin {
		s.d[j], s.basic[j] = reduced.ReducedCosts()[k], reduced.VarStatus(k) == simplex.Basic
	}
	for k, i := range r.rowOrigin {
		logical := r.cols + int(i)
		s.d[logical], s.basic[logical] = reduced.Duals()[k], reduced.VarStatus(len(r.Origin)+k) == simplex.Basic
	}
	r.undo(s)
	basis := make(simplex.Basis, len(s.basic))
	for k, basic := range s.basic {
		switch i := k - r.cols; {
		case basic:
		case i < 0:
			basis[k] = nearerBound(s.x[k], original.ColLower[k], original.ColUpper[k])
		default:
			basis[k] = nearerBound(original.Rows.Dot(i, s.x), original.RowLower[i], original.RowUpper[i])
		}
	}
	return basis
}

func nearerBound(x, lower, upper float64) simplex.VarStatus {
	if upper-x < x-lower {
		return simplex.AtUpper
	}
	return simplex.AtLower
}

func (p *presolver) logical(i int32) int32 { return int32(len(p.cols)) + i }

// recordDual records a step that changes no primal value, if duals are wanted.
func (p *presolver) recordDual(s step) {
	if !p.mixedInteger {
		p.steps = append(p.steps, s)
	}
}

func dot(cells []cell, x []float64) (sum float64) {
	for _, c := range cells {
		sum += float64(c.value * x[c.index])
	}
	return sum
}

// removedColumn is a column as it was when it left the problem.
type removedColumn struct {
	index int32
	cost  float64
	cells []cell // only if duals are wanted
}

func (p *presolver) recordColumn(j int32) removedColumn {
	removed := removedColumn{index: j, cost: p.cols[j].cost}
	if !p.mixedInteger {
		removed.cells = slices.Clone(p.cols[j].cells)
	}
	return removed
}

func (c *removedColumn) reducedCost(s *solution) float64 {
	return c.cost - dot(c.cells, s.d[len(s.x):])
}

// fixing is a column removed at a value.
type fixing struct {
	column removedColumn
	value  float64
}

func (f *fixing) undo(s *solution) {
	s.x[f.column.index], s.d[f.column.index] = f.value, f.column.reducedCost(s)
}

// substitution is a column eliminated by pivot·x + rest = rhs. The column comes
// back basic, and the equation's dual makes its reduced cost zero.
type substitution struct {
	column     removedColumn
	logical    int32 // of the equation, or -1 if it was no row
	pivot, rhs float64
	rest       []cell
}

func (u *substitution) undo(s *solution) {
	j := u.column.index
	s.x[j] = (u.rhs - dot(u.rest, s.x)) / u.pivot
	if u.logical >= 0 {
		s.d[u.logical] = u.column.reducedCost(s) / u.pivot
		s.basic[j], s.basic[u.logical] = true, false
	}
}

// forcing is a row that fixed all its variables. Its dual is the least that
// gives their reduced costs the right signs; the one that decides it is basic.
type forcing struct {
	logical int32
	sign    float64 // 1 if the row is at its upper bound
	cells   []cell
}

func (f *forcing) undo(s *solution) {
	dual, deciding := 0.0, int32(-1)
	for _, c := range f.cells {
		if y := s.d[c.index] / c.value; f.sign*y < f.sign*dual {
			dual, deciding = y, c.index
		}
	}
	if deciding < 0 {
		return
	}
	for _, c := range f.cells {
		s.d[c.index] -= float64(dual * c.value)
	}
	s.d[deciding], s.basic[deciding] = 0, true
	s.d[f.logical], s.basic[f.logical] = dual, false
}

// borrowedBounds says that a variable took on the bounds of another, the lender,
// which moves ratio times as fast. If the variable ends at a borrowed bound, it
// is really the lender that is nonbasic.
type borrowedBounds struct {
	variable, lender int32
	ratio            float64
	lower, upper     float64 // the variable's own bounds
	cells            []cell  // its row, if it is an activity
	equation         int32   // the logical of the row that ties two columns, or -1
	coefficient      float64 // the variable's, in that row
}

func (b *borrowedBounds) undo(s *solution) {
	k := b.variable
	if s.basic[k] {
		return
	}
	x, d := dot(b.cells, s.x), s.d[k]
	if b.cells == nil {
		x = s.x[k]
	}
	if d >= -epsilon && near(x, b.lower) || d <= epsilon && near(x, b.upper) {
		return
	}
	s.d[k], s.basic[k] = 0, true
	s.d[b.lender], s.basic[b.lender] = d/b.ratio, false
	if b.equation >= 0 {
		s.d[b.equation] += d / b.coefficient
	}
}

func near(x, bound float64) bool { return math.Abs(x-bound) <= epsilon*max(1, math.Abs(x)) }

// slack is a column absorbed into the bounds of its only row.
type slack struct {
	column, logical    int32
	coefficient        float64
	price              float64 // the column's cost over its coefficient
	lower, upper       float64
	rowLower, rowUpper float64
	rest               []cell
}

func (k *slack) undo(s *solution) {
	rest := dot(k.rest, s.x)
	from, to := quotientRange(k.rowLower-rest, k.rowUpper-rest, k.coefficient)
	// The column goes to a bound of its own if the row allows, or else the row
	// goes to one and hands over its place in the basis.
	x, slop := 0.0, epsilon/max(1, math.Abs(k.coefficient))
	switch {
	case finite(k.lower) && from <= k.lower+slop:
		x = k.lower
	case finite(k.upper) && to >= k.upper-slop:
		x = k.upper
	case finite(from) || finite(to):
		if x = from; !finite(from) {
			x = to
		}
		s.basic[k.column], s.basic[k.logical] = s.basic[k.logical], false
	}
	s.x[k.column] = x
	s.d[k.column] = -k.coefficient * s.d[k.logical]
	s.d[k.logical] += k.price
}
