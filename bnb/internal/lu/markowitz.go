package lu

// Gaussian elimination of the kernel.
//
// A pivot with r other entries in its row and c in its column can create rc
// new nonzeros. Each step takes the entry with the least such count among a few
// of the shortest lines, provided that it is not much smaller than the largest
// in its column (Markowitz, "The elimination form of the inverse and its
// application to linear programming", 1957).

import (
	"math"
	"slices"

	"tidelight/bnb/internal/sparse"
)

const (
	pivotThreshold   = 0.1 // least ratio of a pivot to the largest entry of its column
	carefulThreshold = 0.6
	searchedLines    = 4 // lines to look at once a pivot is known
)

// kernel is the active submatrix, with its own numbering of rows and columns.
// Values are kept by columns only.
type kernel struct {
	rowName, colName []int32 // the basis's row, and place in the caller's list
	local            []int32 // the inverse of rowName
	cols             [][]entry
	rows             [][]int32
	largest          []float64 // magnitude in each column, or 0 if not known
	colsByCount      buckets
	rowsByCount      buckets
	threshold        float64
	work             int

	pivots      []entry   // column and value, by step
	multipliers lines     // the columns of L, by step
	above       [][]entry // the columns of U, with steps as indices

	pending []float64 // the multipliers of this step, by row
	seen    []int32   // the last update that found an entry in each row
	stamp   int32
}

func (f *Factor) eliminateKernel(columns *sparse.Matrix, basic []int32) {
	size := len(basic) - len(f.rowAt)
	if size == 0 {
		return
	}
	f.loadKernel(columns, basic, size)
	k := &f.kernel
	for range size {
		row, col := k.choosePivot()
		if row < 0 {
			break
		}
		k.eliminate(row, col)
		f.pivot(k.rowName[row], k.colName[col], basic)
		if k.work > longFactorisation {
			f.Meter.AddSteps(k.work)
			if k.work = 0; f.Meter.Stopped() {
				break
			}
		}
	}
	f.Meter.AddSteps(k.work)
}

// longFactorisation is the work after which elimination heeds the meter.
const longFactorisation = 5_000_000

func (f *Factor) loadKernel(columns *sparse.Matrix, basic []int32, size int) {
	k := &f.kernel
	k.reset(len(basic), size)
	k.threshold = pivotThreshold
	if f.Careful {
		k.threshold = carefulThreshold
	}
	for i, position := range f.positionOf {
		if position == unpivoted {
			k.local[i] = int32(len(k.rowName))
			k.rowName = append(k.rowName, int32(i))
		}
	}
	for _, c := range f.pattern.open {
		if f.pattern.pivoted[c] {
			continue
		}
		col := int32(len(k.colName))
		k.colName = append(k.colName, c)
		index, value := columns.Line(int(basic[c]))
		for p, i := range index {
			if f.positionOf[i] == unpivoted {
				row := k.local[i]
				k.cols[col] = append(k.cols[col], entry{row, value[p]})
				k.rows[row] = append(k.rows[row], col)
			}
		}
		k.work += 4 * len(index)
	}
	for i := range int32(size) {
		k.colsByCount.insert(i, len(k.cols[i]))
		k.rowsByCount.insert(i, len(k.rows[i]))
	}
}

func (k *kernel) reset(m, size int) {
	k.rowName, k.colName, k.pivots = k.rowName[:0], k.colName[:0], k.pivots[:0]
	k.local = zeroed(k.local, m)
	k.cols, k.above, k.rows = emptied(k.cols, size), emptied(k.above, size), emptied(k.rows, size)
	k.largest, k.pending = zeroed(k.largest, size), zeroed(k.pending, size)
	k.seen, k.stamp, k.work = zeroed(k.seen, size), 0, 0
	k.colsByCount.reset(size)
	k.rowsByCount.reset(size)
	k.multipliers.reset()
}

// emptied returns n empty lists that reuse the memory of the given ones. Lists
// that are new share one allocation.
func emptied[T any](lists [][]T, n int) [][]T {
	const room = 8
	lists = slices.Grow(lists[:cap(lists)], max(n-cap(lists), 0))[:n]
	var pool []T
	for i, list := range lists {
		if list == nil {
			if len(pool) == 0 {
				pool = make([]T, room*(n-i))
			}
			list, pool = pool[:0:room], pool[room:]
		}
		lists[i] = list[:0]
	}
	return lists
}

// candidate is a possible pivot with its Markowitz count.
type candidate struct {
	row, col int32
	count    int
}

// choosePivot returns a row of -1 if no entry is large enough.
func (k *kernel) choosePivot() (row, col int32) {
	best := candidate{row: -1, count: math.MaxInt}
	searched := 0
	for n := 1; n <= len(k.cols); n++ {
		unbeatable := (n - 1) * (n - 1)
		for c := k.colsByCount.first(n); c >= 0; c = k.colsByCount.next[c] {
			k.searchColumn(c, &best)
			if searched++; best.row >= 0 && (searched >= searchedLines || best.count <= unbeatable) {
				return best.row, best.col
			}
		}
		for r := k.rowsByCount.first(n); r >= 0; r = k.rowsByCount.next[r] {
			k.searchRow(r, &best)
			if searched++; best.row >= 0 && (searched >= searchedLines || best.count <= unbeatable+n-1) {
				return best.row, best.col
			}
		}
	}
	return best.row, best.col
}

