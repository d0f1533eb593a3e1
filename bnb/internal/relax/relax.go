// Package relax maintains the linear relaxation of a search: the simplex, the
// cuts that are in it, and its agreement with the domain's bounds.
package relax

import (
	"math"

	"tidelight/bnb/internal/domain"
	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// Cut is an inequality Value·x ≤ RHS that every solution better than the best known satisfies.
type Cut struct {
	Index []int32
	Value []float64
	RHS   float64
	// Integral says that Value·x is whole at every solution.
	Integral bool

	row  int // its place among the cuts of the relaxation, plus one; 0 outside
	idle int // checks in succession that found it slack
}

// InRelaxation reports whether the cut is a row of the relaxation.
func (c *Cut) InRelaxation() bool { return c.row > 0 }

// Violation returns by how much x exceeds the cut.
func (c *Cut) Violation(x []float64) float64 {
	sum := -c.RHS
	for k, j := range c.Index {
		sum += float64(c.Value[k] * x[j])
	}
	return sum
}

// LP is the relaxation. Its rows are those of the problem, then the cuts.
type LP struct {
	*simplex.Solver
	Problem *sparse.Problem
	Domain  *domain.Domain
	Cuts    []*Cut

	meter    *work.Meter
	integral []bool // by row of the problem
	batch    sparse.Matrix
	basis    simplex.Basis
	drop     []bool
	proof    proof
}

// New wraps a simplex that holds p.
func New(solver *simplex.Solver, p *sparse.Problem, d *domain.Domain, meter *work.Meter) *LP {
	lp := &LP{Solver: solver, Problem: p, Domain: d, meter: meter, integral: make([]bool, p.NumRows())}
	for i := range lp.integral {
		index, value := p.Rows.Line(i)
		lp.integral[i] = true
		for k, j := range index {
			if !p.Integer[j] || value[k] != math.Floor(value[k]) {
				lp.integral[i] = false
				break
			}
		}
	}
	return lp
}

// Row returns the entries of row i.
func (lp *LP) Row(i int) ([]int32, []float64) {
	if k := i - len(lp.integral); k >= 0 {
		return lp.Cuts[k].Index, lp.Cuts[k].Value
	}
	return lp.Problem.Rows.Line(i)
}

// IsIntegral reports whether the activity of row i is whole at every solution.
func (lp *LP) IsIntegral(i int) bool {
	if k := i - len(lp.integral); k >= 0 {
		return lp.Cuts[k].Integral
	}
	return lp.integral[i]
}

// Sync hands the domain's bounds to the simplex. Continuous variables keep
// their global bounds: the local ones follow from the rows, and would only add degeneracy.
func (lp *LP) Sync() {
	d := lp.Domain
	for _, j := range d.TakeMoved() {
		lower, upper := d.Lower[j], d.Upper[j]
		if !lp.Problem.Integer[j] {
			lower, upper = d.GlobalLower[j], d.GlobalUpper[j]
		}
		if l, u := lp.ColBounds(int(j)); l != lower || u != upper {
			lp.SetColBounds(int(j), lower, upper)
		}
	}
}

// Resolve solves the relaxation within the domain, giving up once its value is
// proved to exceed cutoff or after the given iterations, unless they are 0.
func (lp *LP) Resolve(cutoff float64, iterations int) simplex.Status {
	lp.Sync()
	status := lp.Solve(simplex.Limits{Iterations: iterations, Cutoff: cutoff, HasCutoff: !math.IsInf(cutoff, 1)})
	if status == simplex.Optimal && lp.Bound() > cutoff {
		return simplex.Cutoff
	}
	return status
}

// Fractional appends the integer columns whose value in x is not whole.
func (lp *LP) Fractional(columns []int32, x []float64) []int32 {
	d := lp.Domain
	for j, v := range x {
		if v > d.Lower[j] && v < d.Upper[j] && lp.Problem.Integer[j] && numeric.IsFractional(v) {
			columns = append(columns, int32(j))
		}
	}
	lp.meter.AddSteps(len(x) / 2)
	return columns
}

// AddCuts appends cuts that are not in the relaxation.
func (lp *LP) AddCuts(cuts []*Cut) {
	if len(cuts) == 0 {
		return
	}
	lp.batch = sparse.Matrix{Start: lp.batch.Start[:0], Index: lp.batch.Index[:0], Value: lp.batch.Value[:0]}
	lower, upper := make([]float64, len(cuts)), make([]float64, len(cuts))
	for k, c := range cuts {
		lp.batch.Append(c.Index, c.Value)
		lower[k], upper[k] = math.Inf(-1), c.RHS
		lp.Cuts = append(lp.Cuts, c)
		c.row, c.idle = len(lp.Cuts), 0
	}
	lp.AddRows(&lp.batch, lower, upper)
}

func (lp *LP) cutStatus(k int) simplex.VarStatus {
	return lp.VarStatus(lp.NumCols() + len(lp.integral) + k)
}

// AgeCuts counts one more idle turn for each cut that is slack in the current basis.
func (lp *LP) AgeCuts() {
	for k, c := range lp.Cuts {
		if c.idle++; lp.cutStatus(k) != simplex.Basic {
			c.idle = 0
		}
	}
}

// DropCuts removes the slack cuts that have been idle for at least the given turns.
func (lp *LP) DropCuts(turns int) {
	lp.drop = append(lp.drop[:0], make([]bool, lp.NumRows())...)
	kept := lp.Cuts[:0]
	for k, c := range lp.Cuts {
		if c.idle >= turns && lp.cutStatus(k) == simplex.Basic {
			lp.drop[len(lp.integral)+k], c.row = true, 0
			continue
		}
		kept = append(kept, c)
		c.row = len(kept)
	}
	if len(kept) < len(lp.Cuts) {
		lp.Cuts = kept
		lp.DeleteRows(lp.drop)
	}
}

// IsStale reports whether the simplex has other bounds for a column than the domain.
func (lp *LP) IsStale(j int) bool {
	lower, upper := lp.ColBounds(j)
	return lower != lp.Domain.Lower[j] || upper != lp.Domain.Upper[j]
}
