package lptest

import (
	"errors"
	"fmt"
	"math"

	"tidelight/bnb/internal/simplex"
	"tidelight/bnb/internal/sparse"
)

const tolerance = 1e-6

// Verify checks the certificate of the solver's verdict on p.
func Verify(p *sparse.Problem, s *simplex.Solver, status simplex.Status) error {
	switch status {
	case simplex.Optimal:
		objective, bound := p.Objective(s.Primal()), p.Offset+lagrangian(p, p.Cost, s.Duals(), tolerance)
		if !Near(objective, bound) || !Near(objective, s.Objective()) || !Near(objective, s.Bound()) {
			return fmt.Errorf("the point is worth %v and the duals %v; reported are %v and %v", objective, bound, s.Objective(), s.Bound())
		}
		return Feasible(p, s.Primal())
	case simplex.Infeasible:
		largest := 0.0
		for _, y := range s.Farkas() {
			largest = max(largest, math.Abs(y))
		}
		if proof := lagrangian(p, make([]float64, p.NumCols()), s.Farkas(), 1e-8*largest); !(proof > 0) {
			return fmt.Errorf("the Farkas multipliers give %v", proof)
		}
		return nil
	case simplex.Unbounded:
		return errors.Join(Feasible(p, s.Primal()), improvingRay(p, s.Ray()))
	}
	return fmt.Errorf("the status is %v", status)
}

// Near reports whether two values agree to six digits.
func Near(a, b float64) bool { return math.Abs(a-b) <= tolerance*max(1, math.Abs(a)) }

// Feasible checks x against the rows and bounds of p.
func Feasible(p *sparse.Problem, x []float64) error {
	for j, v := range x {
		if !(v >= p.ColLower[j]-tolerance && v <= p.ColUpper[j]+tolerance) {
			return fmt.Errorf("column %d is %v, outside [%v, %v]", j, v, p.ColLower[j], p.ColUpper[j])
		}
	}
	for i := range p.NumRows() {
		if v := p.Rows.Dot(i, x); !(v >= p.RowLower[i]-tolerance && v <= p.RowUpper[i]+tolerance) {
			return fmt.Errorf("row %d is %v, outside [%v, %v]", i, v, p.RowLower[i], p.RowUpper[i])
		}
	}
	return nil
}

// lagrangian returns the least of cost·x − y·(Ax − r) within the bounds of x and
// r. Coefficients up to zero are ignored where their bound is huge.
func lagrangian(p *sparse.Problem, cost, y []float64, zero float64) float64 {
	sum := 0.0
	add := func(coefficient, lower, upper float64) {
		if coefficient < 0 {
			lower = upper
		}
		if math.Abs(lower) < 1e9 || math.Abs(coefficient) > zero {
			sum += coefficient * lower
		}
	}
	columns := p.Columns()
	for j, c := range cost {
		add(c-columns.Dot(j, y), p.ColLower[j], p.ColUpper[j])
	}
	for i, multiplier := range y {
		add(multiplier, p.RowLower[i], p.RowUpper[i])
	}
	return sum
}

func improvingRay(p *sparse.Problem, ray []float64) error {
	cone := p.Clone()
	cone.Offset = 0
	for _, bounds := range [][]float64{cone.ColLower, cone.ColUpper, cone.RowLower, cone.RowUpper} {
		for k, b := range bounds {
			if !math.IsInf(b, 0) {
				bounds[k] = 0
			}
		}
	}
	if slope := cone.Objective(ray); !(slope < 0) {
		return fmt.Errorf("the objective has slope %v along the ray", slope)
	}
	return Feasible(cone, ray)
}
