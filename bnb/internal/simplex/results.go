package simplex

import "math"

// outputs holds results in the caller's units, computed when first asked for.
type outputs struct {
	fresh          uint8 // which of values and duals are up to date
	values, duals  []float64
	farkas, ray    []float64
	feasible       []float64 // scaled: where the primal simplex started
	index          []int32   // the result of InverseRow
	weights        []float64
	variables      []int32 // the result of TableauRow
	tableauEntries []float64
}

const (
	freshValues = 1 << iota
	freshDuals
)

// Objective returns the objective at the present point, which after Optimal is
// the optimum.
func (s *Solver) Objective() float64 {
	return s.offset + dotProduct(s.trueCost[:s.n], s.x)/s.costScale
}

// Bound returns the lower bound on the optimum that the last Solve proved,
// whatever its status: +Inf after Infeasible, and -Inf if it proved none.
func (s *Solver) Bound() float64 { return s.offset + s.bound/s.costScale }

// Primal returns the values of the columns. Like every slice that the solver
// returns, it is valid until the next Solve or change, and must not be altered.
func (s *Solver) Primal() []float64 { return s.values()[:s.n:s.n] }

// RowActivity returns the values of the rows.
func (s *Solver) RowActivity() []float64 { return s.values()[s.n:] }

// ReducedCosts returns c − Aᵀy, where y is Duals.
func (s *Solver) ReducedCosts() []float64 { return s.duals()[:s.n:s.n] }

// Duals returns the multipliers of the rows. At an optimum a multiplier is
// positive only at its row's lower bound, and negative only at its upper.
func (s *Solver) Duals() []float64 { return s.duals()[s.n:] }

func (s *Solver) values() []float64 {
	if s.out.fresh&freshValues == 0 {
		s.out.fresh |= freshValues
		s.out.values = resized(s.out.values, len(s.x))
		for k, x := range s.x {
			s.out.values[k] = x * s.scale[k]
		}
	}
	return s.out.values
}

func (s *Solver) duals() []float64 {
	if s.out.fresh&freshDuals == 0 {
		s.out.fresh |= freshDuals
		s.out.duals = resized(s.out.duals, len(s.d))
		for k, d := range s.d {
			s.out.duals[k] = d / (s.scale[k] * s.costScale)
		}
	}
	return s.out.duals
}

// Farkas returns, after Infeasible, multipliers y such that the least value of
// y·r within the rows' bounds exceeds the greatest of yᵀAx within the columns'.
// They are all zero if the bounds of one row or column cross.
func (s *Solver) Farkas() []float64 { return s.out.farkas }

// Ray returns, after Unbounded, a direction in which the objective falls and no
// bound is ever met.
func (s *Solver) Ray() []float64 { return s.out.ray[:s.n] }

// BasicVar returns the variable at a position of the basis. Positions hold
// until the next Solve, Save, Restore or change of rows or basis.
func (s *Solver) BasicVar(position int) int {
	if !s.factored {
		s.factorise()
	}
	return int(s.basic[position])
}

// InverseRow returns a row of the basis's inverse: the multipliers λ for which
// Σ λᵢ(aᵢ·x − rᵢ) has coefficient 1 on the variable at the given position and 0
// on the other basic variables. The result is valid until the next call.
func (s *Solver) InverseRow(position int) (rows []int32, weights []float64) {
	scale := s.scale[s.BasicVar(position)]
	rho := &s.inverseRow
	s.factor.SolveLeaving(position, rho)
	rows, weights = s.out.index[:0], s.out.weights[:0]
	for _, i := range rho.Index {
		rows = append(rows, i)
		weights = append(weights, rho.Value[i]*scale/s.scale[s.n+int(i)])
	}
	s.out.index, s.out.weights = rows, weights
	return rows, weights
}

// TableauRow returns the nonbasic variables k and coefficients aₖ for which the
// variable at the given position equals −Σ aₖxₖ. The result is valid until the
// next call.
func (s *Solver) TableauRow(position int) (variables []int32, coefficients []float64) {
	scale := s.scale[s.BasicVar(position)]
	rho, sums := &s.inverseRow, s.matrix.sums
	s.factor.SolveLeaving(position, rho)
	variables, coefficients = s.out.variables[:0], s.out.tableauEntries[:0]
	add := func(k int, a float64) {
		if math.Abs(a) > negligible && s.status[k] != Basic {
			variables = append(variables, int32(k))
			coefficients = append(coefficients, a*scale/s.scale[k])
		}
	}
	for _, i := range rho.Index {
		addRow(sums, rho.Value[i], s.matrix.row(i))
		s.meter.AddSteps(len(s.matrix.row(i)))
	}
	for j, a := range sums {
		add(j, a)
	}
	clear(sums)
	for _, i := range rho.Index {
		add(s.n+int(i), -rho.Value[i])
	}
	s.meter.AddSteps(s.n)
	s.out.variables, s.out.tableauEntries = variables, coefficients
	return variables, coefficients
}
