// Package lu keeps a factorisation of the simplex basis B, solves Bx = b and
// Bᵀy = c with it, and updates it when one column of B is replaced.
//
// Rows and columns are permuted so that B = LU. Columns and rows with a single
// entry are pivoted first, which causes no fill-in and usually leaves a small
// kernel for Gaussian elimination (Suhl and Suhl, "Computing sparse LU
// factorizations for large-scale linear programming bases", 1990).
//
// The caller's list of basic columns is itself reordered, so that a column's
// position in the basis is its pivot number and only rows need a permutation.
package lu

import (
	"math"
	"slices"

	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// minPivot is the magnitude below which an entry cannot be a pivot.
const minPivot = 1e-10

// unpivoted is the position of a row that has no pivot yet.
const unpivoted = math.MaxInt32

// Factor is a factorised basis. The zero value is ready for Factorise.
type Factor struct {
	// Meter receives the work done. It must be set.
	Meter *work.Meter
	// Careful makes Factorise prefer large pivots to sparse factors.
	Careful bool

	rowAt       []int32 // position → row
	positionOf  []int32 // row → position
	lower       lines   // columns of L, below its unit diagonal
	lowerRows   lines
	lowerOrder  []int32 // columns of L with entries, first to last
	lowerBack   []int32 // rows of L with entries, last to first
	upper       lines   // columns of U, above its diagonal
	upperRows   lines
	inverse     []float64 // of U's diagonal; 0 where the column has been replaced
	units       int       // the first positions, whose columns have one entry
	factorWork  int
	updateState // the changes since Factorise

	x     []float64 // zero between solves
	marks bitset    // empty between solves

	pivotColumns []int32 // position → column of the matrix
	pattern      pattern
	kernel       kernel
}

// Defect describes a singular basis. Putting the unit vector of Rows[k] at
// Positions[k], for every k, gives a regular one.
type Defect struct {
	Positions, Rows []int32
}

// Factorise factorises the matrix made of the given lines of columns, and
// reorders basic to the positions that the solves will use. If the matrix is
// singular it leaves basic alone and says what to replace.
//
// If the meter stops during a long factorisation, the columns not yet reached
// are reported as a defect, so that the caller is soon left with a valid basis.
func (f *Factor) Factorise(columns *sparse.Matrix, basic []int32) *Defect {
	m := len(basic)
	before := f.Meter.Steps()
	f.rowAt, f.pivotColumns = f.rowAt[:0], f.pivotColumns[:0]
	f.positionOf = slices.Grow(f.positionOf[:0], m)[:m]
	for i := range f.positionOf {
		f.positionOf[i] = unpivoted
	}
	f.pivotSingletons(columns, basic)
	singletons := len(f.rowAt)
	f.eliminateKernel(columns, basic)
	f.forgetUpdates(m)
	if len(f.rowAt) < m {
		return f.defect()
	}
	copy(basic, f.pivotColumns)
	f.assemble(columns, singletons)
	f.x = zeroed(f.x, m)
	f.marks = zeroed(f.marks, (m+63)/64)
	f.Meter.AddSteps(10*m + 4*(len(f.lower.entries)+len(f.upper.entries)))
	f.factorWork = int(f.Meter.Steps() - before)
	return nil
}

// pivot gives the next position to a row and to the column at basic[c].
func (f *Factor) pivot(row, c int32, basic []int32) {
	f.positionOf[row] = int32(len(f.rowAt))
	f.rowAt = append(f.rowAt, row)
	f.pivotColumns = append(f.pivotColumns, basic[c])
	f.pattern.pivoted[c] = true
}

func (f *Factor) defect() *Defect {
	d := new(Defect)
	for i, position := range f.positionOf {
		if position == unpivoted {
			d.Rows = append(d.Rows, int32(i))
		}
		if !f.pattern.pivoted[i] {
			d.Positions = append(d.Positions, int32(i))
		}
	}
	return d
}

// assemble writes L and U in pivot order, by columns and by rows.
func (f *Factor) assemble(columns *sparse.Matrix, singletons int) {
	f.lower.reset()
	f.upper.reset()
	f.inverse = f.inverse[:0]
	for k, j := range f.pivotColumns {
		index, value := columns.Line(int(j))
		if k < singletons {
			f.assembleSingleton(int32(k), index, value)
		} else {
			f.assembleKernel(k-singletons, int32(singletons), index, value)
		}
		f.lower.endLine()
		f.upper.endLine()
	}
	f.lowerRows.transposeOf(&f.lower)
	f.upperRows.transposeOf(&f.upper)
	f.lowerOrder = f.lower.nonEmpty(f.lowerOrder[:0])
	f.lowerBack = f.lowerRows.nonEmpty(f.lowerBack[:0])
	slices.Reverse(f.lowerBack)
}

// assembleSingleton splits a column that elimination has not changed.
func (f *Factor) assembleSingleton(k int32, index []int32, value []float64) {
	first := len(f.lower.entries)
	for p, i := range index {
		switch position := f.positionOf[i]; {
		case position < k:
			f.upper.entries = append(f.upper.entries, entry{position, value[p]})
		case position > k:
			f.lower.entries = append(f.lower.entries, entry{position, value[p]})
		default:
			f.inverse = append(f.inverse, 1/value[p])
		}
	}
	for p := first; p < len(f.lower.entries); p++ {
		f.lower.entries[p].value *= f.inverse[k]
	}
}

// assembleKernel joins what a column has in the singletons' rows to what
// elimination made of the rest at the given step.
func (f *Factor) assembleKernel(step int, singletons int32, index []int32, value []float64) {
	for p, i := range index {
		if position := f.positionOf[i]; position < singletons {
			f.upper.entries = append(f.upper.entries, entry{position, value[p]})
		}
	}
	k := &f.kernel
	pivot := k.pivots[step]
	for _, e := range k.above[pivot.index] {
		f.upper.entries = append(f.upper.entries, entry{singletons + e.index, e.value})
	}
	for _, e := range k.multipliers.line(step) {
		f.lower.entries = append(f.lower.entries, entry{f.positionOf[k.rowName[e.index]], e.value})
	}
	f.inverse = append(f.inverse, 1/pivot.value)
}
