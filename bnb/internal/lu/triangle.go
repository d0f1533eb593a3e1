package lu

// Triangular solves.
//
// Each solve visits the pivots in order and, where the solution is nonzero,
// subtracts a multiple of the pivot's line from the right-hand side. When the
// solution is very sparse, looking for those pivots costs more than the
// arithmetic (Hall and McKinnon, "Hyper-sparsity in the revised simplex method
// and how to exploit it", 2005). The usual cure is a depth-first search. Here
// indices are already in pivot order, so a bit set of the touched positions
// does the same job in one pass, skipping 64 zeros at a time.

import (
	"math"
	"math/bits"

	"tidelight/bnb/internal/sparse"
)

// entry is one nonzero of a line.
type entry struct {
	index int32
	value float64
}

// bitset holds a superset of the nonzero positions of a work vector.
type bitset []uint64

func (b bitset) set(i int32) { b[uint32(i)>>6] |= 1 << (uint32(i) & 63) }

// lines is a list of sparse lines: line k is entries[start[k]:start[k+1]].
type lines struct {
	start   []int32
	entries []entry
}

func (t *lines) reset() {
	t.start = append(t.start[:0], 0)
	t.entries = t.entries[:0]
}

func (t *lines) line(k int) []entry { return t.entries[t.start[k]:t.start[k+1]] }

// endLine closes the line made of the entries appended since the last call.
func (t *lines) endLine() { t.start = append(t.start, int32(len(t.entries))) }

// truncate keeps the first n lines.
func (t *lines) truncate(n int) {
	t.start = t.start[:n+1]
	t.entries = t.entries[:t.start[n]]
}

// transposeOf makes t the transpose of the square matrix from.
func (t *lines) transposeOf(from *lines) {
	m := len(from.start) - 1
	start := zeroed(t.start, m+2)
	for _, e := range from.entries {
		start[e.index+2]++
	}
	for k := range m {
		start[k+2] += start[k+1]
	}
	entries := zeroed(t.entries, len(from.entries))
	for k := range m {
		for _, e := range from.line(k) {
			p := start[e.index+1]
			start[e.index+1]++
			entries[p] = entry{int32(k), e.value}
		}
	}
	t.start, t.entries = start[:m+1], entries
}

// nonEmpty appends to list the lines that have entries, in increasing order.
func (t *lines) nonEmpty(list []int32) []int32 {
	for k, end := range t.start[1:] {
		if end > t.start[k] {
			list = append(list, int32(k))
		}
	}
	return list
}

// subtract does x -= factor·line.
func subtract(x []float64, factor float64, line []entry) {
	for _, e := range line {
		x[e.index] -= float64(factor * e.value)
	}
}

// subtractMarking does x -= factor·line and marks the positions it touches.
func subtractMarking(x []float64, marks bitset, factor float64, line []entry) {
	for _, e := range line {
		x[e.index] -= float64(factor * e.value)
		marks.set(e.index)
	}
}

func dot(x []float64, line []entry) float64 {
	sum := 0.0
	for _, e := range line {
		sum += float64(x[e.index] * e.value)
	}
	return sum
}

// sweepUnit solves with a unit triangle, visiting the given lines in order.
// Like the other solves, it returns the number of entries it used.
func (t *lines) sweepUnit(x []float64, order []int32) (used int) {
	start, entries := t.start, t.entries
	for _, k := range order {
		if v := x[k]; math.Abs(v) > tiny {
			line := entries[start[k]:start[k+1]]
			subtract(x, v, line)
			used += len(line)
		}
	}
	return used + len(order)
}

// forwardUnit solves with a unit lower triangle, visiting marked positions.
func (t *lines) forwardUnit(x []float64, marks bitset) (used int) {
	for w, pending := range marks {
		for pending != 0 {
			bit := bits.TrailingZeros64(pending)
			k := w<<6 + bit
			if v := x[k]; math.Abs(v) > tiny {
				line := t.line(k)
				subtractMarking(x, marks, v, line)
				used += len(line) + 2
			}
			pending = marks[w] & (^uint64(1) << (bit & 63))
		}
	}
	return used
}

// backwardUnit solves with a unit upper triangle, visiting marked positions.
func (t *lines) backwardUnit(x []float64, marks bitset) (used int) {
	for w := len(marks) - 1; w >= 0; w-- {
		for pending := marks[w]; pending != 0; {
			bit := bits.Len64(pending) - 1
			k := w<<6 + bit
			if v := x[k]; math.Abs(v) > tiny {
				line := t.line(k)
				subtractMarking(x, marks, v, line)
				used += len(line) + 2
			}
			pending = marks[w] & (1<<(bit&63) - 1)
		}
	}
	return used
}

// forward solves with a lower triangle whose diagonal has the given inverse,
// visiting marked positions.
func (t *lines) forward(x, inverse []float64, marks bitset) (used int) {
	for w, pending := range marks {
		for pending != 0 {
			bit := bits.TrailingZeros64(pending)
			k := w<<6 + bit
			if v := x[k] * inverse[k]; math.Abs(v) > tiny {
				x[k] = v
				line := t.line(k)
				subtractMarking(x, marks, v, line)
				used += len(line) + 2
			} else {
				x[k] = 0
			}
			pending = marks[w] & (^uint64(1) << (bit & 63))
		}
	}
	return used
}

// sweepForward is forward for a dense result: it visits every position.
func (t *lines) sweepForward(x, inverse []float64) (used int) {
	start, entries := t.start, t.entries
	inverse = inverse[:len(x)]
	for k := range x {
		if x[k] == 0 {
			continue
		}
		if v := x[k] * inverse[k]; math.Abs(v) > tiny {
			x[k] = v
			line := entries[start[k]:start[k+1]]
			subtract(x, v, line)
			used += len(line) + 2
		} else {
			x[k] = 0
		}
	}
	return used + len(x)/2
}

// backward solves with an upper triangle whose diagonal has the given inverse.
// It clears the marks and lists the nonzeros of the result in v.
func (t *lines) backward(v *Vector, inverse []float64, marks bitset) (used int) {
	x, index := v.Value, v.Index[:0]
	for w := len(marks) - 1; w >= 0; w-- {
		for marks[w] != 0 {
			bit := bits.Len64(marks[w]) - 1
			marks[w] &^= 1 << (bit & 63)
			k := w<<6 + bit
			if value := x[k] * inverse[k]; math.Abs(value) > tiny {
				x[k] = value
				index = append(index, int32(k))
				line := t.line(k)
				subtractMarking(x, marks, value, line)
				used += len(line) + 2
			} else {
				x[k] = 0
			}
		}
	}
	v.Index = index
	return used
}

// sweepBackward is backward for a dense result: it visits every position. The
// first units lines are known to be empty.
func (t *lines) sweepBackward(v *Vector, inverse []float64, units int) (used int) {
	start, entries := t.start, t.entries
	x := v.Value
	index, n := v.Index[:len(x)], 0
	inverse = inverse[:len(x)]
	for k := len(x) - 1; k >= units; k-- {
		if x[k] == 0 {
			continue
		}
		if value := x[k] * inverse[k]; math.Abs(value) > tiny {
			x[k] = value
			index[n] = int32(k)
			n++
			line := entries[start[k]:start[k+1]]
			subtract(x, value, line)
			used += len(line) + 2
		} else {
			x[k] = 0
		}
	}
	for k, value := range x[:units] {
		value *= inverse[k]
		keep := sparse.OneIf(math.Abs(value) > tiny)
		x[k], index[n] = value*float64(keep), int32(k)
		n += keep
	}
	v.Index = index[:n]
	return used + len(x)/2
}
