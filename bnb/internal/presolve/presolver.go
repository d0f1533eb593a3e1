package presolve

// The problem while it is being reduced, and the edits that reductions make.
// Every edit keeps the activities of the rows true, and queues what it affects.

import (
	"math"

	"tidelight/bnb/internal/sparse"
	"tidelight/bnb/internal/work"
)

// cell is an entry of the matrix as its row or its column holds it.
type cell struct {
	index int32 // the column or the row
	twin  int32 // the place of this entry there
	value float64
}

// line is what rows and columns have in common.
type line struct {
	cells        []cell
	lower, upper float64
	removed      bool
}

type row struct {
	line
	activity
	slacks int32 // the columns that absorbSlack has offered it
}

type column struct {
	line
	cost    float64
	integer bool
}

func (r *row) isEquation() bool { return r.lower == r.upper }

// objectsTo reports whether the row has a bound in the way of a change in its
// activity. Such a row is called a lock on the move that causes the change.
func (r *row) objectsTo(change float64) bool {
	return change > 0 && finite(r.upper) || change < 0 && finite(r.lower)
}

func (c *column) isBinary() bool { return c.integer && !c.removed && c.lower == 0 && c.upper == 1 }

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func whole(x float64) bool { return math.Abs(x-math.Round(x)) <= epsilon/100 }

// queue is a set of rows or columns to look at again.
type queue struct {
	items, spare []int32
	waiting      []bool
}

func (q *queue) push(i int32) {
	if !q.waiting[i] {
		q.waiting[i] = true
		q.items = append(q.items, i)
	}
}

// take empties the list. Each item stays waiting until the caller clears it.
func (q *queue) take() []int32 {
	q.items, q.spare = q.spare[:0], q.items
	return q.spare
}

type presolver struct {
	rows   []row
	cols   []column
	offset float64
	meter  *work.Meter

	mixedInteger      bool // so no dual solution is wanted
	tightenContinuous bool
	infeasible        bool
	removed           int // rows and columns
	tightened         int // bounds and coefficients

	rowQueue, colQueue queue
	steps              []step
	place              []int32 // scratch by column, all 0: 1 + a place in some row
	prober             *prober
}

func newPresolver(problem *sparse.Problem, meter *work.Meter, mixedInteger bool) *presolver {
	m, n := problem.NumRows(), problem.NumCols()
	p := &presolver{
		rows: make([]row, m), cols: make([]column, n), offset: problem.Offset,
		meter: meter, mixedInteger: mixedInteger, place: make([]int32, n),
		rowQueue: queue{waiting: make([]bool, m)}, colQueue: queue{waiting: make([]bool, n)},
	}
	lengths, pool := make([]int32, n), make([]cell, 2*len(problem.Rows.Index))
	for _, j := range problem.Rows.Index {
		lengths[j]++
	}
	for j := range p.cols {
		col := &p.cols[j]
		col.cells, pool = pool[:0:lengths[j]], pool[lengths[j]:]
		col.lower, col.upper, col.cost = problem.ColLower[j], problem.ColUpper[j], problem.Cost[j]
		if col.integer = mixedInteger && problem.Integer[j]; col.integer {
			col.lower, col.upper = math.Ceil(col.lower-feasibility), math.Floor(col.upper+feasibility)
		}
		p.checkBounds(&col.line)
	}
	for i := range p.rows {
		r := &p.rows[i]
		index, value := problem.Rows.Line(i)
		r.cells, pool = pool[:len(index):len(index)], pool[len(index):]
		r.lower, r.upper = problem.RowLower[i], problem.RowUpper[i]
		for k, j := range index {
			col := &p.cols[j]
			r.cells[k] = cell{j, int32(len(col.cells)), value[k]}
			col.cells = append(col.cells, cell{int32(i), int32(k), value[k]})
		}
		p.checkBounds(&r.line)
		p.measure(r)
	}
	meter.Add(5*len(problem.Rows.Index) + 10*(m+n))
	p.queueAll()
	return p
}

// checkBounds joins bounds that cross slightly, and notes those that cross more.
func (p *presolver) checkBounds(l *line) {
	if !(l.lower-l.upper <= feasibility) {
		p.infeasible = true
	} else if l.lower > l.upper {
		l.lower = l.upper
	}
}

func (p *presolver) queueAll() {
	for i := range p.rows {
		p.rowQueue.push(int32(i))
	}
	for j := range p.cols {
		p.colQueue.push(int32(j))
	}
}

