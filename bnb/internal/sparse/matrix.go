// Package sparse holds the data that all parts of the solver share: a
// compressed sparse matrix and the problem built on it.
package sparse

import "slices"

// Matrix is a compressed list of sparse lines, which are its rows or its
// columns as the owner chooses. Line k has the entries Start[k] to
// Start[k+1]-1 of Index and Value. A line names an index at most once, in any
// order. The zero value has no lines.
type Matrix struct {
	Start []int32
	Index []int32
	Value []float64
}

// Lines returns the number of lines.
func (a *Matrix) Lines() int { return max(len(a.Start)-1, 0) }

// Line returns the indices and values of line k, which alias the matrix.
func (a *Matrix) Line(k int) ([]int32, []float64) {
	from, to := a.Start[k], a.Start[k+1]
	return a.Index[from:to:to], a.Value[from:to:to]
}

// Len returns the number of entries in line k.
func (a *Matrix) Len(k int) int { return int(a.Start[k+1] - a.Start[k]) }

// Append copies a line to the end of the matrix, leaving out zeros.
func (a *Matrix) Append(index []int32, value []float64) {
	if len(a.Start) == 0 {
		a.Start = append(a.Start, 0)
	}
	for k, v := range value {
		if v != 0 {
			a.Index = append(a.Index, index[k])
			a.Value = append(a.Value, v)
		}
	}
	a.Start = append(a.Start, int32(len(a.Index)))
}

// Dot returns the product of line k with the dense vector x.
func (a *Matrix) Dot(k int, x []float64) float64 {
	index, value := a.Line(k)
	sum := 0.0
	for p, j := range index {
		sum += float64(value[p] * x[j])
	}
	return sum
}

// Transpose returns the matrix with lines and indices exchanged, given that
// every index is below width. Each line of the result is sorted by index.
func (a *Matrix) Transpose(width int) Matrix {
	t := Matrix{
		Start: make([]int32, width+1),
		Index: make([]int32, len(a.Index)),
		Value: make([]float64, len(a.Index)),
	}
	for _, j := range a.Index {
		t.Start[j+1]++
	}
	for j := range width {
		t.Start[j+1] += t.Start[j]
	}
	next := slices.Clone(t.Start)
	for k := range a.Lines() {
		for p := a.Start[k]; p < a.Start[k+1]; p++ {
			j := a.Index[p]
			t.Index[next[j]], t.Value[next[j]] = int32(k), a.Value[p]
			next[j]++
		}
	}
	return t
}

// Clone returns a copy that shares no memory with the matrix.
func (a *Matrix) Clone() Matrix {
	return Matrix{slices.Clone(a.Start), slices.Clone(a.Index), slices.Clone(a.Value)}
}

// OneIf returns 1 or 0 without a branch. Loops that gather nonzeros count with
// it, since no processor can predict where those are.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
