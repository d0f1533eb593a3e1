package sparse

import "slices"

// Problem is the mixed-integer linear programme
//
//	minimise   Offset + Cost·x
//	subject to RowLower ≤ Rows·x ≤ RowUpper
//	           ColLower ≤ x ≤ ColUpper, x[j] whole wherever Integer[j].
//
// A missing bound is an infinity. The zero value is the empty problem.
type Problem struct {
	Offset             float64
	Cost               []float64
	ColLower, ColUpper []float64
	Integer            []bool
	RowLower, RowUpper []float64
	Rows               Matrix
}

// NumCols returns the number of variables.
func (p *Problem) NumCols() int { return len(p.Cost) }

// NumRows returns the number of constraints.
func (p *Problem) NumRows() int { return len(p.RowLower) }

// AddCol adds a variable and returns its index.
func (p *Problem) AddCol(cost, lower, upper float64, integer bool) int {
	p.Cost = append(p.Cost, cost)
	p.ColLower = append(p.ColLower, lower)
	p.ColUpper = append(p.ColUpper, upper)
	p.Integer = append(p.Integer, integer)
	return len(p.Cost) - 1
}

// AddRow adds a constraint, which names each variable at most once, and
// returns its index.
func (p *Problem) AddRow(lower, upper float64, index []int32, value []float64) int {
	p.RowLower = append(p.RowLower, lower)
	p.RowUpper = append(p.RowUpper, upper)
	p.Rows.Append(index, value)
	return len(p.RowLower) - 1
}

// Columns builds the constraint matrix column by column.
func (p *Problem) Columns() Matrix { return p.Rows.Transpose(p.NumCols()) }

// Objective returns the value of the objective at x, offset included.
func (p *Problem) Objective(x []float64) float64 {
	sum := p.Offset
	for j, c := range p.Cost {
		sum += float64(c * x[j])
	}
	return sum
}

// Clone returns a copy that shares no memory with the problem.
func (p *Problem) Clone() *Problem {
	return &Problem{
		Offset:   p.Offset,
		Cost:     slices.Clone(p.Cost),
		ColLower: slices.Clone(p.ColLower),
		ColUpper: slices.Clone(p.ColUpper),
		Integer:  slices.Clone(p.Integer),
		RowLower: slices.Clone(p.RowLower),
		RowUpper: slices.Clone(p.RowUpper),
		Rows:     p.Rows.Clone(),
	}
}
