package lu

// The triangular part of a basis.
//
// A column with one entry among the rows still without a pivot can be pivoted
// with no arithmetic, and so can a row with one entry among the columns still
// without one. Each such pivot may expose more of its own kind but none of the
// other, so one queue of columns and then one of rows finds them all.

import (
	"math"

	"tidelight/bnb/internal/sparse"
)

// pattern is the nonzero structure of the part of the basis without pivots.
// Columns are numbered by their place in the caller's list.
type pattern struct {
	pivoted  []bool
	colCount []int32
	rowCount []int32
	rowStart []int32
	rowCols  []int32
	open     []int32 // the columns left after the unit columns
	queue    []int32
}

func (p *pattern) row(i int32) []int32 { return p.rowCols[p.rowStart[i]:p.rowStart[i+1]] }

func (f *Factor) pivotSingletons(columns *sparse.Matrix, basic []int32) {
	p := &f.pattern
	p.pivoted = zeroed(p.pivoted, len(basic))
	p.open = p.open[:0]
	for c, j := range basic {
		first := columns.Start[j]
		if columns.Start[j+1] == first+1 && f.positionOf[columns.Index[first]] == unpivoted &&
			math.Abs(columns.Value[first]) >= minPivot {
			f.pivot(columns.Index[first], int32(c), basic)
		} else {
			p.open = append(p.open, int32(c))
		}
	}
	f.units = len(f.rowAt)
	f.buildPattern(columns, basic)
	f.pivotColumnSingletons(columns, basic)
	f.pivotRowSingletons(columns, basic)
}

func (f *Factor) buildPattern(columns *sparse.Matrix, basic []int32) {
	p, m, positionOf := &f.pattern, len(basic), f.positionOf
	colCount, rowCount := zeroed(p.colCount, m), zeroed(p.rowCount, m)
	touched := 0
	for _, c := range p.open {
		index, _ := columns.Line(int(basic[c]))
		touched += len(index)
		for _, i := range index {
			if positionOf[i] == unpivoted {
				colCount[c]++
				rowCount[i]++
			}
		}
	}
	start, total := zeroed(p.rowStart, m+1), int32(0)
	for i, count := range rowCount {
		total += count
		start[i] = total
	}
	start[m] = total
	rowCols := zeroed(p.rowCols, int(total))
	for _, c := range p.open {
		index, _ := columns.Line(int(basic[c]))
		for _, i := range index {
			if positionOf[i] == unpivoted {
				start[i]--
				rowCols[start[i]] = c
			}
		}
	}
	p.colCount, p.rowCount, p.rowStart, p.rowCols = colCount, rowCount, start, rowCols
	f.Meter.AddSteps(4 * touched)
}

func (f *Factor) pivotColumnSingletons(columns *sparse.Matrix, basic []int32) {
	p := &f.pattern
	queue := p.queue[:0]
	for _, c := range p.open {
		if p.colCount[c] == 1 {
			queue = append(queue, c)
		}
	}
	for next := 0; next < len(queue); next++ {
		c := queue[next]
		index, value := columns.Line(int(basic[c]))
		for k, i := range index {
			if f.positionOf[i] != unpivoted || math.Abs(value[k]) < minPivot {
				continue
			}
			f.pivot(i, c, basic)
			for _, other := range p.row(i) {
				if p.colCount[other]--; p.colCount[other] == 1 {
					queue = append(queue, other)
				}
			}
			break
		}
	}
	p.queue = queue
}

func (f *Factor) pivotRowSingletons(columns *sparse.Matrix, basic []int32) {
	p := &f.pattern
	queue := p.queue[:0]
	for i, count := range p.rowCount {
		if count == 1 && f.positionOf[i] == unpivoted {
			queue = append(queue, int32(i))
		}
	}
	for next := 0; next < len(queue); next++ {
		row := queue[next]
		for _, c := range p.row(row) {
			if p.pivoted[c] {
				continue
			}
			index, value := columns.Line(int(basic[c]))
			if math.Abs(valueAt(index, value, row)) < minPivot {
				break
			}
			f.pivot(row, c, basic)
			for _, i := range index {
				if p.rowCount[i]--; p.rowCount[i] == 1 && f.positionOf[i] == unpivoted {
					queue = append(queue, i)
				}
			}
			break
		}
	}
	p.queue = queue
}

func valueAt(index []int32, value []float64, i int32) float64 {
	for k := range index {
		if index[k] == i {
			return value[k]
		}
	}
	return 0
}
