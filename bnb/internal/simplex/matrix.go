package simplex

// The constraint matrix, by rows and by columns.
//
// The pivot row ρᵀA is formed from the rows where ρ is nonzero. Only variables
// that could enter the basis matter to it, so each row keeps the entries of
// those active columns at its front. Deep in a search tree most columns are
// fixed, and cost nothing.

import (
	"math"

	"tidelight/bnb/internal/lu"
	"tidelight/bnb/internal/sparse"
)

// negligible is the magnitude below which an entry of a pivot row is dropped.
const negligible = 1e-14

// term is a variable with a coefficient.
type term struct {
	variable int32
	value    float64
}

type rowEntry struct {
	column int32
	twin   int32 // the place of the same entry in columns
	value  float64
}

// span is the entries start to end-1 of a row; those before split are active.
type span struct{ start, split, end int32 }

type matrix struct {
	rows    []span
	entries []rowEntry
	columns sparse.Matrix // of [A −I]
	twins   []int32       // the place in entries of each entry of A in columns
	active  []bool        // by variable
	sums    []float64     // by column; zero between products
	touched []int32
}

// appendRow adds a row, scaled. The matrix is unusable until index is called.
func (a *matrix) appendRow(index []int32, value []float64, factor float64, colScale []float64) {
	start := int32(len(a.entries))
	for p, j := range index {
		a.entries = append(a.entries, rowEntry{column: j, value: value[p] * factor * colScale[j]})
	}
	a.rows = append(a.rows, span{start, start, int32(len(a.entries))})
}

// deleteRows removes rows. The matrix is unusable until index is called.
func (a *matrix) deleteRows(drop []bool) {
	rows, entries := a.rows[:0], a.entries[:0]
	for i, r := range a.rows {
		if !drop[i] {
			start := int32(len(entries))
			entries = append(entries, a.entries[r.start:r.end]...)
			rows = append(rows, span{start, start, int32(len(entries))})
		}
	}
	a.rows, a.entries = rows, entries
}

// index builds the columns from the rows, and makes every variable active.
func (a *matrix) index(n int) {
	m, size := len(a.rows), len(a.entries)
	start := resized(a.columns.Start, n+m+2)
	clear(start)
	for _, e := range a.entries {
		start[e.column+2]++
	}
	for j := range n {
		start[j+2] += start[j+1]
	}
	index, value := resized(a.columns.Index, size+m), resized(a.columns.Value, size+m)
	a.twins = resized(a.twins, size)
	for i, r := range a.rows {
		for p := r.start; p < r.end; p++ {
			e := &a.entries[p]
			e.twin = start[e.column+1]
			start[e.column+1]++
			index[e.twin], value[e.twin], a.twins[e.twin] = int32(i), e.value, p
		}
		a.rows[i].split = r.end
		index[size+i], value[size+i], start[n+i+1] = int32(i), -1, int32(size+i+1)
	}
	a.columns = sparse.Matrix{Start: start[:n+m+1], Index: index, Value: value}
	a.active = resized(a.active, n+m)
	for k := range a.active {
		a.active[k] = true
	}
	a.sums, a.touched = resized(a.sums, n), resized(a.touched, n+1)
}

func (a *matrix) row(i int32) []rowEntry { return a.entries[a.rows[i].start:a.rows[i].end] }

// setActive moves a variable's entries across the splits of their rows.
func (a *matrix) setActive(k int, active bool) (work int) {
	if a.active[k] == active {
		return 0
	}
	a.active[k] = active
	if k >= len(a.sums) {
		return 0
	}
	from, to := a.columns.Start[k], a.columns.Start[k+1]
	entries, twins := a.entries, a.twins
	for q := from; q < to; q++ {
		r := &a.rows[a.columns.Index[q]]
		edge := r.split
		if active {
			r.split++
		} else {
			edge--
			r.split--
		}
		p := twins[q]
		entries[p], entries[edge] = entries[edge], entries[p]
		twins[entries[p].twin], twins[q] = p, edge
	}
	return 3 * int(to-from)
}

// addColumn does v += factor·(column k).
func (a *matrix) addColumn(v *lu.Vector, k int, factor float64) {
	index, value := a.columns.Line(k)
	for p, i := range index {
		v.Add(i, float64(factor*value[p]))
	}
}

// price sets row to the nonzeros of ρᵀ[A −I] at the active variables.
func (a *matrix) price(rho *lu.Vector, row []term) (_ []term, work int) {
	n := len(a.sums)
	row = resized(row, n+len(rho.Index))
	count, logicals := 0, a.active[n:]
	for _, i := range rho.Index {
		work += int(a.rows[i].split - a.rows[i].start)
		if logicals[i] {
			row[count] = term{int32(n) + i, -rho.Value[i]}
			count++
		}
	}
	if 3*work < n {
		count += a.priceSparse(rho, row[count:])
		work *= 3
	} else {
		count += a.priceDense(rho, row[count:])
		work += n
	}
	return row[:count], work + 3*len(rho.Index)
}

// priceDense adds the rows up and then looks through all columns for nonzeros.
func (a *matrix) priceDense(rho *lu.Vector, row []term) (count int) {
	sums := a.sums
	for _, i := range rho.Index {
		r := a.rows[i]
		addRow(sums, rho.Value[i], a.entries[r.start:r.split])
	}
	for j, sum := range sums {
		row[count] = term{int32(j), sum}
		count += sparse.OneIf(math.Abs(sum) > negligible)
	}
	clear(sums)
	return count
}

// priceSparse notes the columns that it touches as it adds the rows up.
func (a *matrix) priceSparse(rho *lu.Vector, row []term) (count int) {
	sums, touched, n := a.sums, a.touched, 0
	for _, i := range rho.Index {
		r, factor := a.rows[i], rho.Value[i]
		for _, e := range a.entries[r.start:r.split] {
			old := sums[e.column]
			touched[n] = e.column
			n += sparse.OneIf(old == 0)
			sums[e.column] = old + float64(factor*e.value)
		}
	}
	// A sum that passed through zero is listed twice, but is zero the second time.
	for _, j := range touched[:n] {
		row[count] = term{j, sums[j]}
		count += sparse.OneIf(math.Abs(sums[j]) > negligible)
		sums[j] = 0
	}
	return count
}

// addRow does sums += factor·row.
func addRow(sums []float64, factor float64, row []rowEntry) {
	for _, e := range row {
		sums[e.column] += float64(factor * e.value)
	}
}