// removeCell deletes entry k of row i.
func (p *presolver) removeCell(i, k int32) {
	r := &p.rows[i]
	c := r.cells[k]
	col := &p.cols[c.index]
	r.add(c.value, col.lower, col.upper, -1)

	last := len(col.cells) - 1
	moved := col.cells[last]
	col.cells[c.twin], p.rows[moved.index].cells[moved.twin].twin = moved, c.twin
	col.cells = col.cells[:last]

	last = len(r.cells) - 1
	if moved = r.cells[last]; int(k) != last {
		r.cells[k], p.cols[moved.index].cells[moved.twin].twin = moved, k
	}
	r.cells = r.cells[:last]
	p.rowQueue.push(i)
	p.colQueue.push(c.index)
	p.meter.Add(10)
}

// addCell gives row i an entry in column j, where it has none.
func (p *presolver) addCell(i, j int32, value float64) {
	r, col := &p.rows[i], &p.cols[j]
	r.cells = append(r.cells, cell{j, int32(len(col.cells)), value})
	col.cells = append(col.cells, cell{i, int32(len(r.cells) - 1), value})
	r.add(value, col.lower, col.upper, 1)
	p.rowQueue.push(i)
	p.colQueue.push(j)
}

// setCell changes entry k of row i. If that removes it, the last takes its place.
func (p *presolver) setCell(i, k int32, value float64) {
	r := &p.rows[i]
	c := &r.cells[k]
	if value == 0 {
		p.removeCell(i, k)
		return
	}
	col := &p.cols[c.index]
	r.add(c.value, col.lower, col.upper, -1)
	r.add(value, col.lower, col.upper, 1)
	c.value, col.cells[c.twin].value = value, value
	p.rowQueue.push(i)
	p.colQueue.push(c.index)
}

// removeRow drops a row. Unless a step says otherwise, its dual value is zero.
func (p *presolver) removeRow(i int32) {
	r := &p.rows[i]
	for len(r.cells) > 0 {
		p.removeCell(i, int32(len(r.cells)-1))
	}
	r.removed = true
	p.removed++
}

func (p *presolver) removeColumn(j int32) {
	col := &p.cols[j]
	for len(col.cells) > 0 {
		c := col.cells[len(col.cells)-1]
		p.removeCell(c.index, c.twin)
	}
	col.removed = true
	p.removed++
}

// setRowBounds changes the bounds of a row, and with them the columns' locks.
func (p *presolver) setRowBounds(i int32, lower, upper float64) {
	r := &p.rows[i]
	r.lower, r.upper = lower, upper
	p.checkBounds(&r.line)
	p.rowQueue.push(i)
	for _, c := range r.cells {
		p.colQueue.push(c.index)
	}
	p.meter.Add(len(r.cells))
}

// shift subtracts a constant from both bounds of a row. What is left of a
// cancellation is rounding error, and becomes zero.
func (r *row) shift(by float64) {
	r.lower, r.upper = difference(r.lower, by), difference(r.upper, by)
}

func difference(a, b float64) float64 {
	if d := a - b; math.Abs(d) > 1e-14*math.Abs(b) {
		return d
	}
	return 0
}

// tighten narrows the bounds of column j to the given ones, which must be whole
// for an integer. Continuous bounds never cross: the row that they come from
// is the better judge of infeasibility.
func (p *presolver) tighten(j int32, lower, upper float64) {
	col := &p.cols[j]
	if col.integer && max(lower, col.lower) > min(upper, col.upper) {
		p.infeasible = true
		return
	}
	lower = min(max(lower, col.lower), col.upper)
	upper = max(min(upper, col.upper), lower)
	if lower == col.lower && upper == col.upper {
		return
	}
	for _, c := range col.cells {
		r := &p.rows[c.index]
		r.add(c.value, col.lower, col.upper, -1)
		r.add(c.value, lower, upper, 1)
		p.rowQueue.push(c.index)
	}
	col.lower, col.upper = lower, upper
	p.colQueue.push(j)
	p.tightened++
	p.meter.Add(6 * len(col.cells))
}

// fix removes column j at the given value.
func (p *presolver) fix(j int32, value float64) {
	col := &p.cols[j]
	p.steps = append(p.steps, &fixing{column: p.recordColumn(j), value: value})
	p.offset += float64(col.cost * value)
	for _, c := range col.cells {
		p.rows[c.index].shift(float64(c.value * value))
	}
	p.removeColumn(j)
	col.lower, col.upper = value, value
}
