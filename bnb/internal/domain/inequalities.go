package domain

import (
	"math"

	"tidelight/bnb/internal/numeric"
	"tidelight/bnb/internal/sparse"
)

// Bound propagation on linear inequalities (Savelsbergh 1994; Achterberg 2007, §7.1).
//
// Each constraint becomes one or two inequalities a·x ≤ b. The slack of one is
// b less the least activity that the bounds allow, and no variable can stray
// further than slack/|a| from its cheaper bound. Slacks are updated as bounds
// move, but only to decide which rows deserve a look: deductions use a fresh sum.

const (
	objectiveRow = 0
	// A continuous variable's bound is moved only if that removes this share of its range.
	worthwhileShare = 0.2
	// Larger bounds would do the simplex more harm than good.
	largestDeducedBound = 1e9
)

type rowState struct {
	slack    float64 // leaving out the infinite terms
	reach    float64 // the slack from which the row implies nothing
	infinite int32   // terms whose cheaper bound is missing
	queued   bool
}

type oldReach struct {
	reach      float64
	row, level int32
}

type inequalities struct {
	matrix  sparse.Matrix
	rhs     []float64
	rows    []rowState
	bySide  sparse.Matrix // the rows whose slack a side enters, with |a|
	queue   []int32
	head    int
	reaches []oldReach
}

func (d *Domain) loadInequalities(p *sparse.Problem) {
	var negated []float64
	columns := make([]int32, p.NumCols())
	for j := range columns {
		columns[j] = int32(j)
	}
	d.matrix.Append(columns, p.Cost)
	d.rhs = append(d.rhs, math.Inf(1))
	for i := range p.NumRows() {
		index, value := p.Rows.Line(i)
		if !math.IsInf(p.RowUpper[i], 1) {
			d.matrix.Append(index, value)
			d.rhs = append(d.rhs, p.RowUpper[i])
		}
		if !math.IsInf(p.RowLower[i], -1) {
			negated = negated[:0]
			for _, a := range value {
				negated = append(negated, -a)
			}
			d.matrix.Append(index, negated)
			d.rhs = append(d.rhs, -p.RowLower[i])
		}
	}
	sides := d.matrix.Clone()
	for k, a := range sides.Value {
		sides.Index[k], sides.Value[k] = side(sides.Index[k], a < 0), math.Abs(a)
	}
	d.bySide = sides.Transpose(2 * p.NumCols())
	d.rows = make([]rowState, len(d.rhs))
	for i := range int32(len(d.rows)) {
		d.rows[i].reach = math.Inf(1)
		d.refresh(i)
		d.enqueue(i)
	}
}

// LimitObjective excludes every point whose cost, without the offset, is above limit.
func (d *Domain) LimitObjective(limit float64) {
	d.rhs[objectiveRow] = limit
	d.refresh(objectiveRow)
}

// refresh recomputes a row's state and returns the error to allow in its slack.
func (d *Domain) refresh(i int32) float64 {
	index, value := d.matrix.Line(int(i))
	slack, size, infinite := d.rhs[i], 0.0, int32(0)
	for k, j := range index {
		a, bound := value[k], d.Lower[j]
		if a < 0 {
			bound = d.Upper[j]
		}
		if term := float64(a * bound); term < -math.MaxFloat64 {
			infinite++
		} else {
			slack -= term
			size += math.Abs(term)
		}
	}
	r := &d.rows[i]
	r.slack, r.infinite = slack, infinite
	d.meter.AddSteps(4 + len(index))
	return numeric.Feasibility + float64(numeric.Cancellation*size)
}

func (d *Domain) enqueue(i int32) {
	if r := &d.rows[i]; !r.queued && r.infinite <= 1 && r.slack < r.reach {
		r.queued = true
		d.queue = append(d.queue, i)
	}
}

func (d *Domain) clearQueue() {
	for _, i := range d.queue[d.head:] {
		d.rows[i].queued = false
	}
	d.queue, d.head = d.queue[:0], 0
}

// updateSlacks accounts for a bound that has moved from old to b.
func (d *Domain) updateSlacks(b Bound, old float64, tightening bool) {
	now, infinite := b.Value, int32(0)
	if math.IsInf(old, 0) {
		old, infinite = 0, -1
	} else if math.IsInf(now, 0) {
		now, infinite = 0, 1
	}
	step := now - old
	if b.Upper {
		step = -step
	}
	rows, sizes := d.bySide.Line(int(b.Side()))
	for k, i := range rows {
		r := &d.rows[i]
		r.slack -= float64(sizes[k] * step)
		r.infinite += infinite
		if tightening && r.slack < r.reach {
			d.enqueue(i)
		}
	}
	d.meter.AddSteps(6 + len(rows))
}

func (d *Domain) propagateRow(i int32) {
	tolerance := d.refresh(i)
	slack, infinite := d.rows[i].slack, d.rows[i].infinite
	if infinite == 0 && slack < -tolerance {
		d.failed, d.conflict = true, failure{reason: reason(i)}
		return
	}
	if infinite > 1 {
		return
	}
	index, value := d.matrix.Line(int(i))
	d.meter.AddSteps(len(index))
	reach, room := 0.0, max(slack, 0)
	for k, j := range index {
		a := value[k]
		span := math.Abs(a) * (d.Upper[j] - d.Lower[j])
		if span > room || infinite > 0 {
			from := d.Lower[j]
			if a < 0 {
				from = d.Upper[j]
			}
			if infinite == 0 {
				d.deduce(j, a, from, room, tolerance, reason(i))
			} else if math.IsInf(from, 0) {
				d.deduce(j, a, 0, slack, tolerance, reason(i))
			}
			span = math.Abs(a) * (d.Upper[j] - d.Lower[j])
		}
		if span > reach {
			reach = span
		}
	}
	if r := &d.rows[i]; reach < r.reach {
		if len(d.levels) > 0 {
			d.reaches = append(d.reaches, oldReach{r.reach, i, int32(len(d.levels))})
		}
		r.reach = reach
	}
}

// restoreReaches undoes what the levels above the given one did to the rows' reach.
func (d *Domain) restoreReaches(level int) {
	n := len(d.reaches)
	for ; n > 0 && int(d.reaches[n-1].level) > level; n-- {
		d.rows[d.reaches[n-1].row].reach = d.reaches[n-1].reach
	}
	d.reaches = d.reaches[:n]
}

// deduce imposes what a·(x[j] − from) ≤ slack implies, if that is worth a change.
func (d *Domain) deduce(j int32, a, from, slack, tolerance float64, why reason) {
	b := Bound{from + slack/a, j, a > 0}
	if d.integer[j] {
		b.Value = from + float64(math.Copysign(1, a)*math.Floor((slack+tolerance)/math.Abs(a)))
	}
	if d.Holds(b) || math.Abs(b.Value) > largestDeducedBound {
		return
	}
	gain, width := b.Value-d.Lower[j], d.Upper[j]-d.Lower[j]
	if b.Upper {
		gain = d.Upper[j] - b.Value
	}
	if math.IsInf(width, 1) {
		width = math.Abs(b.Value)
	}
	const narrow = 100 // values, in an integer range whose every change counts
	if d.integer[j] && width <= narrow || gain >= max(worthwhileShare*width, 1000*numeric.Feasibility) {
		d.impose(b, why)
	}
}