// leastPivot returns the smallest magnitude allowed for a pivot in column c.
func (k *kernel) leastPivot(c int32) float64 {
	largest := k.largest[c]
	if largest == 0 {
		for _, e := range k.cols[c] {
			if a := math.Abs(e.value); a > largest {
				largest = a
			}
		}
		k.largest[c] = largest
	}
	return max(k.threshold*largest, minPivot)
}

func (k *kernel) searchColumn(c int32, best *candidate) {
	least, others := k.leastPivot(c), len(k.cols[c])-1
	for _, e := range k.cols[c] {
		if count := others * (len(k.rows[e.index]) - 1); count < best.count && math.Abs(e.value) >= least {
			*best = candidate{e.index, c, count}
		}
	}
	k.work += 2*others + 8
}

func (k *kernel) searchRow(r int32, best *candidate) {
	others := len(k.rows[r]) - 1
	for _, c := range k.rows[r] {
		col := k.cols[c]
		if count := others * (len(col) - 1); count < best.count {
			if math.Abs(col[find(col, r)].value) >= k.leastPivot(c) {
				*best = candidate{r, c, count}
			}
			k.work += len(col)
		}
	}
	k.work += others + 8
}

// find returns the place of index i in a line that has it.
func find(line []entry, i int32) int {
	p := 0
	for line[p].index != i {
		p++
	}
	return p
}

// take removes the entry in row r from column c and returns its value.
func (k *kernel) take(r, c int32) float64 {
	col := k.cols[c]
	p, last := find(col, r), len(col)-1
	value := col[p].value
	col[p] = col[last]
	k.cols[c] = k.cols[c][:last]
	return value
}

// eliminate pivots on one entry and updates the rest of the kernel.
func (k *kernel) eliminate(row, col int32) {
	step := len(k.pivots)
	pivot := k.take(row, col)
	k.pivots = append(k.pivots, entry{col, pivot})
	k.colsByCount.remove(col)
	k.rowsByCount.remove(row)
	for _, e := range k.cols[col] {
		if multiplier := e.value / pivot; math.Abs(multiplier) > tiny*tiny {
			k.multipliers.entries = append(k.multipliers.entries, entry{e.index, multiplier})
			k.pending[e.index] = multiplier
		}
		cols := k.rows[e.index]
		cols[slices.Index(cols, col)] = cols[len(cols)-1]
		k.rows[e.index] = k.rows[e.index][:len(cols)-1]
		k.work += len(cols)/2 + 8
	}
	k.multipliers.endLine()
	multipliers := k.multipliers.line(step)
	for _, c := range k.rows[row] {
		if c == col {
			continue
		}
		if value := k.take(row, c); math.Abs(value) > tiny {
			k.above[c] = append(k.above[c], entry{int32(step), value})
			k.updateColumn(c, value, multipliers)
		}
		k.largest[c] = 0
		k.colsByCount.move(c, len(k.cols[c]))
		k.work += 2*len(k.cols[c]) + len(multipliers) + 8
	}
	for _, e := range k.cols[col] {
		k.pending[e.index] = 0
		k.rowsByCount.move(e.index, len(k.rows[e.index]))
	}
}

// updateColumn subtracts factor times the multipliers from column c.
func (k *kernel) updateColumn(c int32, factor float64, multipliers []entry) {
	if len(multipliers) == 0 {
		return
	}
	k.stamp++
	col, pending, stamp := k.cols[c], k.pending, k.stamp
	seen := k.seen[:len(pending)]
	for p := range col {
		e := &col[p]
		e.value -= float64(factor * pending[e.index])
		seen[e.index] = stamp
	}
	for _, e := range multipliers {
		if seen[e.index] != stamp {
			k.cols[c] = append(k.cols[c], entry{e.index, -factor * e.value})
			k.rows[e.index] = append(k.rows[e.index], c)
		}
	}
}

// buckets files the lines 0 to size-1 by their number of entries, in doubly
// linked lists. The list for count n hangs from the extra node size+n.
type buckets struct {
	next, previous []int32
	size           int
}

func (b *buckets) reset(size int) {
	b.size = size
	b.next, b.previous = zeroed(b.next, 2*size+1), zeroed(b.previous, size)
	for i := size; i < len(b.next); i++ {
		b.next[i] = -1
	}
}

// first returns a line with the given count, or -1.
func (b *buckets) first(count int) int32 { return b.next[b.size+count] }

func (b *buckets) insert(i int32, count int) {
	head := int32(b.size + count)
	after := b.next[head]
	b.next[i], b.previous[i], b.next[head] = after, head, i
	if after >= 0 {
		b.previous[after] = i
	}
}

func (b *buckets) remove(i int32) {
	before, after := b.previous[i], b.next[i]
	b.next[before] = after
	if after >= 0 {
		b.previous[after] = before
	}
}

func (b *buckets) move(i int32, count int) {
	b.remove(i)
	b.insert(i, count)
}
